"""Scenes and reports in matplotlib."""

import io
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import Polygon
from matplotlib.patheffects import withStroke
from PIL import Image

from .report import Report, terms
from .scene import COLORS, Dots, Scene, Shade, extent

POINTS = 0.72  # in a pixel, at 100 dots an inch
WIDTH = 880  # of an explorer, in pixels


def render(scene: Scene, ax: Axes, zoom: float = 1) -> Axes:
    """Draw a scene in the coordinates of its window. `zoom` scales every size that is given in pixels."""
    pt, (left, bottom), (right, top) = POINTS * zoom, scene.low, scene.high
    for mark in scene.marks:
        colour = COLORS[mark.role]
        if isinstance(mark, Shade):
            image = np.tile(to_rgba(colour), (*mark.opacity.shape, 1))
            image[..., 3] = mark.opacity / 255
            ax.imshow(image, extent=(left, right, bottom, top), interpolation="nearest")
        elif isinstance(mark, Dots):
            face, rim = (COLORS["paper"], 2 * pt) if mark.hollow else (colour, 0)
            ax.plot(*mark.points.T, "o", ms=2 * mark.radius * pt, mfc=face, mec=colour, mew=rim, zorder=1)
        else:
            paint: dict[str, Any] = {"fc": (colour, mark.fill), "ec": (colour, mark.opacity)}
            paint |= {"lw": mark.width * pt, "ls": "--" if mark.dashed else "-", "joinstyle": "round"}
            ax.add_patch(Polygon(mark.points, closed=bool(mark.fill), **paint))
    halo = [withStroke(linewidth=3 * pt, foreground=(COLORS["paper"], 0.7))]
    for text in scene.texts:
        size = text.size * zoom * (1 if text.text[:1] == "$" else 0.92)
        x, y = text.at
        _write(ax, x, y, text.text, size, text.role, ha="center", path_effects=halo, in_layout=False)
    ax.set(xlim=(left, right), ylim=(bottom, top), xticks=[], yticks=[], aspect="equal")
    ax.set_facecolor(COLORS["paper"])
    ax.spines[:].set_color(COLORS["grid"])
    return ax


def _write(ax: Axes, x: float, y: float, text: str, size: float, role: str = "ink", **style: Any) -> Any:
    return ax.text(
        x, y, text, size=size * POINTS, color=COLORS[role], va="center", math_fontfamily="stix", **style
    )


def png(figure: Figure) -> bytes:
    """A PNG with as many colours as 40 kB allow."""
    raw = io.BytesIO()
    figure.savefig(raw, format="png", dpi=100, facecolor=COLORS["paper"])
    image = Image.open(raw).convert("RGB")
    for colours in 256, 64, 24:
        method = Image.Quantize.MEDIANCUT if colours == 256 else Image.Quantize.FASTOCTREE
        image.quantize(colours, method).save(small := io.BytesIO(), "png", optimize=True)
        if small.tell() < 40_000:
            break
    return small.getvalue()


class Still(Figure):
    """A figure that pyplot does not know of, so a notebook shows it only when asked to."""

    _repr_png_ = png


def is_wide(scenes: Sequence[Scene]) -> bool:
    """Do two scenes stand side by side, with the report under them?"""
    return len(scenes) == 2 and bool(scenes[0].size[1] == scenes[1].size[1])


def figure(scenes: Sequence[Scene], report: Report) -> Figure:
    """The scenes and the report, laid out as on the canvas."""
    wide, height = is_wide(scenes), 472
    result = Still(figsize=(WIDTH / 100, height / 100), dpi=100, facecolor=COLORS["paper"])
    result.set_layout_engine("none")
    x, y = 1.0, 1.0
    for scene in scenes:
        w, h = scene.size
        render(scene, result.add_axes((x / WIDTH, 1 - (y + h) / height, w / WIDTH, h / height)))
        x, y = (x + w + 8, y) if wide else (x, y + h + 6)
    page = result.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(height, 0))
    page.set_axis_off()
    left, room, y = (4, 435, h + 10) if wide else (w + 20, WIDTH - w - 26, 4)
    words = re.compile(r"(?:\\\$|\$.*?\$|[^ ])+").findall  # a formula is one word

    def flow(parts: Sequence[str], size: float, role: str, leading: float) -> None:
        nonlocal y
        text = _write(page, left, y + leading / 2, "", size, role)
        for word in parts:
            before = text.get_text()
            text.set_text(f"{before} {word}".strip().replace("$ $", " "))
            if before and text.get_window_extent().width > room:
                text.set_text(before)
                y += leading
                text = _write(page, left, y + leading / 2, word, size, role)
        y += leading + 3

    flow(words(report.heading), 14, "muted", 19)
    if report.cut:
        flow(terms(report.cut), 19 if wide else 21, "ink", 48 if wide else 56)
    flow(words(report.verdict), 14, report.role, 21)
    if wide:
        left, room, y = 460, 412, h + 10
    for k, table in enumerate(report.tables):
        fits = int((height - y - 8) // 21) - 1
        if fits < min(len(table.rows), 2):
            break
        later = sum(len(other.rows) + 2 for other in report.tables[k + 1 :])
        fits = max(fits - later, min(fits, 5))
        count = len(table.rows) if len(table.rows) <= fits else fits - 1
        first = max(0, (table.chosen or 0) - count + 1)
        rows = [table.header, *table.rows[first : first + count]]
        widths = np.array([max(2 * extent(cell, 13)[0] + 10 for cell in column) for column in zip(*rows)])
        edges, size = left + np.cumsum(widths) * room / widths.sum(), 13 * min(1, room / widths.sum())
        for i, row in enumerate(rows):
            y += 21
            role = "muted" if i == 0 else "body" if first + i - 1 == table.chosen else "ink"
            _write(page, left, y - 8, row[0], size, role)
            for edge, cell in zip(edges[1:], row[1:]):
                _write(page, edge, y - 8, cell, size + 3 * (cell[:1] == "$"), role, ha="right")
        if count < len(table.rows):
            y += 21
            _write(page, left, y - 8, f"and {len(table.rows) - count} more", 13, "muted")
        y += 12
    return result
