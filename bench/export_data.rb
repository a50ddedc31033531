# Builds the problem ARGV[1] in the project folder ARGV[0], and writes its data to data.json there.
require "build"
require "json"

folder, name = ARGV
Dir.chdir(folder)
MXBuilder.new(name).build
require File.join(folder, "data", "#{name}_Data.rb")
File.write("data.json", JSON.generate(Mechatronix.content.to_hash))
