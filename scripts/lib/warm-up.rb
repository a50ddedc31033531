# frozen_string_literal: true

# A typical session, run in an empty folder. The JVM keeps the classes that it loads.
require "colorize"

def pins(*arguments) = Java::PinsCli::Main.run(*arguments)

File.write("data.lua", 'content = { InfoLevel = 1 } print(("%g"):format(0.5) .. 0.5)')
File.write("data.json", '{ "InfoLevel": 1 }')
YAML.dump({ InfoLevel: 1, Solver: { tolerance: 1e-9 } }, "data.yaml")

pins "-i"
pins "new", "Demo"
pins "solve", "Demo", "--data", "data.lua", "--data", "data.yaml", "--data", "data.json", "--json"
pins "solve", "Demo/model/Demo.mpl", "--set", "InfoLevel=1"
pins "-C", "Demo", "Demo_pins_run.rb"
figlet "done".green
