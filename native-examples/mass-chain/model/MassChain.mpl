# Calm twelve unit masses held between two walls by stiffening springs: 24 states.
# They start at rest, displaced by one period of a sine. Bounded forces act on masses 1, 5 and 9.
with(XOptima):

N      := 12:
spring := d -> d + k3*d^3:
push   := [u1(t), 0, 0, 0, u2(t), 0, 0, 0, u3(t), 0, 0, 0]:
shape  := [seq(amplitude*sin(2*Pi*i/(N + 1)), i = 1..N)]:

# Displacements, velocities, and the N + 1 tensions from the left wall to the right one.
Q       := [seq(cat(q, i)(t), i = 1..N)]:
V       := [seq(cat(v, i)(t), i = 1..N)]:
tension := [spring(Q[1]), seq(spring(Q[i + 1] - Q[i]), i = 1..N - 1), spring(-Q[N])]:

loadDynamicSystem(
  equations = [seq(diff(Q[i], t) = V[i], i = 1..N),
               seq(diff(V[i], t) = tension[i + 1] - tension[i] - damping*V[i] + push[i], i = 1..N)],
  states    = [op(Q), op(V)],
  controls  = [u1(t), u2(t), u3(t)]
):
addBoundaryConditions(
  initial = [seq(cat(q, i) = shape[i], i = 1..N), seq(cat(v, i) = 0, i = 1..N)]
):
addControlBound(u1, controlType = "U_COS_LOGARITHMIC", maxabs = uMax,
                epsilon = 1e-8, tolerance = 1e-6):
addControlBound(u2, controlType = "U_COS_LOGARITHMIC", maxabs = uMax,
                epsilon = 1e-8, tolerance = 1e-6):
addControlBound(u3, controlType = "U_COS_LOGARITHMIC", maxabs = uMax,
                epsilon = 1e-8, tolerance = 1e-6):
setTarget(lagrange = add(Q[i]^2 + V[i]^2, i = 1..N) + 0.1*(u1(t)^2 + u2(t)^2 + u3(t)^2)):

generateOCProblem(
  "MassChain",
  parameters   = [k3 = 2, damping = 0.05, uMax = 0.5, amplitude = 1],
  states_guess = [seq(cat(q, i) = shape[i]*(1 - zeta/10), i = 1..N)],
  mesh         = [length = 10, n = 400]
):
