"""The sources of the pages: notebooks whose explorers are live, the playground, and old addresses."""

import base64
import hashlib
import json
import re
import struct
from html import escape
from pathlib import Path
from urllib.parse import quote

import nbformat

from multirow.views.core import saved
from multirow.views.core.session import Session
from multirow.views.explorers.registry import start
from multirow.views.explorers.state import State
from multirow.views.render.snapshot import png, snapshot

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
GITHUB = re.compile(r"https://github\.com/([\w.-]+/[\w.-]+?)(?:\.git)?/?")
NO_SCRIPT = '<noscript><p class="mr-still-note">This page needs JavaScript, which is off.</p></noscript>'
PLAYGROUND_VIEWS = {
    "hulls": "Hulls",
    "intersection": "Intersection cut",
    "cross-polytope": "Cross-polytope",
    "strengthening": "Strengthening",
    "fixed-shapes": "Fixed shapes",
}
PLAYGROUND = """---
hide-toc: true
---
# Playground

Choose a view, and drag any point that has a halo. The address of this page follows each change.
So to hand out an example, set it up and copy the link.
[Explorers and figures](docs/explorers.md) explains each view.

```{{raw}} html
<nav class="mr-views" aria-label="Views">{links}<button type="button">Copy link</button></nav>
<p class="mr-address-note" role="alert"></p>
{explorer}
```
"""
FORWARD = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="robots" content="noindex">
<title>This lesson has moved</title>
<script>location.replace(({sections})[location.hash] ?? "{first}.html" + location.hash);</script>
<noscript><meta http-equiv="refresh" content="0; url={first}.html"></noscript>
<p>This lesson is now {links}.</p>
</html>
"""
SECOND_HALVES = {  # the old and the new id of each section that went to the second half of its lesson
    "11_finding_cuts": {
        "lift-and-project-another-basis": "lift-and-project-one-split-many-bases",
        "other-coordinates-for-the-lattice": "other-coordinates-for-the-lattice",
        "reduce-and-split": "reduce-and-split-another-combination",
        "find-the-basis": "find-the-basis",
        "undo-the-shear": "undo-the-shear",
    },
    "13_groups_and_lifting": {
        "gomory-s-corner-polyhedron": "one-row-all-integer",
        "all-minimal-functions-of-order-5-by-hand": "all-minimal-functions-of-order-5",
        "the-best-lifting": "both-kinds-of-ray-lifting",
        "lifting-regions": "lifting-regions",
        "a-facet-that-is-no-gmi-cut": "a-facet-that-is-no-gmi-cut",
        "test-a-function": "test-a-function",
        "beat-modularization": "beat-the-trivial-lifting",
    },
}


def forwarding_page(stems: list[str]) -> str:
    """The page at the old address of a notebook, which is now these one or two."""
    last = stems[-1]
    sections = {f"#{old}": f"{last}.html#{new}" for old, new in SECOND_HALVES.get(last, {}).items()}
    links = " and ".join(f'<a href="{stem}.html">{stem}</a>' for stem in stems)
    return FORWARD.format(first=stems[0], sections=json.dumps(sections), links=links)


def raw_html(html: str) -> str:
    """HTML within Markdown, whatever lines it has."""
    return f"````````{{raw}} html\n{html}\n````````"


def html_cell(html: str) -> nbformat.NotebookNode:
    return nbformat.v4.new_markdown_cell(raw_html(html))


def data_script(data: object) -> str:
    """Data for the page's script."""
    text = json.dumps(data).replace("<", r"\u003c")  # so that no text can end the element
    return f'<script type="application/json">{text}</script>'


def live_explorer(state: State, picture: str | None = None, kind: str = "", alt: str = "") -> str:
    """HTML with a still `picture` (a PNG in base 64), and the first frame for the page's script to draw.

    `kind` is a further class: with "mr-eager", Python starts to load as soon as the page opens.
    """
    alt = escape(alt or f"The {state.name} explorer")
    picture = picture or base64.b64encode(png(snapshot(state.scenes, state.report))).decode()
    return (
        f'<div class="mr-live mathjax_ignore {kind}">'
        f'<img alt="{alt}" src="data:image/png;base64,{picture.strip()}">'
        '<noscript><p class="mr-still-note">This is a still picture: JavaScript is off.</p></noscript>'
        f"{data_script(Session(state).frame())}</div>"
    )


