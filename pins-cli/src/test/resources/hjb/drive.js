function near(expected, actual) {
  if (!(Math.abs(actual - expected) < 0.02)) throw new Error(`expected ${expected}, got ${actual}`);
}

const boat = new Mechatronix.HJBSolver("front.h", { T: 1.2 });
boat.settings.ND = 80;
near(1.2, boat.solve("out").time);
near(0.1, boat.value([0, 1.8]));
near(1.0, boat.value([0, 1.8], 0.3));
near(1, boat.gradient([0, 1.8])[1]);
near(-Math.PI / 2, boat.feedback([0, 1.8])[0]);
near(0.7, boat.optimal_time([-1.2, 0]));
near(0.7, boat.trajectory([-1.2, 0]).t.at(-1));
boat.close();

const model = new HJBSolver("Regulator.mpl", { UMIN: -1.5, UMAX: 1.5 });
model.solve();
near(Math.tanh(1), model.value([1]));
