# frozen_string_literal: true

def near(expected, actual, within = 0.02)
  raise "expected #{expected}, got #{actual}" unless (actual - expected).abs < within
end

def fails(text)
  yield
rescue Mechatronix::OCPError => e
  raise unless e.message.include?(text)
else
  raise "expected the error #{text}"
end

boat = Mechatronix::HJBSolver.new("front.h", { T: 1.2, TYPE_SCHEME: :WENO5 })
fails("no solution yet") { boat.value([0, 0]) }
boat.settings[:ND] = 80
near 1.2, boat.solve("out")[:time]
near 0.1, boat.value([0, 1.8])
near 1.0, boat.value([0, 1.8], 0.3)
near 1, boat.gradient([0, 1.8])[1]
near(-Math::PI / 2, boat.feedback([0, 1.8])[0])
near 0.7, boat.optimal_time([-1.2, 0])
near 0.7, boat.trajectory([-1.2, 0])[:t].last
fails("outside the grid") { boat.value([3, 0]) }
fails("3 coordinates") { boat.value([0, 0, 0]) }
boat.settings[:DT] = 1
fails("CFL condition") { boat.solve }
fails("no solution yet") { boat.value([0, 0]) }

settings = { XMIN: -0.5, XMAX: 1.5, UMIN: -1.5, UMAX: 1.5, NCD: 121 }
model = Mechatronix::HJBSolver.new("Regulator.mpl", settings)
model.solve
near Math.tanh(1), model.value([1])
near(-Math.tanh(0.5), model.feedback([1], 1)[0])
near 1 / Math.cosh(1), model.trajectory[:x].last[0]
model.data[:Parameters] = { m: 1 }
model.solve
near Math.tanh(2) / 2, model.value([1])

Dir.mkdir("model")
File.write("model/Regulator.mpl", File.read("#{__dir__}/Regulator.mpl"))
library = MXBuilder.new("Regulator").build
require "./data/Regulator_Data"
ocp = Mechatronix::OCPSolver.new(library)
ocp.data.deep_merge!(HJB: settings, Guess: { guess_type: "hjb" })
ocp.guess
near Math.tanh(1), ocp.column("lambda1__xo").first
near 1 / Math.cosh(1), ocp.column("x").last
near Math.tanh(1), ocp.solve[:target][:lagrange], 1e-4
