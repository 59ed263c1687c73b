"""The view of an intersection cut, from a body that can be dragged."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from .. import theory
from ..theory import Body, Cut
from ..theory.body import at_least
from ..theory.exact import Matrix, Vector, along, dot
from . import pictures
from .inputs import BODIES, plane_body, read_body, read_typed, typed
from .report import Report, Table, number, point, removed
from .scene import Scene
from .states import Control, State, body_menu


@dataclass(frozen=True)
class Intersection(State):
    """`body` is a name, a list of corners or a Body."""

    name = "intersection"
    body: Any = "triangle"

    def __post_init__(self) -> None:
        super().__post_init__()
        self.settle(body=plane_body(self.body))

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
            verdict = "Valid: no integer point is inside the body."
            return Report("Intersection cut", cut, verdict, "feasible", tables)
        verdict = f"Not proved valid: the integer point {point(x)} is inside the body"
        with suppress(theory.TooLarge):
            if witness := theory.violation(self.corner, cut):
                verdict = f"Invalid: {removed(witness)}"
            else:
                verdict += ". With these rays, by luck, the cut removes no integer point"
        return Report("Intersection cut", cut, verdict + ".", "invalid", tables)

    def paint(self) -> list[Scene]:
        scene = self.plane(self.shape, self.report.cut, inside=True)
        for i, x in enumerate(self.points):
            scene.handle("corner", i, x, x, f"Corner {i + 1} of the body")
        box = np.ceil(scene.low + 0.3), np.floor(scene.high - 0.3)
        for i, (a, b) in enumerate(() if self.points else zip(self.shape.A, self.shape.b)):
            if side := (self.shape & at_least([a], [b])).clip(*box):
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
