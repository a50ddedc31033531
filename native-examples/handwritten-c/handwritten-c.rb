#!/usr/bin/env pins
require "build"

Dir.chdir(__dir__)
MXBuilder.new("Glide").build

mechatronix do |data|
  data.Parameters = { distance: 2 }
  data.Mesh = { segments: [{ length: 1, n: 1000 }] }
end

ocp = Mechatronix::OCPSolver.new("lib/libGlide.#{Mechatronix::DYLIB_EXT}")
solution = ocp.solve
abort solution[:solver_message] unless solution[:converged]

ocp.write_ocp_solution("data/Glide_OCP_result.txt")
puts "effort = #{solution[:target][:lagrange]}"