def repository_name(address: str) -> str:
    """OWNER/NAME, from the address of a repository on GitHub."""
    if not (match := GITHUB.fullmatch(address)):
        raise SystemExit(f"REPOSITORY must be like https://github.com/OWNER/NAME, not {address!r}.")
    return match[1]


def title(path: Path) -> str:
    return nbformat.read(path, as_version=4).cells[0].source.partition("\n")[0].removeprefix("# ")


def binder_address(notebook: str, repository: str | None) -> str:
    """Where a notebook, such as notebooks/00_start_here.ipynb, runs. With no repository: how to get there."""
    if repository is None:
        return "../docs/install.html#binder"
    return f"https://mybinder.org/v2/gh/{repository}/HEAD?labpath={quote(notebook, safe='')}"


def launch_links(path: Path, repository: str | None) -> str:
    """What goes with a notebook. Its copy to download is under _static/."""
    name, links = f"{path.parent.name}/{path.name}", []
    if path.parent.name == "notebooks":
        for text, folder in ("Exercises", "../exercises"), ("Slides", "slides"):
            if (path.parent / folder / path.name).exists():
                links.append(f'<a href="{folder}/{path.stem}.html">{text}</a>')
    links.append('<a href="../multirow.pdf">The book, as a PDF</a>')
    links.append(f'<a href="../_static/{quote(name)}" download>Download the notebook</a>')
    if repository:
        links.append(f'<a href="{binder_address(name, repository)}">Run it on Binder</a>')
        links.append(
            f'<a href="https://github.com/{repository}/blob/HEAD/{quote(name)}">See it on GitHub</a>'
        )
    return f'<p class="mr-launch">{"".join(links)}</p>'


def still_picture(picture: str, alt: str, static: Path) -> str:
    """HTML for a PNG in base 64, which is written to a file. myst-nb would drop its `alt`."""
    image = base64.b64decode(picture)
    name = f"pictures/{hashlib.sha256(image).hexdigest()[:16]}.png"
    (static / name).parent.mkdir(exist_ok=True)
    (static / name).write_bytes(image)
    width, height = struct.unpack(">II", image[16:24])  # from the PNG's header
    return f'<img alt="{escape(alt)}" src="../_static/{name}" width="{width}" height="{height}">'


def prepare_notebook(path: Path, repository: str | None) -> None:
    """Rewrite a copy of a notebook for the site."""
    notebook = nbformat.read(path, as_version=4)
    notebook.metadata.pop("widgets", None)  # for these, myst-nb would load scripts from another host
    for output in (output for cell in notebook.cells for output in cell.get("outputs", [])):
        data = output.get("data", {})
        data.pop(WIDGET_VIEW, None)
        if "image/png" not in data:
            continue
        alt = output.metadata.get("image/png", {}).get("alt", "")
        if saved.MIME_TYPE in data:
            html = live_explorer(saved.load(data[saved.MIME_TYPE]), data["image/png"], alt=alt)
        else:
            html = still_picture(data["image/png"], alt, path.parents[1] / "static")
        output.data = {"text/html": html}
    first = notebook.cells[0]
    heading, _, rest = first.source.partition("\n")
    first.source = f"{heading}\n\n{launch_links(path, repository)}\n\n{rest}"
    nbformat.write(notebook, path)


def playground() -> str:
    links = [
        f'<a data-view="{view}" href="#{quote(json.dumps({"view": view}, separators=(",", ":")))}">{text}</a>'
        for view, text in PLAYGROUND_VIEWS.items()
    ]
    explorer = live_explorer(start(None, "hulls"), kind="mr-playground")
    return PLAYGROUND.format(links="".join(links), explorer=explorer)
