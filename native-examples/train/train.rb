#!/usr/bin/env pins
require "build"

Dir.chdir(__dir__)
MXBuilder.new("Train").build
require "./data/Train_Data"

ocp = Mechatronix::OCPSolver.new("lib/libTrain.#{Mechatronix::DYLIB_EXT}")
solution = ocp.solve
abort solution[:solver_message] unless solution[:converged]

ocp.write_ocp_solution("data/Train_OCP_result.txt")
solution[:target].each { |name, value| puts "#{name} = #{value}" }
