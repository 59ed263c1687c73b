"""Build the web site into site/, with warnings as errors: `make site`. Notebooks show their saved outputs."""

import shutil
import sys
import tempfile
from pathlib import Path

from sphinx.cmd.build import main as sphinx

ROOT = Path(__file__).resolve().parent.parent
SECTIONS = {"notebooks": "Lessons", "exercises": "Exercises", "solutions": "Solutions", "docs": "Manual"}
MODULES = ["multirow", "multirow.theory", "multirow.mip", "multirow.views", "multirow.course"]
CONFIG = {
    "project": "multirow",
    "copyright": "The multirow authors",
    "extensions": ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx-mathjax-offline"],
    "nb_execution_mode": "off",
    "myst_enable_extensions": ["dollarmath"],
    "myst_heading_anchors": 3,
    "smartquotes": False,  # they would bend the quotes of strings in the API reference
    "default_role": "code",
    "autodoc_member_order": "bysource",
    "autodoc_typehints": "none",
    "html_theme": "furo",
    "html_title": "multirow",
    "html_static_path": ["static"],
    "html_css_files": ["site.css"],
}
CSS = """
div.cell_output img { background: white; max-width: 100%; height: auto; }
div.cell_output .text_latex, div.cell_output .text_html { overflow-x: auto; }
div.cell_input pre { white-space: pre-wrap; }
details { border-left: 3px solid var(--color-brand-primary); padding-left: 1em; margin: 1em 0; }
summary { cursor: pointer; font-weight: 600; }
"""


def toctree(caption, pattern):
    return f"\n```{{toctree}}\n:hidden:\n:glob:\n:maxdepth: 1\n:caption: {caption}\n\n{pattern}\n```\n"


def main():
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "source")
        for name in SECTIONS:
            shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns(".*"))
        contents = [toctree(caption, f"{name}/*") for name, caption in SECTIONS.items()]
        readme = (ROOT / "README.md").read_text(encoding="utf-8")
        api = [f"\n{name}\n{'-' * len(name)}\n\n.. automodule:: {name}\n   :members:\n" for name in MODULES]
        api[0] += "   :exclude-members: Corner, Cut, facets\n\nAlso ``Corner``, ``Cut`` and ``facets``.\n"
        pages = {
            "index.md": "".join([readme, *contents, toctree("Reference", "api")]),
            "api.rst": "".join(["API reference\n=============\n", *api]),
            "conf.py": "".join(f"{key} = {value!r}\n" for key, value in CONFIG.items()),
            "static/site.css": CSS,
        }
        (source / "static").mkdir()
        for name, text in pages.items():
            (source / name).write_text(text, encoding="utf-8")
        built = Path(folder, "site")  # not in the clone, since myst-nb leaves files beside it
        if status := sphinx(["-W", "-q", "-d", str(Path(folder, "cache")), str(source), str(built)]):
            return status
        shutil.rmtree(ROOT / "site", ignore_errors=True)
        shutil.copytree(built, ROOT / "site")
        print("Open site/index.html in a browser.")
        return 0


if __name__ == "__main__":
    sys.exit(main())
