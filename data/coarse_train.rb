# A coarse mesh and more drag for the Train example. Each file of this name says the same.
cells = 100

mechatronix do |data|
  data.deep_merge!(Parameters: { alpha: 0.35 }, BoundaryConditions: { final_v: SET })
  data.Mesh = { s0: 0, segments: [{ length: 1, n: 4 * cells }, { length: 3.8, n: cells }] }
end
