#!/usr/bin/env pins
pins.chdir(pins.script_dir)
MXBuilder.new("Train"):build()
require "data/Train_Data.rb"

local ocp = OCPSolver.new("lib/libTrain." .. DYLIB_EXT)
local solution = ocp:solve()
if not solution.converged then error(solution.solver_message) end

ocp:write_ocp_solution("data/Train_OCP_result.txt")
for _, name in ipairs { "lagrange", "mayer", "penalties", "control_penalties" } do
  print(name .. " = " .. solution.target[name])
end
print(("top speed = %.4f"):format(ocp:solution_range("v")[2]))
