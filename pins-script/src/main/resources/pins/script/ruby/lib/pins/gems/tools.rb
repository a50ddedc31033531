# frozen_string_literal: true

autoload :Shellwords, "shellwords"

# The language of build_config.rb and mrbgem.rake.
module MRuby
  # What gems test to learn which mruby they are built for.
  module Source
    MRUBY_VERSION = ::MRUBY_VERSION
    MRUBY_RELEASE_MAJOR, MRUBY_RELEASE_MINOR, MRUBY_RELEASE_TEENY =
      MRUBY_VERSION.split(".").map(&:to_i)
    MRUBY_RELEASE_NO = 30_000
    ROOT = MRUBY_ROOT
  end

  # Settings of a program. mruby hands them to a shell, so they are quoted as for one.
  class Tool
    attr_accessor :command, :flags

    def initialize(command)
      @command = command
      @flags = []
    end

    private

    def list(items) = [items].flatten.compact.map(&:to_s)

    # The block hides the gem's own folders, whose spaces divide nothing.
    def words(items)
      list(items).flat_map do |item|
        Shellwords.split(yield(item.gsub(/`([^`]*)`/) { `#{Regexp.last_match(1)}` }))
      end
    end

    def folders(items, base, &) = list(items).map { |path| File.expand_path(path, base) }.map(&)
  end

  # A C or C++ compiler.
  class Compiler < Tool
    attr_accessor :defines, :include_paths, :compile_options, :option_include_path, :option_define

    def initialize(command)
      super
      @defines = []
      @include_paths = []
    end

    def search_header_path(name)
      [*list(include_paths), "/usr/local/include", "/usr/include"].find do |folder|
        File.exist?(File.join(folder, name))
      end
    end

    def search_header(name) = search_header_path(name)&.then { |folder| File.join(folder, name) }

    def arguments(base, &)
      words(flags, &) +
        list(defines).map { |define| "-D#{words(define, &).join(" ")}" } +
        folders(include_paths, base, &).map { |folder| "-I#{folder}" }
    end
  end

  # The linker.
  class Linker < Tool
    LISTS = %i[libraries library_paths flags_before_libraries flags_after_libraries].freeze

    attr_accessor(*LISTS, :link_options, :option_library, :option_library_path)

    def initialize(command)
      super
      LISTS.each { |name| send(:"#{name}=", []) }
    end

    # A gem is a shared library, so it must find the others again when it is loaded.
    def arguments(base, &)
      paths = folders(library_paths, base, &)
      words([flags, flags_before_libraries], &) +
        paths.flat_map { |path| ["-L#{path}", "-Xlinker", "-rpath", "-Xlinker", path] } +
        list(libraries).map { |name| "-l#{name}" } + words(flags_after_libraries, &)
    end
  end

  # The compilers and the linker of a gem or a whole build.
  module Tools
    def cc(&) = configured(@cc ||= Compiler.new(ENV.fetch("CC", "cc")), &)
    def cxx(&) = configured(@cxx ||= Compiler.new(ENV.fetch("CXX", "c++")), &)
    def linker(&) = configured(@linker ||= Linker.new(ENV.fetch("CC", "cc")), &)
    def compilers = [cc, cxx]
    def objfile(name) = name.is_a?(Array) ? name.flatten.map { |one| objfile(one) } : "#{name}.o"
    def libfile(name) = "#{name}.a"
    def exefile(name) = name
    def for_windows? = false

    def tool_flags(base, &)
      { c_flags: cc.arguments(base, &), cxx_flags: cxx.arguments(base, &),
        link_flags: linker.arguments(base, &) }
    end

    private

    def configured(tool)
      yield tool if block_given?
      tool
    end
  end

  # Returns the argument of conf.gem, or the last of add_dependency, as a map of texts.
  def self.source(given)
    given = { gemdir: given } unless given.is_a?(Hash)
    given.compact.to_h { |key, value| [key.to_s, value.to_s] }.except("options")
  end
end
