# frozen_string_literal: true

module Pins
  # Loads the user's files: in any encoding and data language, and relative to the main script.
  module Loader
    INTERNAL = "uri:classloader:"
    GEMS = "#{INTERNAL}/META-INF/jruby.home/lib/ruby/gems/shared/gems".freeze

    @running = []
    @loaded = {}
    @read = {}

    class << self
      def running(path) = @running << path

      # Returns the user's file of this name. Ruby's own library never gets one by accident, and
      # a script called matrix.rb can still require "matrix".
      def find(name)
        return if name.start_with?(INTERNAL)

        path = Pins.call("find", name, ".rb")
        return path if path.nil? || name.start_with?("/", "./", "../")

        from_ruby_itself = caller_locations(2, 1).first.path.start_with?(INTERNAL)
        path unless from_ruby_itself || @running.include?(path)
      end

      # Ruby's own library never gets a gem by accident either.
      def gem?(name)
        !name.start_with?(INTERNAL) && Pins.call("is_gem", name) &&
          !caller_locations(2, 1).first.path.start_with?(INTERNAL)
      end

      def require_file(path)
        real = File.realpath(path)
        return false if @loaded[real]

        @loaded[real] = true
        begin
          done = recall(real) || load_file(path)
        ensure
          @loaded.delete(real) unless done
        end
      end

      # Keeps what a file made of no data. XOptima's run scripts require theirs after +standalone+
      # has read it, and a second run would define its constants again.
      def remember(path, data) = @read[File.realpath(path)] = data

      def load_file(path)
        if path.downcase.end_with?(".rb")
          run(path)
        else
          Mechatronix.content.deep_merge!(Pins.call("load_data", path, Mechatronix.content))
        end
        true
      end

      # Runs the block as if no file had been required, for data that goes to another container.
      def apart
        outer = @loaded
        @loaded = {}
        yield
      ensure
        @loaded = outer
      end

      # Runs Ruby's own require. Its bundled gems, such as csv, join the path on the first miss,
      # which is much quicker than starting RubyGems.
      def fall_back(name)
        yield
      rescue LoadError => e
        raise unless e.path == name || e.message.end_with?(name.delete_suffix(".rb"))

        retry if add_bundled_gems
        raise LoadError, Pins.call("not_found", name, ".rb"), cause: nil
      end

      private

      def recall(real)
        data = @read.delete(real)
        data && Mechatronix.content.empty? && Mechatronix.content.update(data) && true
      end

      def run(path)
        @running << path
        Pins.call("run", path)
        note_origin(path)
      ensure
        @running.pop
      end

      # Lets a later error about a key point into this file.
      def note_origin(path)
        Pins.call("loaded", path, Mechatronix.content)
      rescue Mechatronix::OCPError
        # What is not data is an error only if it reaches the solver.
        nil
      end

      def add_bundled_gems
        return if @gem_paths

        @gem_paths = Dir.children(GEMS).grep_v(/\A(\.|rubygems-update)/).map do |gem|
          "#{GEMS}/#{gem}/lib"
        end
        $LOAD_PATH.concat(@gem_paths)
      end
    end
  end
end

# These stand before Kernel's, so they stay in force if a script starts RubyGems.
class Object
  private

  def require(name)
    name = File.path(name)
    path = Pins::Loader.find(name)
    return Pins::Loader.require_file(path) if path
    return Pins.call("require_gem", name) if Pins::Loader.gem?(name)

    Pins::Loader.fall_back(name) { super(name) }
  end

  # +file+ is the file that +name+ is relative to; by default, the caller's.
  def require_relative(name, file = caller_locations(1, 1).first.path)
    require File.expand_path(name, File.dirname(file))
  end

  def load(name, wrap = nil)
    path = Pins::Loader.find(File.path(name)) unless wrap
    path ? Pins::Loader.load_file(path) : super
  end
end
