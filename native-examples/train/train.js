#!/usr/bin/env pins
pins.chdir(pins.script_dir);
new MXBuilder("Train").build();
require("./data/Train_Data.rb");

const ocp = new OCPSolver(`lib/libTrain.${DYLIB_EXT}`);
const solution = ocp.solve();
if (!solution.converged) throw new Error(solution.solver_message);

ocp.write_ocp_solution("data/Train_OCP_result.txt");
for (const [name, value] of Object.entries(solution.target)) console.log(`${name} = ${value}`);
console.log(`top speed = ${Math.max(...ocp.column("v")).toFixed(4)}`);
