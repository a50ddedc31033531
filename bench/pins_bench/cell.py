"""One cell of the midpoint rule, in the equivalent forms that a peer may prefer."""

from dataclasses import dataclass
from typing import Literal

import casadi as ca

from pins_bench.start import Array
from pins_bench.statements import Expr, Statement

# implicit: x+ = x + d f((x + x+)/2, u), with a free time as one variable. Not for Fatrop.
# lifted:   the midpoint m is a variable of the cell: m = x + d/2 f(m, u) and x+ = 2m - x.
# explicit: m in closed form, where f is affine in the states or they form no feedback loop.
# iterated: m from three fixed-point steps, whose error is of higher order than the rule's own.
# The last three are stage-wise, so they carry a free time along as a constant state.
Form = Literal["implicit", "lifted", "explicit", "iterated"]


class NoClosedFormError(Exception):
    """The midpoint of a cell cannot be written explicitly."""


@dataclass(frozen=True)
class Cell:
    """The cost and rows of a cell, from its variables and from (midpoint of zeta, length).

    The variables are: left node, controls, the midpoint if lifted, right node, the free time if
    implicit. The rows are equalities, the gaps to the right node first, and then inequalities.
    """

    variables: Expr
    place: Expr
    cost: Expr
    rows: Expr
    node_size: int
    inner_size: int
    equalities: int


def midpoint_cell(statement: Statement, form: Form, sizes: Array) -> Cell:
    """Build the cell. Its states and time are measured in `sizes`, the time's coming last."""
    n, n_controls = len(statement.states), len(statement.controls)
    carried = statement.free_time and form != "implicit"
    left, right = ca.SX.sym("left", n + carried), ca.SX.sym("right", n + carried)
    u, place = ca.SX.sym("u", n_controls), ca.SX.sym("place", 2)
    shared = ca.SX.sym("T", int(statement.free_time and not carried))
    time = sizes[-1] * (left[n] if carried else shared) if statement.free_time else 1
    step, scale = place[1] * time, ca.DM(sizes[:n])

    mid = ca.SX.sym("mid", n)
    terms = statement.terms(place[0] * time, ca.vertsplit(mid * scale), ca.vertsplit(u))
    change = step * ca.vertcat(*terms.rates) / scale
    inner, value = u, mid
    if form == "implicit":
        value = (left + right) / 2
        equalities = right - left - change
    else:
        equalities = right - ca.vertcat(2 * mid - left[:n], left[n] if carried else ca.SX(0, 1))
        if form == "lifted":
            inner = ca.vertcat(u, mid)
            equalities = ca.vertcat(equalities, mid - left[:n] - change / 2)
        elif form == "iterated":
            value = left[:n]
            for _ in range(3):
                value = ca.substitute(left[:n] + change / 2, mid, value)
        else:
            value = _closed_form(mid, left[:n] + change / 2)
    outputs = [ca.SX(step * terms.cost), ca.vertcat(equalities, *terms.path)]
    cost, rows = ca.cse(ca.substitute(outputs, [mid], [value]))
    variables = ca.vertcat(left, inner, right, shared)
    return Cell(variables, place, cost, rows, left.numel(), inner.numel(), equalities.numel())


def _closed_form(mid: Expr, image: Expr) -> Expr:
    """Solve mid = image(mid)."""
    value = image
    for _ in range(mid.numel()):
        if not ca.depends_on(value, mid):
            return value
        value = ca.cse(ca.substitute(image, mid, value))
    slope = ca.jacobian(image, mid)
    if ca.depends_on(slope, mid):
        raise NoClosedFormError
    offset = ca.substitute(image, mid, ca.SX.zeros(mid.numel()))
    return ca.solve(ca.SX.eye(mid.numel()) - slope, offset)
