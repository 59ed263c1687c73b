"""Checks for lesson 5: strengthening."""

from fractions import Fraction
from typing import Any

from .. import theory
from ..theory import Body, Corner, Multipliers
from ..theory.exact import Vector, along
from ..theory.intersection import coefficients
from .answers import as_cut, call, integers, numbers, require, rows, show
from .properties import TRIANGLE, require_cut, require_valid

F = (Fraction(1, 2), Fraction(1, 4))


def _gauge(body: Body, f: Vector, r: Vector) -> Fraction:
    return coefficients(body.normals(f), [r])[0]


def by_hand(alpha: Any) -> str:
    corner = Corner(F, [["7/4", "-5/4", "5/4", -1], ["1/2", "-1/2", "7/4", 0]], integer=[0, 1, 2])
    require_cut(corner, alpha, theory.modularize(corner, TRIANGLE))
    return "The cut is valid, and no translate does better."


def short_ray(r: Any) -> str:
    r = numbers(r, "r", 2)
    tip = along(F, 1, r)
    require(all(0 < a < 1 for a in tip), f"f + r = {show(tip)} is not strictly inside the unit square.")
    before, (after, m) = _gauge(TRIANGLE, F, r), theory.best_translate(F, TRIANGLE, r)
    require(after < before, f"This ray has the coefficient {before}, and no translate has less.")
    return f"Taking off m = {m} lowers the coefficient from {before} to {after}."


def compromise(rays: Any) -> str:
    corner = Corner(F, list(zip(*rows(rays, "rays", 2, 2))), integer=[0, 1])
    cut = theory.modularize(corner, TRIANGLE)
    for k in range(2):
        gmi = theory.gmi_cut(corner, k)
        require(
            max(cut.alpha) < max(gmi.alpha), f"The triangle gives {cut}, no better than row {k + 1}: {gmi}."
        )
    return f"The triangle gives {cut}, and neither row alone does as well."


def any_body(function: Any) -> str:
    for shear in (0, 0), (1, 0), (-3, 0), (0, 2), (12, 0), (0, -25):
        f, *corners = (
            along(x, 1, (shear[0] * x[1], shear[1] * x[0])) for x in (F, *TRIANGLE.generators.points)
        )
        body = Body.from_points(corners)
        for r in rows([["1/3", "2/5"], ["-7/4", "5/8"], ["9/2", "-2/3"]], "the rays", 2):
            result, case = call(function, f, body, r)
            m = integers(result, "m", 2)
            alpha = _gauge(body, f, along(r, -1, m))
            message = f"{case} returned m = {show(m)}, with the coefficient {alpha}. Another m gives less."
            require(alpha == theory.best_translate(f, body, r).alpha, message)
    return "It finds the best translate, even for long thin bodies."


def order_matters(alpha: Any) -> str:
    corner = Corner(F, [[2, "-7/4", "-11/4", -1], ["-5/2", "-1/4", "1/2", 0]], integer=[0, 1, 2])
    cut = as_cut(alpha, corner.n)
    require_valid(corner, cut)
    require(sum(cut.alpha) <= Fraction(9, 4), f"Valid, but the sum is {sum(cut.alpha)}, above 9/4.")
    return f"Valid, and the coefficients add up to {sum(cut.alpha)}."


def three_rows(f: Any, u: Any, r: Any) -> str:
    f, u, r = numbers(f, "f", 3), rows(u, "u", 3, 8), numbers(r, "r", 3)
    require(all(0 < a < 1 for a in f), "f must lie strictly inside the unit cube.")
    require(all(min(row) >= 0 for row in u), "No multiplier may be negative.")
    require(
        all(max(row) <= 200 * a for row in u for a in row if a), "Keep each ratio of multipliers below 200."
    )
    near, best = (theory.best_translate(f, Multipliers(f, u), r, exact) for exact in (False, True))
    require(
        best.alpha < near.alpha,
        f"Floor and ceiling give {show(near.alpha)} at m = {near.m}, and that is best.",
    )
    return f"Floor and ceiling give {show(near.alpha)}, but m = {best.m} gives {show(best.alpha)}."


CHECKS = {
    "by-hand": by_hand,
    "compromise": compromise,
    "short-ray": short_ray,
    "subadditive": None,
    "order-matters": order_matters,
    "any-body": any_body,
    "three-rows": three_rows,
}
