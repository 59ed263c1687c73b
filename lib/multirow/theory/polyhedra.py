"""The double description method: from inequalities to generators and back, in integers."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from .exact import Ints, Vector, combine, dot, minus, primitive, unit


class Generators(NamedTuple):
    """The set conv(points) + cone(rays). A line is two opposite rays. No points: the empty set."""

    points: tuple[Vector, ...]
    rays: tuple[Ints, ...]

    def homogeneous(self) -> list[Ints]:
        """(r, 0) for each ray and (x, 1) for each point, scaled to integers."""
        return [(*r, 0) for r in self.rays] + [primitive((*x, 1)) for x in self.points]


def cone(rows: Iterable[Ints], dimension: int) -> tuple[list[Ints], dict[Ints, int]]:
    """The lines and the extreme rays of {y : row . y >= 0 for every row}.

    Each ray comes with the rows that are tight on it, as the bits of an integer.
    """
    lines = [unit(j, dimension) for j in range(dimension)]
    rays: dict[Ints, int] = {}
    for i, row in enumerate(rows):
        bit = 1 << i
        line = next((line for line in lines if dot(row, line)), None)
        if line:  # half of this line survives, and all else slides along it onto the hyperplane
            lines.remove(line)
            line = line if dot(row, line) > 0 else minus(line)
            height = dot(row, line)
            lines = [combine(height, y, dot(row, y), line) for y in lines]
            rays = {combine(height, y, dot(row, y), line): tight | bit for y, tight in rays.items()}
            rays[line] = bit - 1
            continue
        value = {y: dot(row, y) for y in rays}
        kept = {y: tight if value[y] else tight | bit for y, tight in rays.items() if value[y] >= 0}
        above = [(y, tight) for y, tight in rays.items() if value[y] > 0]
        needed = dimension - len(lines) - 2
        for y, tight in rays.items():
            if value[y] < 0:
                near = [c for t in rays.values() if (c := t & tight).bit_count() >= needed]
                for z, other in above:
                    common = tight & other
                    # y and z are adjacent when no third ray is tight on all that they share
                    if common.bit_count() >= needed and sum(c & common == common for c in near) == 2:
                        kept[combine(value[z], y, value[y], z)] = common | bit
        rays = kept
    return lines, rays


def generators(A: Iterable[Sequence[Any]], b: Iterable[Any], dimension: int) -> Generators:
    """The generators of {x : A x >= b}."""
    rows = [unit(dimension, dimension + 1), *(primitive((*a, -beta)) for a, beta in zip(A, b))]
    lines, rays = cone(rows, dimension + 1)
    points = tuple(tuple(Fraction(a, y[-1]) for a in y[:-1]) for y in rays if y[-1])
    directions = [y for y in rays if not y[-1]] + lines + [minus(y) for y in lines]
    return Generators(points, tuple(y[:-1] for y in directions) if points else ())


def inequalities(hull: Generators) -> tuple[list[Ints], dict[Ints, int]]:
    """The equations and the facets of a set that is not empty, each (a, c) for a . x + c = 0 or >= 0.

    Each facet comes with the generators on it, as bits in the order of `Generators.homogeneous`.
    """
    equations, facets = cone(hull.homogeneous(), len(hull.points[0]) + 1)
    return equations, {y: tight for y, tight in facets.items() if tight >> len(hull.rays)}
