local function near(expected, actual) assert(math.abs(actual - expected) < 0.02, actual) end

local boat = Mechatronix.HJBSolver.new("front.h", { T = 1.2 })
boat.settings.ND = { 80, 80 }
near(1.2, boat:solve("out").time)
near(0.1, boat:value({ 0, 1.8 }))
near(1.0, boat:value({ 0, 1.8 }, 0.3))
near(1, boat:gradient({ 0, 1.8 })[2])
near(-math.pi / 2, boat:feedback({ 0, 1.8 })[1])
near(0.7, boat:optimal_time({ -1.2, 0 }))
local path = boat:trajectory()
near(1, path.t[#path.t])
boat:close()
assert(not pcall(boat.value, boat, { 0, 0 }))

local model = HJBSolver.new("Regulator.mpl")
content.HJB = { UMIN = -1.5, UMAX = 1.5 }
model:solve()
near(math.tanh(1), model:value(1))
