"""A picture as a list of marks, with its labels placed. `svg` and `still` both render it."""

import re
from collections.abc import Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

# For each role, a colour on light paper and one on dark. They stay apart for red-green blind readers.
PALETTE = {
    "paper": ("#ffffff", "#15181d"),
    "ink": ("#1c2430", "#eef1f5"),
    "muted": ("#667080", "#9ba6b5"),
    "grid": ("#e3e7ed", "#2b313a"),
    "body": ("#047aac", "#5aadec"),
    "ray": ("#c96b00", "#f5a534"),
    "integer": ("#7f1c5b", "#e3c5e0"),
    "feasible": ("#00916b", "#32e5a1"),
    "l_alpha": ("#8147d2", "#9f6fff"),
    "invalid": ("#bb142e", "#ff7665"),
}
COLORS = MappingProxyType({role: light for role, (light, _) in PALETTE.items()})

Window = tuple[float, float, float, float]  # left, right, bottom, top
Size = tuple[float, float]


class Path(NamedTuple):
    points: np.ndarray
    role: str
    width: float = 2  # in pixels, as every size is
    fill: float = 0  # an opacity; a filled path is closed
    opacity: float = 1
    dashed: bool = False


class Dots(NamedTuple):
    points: np.ndarray
    role: str
    radius: float
    hollow: bool = False


class Text(NamedTuple):
    at: np.ndarray  # the centre
    text: str  # with formulas between dollar signs
    role: str
    size: float


class Shade(NamedTuple):
    opacity: np.ndarray  # on a grid that fills the window, from the top left, from 0 to 255
    role: str


class Handle(NamedTuple):
    """Something to drag or, with no `value`, to click. `kind` and `number` tell the view what it is."""

    kind: str
    number: int
    at: np.ndarray
    value: Any
    name: str
    radius: float = 15


def extent(text: str, size: float) -> np.ndarray:
    """Half the width and half the height of a label, estimated generously."""
    scripts = len(re.findall(r"[_^]", text))
    letters = len(re.sub(r"\\[a-z]+", "a", re.sub(r"[$_^{}]", "", text)))
    return np.array([0.29 * (letters - 0.3 * scripts) + 0.1, 0.6 + 0.08 * bool(scripts)]) * size


