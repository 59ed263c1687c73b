"""A mode of the strengthening view: lifting regions, and the holes where modularization can be beaten."""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import product
from typing import Any, Self

from ... import theory
from ...theory import Corner, Cut
from ...theory.exact import Matrix, along, minus
from ...theory.lifting import least_coefficient
from ...theory.parsing import one_of
from ..scene import heat_map, plane, polygons, windows
from ..scene.marks import Layer, Shade, Window
from ..scene.rays import rays
from ..scene.report import Report, Table, number
from ..scene.scene import Scene
from .controls import Control, body_menu
from .option_types import AnyBody, Grid
from .presets import MAXIMAL
from .state import HALF, ZOOMS
from .strengthening import Strengthening

MOST_TRANSLATES = 1200  # of regions, in one picture
IN_A_HOLE = Corner(["1/3", "1/3"], [["1/3"], ["1/3"]], integer=[0])

lifting_regions = lru_cache(maxsize=4)(theory.lifting_regions)  # they stand still while a ray is dragged


@dataclass(frozen=True)
class Lifting(Strengthening):
    """`body` is a lattice-free polygon, and `ray` the integer ray that is examined."""

    mode = "lifting"
    corner: Corner = IN_A_HOLE
    grid: Grid = Fraction(1, 12)
    body: AnyBody = "type 3"

    def __post_init__(self) -> None:
        super().__post_init__()
        one_of(self.rule, ["standard"], "the rule of the lifting mode")
        if not self.corner.integer:  # there would be nothing to see
            self.settle(corner=self.corner.replace(integer=[self.ray]))

    @cached_property
    def box(self) -> Window:
        """It fits closely, since the picture repeats."""
        return self.window or ZOOMS[self.zoom] or windows.fit_closely(self.landmarks(), self.bodies())

    def analyse(self) -> Report:
        body, f, r = plane.outline(self.shape), self.corner.f, self.corner.rays[self.ray]
        covered = lifting_regions(f, body).covered
        heading = f"The regions cover {'all' if covered == 1 else number(covered)} of the plane"
        cut = theory.modularize(self.corner, body, exact=True)
        there = cut.alpha[self.ray]
        back = theory.best_translate(f, body, along(minus(f), -1, r)).alpha
        values = {"$r$": there, "its complement": back, "their sum": there + back}
        table = Table(["ray", "trivial lifting"], [[label, number(value)] for label, value in values.items()])
        name = f"$α_{{{self.ray + 1}}}$"
        if there + back == 1:
            verdict = (
                f"The tip is in a region, or a translate of one: no lifting has {name} below {number(there)}."
            )
            return Report(heading, cut, verdict, "feasible", [table])
        least = least_coefficient(f, body, r)
        verdict = (
            f"The tip is in a hole: another lifting lowers {name} from {number(there)} to {number(least)}."
        )
        return Report(heading, cut, verdict, "ink", [table])

    def paint(self) -> list[Scene]:
        heat = heat_map.heat_map(self.corner, self.shape, "standard", self.ray, self.box, HALF, drag=True)

        body = plane.outline(self.shape)
        scene = plane.grid(self.box, HALF, square=False, top=heat_map.CAPTION)
        with suppress(ValueError):  # `analyse` says what is wrong
            found = lifting_regions(self.corner.f, body)
            holes = [[scene.flat(x) for x in hole] for hole in found.holes]
            scene.marks.insert(0, Shade([Layer(holes, 0.3)], "invalid", tile=(0, 0)))
            paint_regions(scene, found.regions)
        plane.bodies(scene, body, fill=0.001, inside=True)
        rays(scene, self.corner, None, drag=True)
        heat_map.caption(scene, "Lifting regions, and holes in red", legend=False)
        return [heat, scene]

    def controls(self) -> list[Control]:
        _, ray, _ = super().controls()
        return [body_menu(self.body, MAXIMAL), ray._replace(label="Integer ray")]

    def presets(self) -> dict[str, dict[str, Any]]:
        return {"A ray in a hole": {"corner": IN_A_HOLE, "body": "type 3", "ray": 0}, **super().presets()}

    def adopt(self, cut: Cut) -> Self:
        return self


def paint_regions(scene: Scene, regions: tuple[Matrix, ...]) -> None:
    """The regions, dark, over their pale translates. Too many translates are left out."""
    left, right, bottom, top = scene.window
    for region in regions:
        flat = [scene.flat(x) for x in region]
        low_x, high_x, low_y, high_y = polygons.bounds(flat)
        across, up = (
            plane.integers(left - high_x, right - low_x),
            plane.integers(bottom - high_y, top - low_y),
        )
        if len(across) * len(up) * len(regions) <= MOST_TRANSLATES:
            for i, k in product(across, up):
                scene.path([(x + i, y + k) for x, y in flat], "feasible", 0.6, 0.1, opacity=0.6)
    for region in regions:
        scene.path(region, "feasible", 1, 0.45)
