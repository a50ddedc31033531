# frozen_string_literal: true

%i[FileList Rake].each { |name| Object.autoload(name, "#{Pins::LIBRARY}/pins/gems/rake.rb") }
autoload :FileUtils, "fileutils"
autoload :Pathname, "pathname"

# The methods of Rake's that a mrbgem.rake uses on file names. Rake loads only if one is called.
class String
  unless method_defined?(:pathmap)
    def ext(extension = "") = sub(%r{(?<=[^/])\.[^./]*\z|\z}, extension.sub(/\A(?=[^.])/, "."))
    def pathmap(...) = Rake::FileList.new.push(self).pathmap(...).first
  end

  def relative_path_from(folder)
    Pathname.new(File.expand_path(self)).relative_path_from(File.expand_path(folder)).to_s
  end
end

module MRuby
  # Rake's rules, by which a gem generates some of its files.
  module Rules
    SOURCES = %w[.c .cc .cpp .cxx .S .s].freeze

    %i[file task directory rule sh mkdir_p cp cp_r mv rm_f rm_rf touch].each do |name|
      define_method(name) do |*arguments, **options, &block|
        @rake ||= Object.new.extend(Rake::DSL).tap { Rake.application = Rake::Application.new }
        @rake.send(name, *arguments, **options, &block)
      end
    end

    private

    def rule_for(file) = @rake && Rake.application.lookup(file)

    # Returns the file, after running the rule that makes it.
    def made(file)
      task = rule_for(file)
      if task
        FileUtils.mkdir_p(File.dirname(file))
        task.invoke
      end
      file
    end

    # Returns the source of an object file, or the file itself if it comes ready-made.
    def source_of(object)
      task = rule_for(object)
      return made(object) if !object.end_with?(".o") || task&.actions&.any?

      find_source(object.delete_suffix(".o"), task ? task.prerequisites : []) || object
    end

    def find_source(stem, prerequisites)
      prerequisites.each { |file| made(file) }
      named = [stem, stem.sub(build_dir) { dir }].product(SOURCES).map(&:join) + prerequisites
      named.find { |file| SOURCES.include?(File.extname(file)) && File.file?(made(file)) }
    end
  end
end
