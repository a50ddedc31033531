#!/usr/bin/env pins
require "build"

Dir.chdir(__dir__)
MXBuilder.new("BrysonDenham").build
require "./data/BrysonDenham_Data"

ocp = Mechatronix::OCPSolver.new("lib/libBrysonDenham.#{Mechatronix::DYLIB_EXT}")
solution = ocp.solve
abort solution[:solver_message] unless solution[:converged]

ocp.write_ocp_solution("data/BrysonDenham_OCP_result.txt")
solution[:target].each { |name, value| puts "#{name} = #{value}" }
