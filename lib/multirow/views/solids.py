"""The scenes that can be turned: the octahedron around the cube, and the space of s."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import Any

import numpy as np

from .. import theory
from ..theory import Body, Corner, Cut, cube
from ..theory.body import at_least
from ..theory.exact import along, minus, unit
from ..theory.hulls import in_orthant, left_by
from .pictures import facets, name_region, rays
from .report import number, point
from .scene import Handle, Scene, Size

TURN = (28.0, 16.0)  # azimuth and elevation, in degrees

polygons = lru_cache(maxsize=8)(Body.polygons)


def solid(
    scene: Scene, body: Body, box: tuple[Any, Any], role: str, front: bool, fills: Sequence[float]
) -> None:
    """The faces that look towards the eye, or those that look away, each shaded by its slope."""
    for a, face, fill in zip(body.A, polygons(body, *box), fills):
        normal = np.array(a, float) * scene.units
        right, up, eye = scene.axes @ normal / (math.hypot(*normal) or 1)
        if (eye > 0) == front and fill:
            near = front or fill > 0.15  # a face that matters is drawn in full from either side
            shade = fill * (1 + 0.45 * right - 0.45 * up) if near else fill / 3
            scene.path(face, role, 2 if near else 1, shade, opacity=1 if near else 0.4)


def space(radius: float, centre: float, size: Size, turn: Sequence[float]) -> Scene:
    scene = Scene((-radius, radius, -radius, radius), size, turn)
    scene.centre += centre
    return scene


def turnable(scene: Scene) -> Scene:
    scene.handles.insert(
        0, Handle("turn", 0, scene.at(scene.size / 2), None, "Turn the picture", max(scene.size))
    )
    return scene


def octahedron(
    corner: Corner | None,
    body: Body | None,
    cut: Cut | None,
    size: Size,
    turn: Sequence[float] = TURN,
    drag: bool = False,
    face: int | None = None,
) -> Scene:
    """A body around the unit cube, with the rays. An unbounded one is cut off at 1 1/4 from the cube."""
    box = Fraction(-5, 4), Fraction(9, 4)
    corners = [x for face in polygons(body, *box) for x in face] if body else []
    scene = space(max([1.75, *(math.dist(x, [0.5] * 3) for x in corners)]) + 0.1, 0.5, size, turn)
    fills = [0.26 if i == face else 0.12 for i in range(len(body.A))] if body else []
    if body:
        solid(scene, body, box, "body", False, fills)
    solid(scene, Body.box([0] * 3, [1] * 3), (0, 1), "muted", True, [0.14] * 6)
    for p, other in combinations(cube(3), 2):
        if math.dist(p, other) == 1:
            scene.path([p, other], "muted", 1, opacity=0.6)
    if body:
        solid(scene, body, box, "body", True, fills)
    scene.dots(cube(3), "ink", 3.4)
    if face is not None:
        scene.dots([cube(3)[face]], "body", 6.5)
        scene.label(cube(3)[face], "$p$", "body")
    if corner:
        rays(scene, corner, cut, drag=drag)
    base = scene.at((52, size[1] - 52))
    for k, axis in enumerate(scene.axes[:2].T):
        tip = scene.arrow(base, base + axis * 28 / scene.scale, "muted", 1.2)
        scene.label(tip, f"$x_{k + 1}$", "muted", 15, axis)
    return scene


def s_space(corner: Corner, hull: str, cut: Cut | None, size: Size, turn: Sequence[float] = TURN) -> Scene:
    """The hull, and what the cut takes from s >= 0. With over three rays, where the later s_j are zero."""
    if corner.n < 2:
        raise ValueError("the space of s is drawn for at least two rays")
    n, found = min(corner.n, 3), facets(corner, hull)
    whole = left_by(found, n)
    vertices = whole.generators.points
    intercepts = [1 / a if a > 0 else 0 for a in cut.alpha[:n]] if cut and cut.beta > 0 else [0] * n
    tops = [Fraction(5, 4) * max(column) for column in zip(intercepts, *vertices)]
    top = max(tops) or Fraction(1)
    tops = [a or top for a in tops] if n == 3 else [top] * 2  # in space, each axis has a scale of its own
    removed = in_orthant([minus(cut.alpha)], [-cut.beta], n) if cut else None
    if n == 2:
        scene = Scene((-0.14 * top, 1.05 * top, -0.14 * top, 1.05 * top), size)
        box: tuple[Any, Any] = 0, top * 4
        scene.path(whole.clip(*box), "feasible", 2, 0.12)
        for term in theory.terms(corner, hull) if hull != "integer" else ():
            part = in_orthant(*term.as_inequalities(), n)
            scene.path(part.clip(*box), "feasible", 1, 0.2, opacity=0.7)
            if part.generators.points:
                name_region(scene, part, f"$p$ = {point(term.p)}", "feasible", 14)
        if cut and removed:
            scene.path(removed.clip(*box), "body", 0, 0.15)
            scene.path((removed & at_least([cut.alpha], [cut.beta])).clip(-top, 4 * top), "body", 3)
    else:
        scene, box = space(0.8, 0.4, size, turn), (0, tuple(tops))
        scene.units = np.array(tops, float)
        for front in False, True:
            solid(scene, whole, box, "feasible", front, [0.15] * n + [0.3] * (len(whole.A) - n))
            if removed:
                solid(scene, removed, box, "body", front, [0.06, 0.06, 0.06, 0.4])
    zero = [0] * n
    for j in range(n):
        end = along(zero, tops[j] * (4 if n == 2 else 1.12), unit(j, n))
        away = scene.flat(end) - scene.flat(zero) if n == 3 else (-1, -1)
        scene.label(scene.arrow(zero, end, "muted", 1.5), f"$s_{j + 1}$", "muted", away=away)
        if cut and cut.beta > 0 and cut.alpha[j] > 0:
            hit = along(zero, 1 / cut.alpha[j], unit(j, n))
            scene.dots([hit], "body", 6, hollow=True)
            scene.label(hit, number(hit[j]), "body", 16, (-1, -1))
    scene.dots(vertices, "feasible", 3.5)
    scene.dots([zero], "ink", 5.5)
    scene.label(zero, "$s = 0$", size=18, away=(-1, -1))
    if corner.n > 3:
        scene.text((size[0] - 80, 16), "the other $s_j$ are 0")
    return scene
