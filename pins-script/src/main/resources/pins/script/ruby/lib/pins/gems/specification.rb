# frozen_string_literal: true

module MRuby
  module Gem
    # The block of a mrbgem.rake.
    class Specification
      include Tools
      include Rules

      class << self
        attr_accessor :latest

        # Runs the mrbgem.rake of a folder and then +extra+, the block of a conf.gem call.
        def read(folder, build_folder, extra)
          file = File.join(folder, "mrbgem.rake")
          self.latest = nil
          Pins.call("run", file)
          raise ArgumentError, "#{file} has no MRuby::Gem::Specification.new" unless latest

          latest.evaluate(folder, build_folder, extra)
        end
      end

      attr_reader :dir, :build_dir, :build
      attr_accessor :name, :version, :summary, :description, :homepage, :requirements, :licenses,
                    :authors, :bins, :rbfiles, :objs, :test_rbfiles, :test_objs, :test_preload,
                    :test_args, :export_include_paths, :skip_test

      alias license licenses
      alias license= licenses=
      alias author authors
      alias author= authors=
      alias mruby build

      def initialize(name, &block)
        @name = name
        @block = block
        @line = caller_locations.find { |place| !place.path.start_with?("uri:") }&.lineno
        @needs = { dependencies: [], test_dependencies: [], conflicts: [] }
        Specification.latest = self
      end

      def add_dependency(name, *more) = need(:dependencies, name, more)
      def add_test_dependency(name, *more) = need(:test_dependencies, name, more)
      def add_conflict(name, *more) = need(:conflicts, name, more)
      def funcname = name.to_s.gsub(/\W/, "_")
      def inspect = "the specification of #{name}"

      def evaluate(folder, build_folder, extra)
        @dir = folder
        @build_dir = build_folder
        @build = Build.new
        @build.build_dir = build_folder
        apply_defaults
        [@block, extra].compact.each { |block| instance_exec(self, &block) }
        properties.merge(@needs, files, flags)
      end

      private

      def apply_defaults
        @version = "0.0.0"
        @requirements = []
        @bins = []
        @rbfiles = glob("mrblib/**/*.rb")
        @test_rbfiles = glob("test/**/*.rb")
        @objs = objects("src")
        @test_objs = objects("test")
        @export_include_paths = ["#{dir}/include"]
      end

      # Sorting whole paths puts a file before the folder of its name.
      def glob(pattern) = Dir.glob(pattern, base: dir).map { |path| "#{dir}/#{path}" }.sort

      def objects(folder)
        glob("#{folder}/*{#{SOURCES.join(",")}}").map do |source|
          objfile(build_dir + source.delete_prefix(dir).ext)
        end
      end

      def need(kind, name, more)
        source = more.last.is_a?(Hash) ? MRuby.source(more.pop) : {}
        source.transform_values! { |text| portable(text) }
        @needs[kind] << { name: name.to_s, requirements: texts(more), source:,
                          line: caller_locations(2, 1).first.lineno }
      end

      def properties
        { name: name.to_s, version: version.to_s, line: @line, licenses: texts(licenses),
          authors: texts(authors), summary: summary.to_s.strip, description: description.to_s,
          homepage: homepage.to_s, requirements: texts(requirements), bins: texts(bins) }
      end

      def files
        { ruby_files: paths(rbfiles).map { |file| made(file) },
          test_files: test_files.map { |file| made(file) },
          sources: paths(objs).map { |object| source_of(object) },
          test_sources: paths(test_objs).map { |object| source_of(object) },
          exported_includes: paths(export_include_paths) | ["#{dir}/include"] }
          .transform_values { |list| list.uniq.map { |path| portable(path) } }
      end

      # test/assert.rb may mean mruby's own, whose helpers are there anyway.
      def test_files
        own = "#{dir}/test/assert.rb"
        (paths(test_preload) | paths(test_rbfiles)).reject do |file|
          file == own && !File.exist?(own)
        end
      end

      def flags
        hide = method(:portable)
        global = build.tool_flags(dir, &hide).transform_keys { |key| "global_#{key}" }
        tool_flags(dir, &hide).merge(global)
      end

      def texts(items)
        [items].flatten.compact.map { |item| item.to_s.strip }.reject(&:empty?)
      end

      def paths(items) = texts(items).map { |path| File.expand_path(path, dir) }

      def portable(text)
        { build_dir => "$BUILD", dir => "$GEM" }.reduce(text) do |result, (folder, mark)|
          result.gsub(%r{#{Regexp.escape(folder)}(?=[/\s"'\\]|\z)}, mark)
        end
      end
    end
  end
end
