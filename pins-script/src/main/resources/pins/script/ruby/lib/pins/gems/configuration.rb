# frozen_string_literal: true

module MRuby
  # The block of a build_config.rb. Only its gems and its compiler settings concern pins.
  class Build
    include Tools

    BUILT_IN_BOXES = %w[default full-core stdlib stdlib-ext stdlib-io math metaprog].freeze
    MOST_NESTED_BOXES = 32

    @blocks = {}

    class << self
      # The blocks of conf.gem calls by name, the builds of the file being read, and its folder.
      attr_reader :blocks, :builds, :root

      def read(file)
        @root = File.dirname(file)
        @builds = []
        with_bare_conf { Pins.call("run", file) }
        hosts = builds.select { |build| build.name == "host" }
        (hosts.empty? ? builds.first(1) : hosts).map(&:export).reduce do |all, more|
          all.merge(more) { |_, first, second| first + second }
        end || {}
      end

      private

      # The lines of a configuration also work with no block around them.
      def with_bare_conf
        main = TOPLEVEL_BINDING.receiver
        bare = nil
        main.define_singleton_method(:conf) { bare ||= Build.new }
        yield
      ensure
        main.singleton_class.remove_method(:conf)
      end
    end

    attr_reader :name
    attr_accessor :bins, :build_dir, :defines

    def initialize(name = "host", _build_dir = nil, &block)
      @name = name.to_s
      @gems = []
      @defines = []
      @boxes = []
      return unless instance_of?(Build)

      Build.builds&.push(self)
      instance_exec(self, &block) if block
    end

    def root = Build.root || MRUBY_ROOT
    def toolchains = ["gcc"]

    def gem(source, &block)
      place = caller_locations(1, 1).first
      entry = { source: MRuby.source(source), file: place.path, line: place.lineno }
      Build.blocks[entry[:block] = "block #{Build.blocks.size}"] = block if block
      @gems << entry
    end

    def gembox(name)
      file = box_file(name.to_s)
      return unless file
      if @boxes.include?(file) || @boxes.size >= MOST_NESTED_BOXES
        raise ArgumentError, "gemboxes include each other: #{[*@boxes, file].join(" -> ")}"
      end

      @boxes.push(file)
      GemBox.build = self
      Pins.call("run", file)
      @boxes.pop
    end

    # These steer a build of mruby itself.
    %i[toolchain enable_debug enable_test enable_bintest enable_cxx_abi enable_cxx_exception
       disable_cxx_exception disable_presym disable_lock enable_sanitizer build_mrbtest_lib_only
       build_mrbc_exec archiver yacc gperf mrbc exts asm objc git].each do |setting|
      define_method(setting) { |*| nil }
    end

    %i[debug_enabled? test_enabled? bintest_enabled? cxx_abi_enabled?
       cxx_exception_enabled?].each { |question| define_method(question) { false } }

    def export
      compilers.each { |compiler| compiler.defines += defines }
      tool_flags(root, &:itself).merge(gems: @gems)
    end

    def inspect = "the build"

    private

    def box_file(name)
      folders = [root, Pins::LAUNCH[:library_dir]].flat_map { |base| ["#{base}/mrbgems", base] }
      file = "#{name.delete_suffix(".gembox")}.gembox"
      found = folders.map { |base| File.expand_path(file, base) }.find { |path| File.file?(path) }
      return found if found || BUILT_IN_BOXES.include?(File.basename(name))

      raise ArgumentError, "there is no gembox #{File.expand_path(file, folders.first)}"
    end
  end

  # A build for another machine, whose block is not run.
  class CrossBuild < Build
  end

  # A file of conf.gem lines.
  module GemBox
    class << self
      attr_accessor :build

      def new(&) = build.instance_exec(build, &)
    end
  end
end
