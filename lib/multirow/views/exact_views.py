"""The five views of a small corner, in exact fractions."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from .. import theory
from ..theory import PRINTED_CUTS, SHAPES, Body, Corner, Cut, Multipliers, cube
from ..theory.exact import Matrix, Vector, along, dot, index, matrix, minus, primitive, signed
from . import pictures
from .report import Report, Table, cut_table, number, point, sentence
from .scene import Handle, Scene
from .states import (
    BODIES,
    FIXED,
    FULL,
    HALF,
    INTEGER_RAYS,
    THREE_ROWS,
    Control,
    State,
    body_menu,
    read_body,
    read_points,
    read_typed,
    require,
    typed,
)

HULLS = {"simple": "simple", "binary": "0-1", "integer": "integer"}
PRINTED = {f"Section {c.section}, cut {c.number} ({c.label})": c for c in PRINTED_CUTS}


def shape_name(body: Body | Multipliers) -> str:
    try:
        name = theory.shape(body)
    except ValueError:
        return ""
    return "shape " + re.sub(r"^([A-Z])(?:_(\w+))?$", r"$\1_{\2}$", name).replace("_{}", "")


def multiplier_table(u: Multipliers) -> Table:
    names = ["".join(map(str, p)) for p in cube(len(u.f))]
    header = ["$p$", *(names if len(names) > 4 else map(point, cube(2)))]
    return Table(header, [[f"$u_{{p{k}}}$", *map(number, row)] for k, row in enumerate(zip(*u.u), 1)])


def removed(witness: theory.Point) -> str:
    return f"it cuts off $x$ = {point(witness.x)}, reached at $s$ = {point(witness.s)}"


def turnable(scene: Scene) -> Scene:
    scene.handles.insert(
        0, Handle("turn", 0, scene.at(scene.size / 2), None, "Turn the picture", max(scene.size))
    )
    return scene


@dataclass(frozen=True)
class Intersection(State):
    """`body` is a name, a list of corners or a Body."""

    name = "intersection"
    body: Any = "triangle"

    def __post_init__(self) -> None:
        super().__post_init__()
        self.settle(body=read_points(self.body))
        if self.shape.q != 2:
            raise ValueError("the body must lie in the plane")

    @cached_property
    def shape(self) -> Body:
        return pictures.outline(read_body(self.body))

    @cached_property
    def points(self) -> Matrix:
        """The corners that can be dragged. An unbounded body has none, and its sides slide instead."""
        if isinstance(self.body, tuple):
            return self.body
        return tuple(sorted(self.shape.generators.points)) if self.shape.is_bounded else ()

    def landmarks(self) -> list[Any]:
        return [*super().landmarks(), *self.points]

    def analyse(self) -> Report:
        cut = theory.intersection_cut(self.corner, self.shape)
        hits = theory.intersection_points(self.corner, self.shape)
        rows = [
            [f"$r^{{{j}}}$", *((point(x), number(1 / a)) if x else ("never", "∞")), number(a)]
            for j, (x, a) in enumerate(zip(hits[:16], cut.alpha), 1)
        ]
        tables = [Table(["ray", "leaves at", "$s_j$", "$α_j$"], rows), *self.strengthening(self.shape)]
        if (x := self.shape.lattice_point()) is None:
            return Report(
                "Intersection cut", cut, "Valid: no integer point is inside the body.", "feasible", tables
            )
        verdict = f"Not proved valid: the integer point {point(x)} is inside the body"
        with suppress(theory.TooLarge):
            if witness := theory.violation(self.corner, cut):
                verdict = f"Invalid: {removed(witness)}"
            else:
                verdict += ". With these rays, by luck, the cut removes no integer point"
        return Report("Intersection cut", cut, verdict + ".", "invalid", tables)

    def paint(self) -> list[Scene]:
        scene = self.plane(self.shape, inside=True)
        for i, x in enumerate(self.points):
            scene.handle("corner", i, x, x, f"Corner {i + 1} of the body")
        for i, (a, b) in enumerate(() if self.points else zip(self.shape.A, self.shape.b)):
            side = (self.shape & Body([minus(a)], [-b])).clip(
                np.ceil(scene.low + 0.3), np.floor(scene.high - 0.3)
            )
            if side:
                x = along(side[0], theory.fraction("1/8"), along(side[-1], -1, side[0]))
                scene.dots([x], "body", 4.5)
                scene.handle("side", i, x, x, f"Side {i + 1} of the body")
        return [scene]

    def move(self, kind: str, j: int, x: Vector) -> Self:
        A, b = self.shape.A, self.shape.b
        if kind == "side":
            return replace(self, body=Body(A, [*b[:j], dot(A[j], x), *b[j + 1 :]]))
        if kind == "corner":
            return replace(self, body=(*self.points[:j], x, *self.points[j + 1 :]))
        return super().move(kind, j, x)

    def controls(self) -> list[Control]:
        return [
            body_menu(self.body, BODIES),
            Control("corners", "Corners", "; ".join(map(typed, self.points))),
        ]

    def set(self, key: str, value: Any) -> Self:
        if key == "corners":
            key, value = "body", [read_typed(x, "each corner", 2) for x in value.strip("; ").split(";")]
        return replace(self, body=value, window=None) if key == "body" else super().set(key, value)

    def adopt(self, cut: Cut) -> Self:
        u = theory.certify(self.corner, cut, "simple")
        exact = u and u.beta > 0 and u.cut(self.corner) == cut
        return replace(self, body=u.body.reduced() if u and exact else theory.l_alpha(self.corner, cut))


@dataclass(frozen=True)
class Hulls(State):
    """`facet` is a position in `facets(corner, hull)`, or any Cut. space="s" adds the space of s."""

    name = "hulls"
    hull: str = "simple"
    facet: Any = 0
    l_alpha: bool = False
    space: str = "x"

    def __post_init__(self) -> None:
        super().__post_init__()
        require(self.hull, HULLS, "hull")
        require(self.space, ("x", "s"), "space")
        if isinstance(self.facet, Cut) and self.facet in self.facets:
            self.settle(facet=self.facets.index(self.facet))
        elif not isinstance(self.facet, Cut):
            index(self.facet, max(len(self.facets), 1), "facet")

    @cached_property
    def facets(self) -> tuple[Cut, ...]:
        try:
            return pictures.facets(self.corner, self.hull)
        except theory.TooLarge:  # `analyse` says so
            return ()

    @cached_property
    def multipliers(self) -> Multipliers | None:
        if isinstance(self.facet, Cut):
            given = self.facet.multipliers
            if given and given.f == self.corner.f and given.cut(self.corner) == self.facet:
                return given
            return theory.certify(self.corner, self.facet, "binary" if self.hull == "binary" else "simple")
        return self.facets[self.facet].multipliers if self.facets else None

    @cached_property
    def witness(self) -> theory.Point | None:
        """A point of the hull that a cut of your own removes."""
        own = isinstance(self.facet, Cut)
        return theory.violation(self.corner.replace(integer=[]), self.facet, self.hull) if own else None

    def analyse(self) -> Report:
        found, own, u = pictures.facets(self.corner, self.hull), isinstance(self.facet, Cut), self.multipliers
        if not found and not own:
            raise ValueError(found.note or "the hull has no facets but the bounds on s")
        cut, hull = self.facet if own else found[self.facet], f"the {HULLS[self.hull]} hull"
        heading = ["Your cut" if own else f"Facet {self.facet + 1} of {len(found)} of {hull}"]
        listed = {str(i): facet for i, facet in enumerate(found, 1)}
        tables = [cut_table("facet", {**listed}, "facet", None if own else self.facet)]
        if u:
            heading += [shape_name(u)] if u.beta > 0 else []
            tables += [multiplier_table(u), *(self.strengthening(u) if u.beta > 0 else ())]
        if self.witness:
            verdict, role = f"Invalid for {hull}: {removed(self.witness)}.", "invalid"
        elif own:
            dimension = theory.face_dimension(self.corner, cut, self.hull)
            tight = "nowhere" if dimension == -1 else f"in dimension {dimension}, of {found.dimension}"
            verdict, role = f"Valid for {hull}, but not one of its facets: it is tight {tight}.", "ink"
        else:
            verdict, role = self.judge(cut)
        return Report(" · ".join(filter(None, heading)), cut, f"{verdict} {found.note}".strip(), role, tables)

    def judge(self, cut: Cut) -> tuple[str, str]:
        """How a facet stands to the integer hull."""
        for k, (f, row) in enumerate(zip(self.corner.f, self.corner.R), 1):
            for bound, text in (Cut(row, -f), r"\geq 0"), (Cut(minus(row), f - 1), r"\leq 1"):
                if cut == bound and cut.beta <= 0:
                    return f"This is the bound $x_{k} {text}$. It does not cut off $f$.", "ink"
        if cut.beta <= 0:
            return "It does not cut off $f$, so it has no body around $f$.", "ink"
        try:
            if theory.is_facet(self.corner, cut):
                beyond = "" if self.multipliers else " No cross-polytope gives it, so $L_α$ is shown."
                return "A facet of the integer hull." + beyond, "feasible"
            if theory.face_dimension(self.corner, cut) is None:
                return "For 0-1 $x$ only: it cuts off other integer points.", "l_alpha"
        except theory.TooLarge:
            return "Valid. There are too many rays to compare it with the integer hull.", "ink"
        return "Valid, but not a facet of the integer hull.", "ink"

    def paint(self) -> list[Scene]:
        cut, size = self.report.cut, HALF if self.space == "s" else FULL
        u = self.multipliers if cut and cut.beta > 0 else None
        least = theory.l_alpha(self.corner, cut) if cut and cut.beta > 0 and (self.l_alpha or not u) else None
        scene = self.plane(u.body if u else None, size, cones=self.hull == "simple", l_alpha=least)
        scene.dots(cube(2) if self.hull == "binary" else (), "feasible", 6)
        pictures.cross(scene, [self.witness.x] if cut and self.witness else [])
        if self.space == "x":
            return [scene]
        try:
            other = pictures.s_space(self.corner, self.hull, cut, size, self.turn)
        except ValueError:
            other = Scene((0, 1, 0, 1), size)
            other.text(
                other.size / 2, "The space of $s$ needs " + ("two rays." if cut else "a hull."), size=16
            )
        return [scene, turnable(other) if len(other.axes) == 3 else other]

    def controls(self) -> list[Control]:
        facets: list[tuple[str, Any]] = [
            (f"{i + 1} of {len(self.facets)}", i) for i in range(len(self.facets))
        ]
        facets += [("your cut", self.facet)] if isinstance(self.facet, Cut) else [("none", 0)] * (not facets)
        return [
            Control("hull", "Hull", self.hull, [(text, hull) for hull, text in HULLS.items()]),
            Control("facet", "Facet", self.facet, facets),
            Control("space", "Space", self.space, [("x", "x"), ("x and s", "s")]),
            Control("l_alpha", "Show $L_α$", bool(self.l_alpha)),
        ]

    def presets(self) -> dict[str, dict[str, Any]]:
        hulls = {5: "simple", 7: "binary"}
        printed = {name: {"hull": hulls[c.section], "facet": c.cut} for name, c in PRINTED.items()}
        presets = super().presets() | printed
        return {name: {"corner": theory.ANDERSEN, "facet": 0, **options} for name, options in presets.items()}

    def following(self, **changes: Any) -> Self:
        """The changed state, with the facet that is most like the present cut."""
        state, old = replace(self, facet=0, **changes), self.report.cut
        if not old or not state.facets:
            return state
        distance = [
            (
                new.beta != old.beta,
                sum(abs(a - b) / (1 + abs(a) + abs(b)) for a, b in zip(new.alpha, old.alpha)),
            )
            for new in state.facets
        ]
        return replace(state, facet=distance.index(min(distance)))

    def with_corner(self, corner: Corner) -> Self:
        return self.following(corner=corner)

    def set(self, key: str, value: Any) -> Self:
        own = isinstance(self.facet, Cut)
        return self.following(hull=value) if key == "hull" and not own else super().set(key, value)

    def adopt(self, cut: Cut) -> Self:
        return replace(self, facet=cut)

    def options(self) -> dict[str, Any]:
        return {key: value for key, value in super().options().items() if key != "facet"}  # the cut names it


@dataclass(frozen=True)
class CrossPolytope(State):
    """`u` is Multipliers, their rows at any scale, or the name of a shape. `signed` allows negative ones."""

    name = "cross-polytope"
    rows_allowed = (2, 3)
    u: Any = None
    signed: bool | None = None
    face: Any = None

    def __post_init__(self) -> None:
        super().__post_init__()
        q, u = self.corner.q, self.u
        if isinstance(u, str):
            require(u, SHAPES, "the name of a shape")
        u = SHAPES[u] if isinstance(u, str) else [[1] * q] * 2**q if u is None else u
        u = matrix(u.u if isinstance(u, Multipliers) else u, "u")
        if len(u) != 2**q or len(u[0]) != q or not all(map(any, u)):
            raise ValueError(
                f"u needs {2**q} rows of {q}, one for each vertex of the cube, and no row of zeros"
            )
        negative = min(map(min, u)) < 0
        if negative and self.signed is False:
            raise ValueError("a multiplier is negative: allow negative multipliers first (signed=True)")
        self.settle(u=tuple(map(primitive, u)), signed=bool(self.signed or negative))
        self.settle(face=cube(q).index((1,) * q) if self.face is None else index(self.face, 2**q, "face"))

    @cached_property
    def body(self) -> Body:
        """It exists even when f is not inside."""
        normals = [signed(p, row) for p, row in zip(cube(self.corner.q), self.u)]
        return Body(normals, [dot(w, p) for w, p in zip(normals, cube(self.corner.q))])

    def analyse(self) -> Report:
        u = Multipliers(self.corner.f, self.u)
        cut, tables = u.cut(self.corner), [multiplier_table(u)]
        heading = (
            "Cross-polytope · " + shape_name(u) if self.corner.q == 2 else "Octahedron · drag to turn it"
        )
        if self.corner.q == 2:
            a = zip(*map(u.a, self.corner.rays[:8]))
            header = ["$a_{pj}$", *(f"$r^{j + 1}$" for j in range(min(self.corner.n, 8)))]
            tables += [
                Table(
                    header, [[point(p), *map(number, row)] for p, row in zip(cube(2), a)], "face", self.face
                )
            ]
        tables += self.strengthening(u)
        if u.is_signed:
            return Report(
                heading, cut, "A multiplier is negative: proved for 0-1 $x$ only.", "l_alpha", tables
            )
        return Report(heading, cut, r"Valid for all integer $x$, since $u \geq 0$.", "feasible", tables)

    def paint(self) -> list[Scene]:
        if self.corner.q == 3:
            cut = self.report.cut
            return [
                turnable(pictures.octahedron(self.corner, self.body, cut, FULL, self.turn, True, self.face))
            ]
        scene = self.plane(self.body, cones=not self.signed, faces=True, inside=True)
        for i, (p, w) in enumerate(zip(cube(2), np.array(self.body.A, float))):
            knob = p + w / np.hypot(*w) * min(0.9, 58 / scene.scale)
            scene.path([p, knob], "body", 3.5 if i == self.face else 2)
            scene.dots([knob], "body", 6)
            scene.handle("tilt", i, knob, knob, f"Tilt of the face at {p}")
        return [scene]

    def point(self, scene: Scene, handle: Handle, at: Any = None, step: Any = (0, 0, 0)) -> Self:
        if handle.kind != "tilt":
            return super().point(scene, handle, at, step)
        # The normal runs round a square, in steps of the grid, as far as f stays inside.
        p, k = cube(2)[handle.number], self.grid.denominator
        outward = along(p, -1, self.corner.f)
        ring = {w for a in range(-k, k + 1) for b in (-k, k) for w in ((a, b), (b, a))}
        ring = {w for w in ring if dot(w, outward) > 0 and (self.signed or min(signed(p, w)) >= 0)}

        def angle(w: Any) -> float:
            return math.atan2(outward[0] * w[1] - outward[1] * w[0], dot(outward, w))

        normals = sorted(ring, key=angle)
        wanted = angle(self.body.A[handle.number] if at is None else scene.at(at) - p)
        i = int(np.argmin([abs(angle(w) - wanted) for w in normals])) + round(step[1] - step[0])
        return self.tilted(handle.number, signed(p, normals[max(0, min(i, len(normals) - 1))]))

    def tilted(self, i: int, row: Any) -> Self:
        return replace(self, u=(*self.u[:i], row, *self.u[i + 1 :]), face=i)

    def controls(self) -> list[Control]:
        return [
            Control("face", "Face at", self.face, [(point(p), i) for i, p in enumerate(cube(self.corner.q))]),
            Control("row", "Its $u$, at any scale", typed(self.u[self.face])),
            Control("signed", "Allow negative multipliers", self.signed),
        ]

    def set(self, key: str, value: Any) -> Self:
        if key == "row":
            return self.tilted(self.face, read_typed(value, "u", self.corner.q))
        if key == "signed" and not value:
            kept = ([max(a, 0) for a in row] for row in self.u)
            return replace(self, signed=False, u=[row if any(row) else [1] * len(row) for row in kept])
        return super().set(key, value)

    def presets(self) -> dict[str, dict[str, Any]]:
        chosen = {f"Shape {name}": u for name, u in SHAPES.items()}
        chosen |= {name: c.multipliers for name, c in PRINTED.items()}
        corners = {name: o["corner"] for name, o in super().presets().items()} | {"Three rows": THREE_ROWS}
        fresh = {"signed": None, "face": None}
        return {name: {"corner": corner, "u": None, **fresh} for name, corner in corners.items()} | {
            name: {"corner": theory.ANDERSEN, "u": u, **fresh} for name, u in chosen.items()
        }

    def with_corner(self, corner: Corner) -> Self:
        same = getattr(corner, "q", None) == self.corner.q
        return replace(self, corner=corner) if same else replace(self, corner=corner, u=None, face=None)

    def adopt(self, cut: Cut) -> Self:
        u = cut.multipliers if cut.multipliers and cut.multipliers.f == self.corner.f else None
        u = u if u and u.cut(self.corner) == cut else theory.certify(self.corner, cut)
        return replace(self, u=u, signed=self.signed or None) if u and u.beta > 0 else self


@dataclass(frozen=True)
class Strengthening(State):
    """`ray` is the integer ray whose translates are shown, and `rule` chooses the cut."""

    name = "strengthening"
    corner: Corner = INTEGER_RAYS
    body: Any = "triangle"
    ray: int = 0
    rule: str = "standard"

    def __post_init__(self) -> None:
        super().__post_init__()
        require(self.rule, ("none", "standard", "monoidal"), "rule")
        self.settle(body=read_points(self.body))
        if pictures.outline(read_body(self.body)).q != 2:
            raise ValueError("the body must lie in the plane")
        if index(self.ray, self.corner.n, "ray") not in self.corner.integer:
            self.settle(ray=next(iter(self.corner.integer), 0))

    def analyse(self) -> Report:
        body, j = read_body(self.body, self.corner.f), self.ray
        cuts: dict[str, Cut | None] = {"none": theory.disjunctive_cut(self.corner, pictures.outline(body))}
        heading, verdict = "Not strengthened", "Mark a ray integer, and its coefficient can fall."
        for name, rule in ("standard", theory.modularize), ("monoidal", theory.monoidal):
            try:
                cuts[name] = rule(self.corner, body)
            except ValueError as error:
                cuts[name], verdict = None, sentence(error) if name == self.rule else verdict
        cut, role = cuts[self.rule], "muted"
        if self.rule == "none":
            if not cuts["standard"] and not cuts["monoidal"]:
                verdict, role = "Not proved valid: a 0-1 point is inside the body.", "invalid"
            elif self.corner.integer:
                verdict = f"Valid for {'all integer' if cuts['standard'] else '0-1'} $x$. Now choose a rule."
        elif not cut:
            heading = "No cut"
        elif self.corner.integer:
            found = pictures.best(self.corner, body, self.rule, self.corner.rays[j])
            before = cuts["none"].alpha[j]  # type: ignore[union-attr]
            heading = "Standard modularization" if self.rule == "standard" else "Monoidal strengthening"
            change = f"falls from {number(before)} to {number(cut.alpha[j])}, with $m$ = {point(found.m)}"
            verdict = f"$α_{{{j + 1}}}$ {change if cut.alpha[j] < before else f'stays at {number(before)}'}. "
            verdict += "Valid for integer $x$." if self.rule == "standard" else "For 0-1 $x$ only."
            role = "feasible" if self.rule == "standard" else "l_alpha"
        return Report(
            heading, cut, verdict, role, [cut_table("rule", cuts, "rule", list(cuts).index(self.rule))]
        )

    def paint(self) -> list[Scene]:
        body = read_body(self.body)
        with suppress(ValueError):  # f may be outside
            body = read_body(body, self.corner.f)
        j = self.ray if self.corner.integer else None
        return [
            pictures.heat_map(self.corner, body, rule, j, self.box, HALF, True)
            for rule in ("standard", "monoidal")
        ]

    def controls(self) -> list[Control]:
        rays = [(f"ray {j + 1}", j) for j in self.corner.integer] or [("none", 0)]
        return [
            body_menu(self.body, [*BODIES, *(name for name in FIXED if name != "triangle 1")]),
            Control("ray", "Translates of", self.ray, rays),
            Control("rule", "Rule", self.rule, [(rule, rule) for rule in ("none", "standard", "monoidal")]),
        ]

    def set(self, key: str, value: Any) -> Self:
        return replace(self, ray=value) if key == "ray" else super().set(key, value)

    def move(self, kind: str, j: int, x: Vector) -> Self:
        state = super().move(kind, j, x)
        return replace(state, ray=j) if kind == "ray" and j in self.corner.integer else state

    def with_corner(self, corner: Corner) -> Self:
        return replace(self, corner=corner, ray=self.ray if self.ray < getattr(corner, "n", 0) else 0)

    def presets(self) -> dict[str, dict[str, Any]]:
        return {name: {**options, "ray": 0} for name, options in super().presets().items()}

    def adopt(self, cut: Cut) -> Self:
        same = (replace(self, rule=rule) for rule in ("standard", "monoidal", "none"))
        state = next((state for state in same if state.report.cut == cut), None)
        u = None if state else theory.certify(self.corner, cut)
        return state or (replace(self, body=u, rule="none") if u and u.beta > 0 else self)


@dataclass(frozen=True)
class FixedShapes(State):
    """`shape` runs from "triangle 1" to "triangle 4" and "cone 1" to "cone 8"."""

    name = "fixed-shapes"
    shape: str = "triangle 1"

    def __post_init__(self) -> None:
        super().__post_init__()
        require(self.shape, FIXED, "shape")

    @cached_property
    def cuts(self) -> dict[str, Cut | None]:
        return {name: cut for name, (_, cut) in theory.fixed_cuts(self.corner).items()}

    def analyse(self) -> Report:
        cones, cut = sum("cone" in name for name in self.cuts), self.cuts.get(self.shape)
        heading = f"$f$ is inside {len(self.cuts) - cones} of 4 triangles and {cones} of 8 cones"
        table = cut_table("shape", self.cuts, "held", list(self.cuts).index(self.shape) if cut else None)
        verdict, role = "is valid for all integer $x$.", "feasible"
        if not cut:
            verdict, role = "does not exist: $f$ is not strictly inside.", "muted"
        elif "cone" in self.shape:
            verdict, role = "is valid for 0-1 $x$.", "l_alpha"
        return Report(heading, cut, f"The cut from {self.shape} {verdict}", role, [table])

    def paint(self) -> list[Scene]:
        body, scene = FIXED[self.shape], pictures.plane(self.box, (FULL[0], 320))
        pictures.bodies(scene, body)
        plain = theory.intersection_cut(self.corner, body) if self.report.cut else None
        pictures.rays(scene, self.corner, plain, drag=True)
        return [scene, pictures.gallery(FIXED, self.corner.f, self.shape, (FULL[0], 144))]

    def controls(self) -> list[Control]:
        return [Control("shape", "Shape", self.shape, [(name, name) for name in FIXED])]

    def pick(self, key: str, i: int) -> Self:
        if key == "held" and i < len(self.cuts):
            return replace(self, shape=list(self.cuts)[i])
        return super().pick(key, i)

    def adopt(self, cut: Cut) -> Self:
        return replace(self, shape=next((name for name in self.cuts if self.cuts[name] == cut), self.shape))
