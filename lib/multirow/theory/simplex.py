"""An exact simplex method for small linear programs."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from .exact import Vector, combine, minus, primitive, unit


class Unbounded(ValueError):
    """The linear program has no finite optimum."""


def minimize(c: Sequence[Any], A: Sequence[Sequence[Any]], b: Sequence[Any]) -> Vector | None:
    """A basic optimal solution of min {c . x : A x >= b, x >= 0}, or None if there is no solution."""
    m, n = len(A), len(c)
    rows = [primitive((*minus(a), *unit(i, m), -b[i])) for i, a in enumerate(A)]
    rows.append(primitive((*c, *[0] * (m + 1))))  # the reduced costs
    basis = list(range(n, n + m))

    def first_negative(i: int) -> int | None:
        return next((j for j in range(n + m) if rows[i][j] < 0), None)

    def pivot(i: int, j: int) -> None:
        chosen = rows[i] if rows[i][j] > 0 else minus(rows[i])
        rows[:] = [combine(chosen[j], row, row[j], chosen) if row[j] else row for row in rows]
        rows[i], basis[i] = chosen, j

    # Bland's rule in both phases: dual steps to a feasible basis, then primal steps to the best one.
    while infeasible := [i for i in range(m) if rows[i][-1] < 0]:
        i = min(infeasible, key=basis.__getitem__)
        if (j := first_negative(i)) is None:
            return None
        pivot(i, j)
    while (j := first_negative(m)) is not None:
        ratios = [(Fraction(rows[i][-1], rows[i][j]), basis[i], i) for i in range(m) if rows[i][j] > 0]
        if not ratios:
            raise Unbounded("the linear program is unbounded")
        pivot(min(ratios)[2], j)
    values = {j: Fraction(row[-1], row[j]) for j, row in zip(basis, rows)}
    return tuple(values.get(j, Fraction(0)) for j in range(n))
