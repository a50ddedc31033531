#!/usr/bin/env pins
require "build"

Dir.chdir(__dir__)
MXBuilder.new("Obstacles").build
require "./data/Obstacles_Data"

ocp = Mechatronix::OCPSolver.new("lib/libObstacles.#{Mechatronix::DYLIB_EXT}")
ocp.data[:InfoLevel] = 0
ocp.data[:HJB] = { XMIN: [-2.5, -1.5], XMAX: [2.5, 1.5] }

%w[default hjb].each do |type|
  ocp.data[:Guess] = { guess_type: type }
  solution = ocp.solve
  abort solution[:solver_message] unless solution[:converged]

  side = ocp.eval_solution(:x, -0.8)[:y].positive? ? "above" : "below"
  puts "#{type} guess: effort #{solution[:target][:lagrange].round(6)}, #{side} the first obstacle"
end
ocp.write_ocp_solution("data/Obstacles_OCP_result.txt")
