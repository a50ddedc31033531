# frozen_string_literal: true

# A typical session with Ruby, run in an empty folder. The JVM keeps the classes that it loads.
require "colorize"

Java::PinsCli::WarmUp.main
YAML.dump({ InfoLevel: 1, Solver: { tolerance: 1e-9 } }, "data.yaml")
Java::PinsCli::Main.run("-C", "Demo", "Demo_pins_run.rb")
figlet "done".green
