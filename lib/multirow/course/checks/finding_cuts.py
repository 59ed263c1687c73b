"""Checks for lesson 11: finding cuts."""

from fractions import Fraction
from itertools import combinations
from typing import Any

from ... import theory
from ...theory import Body, Corner, Cut
from ...theory.exact import Matrix, dot
from ...theory.lattice import det
from ...theory.splits import split_cut
from ..answers import call, integers, items, number, numbers, require, show
from ._properties import require_cut, require_mir

REGION = Body([[-2, 2], [2, 2], [-6, 1], [3, 1], [0, -1]], [5, 7, 1, 5, 0])
LONG_RAYS = Corner(["1/2", "1/2"], [[-3, 11, 3, -11], [-5, 15, 5, -15]])


def basis(pair: Any, alpha: Any) -> str:
    pair = integers(pair, "the pair", 2)
    require(
        pair[0] != pair[1] and all(1 <= i <= 5 for i in pair),
        "Name two different constraints, by their numbers from 1 to 5.",
    )
    (_, b), (_, d) = rows = [REGION.A[i - 1] for i in pair]
    first, second = (REGION.b[i - 1] for i in pair)
    row = (-d / det(*rows), b / det(*rows))  # x1 = f1 + row . s
    f1 = -dot(row, (first, second))
    require(0 < f1 < 1, f"These two lines cross at x1 = {f1}, which is not inside the split set.")
    cut = theory.gmi_cut(Corner([f1], [row]))
    slacks = REGION.slacks(["1/2", "8/5"])
    value = dot(cut.alpha, [slacks[i - 1] for i in pair])
    require(value < 1, f"This basis has alpha . s = {value} at the point. Try others, infeasible ones too.")
    given = numbers(alpha, "alpha", 2)
    require(given != cut.alpha[::-1], "The right basis, but give the coefficients in the order of your pair.")
    require(given == cut.alpha, "The right basis, but not its cut. Solve for x1, and use the GMI formula.")
    return "The basis is infeasible, and no other cut of this split dominates its cut."


def shear(U: Any) -> str:
    rows: Matrix = tuple(numbers(integers(row, "each row of U", 2), "U") for row in items(U, "U", 2))
    require(abs(det(*rows)) == 1, f"The determinant of U is {det(*rows)}. It must be 1 or -1.")
    R = [[dot(row, r) for r in LONG_RAYS.rays] for row in rows]
    corner = Corner([dot(row, LONG_RAYS.f) for row in rows], R)
    require(
        Cut(["10/3"] * 4) in theory.facets(corner),
        f"The cut is no facet of this simple hull. The rows of U R are {show(R)}: can they be shorter?",
    )
    return "In these coordinates the body is a quadrilateral around the unit square."


def reduce_a_row(pi: Any, alpha: Any) -> str:
    corner, pi = Corner(["1/2", "1/3"], [[10, -13, 6], [-3, 4, -2]]), integers(pi, "pi", 2)
    require(dot(pi, corner.f) % 1, "That row has an integer value, and so no cut.")
    cut, entries = split_cut(corner, pi), [dot(pi, r) for r in corner.rays]
    require(max(cut.alpha) <= 2, f"That row has the entries {show(entries)}. Its cut is not strong enough.")
    require_cut(corner, alpha, cut)
    return "This cut dominates those of both rows."


def cuts_as_costs(u: Any, costs: Any, vertex: Any) -> str:
    u = number(u, "u")
    require(u >= 0, "A penalty is not negative.")
    require(2 - u == Fraction(1, 3), f"(1, 2) - u (0, 1) is {show((1, 2 - u))}, and no multiple of (3, 1).")
    require(numbers(costs, "the costs", 2) == (-1, u - 2), "u is right. Add u times (0, 1) to c = (-1, -2).")
    require(
        numbers(vertex, "the vertex", 2) == (Fraction(19, 6), 0),
        "The costs are right. Now find the other end of the optimal side, in the region without the cut.",
    )
    return "Its basis belongs to the first LP, so its cuts use no earlier cut."


def aggregate(weights: Any, coefficients: Any, rhs: Any) -> str:
    weights = numbers(weights, "the weights", 3)
    require(min(weights) >= 0, "A negative weight turns its inequality round.")
    constraints = [(0, -1, 1, 0, -5), (0, 0, -1, -1, -8), (-20, 1, 0, 0, 0)]  # x, t1, t2, t3, and b
    *row, b = (dot(weights, column) for column in zip(*constraints))
    require_mir(row, b, {"x": Fraction(13, 20)}, {"t1": 13, "t2": 8, "t3": 0}, coefficients, rhs)
    return "That is the MIR cut of your sum, and it removes the point."


def choose(function: Any) -> str:
    import numpy as np

    rng = np.random.default_rng(11)
    for most in 1, 3, 30, 30, 30:
        G = rng.integers(-2, 6, (30, 3)) * rng.uniform(0.2, 5, (30, 1)) * (rng.random((30, 3)) < 0.8)
        G = G[G.any(axis=1)]
        y = rng.random(3)
        h = G @ y - rng.normal(0.5, 1, len(G))
        result, case = call(function, G, h, y, most)
        given = integers(result, "the result")
        unit = G / np.linalg.norm(G, axis=1, keepdims=True)
        score = (G @ y - h) / np.linalg.norm(G, axis=1) / np.sqrt(np.count_nonzero(G, axis=1))
        right: list[int] = []
        for i in np.argsort(-score):
            if score[i] > 0 and len(right) < most and all(unit[right] @ unit[i] <= 0.9):
                right.append(int(i))
        require(set(given) <= set(range(len(G))), f"{case} returned {given}. Give row numbers, from 0.")
        require(all(score[i] > 0 for i in given), f"{case} chose a cut that y does not violate.")
        require(len(given) <= most, f"{case} chose more than {most}.")
        parallel = any(unit[i] @ unit[k] > 0.9 for i, k in combinations(given, 2))
        require(not parallel, f"{case} chose two cuts that are nearly parallel.")
        require(set(given) == set(right), f"{case} chose {given}, but the rule gives {tuple(right)}.")
    return "It takes deep, sparse cuts that point in different directions."


CHECKS = {
    "reduce-a-row": reduce_a_row,
    "basis": basis,
    "cuts-as-costs": cuts_as_costs,
    "aggregate": aggregate,
    "choose": choose,
    "rank-one": None,
    "shear": shear,
}
