"""Scenes as SVG and reports as HTML, for the canvas. All text is escaped here."""

import base64
import io
import re
from html import escape
from typing import Any

from PIL import Image

from .report import Report, Table, terms
from .scene import PALETTE, Dots, Path, Scene, Shade

THEMES = "".join(
    f"{selector} {{ {' '.join(f'--mr-{role}: {pair[i]};' for role, pair in PALETTE.items())} }}\n"
    for i, selector in enumerate(
        [".mr-explorer", ':is([data-jp-theme-light="false"], .vscode-dark) .mr-explorer']
    )
)


def markup(text: str, tag: str = "span") -> str:
    """Text with $formulas$: italic letters, scripts and fractions are all the TeX that the views use."""

    def piece(match: re.Match[str]) -> str:
        top, bottom, script, braced, single, letter = match.groups()
        if top:
            return f'<span class="mr-fraction"><span>{top}</span><i>/</i><span>{bottom}</span></span>'
        kind = "mr-italic" if letter else "mr-sub" if script == "_" else "mr-sup"
        inner = letter or re.sub("[a-z]", rf'<{tag} class="mr-italic">\g<0></{tag}>', braced or single)
        return f'<{tag} class="{kind}">{inner}</{tag}>'

    def formula(tex: str) -> str:
        tex = tex.replace("-", "\N{MINUS SIGN}").replace(r"\geq", "≥").replace(r"\leq", "≤")
        tex = tex.replace(r"\,", "\N{THIN SPACE}")
        pattern = r"\\dfrac\{(\d+)\}\{(\d+)\}|([_^])(?:\{(\w+)\}|(\w))|([^\W\d_])"
        return f'<{tag} class="mr-math">{re.sub(pattern, piece, tex)}</{tag}>'

    parts = re.split(r"(?<!\\)\$", escape(text))
    return "".join(formula(part) if i % 2 else part.replace(r"\$", "$") for i, part in enumerate(parts))


def _mark(scene: Scene, mark: Path | Dots | Shade) -> str:
    colour = f"var(--mr-{mark.role})"
    if isinstance(mark, Shade):
        file, name = io.BytesIO(), f"mr-{hash(mark.opacity.tobytes()):x}"
        Image.fromarray(mark.opacity).save(file, "png", compress_level=3)
        whole = 'width="{}" height="{}" preserveAspectRatio="none"'.format(*scene.size)
        image = f'<image {whole} href="data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"/>'
        return f'<mask id="{name}">{image}</mask><rect {whole} fill="{colour}" mask="url(#{name})"/>'
    pixels = scene.pixels(mark.points).tolist()
    if isinstance(mark, Dots):
        hollow = f'fill="var(--mr-paper)" stroke="{colour}" stroke-width="2"'
        paint = hollow if mark.hollow else f'fill="{colour}"'
        circles = "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{mark.radius:.1f}"/>' for x, y in pixels)
        return f'<g class="mr-{mark.role}" {paint}>{circles}</g>'
    return (
        f'<{"polygon" if mark.fill else "polyline"} class="mr-{mark.role}" '
        f'points="{" ".join(f"{x:.1f},{y:.1f}" for x, y in pixels)}" fill="{colour}" '
        f'fill-opacity="{mark.fill:.2f}" stroke="{colour}" stroke-width="{mark.width}" '
        f'stroke-opacity="{mark.opacity}" stroke-dasharray="{"5 5" if mark.dashed else "none"}"/>'
    )


def picture(scene: Scene) -> dict[str, Any]:
    """What explorer.js needs to draw a scene."""
    parts = [_mark(scene, mark) for mark in scene.marks]
    for text in scene.texts:
        x, y = scene.pixels(text.at)
        place = f'x="{x:.1f}" y="{y + 0.33 * text.size:.1f}" font-size="{text.size}"'
        parts.append(f'<text {place} fill="var(--mr-{text.role})">{markup(text.text, "tspan")}</text>')
    handles = {
        f"{h.kind}:{h.number}": {
            "at": scene.pixels(h.at).tolist(),
            "radius": h.radius,
            "name": h.name,
            "action": "turn" if h.kind == "turn" else "pick" if h.value is None else "drag",
        }
        for h in scene.handles
    }
    return {"size": scene.size.tolist(), "svg": "".join(parts), "handles": handles}


def _table(table: Table) -> str:
    lines = ["<tr>" + "".join(f"<th>{markup(cell)}</th>" for cell in table.header)]
    for i, row in enumerate(table.rows):
        selected = str(i == table.chosen).lower()
        pick = f' data-pick="{table.key}:{i}" aria-selected="{selected}"' if table.key else ""
        lines.append(f"<tr{pick}>" + "".join(f"<td>{markup(cell)}</td>" for cell in row))
    return f'<div class="mr-table{" mr-list" * bool(table.key)}"><table>{"".join(lines)}</table></div>'


def readout(report: Report) -> str:
    cut = " ".join(map(markup, terms(report.cut))) if report.cut else ""
    return (
        f'<div class="mr-summary"><div class="mr-heading">{markup(report.heading)}</div>'
        f'<div class="mr-cut">{cut}</div>'
        f'<div class="mr-verdict" style="--role: var(--mr-{report.role})">{markup(report.verdict)}</div>'
        f'</div><div class="mr-tables">{"".join(map(_table, report.tables))}</div>'
    )
