# frozen_string_literal: true

# Gems are written for mruby, which still has this name.
Fixnum = Integer unless Object.const_defined?(:Fixnum)
MRUBY_VERSION = "3.0.0"

module Pins
  # What the Java side of gems asks of Ruby.
  module Gems
    autoload :CApi, "#{LIBRARY}/pins/gems/c_api.rb"

    class << self
      def read_configuration(file, root)
        load_rake_language(root)
        MRuby::Build.read(file)
      end

      def read_specification(folder, build_folder, root, block)
        load_rake_language(root)
        MRuby::Gem::Specification.read(folder, build_folder, MRuby::Build.blocks[block])
      end

      def run(files) = files.each { |file| Pins.call("run", file) }
      def c_api = CApi

      def test(gem, files)
        require "#{LIBRARY}/pins/gems/assertions.rb"
        require "#{LIBRARY}/pins/gems/test_run.rb"
        TestRun.run(gem, files)
      end

      private

      def load_rake_language(root)
        Object.const_set(:MRUBY_ROOT, root) unless Object.const_defined?(:MRUBY_ROOT)
        %w[tools configuration rules specification].each do |name|
          require "#{LIBRARY}/pins/gems/#{name}.rb"
        end
      end
    end
  end
end
