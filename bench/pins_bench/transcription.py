"""The nonlinear program of a problem on a mesh, assembled from one compiled cell."""

from typing import Any

import casadi as ca
import numpy as np
from numpy.typing import NDArray

from pins_bench.cell import Form, midpoint_cell
from pins_bench.compiled import compile_cell
from pins_bench.start import Array, Start
from pins_bench.statements import Expr, Statement

Indices = NDArray[np.int64]


class Transcription:
    """Variables go cell by cell: a node, then the cell's own. A shared free time comes last."""

    def __init__(self, statement: Statement, start: Start, form: Form, *, scaled: bool) -> None:
        """With `scaled`, each state and the time are measured in the size of their guess."""
        start = start.without_joints()
        self.statement = statement
        peaks = [np.abs(start.states[name]).max() for name in statement.states]
        sizes = np.maximum(1, [*peaks, start.unknowns.get("T", 1)])
        self.sizes = sizes if scaled else np.ones_like(sizes)
        self.cell = cell = midpoint_cell(statement, form, self.sizes)
        self.cells = len(start.zeta) - 1
        self.places = np.stack([(start.zeta[1:] + start.zeta[:-1]) / 2, np.diff(start.zeta)])

        n, stride = len(statement.states), cell.node_size + cell.inner_size
        firsts = stride * np.arange(self.cells + 1)[:, None]
        self.states = firsts + np.arange(n)
        self.controls = firsts[:-1] + cell.node_size + np.arange(len(statement.controls))
        self.midpoints = self.controls[:, -1:] + 1 + np.arange(n) if form == "lifted" else None
        self.columns = firsts[:-1] + np.arange(stride + cell.node_size)
        self.times = (firsts + np.arange(n, cell.node_size)).ravel()
        if statement.free_time and form == "implicit":
            self.times = np.array([self.columns.max() + 1])
            self.columns = np.column_stack([self.columns, np.full(self.cells, self.times[0])])
        self.size = int(self.columns.max()) + 1

    def guess(self, start: Start, controls: Array) -> Array:
        """Return the first iterate."""
        start = start.without_joints()
        states = np.column_stack([start.states[name] for name in self.statement.states])
        states = states / self.sizes[:-1]
        guess = np.zeros(self.size)
        guess[self.states] = states
        guess[self.controls] = controls
        guess[self.times] = start.unknowns.get("T", 1) / self.sizes[-1]
        if self.midpoints is not None:
            guess[self.midpoints] = (states[1:] + states[:-1]) / 2
        return guess

    def bounds(self) -> dict[str, Array]:
        """Return the solver's bound arguments. Boundary values and state limits are bounds too."""
        statement = self.statement
        limits = np.tile([-np.inf, np.inf], (self.size, 1))
        limits[self.controls] = statement.controls
        limits[self.times[-1:], 0] = 0
        limited = self.states if self.midpoints is None else self.midpoints
        for i, name in enumerate(statement.states):
            if name in statement.state_bounds:
                limits[limited[:, i]] = np.array(statement.state_bounds[name]) / self.sizes[i]
            limits[self.states[0, i]] = statement.initial[i] / self.sizes[i]
            if name in statement.final:
                limits[self.states[-1, i]] = statement.final[name] / self.sizes[i]
        upper = np.where(np.arange(self.cell.rows.numel()) < self.cell.equalities, 0, np.inf)
        upper = np.tile(upper, self.cells)
        return {"lbx": limits[:, 0], "ubx": limits[:, 1], "lbg": np.zeros_like(upper), "ubg": upper}

    def arguments(self, x: Expr) -> list[Expr]:
        """Return the cell's arguments with one column per cell."""
        return [ca.reshape(x[self.columns.ravel().tolist()], -1, self.cells), self.places]

    def functions(self, *, for_fatrop: bool) -> tuple[dict[str, Expr], dict[str, ca.Function]]:
        """Return the program, and the functions that CasADi would else derive from it slowly."""
        compiled = compile_cell(self.cell, self.cells)
        n_rows = self.cell.rows.numel()
        rows = np.arange(n_rows * self.cells).reshape(self.cells, n_rows)
        x, p = ca.MX.sym("x", self.size), ca.MX.sym("p", 0)
        sigma, weights = ca.MX.sym("lam_f"), ca.MX.sym("lam_g", rows.size)
        point = self.arguments(x)
        mayer = self._mayer()

        def objective(costs: Expr) -> Expr:
            return ca.sum2(costs) + ca.dot(mayer, x) + self.statement.mayer_offset

        def vector(parts: Expr, weight: Expr) -> Expr:
            total = _assemble(parts, self.columns, 0 * self.columns, (self.size, 1))
            return ca.densify(total + weight * mayer)

        def function(name: str, outputs: dict[str, Any], **more: Expr) -> ca.Function:
            inputs = {"x": x, "p": p, **more}
            return ca.Function(name, inputs | outputs, list(inputs), list(outputs))

        f = objective(compiled.function("cost")(*point))
        g = ca.vec(compiled.function("rows")(*point))
        costs, parts = compiled.function("gradient")(*point)
        gradient = {"f": objective(costs), "grad_f_x": vector(parts, 1)}
        values, parts = compiled.function("jacobian")(*point)
        i, j = compiled.jacobian.get_triplet()
        matrix = _assemble(parts, rows[:, i], self.columns[:, j], (rows.size, self.size))
        jacobian = {"g": ca.vec(values), "jac_g_x": matrix}
        slopes, parts = compiled.function("hessian")(
            *point, ca.repmat(sigma, 1, self.cells), ca.reshape(weights, n_rows, self.cells)
        )
        i, j = compiled.hessian.get_triplet()
        upper = _assemble(parts, self.columns[:, i], self.columns[:, j], (self.size, self.size))
        slope = {"grad_gamma_x": vector(slopes, sigma)}
        hessian = {"triu_hess_gamma_x_x": upper}
        if for_fatrop:
            del gradient["f"]
            hessian = slope | {"hess_gamma_x_x": ca.triu2symm(upper)}
        final = {"f": f, "g": g, **slope, "grad_gamma_p": ca.MX(0, 1)}
        functions = [
            function("nlp_grad", final, lam_f=sigma, lam_g=weights),
            function("nlp_f", {"f": f}),
            function("nlp_g", {"g": g}),
            function("nlp_grad_f", gradient),
            function("nlp_jac_g", jacobian),
            function("nlp_hess_l", hessian, lam_f=sigma, lam_g=weights),
        ]
        return {"x": x, "p": p, "f": f, "g": g}, {each.name(): each for each in functions}

    def _mayer(self) -> ca.DM:
        weights = ca.DM(self.size, 1)
        finals = [*self.states[-1], *self.times[-1:]]
        for name, index, size in zip(
            [*self.statement.states, "T"], finals, self.sizes, strict=False
        ):
            if name in self.statement.mayer:
                weights[int(index)] = self.statement.mayer[name] * size
        return weights


def _assemble(parts: Expr, rows: Indices, columns: Indices, shape: tuple[int, int]) -> Expr:
    """Build a sparse matrix from the cells' entries, summing those that share a place."""
    places, target = np.unique((columns * shape[0] + rows).ravel(), return_inverse=True)
    pattern = ca.Sparsity.triplet(
        *shape, (places % shape[0]).tolist(), (places // shape[0]).tolist()
    )
    if places.size == target.size:
        return ca.sparsity_cast(ca.vec(parts)[np.argsort(target).tolist()], pattern)
    sums = ca.Sparsity.triplet(places.size, target.size, target.tolist(), list(range(target.size)))
    return ca.sparsity_cast(ca.mtimes(ca.DM(sums, 1), ca.vec(parts)), pattern)
