"""Checks for lesson 1: intersection cuts."""

import math
from fractions import Fraction
from itertools import product
from typing import Any

from .. import theory
from ..theory import Body, Corner, Cut
from ..theory.exact import Ints, dot
from .answers import as_body, call, integers, number, numbers, require, show
from .properties import (
    TRIANGLE,
    least,
    random_corners,
    require_cut,
    require_cut_off,
    require_lattice_free,
)


def by_hand(alpha: Any) -> str:
    corner = Corner(["2/3", "1/2"], [[1, -1, 1, -2], [0, 1, -1, -1]])
    require_cut(corner, alpha, theory.intersection_cut(corner, TRIANGLE))
    return "The cut is valid, and every ray is followed as far as the triangle allows."


def hidden_point(s: Any) -> str:
    corner = Corner(["3/4", "1/4"], [[11, -1, 1], [7, 0, -1]])
    cut = theory.intersection_cut(corner, Body.from_points([(0, 0), (1, 0), ("7/2", 2)]))
    return require_cut_off(corner, cut, s, ("integer", "0-1"))


def _split_cut(corner: Corner, pi: Ints) -> Cut:
    value = dot(pi, corner.f)
    require(value % 1, f"With pi = {show(pi)}, pi . f = {value} is an integer: no such split has f inside.")
    return theory.intersection_cut(corner, theory.split(pi, math.floor(value)))


def tilted_split(pi: Any) -> str:
    corner = Corner(["1/2", "1/2"], [[2, -5, -3, 3], [1, -2, -2, 2]])
    cut = _split_cut(corner, integers(pi, "pi", 2))
    for k in range(2):
        for j, (a, b) in enumerate(zip(cut.alpha, theory.gmi_cut(corner, k).alpha), 1):
            require(a < b, f"Your split gives {cut}. On s{j} the strip of x{k + 1} does at least as well.")
    return f"Your split gives {cut}, which beats both rows on every ray."


def best_split(function: Any) -> str:
    def bound(corner: Corner, pi: Ints) -> Fraction:
        return 1 / max(_split_cut(corner, pi).alpha)

    for corner in [*random_corners(25), *random_corners(4, q=3, n=5)]:
        result, case = call(function, corner)
        pi = integers(result, "pi", corner.q)
        require(dot(pi, corner.f) % 1, f"{case} returned pi = {show(pi)}, for which pi . f is an integer.")
        rivals = (other for other in product(range(-2, 3), repeat=corner.q) if dot(other, corner.f) % 1)
        reached = bound(corner, pi)
        better = any(bound(corner, other) > reached for other in rivals)
        require(
            not better, f"{case} returned pi = {show(pi)}, with bound {reached}. Another split gives more."
        )
    return "It found a best split for every corner tried, with two rows and with three."


def p_and_q(a: Any, b: Any) -> str:
    a, b = numbers(a, "a", 2), number(b, "b")
    region = Body([[-2, 1], [2, 1], [7, 2], [0, -1]], [1, 3, 8, 0])
    P, Q = theory.p_and_q(region, theory.split([1, 0]), ["1/2", 2])
    for x in Q.generators.points:
        require(dot(a, x) <= b, f"This cuts off {show(x)}, which is in the region and not inside the strip.")
    removed = [x for x in P.generators.points if dot(a, x) > b]
    require(removed, "Valid for Q, but it removes nothing from P. Use the constraints that are slack too.")
    return f"It holds on Q, and removes the vertex {show(removed[0])} of P."


def close_the_gap(body: Any) -> str:
    corner, body = Corner(["1/2", "1/2"], [[-2, 2, 0], [-1, -1, 3]]), as_body(body)
    require_lattice_free(body, corner.f)
    cut = theory.intersection_cut(corner, body)
    bound, j = 1 / max(cut.alpha), cut.alpha.index(max(cut.alpha)) + 1
    message = f"Your body gives {cut}, so the bound is {bound}. More is possible: ray {j} leaves too early."
    require(bound == least(corner, [1, 1, 1], "integer"), message)
    return f"{cut} alone proves the integer optimum."


CHECKS = {
    "by-hand": by_hand,
    "hidden-point": hidden_point,
    "tilted-split": tilted_split,
    "best-split": best_split,
    "p-and-q": p_and_q,
    "close-the-gap": close_the_gap,
    "every-cut": None,
}