class Scene:
    """Marks in a window, which is widened to the shape of `size`. With `turn`, points have three entries."""

    def __init__(
        self, window: Window, size: Size, turn: Sequence[float] | None = None, top: float = 0
    ) -> None:
        low, high = np.array(window, float).reshape(2, 2).T
        self.size, self.top = np.array(size, float), top  # `top` pixels are kept for a caption
        room = self.size - (0, top)
        self.scale = min(room / (high - low))  # pixels a unit
        self.low = (low + high - room / self.scale) / 2
        self.high = self.low + self.size / self.scale
        self.axes, self.centre, self.units = np.eye(2), np.zeros(3), np.ones(3)
        if turn is not None:  # the rows are the directions right, up and towards the eye
            (cos, level), (sin, rise) = np.cos(np.radians(turn)), np.sin(np.radians(turn))
            self.axes = np.array(
                [[-sin, cos, 0], [-rise * cos, -rise * sin, level], [level * cos, level * sin, rise]]
            )
        self.marks: list[Path | Dots | Shade] = []
        self.texts: list[Text] = []
        self.handles: list[Handle] = []
        self._wanted: list[tuple[Text, np.ndarray]] = []
        self._boxes: list[list[float]] = []  # the centre and the extent of each text
        self._busy = [np.zeros((0, 3))]  # pixels that a label should keep off, each with a weight

    def flat(self, points: Any) -> np.ndarray:
        """Points as floats in the plane of the picture."""
        points = np.array(points, float)
        return (points / self.units - self.centre) @ self.axes[:2].T if points.shape[-1] == 3 else points

    def pixels(self, points: Any) -> np.ndarray:
        return (self.flat(points) - (self.low[0], self.high[1])) * (self.scale, -self.scale)

    def at(self, pixels: Any) -> np.ndarray:
        """The inverse of `pixels`."""
        return np.array(pixels, float) / (self.scale, -self.scale) + (self.low[0], self.high[1])

    def shows(self, point: Any, margin: float = 0) -> bool:
        return bool(np.all(abs(self.pixels(point) - self.size / 2) <= self.size / 2 - margin))

    def uncovered(self, points: Any) -> np.ndarray:
        """Those points of the plane that are clear of the window's edge and of the fixed labels."""
        points, boxes = np.reshape(points, (-1, 2)), np.reshape(self._boxes, (-1, 1, 4))
        pixels = self.pixels(points)
        covered = np.all(abs(pixels - boxes[..., :2]) < boxes[..., 2:] + 1, axis=2).any(axis=0)
        return points[~covered & np.all(abs(pixels - self.size / 2) <= self.size / 2 - 4, axis=1)]

    def reach(self, start: np.ndarray, step: np.ndarray, margin: float = 0) -> float:
        """The largest t for which start + t step is in the window, `margin` pixels from its edge."""
        high = self.high - np.array([margin, margin + self.top]) / self.scale
        edge = np.where(step > 0, high, self.low + margin / self.scale)
        return max(0, min(((e - a) / d for e, a, d in zip(edge, start, step) if d), default=np.inf))

    def path(self, points: Any, role: str, width: float = 2, fill: float = 0, **style: Any) -> None:
        if len(points):
            self.marks.append(Path(self.flat(points), role, width, fill, **style))
            if width > 1:
                ends = self.pixels([*points, points[0]] if fill else points)
                for a, b in zip(ends, ends[1:]):
                    self._avoid(np.linspace(a, b, int(min(np.hypot(*(b - a)) / 5, 200)) + 2), width * 0.8)

    def dots(self, points: Any, role: str, radius: float, hollow: bool = False) -> None:
        if len(points):
            self.marks.append(Dots(self.flat(points), role, radius, hollow))
            for offset in (1, 0), (0, 1), (-1, 0), (0, -1):
                self._avoid(self.pixels(points) + radius * np.array(offset), radius / 2)

    def arrow(self, start: Any, end: Any, role: str, width: float = 2.5, **style: Any) -> np.ndarray:
        """An arrow, shortened if need be to end in the window. Returns its tip."""
        start, step = self.flat(start), self.flat(end) - self.flat(start)
        step = step * min(1, self.reach(start, step, 14))
        if length := np.hypot(*step) * self.scale:
            head = step / length * min(4 + 3.6 * width, length)
            tip, wing = start + step, head[::-1] * (0.4, -0.4)
            self.path([start, tip - 0.7 * head], role, width, **style)
            self.path([tip, tip - head + wing, tip - 0.8 * head, tip - head - wing], role, 0, 1)
        return start + step

    def text(self, pixels: Any, text: str, role: str = "muted", size: float = 14) -> None:
        """A label in a fixed place."""
        self.texts.append(Text(self.at(pixels), text, role, size))
        self._boxes.append([*map(float, pixels), *extent(text, size).tolist()])

    def label(self, at: Any, text: str, role: str = "ink", size: float = 21, away: Any = (1, 1)) -> None:
        """A label that `finish` puts near a point, if possible in the direction `away`.

        With no direction, (0, 0), it may stand on the point itself.
        """
        if self.shows(at):
            self._wanted.append((Text(self.flat(at), text, role, size), np.array(away, float) * (1, -1)))

    def handle(self, kind: str, number: int, at: Any, value: Any, name: str, radius: float = 15) -> None:
        if self.shows(at):
            self.handles.append(Handle(kind, number, self.flat(at), value, name, radius))

    def _avoid(self, pixels: np.ndarray, weight: float) -> None:
        self._busy.append(np.column_stack([pixels, np.full(len(pixels), weight)]))

    def finish(self) -> "Scene":
        """Give each label the best of 96 places: in the window, off other labels, off the marks, and near."""
        busy = np.concatenate(self._busy)
        angles = np.tile(np.arange(16) * np.pi / 8, 6)
        ways = np.column_stack([np.cos(angles), np.sin(angles)])
        gaps = np.repeat([10, 16, 24, 38, 56, 80], 16)
        for text, away in self._wanted:
            anchor, half = self.pixels(text.at), extent(text.text, text.size)
            rim = ways / np.max(abs(ways) / half, axis=1, keepdims=True)
            places = anchor + rim * away.any() + ways * (gaps[:, None] - 10 * (not away.any()))
            near = busy[np.all(abs(busy[:, :2] - anchor) < 2 * half + 82, axis=1)]
            across, down = abs(places[:, :1] - near[:, 0]), abs(places[:, 1:] - near[:, 1])
            covered = (across < half[0] + 1) & (down < half[1])
            cost = np.minimum(np.einsum("ij,j", covered, near[:, 2]), 500) + 0.5 * gaps
            cost -= 1.5 * ways @ away / (np.hypot(*away) or 1)
            cost += 1e4 * np.any(abs(places - self.size / 2) > self.size / 2 - half - 2, axis=1)
            cost += 1e4 * (places[:, 1] - half[1] < self.top)
            boxes = np.reshape(self._boxes, (-1, 1, 4))
            cost += 1e3 * np.all(abs(places - boxes[..., :2]) < half + boxes[..., 2:] + 1, axis=2).sum(axis=0)
            best = cost.argmin()
            if cost[best] >= 1e3:  # better no label than two on top of each other
                continue
            if gaps[best] > 24 and away.any():
                line = anchor + np.outer([6, gaps[best]], ways[best])
                self.path(self.at(line), text.role, 1, opacity=0.7)
            self.text(places[best], *text[1:])
        self._wanted = []
        return self
