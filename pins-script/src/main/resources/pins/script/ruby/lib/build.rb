# frozen_string_literal: true

# Builds the project in the working directory, or else the one beside the main script.
class MXBuilder
  attr_reader :name

  def initialize(name = nil)
    @name = name
  end

  # Generates and compiles what has changed, or with +force+ everything. Returns the library's path.
  def build(force: ARGV.include?("-f")) = Pins.call("build", @name, force ? true : false)

  # Builds an executable that has +data+ built in, and returns its path.
  def standalone(data = Mechatronix.content) = Pins.call("standalone", @name, data)

  # Names a part of the Mechatronix library to link. Each library of ours carries all it needs.
  def add_framework(*) = self
end
