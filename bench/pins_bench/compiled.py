"""Turns a cell into C that evaluates it and its derivatives over a whole mesh."""

import hashlib
import os
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path

import casadi as ca

from pins_bench.cell import Cell
from pins_bench.places import WORK
from pins_bench.statements import Expr

# What pins compiles its own problems with.
FLAGS = ["-O2", "-march=native", "-ffp-contract=fast", "-fno-math-errno", "-fPIC", "-shared"]


@dataclass(frozen=True)
class CompiledCell:
    """A library of functions that take and give one column per cell; matrices as their nonzeros."""

    library: Path
    jacobian: ca.Sparsity
    hessian: ca.Sparsity

    def function(self, name: str) -> ca.Function:
        """Load cost, rows, gradient, jacobian or hessian."""
        return ca.external(name, str(self.library))


def compile_cell(cell: Cell, cells: int, folder: Path = WORK / "peers") -> CompiledCell:
    """Generate and compile, unless the folder has a library of the same source.

    The C loops over the cells, so its size and compile time do not grow with the mesh.
    """
    cost_weight, weights = ca.SX.sym("sigma"), ca.SX.sym("lambda", cell.rows.numel())
    jacobian = ca.jacobian(cell.rows, cell.variables)
    lagrangian = cost_weight * cell.cost + ca.dot(weights, cell.rows)
    hessian, lagrangian_gradient = ca.hessian(lagrangian, cell.variables)
    hessian = ca.triu(hessian)
    point, dual = [cell.variables, cell.place], [cost_weight, weights]

    generator = ca.CodeGenerator("cell.c")
    for name, inputs, outputs in [
        ("cost", point, [cell.cost]),
        ("rows", point, [cell.rows]),
        ("gradient", point, [cell.cost, ca.gradient(cell.cost, cell.variables)]),
        ("jacobian", point, [cell.rows, _nonzeros(jacobian)]),
        ("hessian", point + dual, [lagrangian_gradient, _nonzeros(hessian)]),
    ]:
        one = ca.Function(f"{name}_cell", inputs, ca.cse([ca.densify(out) for out in outputs]))
        generator.add(one.map(name, "serial", cells, [], []))
    return CompiledCell(
        compile_source(generator.dump(), folder), jacobian.sparsity(), hessian.sparsity()
    )


def _nonzeros(matrix: Expr) -> Expr:
    return ca.vertcat(*matrix.nonzeros())


def compile_source(source: str, folder: Path) -> Path:
    """Return the library of this C source, compiling it unless the folder has it."""
    command = [*shlex.split(os.environ.get("CC", "cc")), *FLAGS]
    library = folder / f"{hashlib.sha256(repr((command, source)).encode()).hexdigest()[:20]}.so"
    if not library.exists():
        folder.mkdir(parents=True, exist_ok=True)
        partial = library.with_suffix(f".{os.getpid()}")
        command += ["-x", "c", "-", "-o", str(partial), "-lm"]
        subprocess.run(command, input=source, text=True, check=True)
        partial.replace(library)
    return library
