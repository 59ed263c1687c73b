"""The integer points of a two-row corner that can be vertices of its hull."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

from .exact import Ints, Vector, dot, primitive


def det(a: Sequence[Any], b: Sequence[Any]) -> Any:
    return a[0] * b[1] - a[1] * b[0]


def _partner(v: Ints) -> Ints:
    """An integer g with det(g, v) = 1, for a primitive v."""
    if v[0] == 0:
        return (v[1], 0)
    first = pow(v[1], -1, abs(v[0]))
    return (first, (first * v[1] - 1) // v[0])


def _staircase(f: Vector, u: Ints, v: Ints) -> Iterator[tuple[Fraction, Fraction]]:
    """The vertices (a, b) of the hull of {a, b >= 0 : f + a u + b v is integer}, where det(u, v) > 0.

    With D = det(u, v), the k-th possible value of D a allows D b = y + constant, where y falls by a fixed
    amount modulo D with each k. The vertices are record lows of y, and Euclid's algorithm finds them.
    """
    D, slope = det(u, v), det(u, _partner(v))
    a0, b0 = det(f, v), det(u, f)
    k = math.ceil(a0)
    y = (k * slope - math.ceil(b0)) % D
    down, fall, up, rise = 1, -slope % D, 0, D  # `down` more steps lower y by `fall`; `up` more raise it
    yield (k - a0) / D, (y + math.ceil(b0) - b0) / D
    while y:
        if fall <= y:
            k, y = k + y // fall * down, y % fall
            yield (k - a0) / D, (y + math.ceil(b0) - b0) / D
        elif fall > rise:
            times = min(-((y - fall) // rise), (fall - 1) // rise)
            down, fall = down + times * up, fall - times * rise
        else:
            times = (rise - 1) // fall
            up, rise = up + times * down, rise - times * fall


def integer_points(f: Vector, rays: dict[int, Vector]) -> Iterator[dict[int, Fraction]]:
    """Solutions {j: s_j} on at most two of the rays, among them every vertex of the integer hull."""
    if len(f) == 1:
        f, rays = (*f, Fraction(0)), {j: (*r, Fraction(0)) for j, r in rays.items()}
    if all(a.denominator == 1 for a in f):
        yield {}
        return
    u = {j: primitive(r) for j, r in rays.items() if any(r)}
    length = {j: dot(u[j], u[j]) / dot(u[j], rays[j]) for j in u}  # u_j = length_j r^j
    for j in u:
        if det(u[j], f).denominator == 1:
            yield {j: det(f, _partner(u[j])) % 1 * length[j]}
    for i, j in combinations(u, 2):
        if turn := det(u[i], u[j]):
            i, j = (i, j) if turn > 0 else (j, i)
            for a, b in _staircase(f, u[i], u[j]):
                yield {i: a * length[i], j: b * length[j]}
