"""The scenes of the course: the plane, the cube, the space of s, and the heat maps."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, product
from typing import Any

import numpy as np

from .. import theory
from ..theory import Body, Corner, Cut, Multipliers, cube
from ..theory.exact import along, minus, primitive, signed, unit
from ..theory.strengthening import monoidal_terms
from .report import number, point
from .scene import Scene, Shade, Size, Window

MOST_LABELS = 16
MOST_DIRECTIONS = 100
BANDS = 8  # of a heat map, between 0 and 1
TURN = (28.0, 16.0)  # azimuth and elevation, in degrees

facets = lru_cache(maxsize=8)(theory.facets)
clip = lru_cache(maxsize=64)(Body.clip)  # most bodies stand still during a drag
polygons = lru_cache(maxsize=8)(Body.polygons)


def tips(corner: Corner) -> list[Any]:
    return [along(corner.f, 1, r) for r in corner.rays]


def fit(points: Iterable[Any]) -> Window:
    """A window around the unit square and these points, as far as they are within a few units of it."""
    inside = np.array(
        [(-0.75, -0.75), (1.75, 1.75), *([min(max(a, -5), 6) for a in x] for x in points)], float
    )
    (left, bottom), (right, top) = inside.min(axis=0) - 0.55, inside.max(axis=0) + 0.5
    return left, right, bottom, top


def lattice(scene: Scene, shift: Any = (0, 0)) -> list[Any]:
    """The points of shift + Z^2 in the window."""
    sides = zip(scene.low, scene.high, shift)
    return list(
        product(*([a + k for k in range(math.ceil(lo - a), math.floor(hi - a) + 1)] for lo, hi, a in sides))
    )


def plane(window: Window, size: Size, ticks: bool = True, square: bool = True, top: float = 0) -> Scene:
    """The grid and the unit square. The lattice points come later, to lie on top of the bodies."""
    scene = Scene(window, size, top=top)
    for k, ends in enumerate(zip(scene.low, scene.high)):
        for a in range(math.ceil(ends[0]), math.floor(ends[1]) + 1):
            line = np.array([scene.low, scene.high])
            line[:, k] = a
            scene.path(line, "muted" if a == 0 else "grid", 1, opacity=0.45 if a == 0 else 1)
            # Each number stands beside its line: on the line, 1 would read as -1.
            x, y = scene.pixels(line[0]) + (7 + 5 * (a < 0), -10)
            place = (x, size[1] - 11) if k == 0 else (14, y)
            room = 40 < x < size[0] - 46 if k == 0 else top + 38 < y < size[1] - 30
            if ticks and room and a % math.ceil(28 / scene.scale) == 0:
                scene.text(place, number(a))
    if ticks:
        scene.text((size[0] - 16, size[1] - 15), "$x_1$", size=18)
        scene.text((16, top + 14), "$x_2$", size=18)
    if square:
        scene.path(cube(2), "ink", 1.2, 0.04, opacity=0.55)
    return scene


def region(
    scene: Scene, body: Body, role: str = "body", width: float = 2.5, fill: float = 0.15, **style: Any
) -> None:
    """A body, clipped just outside the window so that an open side shows no edge."""
    scene.path(
        clip(body, (*np.floor(scene.low) - 1,), (*np.ceil(scene.high) + 1,)), role, width, fill, **style
    )


def name_region(scene: Scene, body: Body, text: str, role: str, size: float = 21, others: Any = ()) -> None:
    """Label a body where it has the most room, if possible outside the others."""
    x = np.stack(np.meshgrid(*np.linspace(scene.low, scene.high, 60).T), axis=-1).reshape(-1, 2)

    def depth(body: Body) -> np.ndarray:
        A, b = np.array(body.A, float), np.array(body.b, float)
        return ((b - x @ A.T) / np.maximum(np.hypot(*A.T), 1e-12)).min(axis=1)

    room = np.minimum(depth(body), np.minimum(x - scene.low, scene.high - x).min(axis=1))
    for other in others:
        alone = np.minimum(room, -depth(other))
        room = alone if alone.max() * scene.scale > 3 else room
    if room.max() * scene.scale > -10:
        scene.label(x[room.argmax()], text, role, size, away=(0, 0))


def line(scene: Scene, a: Sequence[Any], b: Any, role: str, width: float, **style: Any) -> None:
    """The line a . x = b."""
    scene.path(
        Body([a, minus(a)], [b, -b]).clip(np.floor(scene.low), np.ceil(scene.high)), role, width, **style
    )


def cross(scene: Scene, points: Iterable[Any]) -> None:
    """Mark points that must not be where they are."""
    for x in points:
        scene.dots([x], "invalid", 8.5, hollow=True)
        for arm in np.array([(1, 1), (1, -1)]) * 3.6 / scene.scale:
            scene.path([scene.flat(x) - arm, scene.flat(x) + arm], "invalid", 2)


def directions(corner: Corner) -> list[list[int]]:
    """The rays that are not zero, grouped by direction."""
    groups: dict[Any, list[int]] = {}
    for j, r in enumerate(corner.rays):
        if any(r):
            groups.setdefault(primitive(r), []).append(j)
    return list(groups.values())


def rays(
    scene: Scene,
    corner: Corner,
    cut: Cut | None,
    labels: bool = True,
    drag: bool = False,
    bundled: bool = False,
) -> None:
    """The rays, each with its intersection point f + r / alpha, and f.

    When they are many, or `bundled`, each direction has one arrow, and all arrows are equally long.
    """
    bundled = bundled or corner.n > MOST_LABELS
    groups = directions(corner)[:MOST_DIRECTIONS] if bundled else [[j] for j in range(corner.n)]
    f, few, hits = scene.flat(corner.f), len(groups) <= MOST_LABELS, []
    named: list[Any] = []
    for group in groups:
        j = min(group, key=corner.integer.__contains__)  # a continuous one, if there is one
        end, role = along(corner.f, 1, corner.rays[j]), "integer" if j in corner.integer else "ray"
        step = scene.flat(end) - f
        length = 1.1 / (np.hypot(*step) or 1) if bundled else 1
        if cut is not None and cut.beta > 0 and step.any():
            far = scene.reach(f, step)
            t = 1 / float(cut.alpha[j]) if far * cut.alpha[j] > 1 else far
            hits += [f + t * step] * int(t < far)
            if t > length:  # the ray goes on beyond its arrow
                scene.path(
                    [f + length * step, f + t * step], role, 1.5 if few else 0.8, opacity=0.7, dashed=True
                )
        tip = scene.arrow(f, f + length * step, role, 2.5 if few else 1.2)
        if labels and (few or closeness(step, named) < 0.85):
            named.append(step)
            names = [f"r^{{{i + 1}}}" for i in group] if len(group) < 3 else [f"r^{{{j + 1}}}", "…"]
            scene.label(tip, f"${', '.join(names)}$", role, away=step)
        if drag and not bundled:
            scene.handle("ray", j, tip, end, f"Tip of ray {j + 1}")
    scene.dots(hits, "body", 5 if few else 3.5, hollow=True)
    origin(scene, corner, labels, drag)


def origin(scene: Scene, corner: Corner, labels: bool = True, drag: bool = False) -> None:
    scene.dots([corner.f], "ink", 5.5)
    if labels:
        scene.label(corner.f, "$f$", away=(-1, -1))
    if drag:
        scene.handle("f", 0, corner.f, corner.f, "The point f")


def bodies(
    scene: Scene,
    body: Body | None,
    *,
    cones: bool = False,
    faces: bool = False,
    l_alpha: Body | None = None,
    inside: bool = False,
    fill: float = 0.15,
) -> None:
    """What lies under the rays: orthant cones, a body, the lines of its faces, L_alpha and the lattice."""
    for p in cube(2) if cones else ():
        inward = [minus(signed(p, unit(k, 2))) for k in range(2)]
        region(scene, Body(inward, minus(p)), "feasible", 1.2, 0.12, opacity=0.7)
    if body is not None:
        for a, b in zip(body.A, body.b) if faces else ():
            line(scene, a, b, "body", 1.2, opacity=0.6, dashed=True)
        region(scene, body, fill=fill)
    if l_alpha is not None:
        region(scene, l_alpha, "l_alpha", 2, 0.2, dashed=True)
        name_region(scene, l_alpha, "$L_α$", "l_alpha")
    points = lattice(scene)
    scene.dots(scene.uncovered(points), "muted", min(2.8, scene.scale / 12))
    scene.dots(cube(2), "ink", 3.4)
    if inside and body is not None:
        A, b = np.array(body.A, float), np.array(body.b, float)
        near = (x for x in points if (A @ x <= b + 1e-6 * (1 + abs(b))).all())  # floats first, for speed
        cross(scene, [x for x in near if body.contains(x, strictly=True)])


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
    rows = [(minus(c.alpha[:n]), -c.beta) for c in (*found, *found.equations)]
    rows += [(c.alpha[:n], c.beta) for c in found.equations]
    signs = [(minus(unit(j, n)), 0) for j in range(n)]
    whole = Body(*zip(*rows, *signs))
    vertices = whole.generators.points
    intercepts = [1 / a if a > 0 else 0 for a in cut.alpha[:n]] if cut and cut.beta > 0 else [0] * n
    tops = [Fraction(5, 4) * max(column) for column in zip(intercepts, *vertices)]
    top = max(tops) or Fraction(1)
    tops = [a or top for a in tops] if n == 3 else [top] * 2  # in space, each axis has a scale of its own
    removed = Body(*zip((cut.alpha[:n], cut.beta), *signs)) if cut else None
    if n == 2:
        scene = Scene((-0.14 * top, 1.05 * top, -0.14 * top, 1.05 * top), size)
        box: tuple[Any, Any] = 0, top * 4
        scene.path(whole.clip(*box), "feasible", 2, 0.12)
        for term in theory.terms(corner, hull) if hull != "integer" else ():
            A, b = term.as_inequalities()
            part = Body(*zip(*zip(map(minus, A), minus(b)), *signs))
            scene.path(part.clip(*box), "feasible", 1, 0.2, opacity=0.7)
            if part.generators.points:
                name_region(scene, part, f"$p$ = {point(term.p)}", "feasible", 14)
        if cut and removed:
            scene.path(removed.clip(*box), "body", 0, 0.15)
            scene.path((removed & Body([minus(cut.alpha)], [-cut.beta])).clip(-top, 4 * top), "body", 3)
    else:
        scene, box = space(0.8, 0.4, size, turn), (0, tuple(tops))
        scene.units = np.array(tops, float)
        for front in False, True:
            solid(scene, whole, box, "feasible", front, [0.3] * len(rows) + [0.15] * n)
            if removed:
                solid(scene, removed, box, "body", front, [0.4, 0.06, 0.06, 0.06])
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


def strengthened(f: Any, body: Body | Multipliers, rule: str, r: np.ndarray) -> np.ndarray:
    """`best_translate` by floor and ceiling, or `best_monoidal`, in floats for each column of r."""
    from ..mip import families  # it brings in SciPy and HiGHS, which the other views can do without

    if rule == "standard":
        return families.standard(np.array(outline(body).normals(f), r.dtype)[:, :, None], r, np.array(True))
    w, d = (np.array(v, r.dtype) for v in monoidal_terms(f, body))
    a, d = np.einsum("pk,kj->pj", w, r), d[:, None]
    return (a + families.best_shifts(a, d) * d).max(axis=0)


def outline(body: Body | Multipliers) -> Body:
    return body.body if isinstance(body, Multipliers) else body


@lru_cache(maxsize=4)
def _heat(f: Any, body: Body | Multipliers, rule: str, window: Window, size: Size) -> np.ndarray:
    scene = Scene(window, size, top=30)
    x, y = ((np.arange(side // 2) + 0.5) * side / (side // 2) for side in size)  # every other pixel
    left, top = scene.at((0, 0)) - np.array(f, float)
    r = np.empty((2, len(y), len(x)), np.float32)
    r[0], r[1] = left + x / scene.scale, top - y[:, None] / scene.scale
    band = np.clip(strengthened(f, body, rule, r.reshape(2, -1)) * BANDS + 1, 0, BANDS + 1).astype(np.uint8)
    return (255 * _opacity(np.arange(-1, BANDS + 1))).astype(np.uint8)[band].reshape(r.shape[1:])


def _opacity(band: Any) -> Any:
    return 0.52 * (1 - band / BANDS) ** 1.5


def best(corner: Corner, body: Body | Multipliers, rule: str, r: Any) -> Any:
    if rule == "standard":
        return theory.best_translate(corner.f, body, r, exact=False)
    return theory.best_monoidal(corner.f, body, r)


def heat_map(
    corner: Corner,
    body: Body | Multipliers,
    rule: str,
    j: int | None,
    window: Window,
    size: Size,
    drag: bool = False,
) -> Scene:
    """At each x, the coefficient of an integer ray with its tip there; and the translates of ray j."""
    scene = plane(window, size, top=30)
    try:
        found = best(corner, body, rule, corner.rays[j or 0])
        scene.marks.insert(0, Shade(_heat(corner.f, body, rule, window, size), "feasible"))
    except ValueError:  # the rule is not valid for this body
        found = None
    bodies(scene, outline(body), fill=0.001, inside=found is None and rule == "standard")
    if found and j is not None:
        tip = tips(corner)[j]
        if rule == "standard":
            scene.dots(lattice(scene, tip), "integer", 3.5, hollow=True)
            moved = along(tip, -1, found.m)
            if any(found.m):
                scene.path([tip, moved], "integer", 1.5, dashed=True)
                scene.arrow(corner.f, moved, "integer", 3.5)
                scene.label(moved, f"$r^{{{j + 1}}} - m$", "integer", 18)
            scene.dots([moved], "integer", 4.5)
    rays(scene, corner, None, drag=drag)
    name = rule.capitalize() + ("" if found else ": not valid here")
    if found and j is not None:
        name += f": $α_{{{j + 1}}}$ = {number(found.alpha)}"
    width = size[0]
    scene.path(scene.at([(0, 0), (width, 0), (width, 30), (0, 30)]), "paper", 0, 1)
    scene.text(((width - 150 * bool(found)) / 2, 15), name, "ink", 16)
    if found:
        for band in range(BANDS):
            x = width - 124 + 11 * band
            scene.path(scene.at([(x, 9), (x + 11, 9), (x + 11, 21), (x, 21)]), "feasible", 0, _opacity(band))
        scene.text((width - 140, 15), "≤0")
        scene.text((width - 20, 15), "≥1")
    return scene


def closeness(r: Any, others: Iterable[Any]) -> float:
    """The cosine of the least angle between r and one of the others."""
    return max((float(np.dot(r, v)) / math.hypot(*r) / math.hypot(*v) for v in others if any(v)), default=-1)


def gallery(shapes: dict[str, Body], f: Any, chosen: str | None, size: Size) -> Scene:
    """The 4 triangles and the 8 cones in two rows, in colour where they hold f. A click chooses one."""
    scene = Scene((0, size[0], 0, size[1]), size)
    cell = scene.size / (6, 2)
    for i, (name, body) in enumerate(shapes.items()):
        column, row = (i % 2, i // 2) if i < 4 else (2 + (i - 4) % 4, (i - 4) // 4)
        middle, holds = scene.at(cell * (column + 0.5, row + 0.5)), body.contains(f, strictly=True)
        box, side = ((-1, 2), 16) if i < 4 else (("-1/3", "4/3"), 29)
        outer, square, dot = (
            middle + (0, 8) + side * (scene.flat(x) - 0.5) for x in (clip(body, *box), cube(2), [f])
        )
        if name == chosen:
            scene.path(middle + (np.array(cube(2)) - 0.5) * (cell - 4), "body", 1.4, 0.06)
        scene.path(outer, "body" if holds else "muted", 0, 0.4 if holds else 0.16)
        scene.path(square, "ink", 1, 0.001, opacity=0.6)
        scene.dots(dot, "ink", 2.5)
        scene.text(scene.pixels(middle - (0, 26)), name, "body" if holds else "muted", 13)
        scene.handle("shape", i, middle, None, name, 34)
    return scene
