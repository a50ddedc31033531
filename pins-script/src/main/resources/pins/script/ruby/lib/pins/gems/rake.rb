# frozen_string_literal: true

# Rake is a bundled gem, which Object.autoload would not find by its own name.
%i[FileList Rake].each { |name| Object.send(:remove_const, name) }
String.remove_method(:ext, :pathmap)
Pins::Loader.fall_back("rake") { Kernel.require("rake") }
