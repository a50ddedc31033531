# frozen_string_literal: true

# A typical session, run in an empty folder. The JVM keeps the classes that it loads.
require "colorize"

def pins(*arguments) = Java::PinsCli::Main.run(*arguments)

File.write("data.lua", 'content = { InfoLevel = 1 } print(("%g"):format(0.5) .. 0.5)')
File.write("data.json", '{ "InfoLevel": 1 }')
YAML.dump({ InfoLevel: 1, Solver: { tolerance: 1e-9 } }, "data.yaml")

File.write("Rich.mpl", <<~MAPLE)
  with(XOptima):
  addUserFunction(hill(s) = arctan(s - 1)/Pi):
  loadDynamicSystem(equations = [diff(x(t), t) = T*v(t), diff(v(t), t) = T*(F(t) - hill(x(t)) - c*v(t)^2)],
                    states = [x(t), v(t)], controls = [F(t)], parameters = [T]):
  addBoundaryConditions(initial = [x, v], final = [x, v]):
  addControlBound(F, controlType = "U_COS_LOGARITHMIC", min = -2, max = 2, epsilon = e0, tolerance = e0):
  addUnilateralConstraint(v(t) <= 1, speed):
  setTarget(lagrange = F(t)^2, mayer = T):
  generateOCProblem("Rich", parameters = [c = 0.1, e0 = 0.01, x_i = 0, v_i = 0, x_f = 2, v_f = 0],
    states_guess = [x = x_f*zeta, v = 1/2], parameters_guess = [T = 3], admissible_region = [T > 0],
    continuation = [[[F, "epsilon"] = [e0, e0/10]]], post_processing = [[F(t)*v(t), "power"]],
    mesh = [[length = 0.5, n = 1500], [length = 0.5, n = 1500]]):
MAPLE

pins "-i"
pins "new", "Demo"
pins "solve", "Demo", "--data", "data.lua", "--data", "data.yaml", "--data", "data.json", "--json"
pins "solve", "Rich.mpl", "--set", "InfoLevel=1"
pins "-C", "Demo", "Demo_pins_run.rb"
figlet "done".green
