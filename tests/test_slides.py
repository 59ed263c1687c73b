"""Each lesson, run in JupyterLab and presented with jupyterlab-deck at 1920 x 1080."""

import shutil

import nbformat
import pytest

import browser
from run_notebooks import ROOT

pytestmark = [pytest.mark.browser, pytest.mark.skipif(bool(browser.missing()), reason=browser.missing())]

SLIDE = """() => {
    const cells = [...document.querySelectorAll('.jp-Cell')];
    const shown = cells.filter(cell => cell.getBoundingClientRect().height > 0);
    const boxes = '.cm-scroller, .jp-OutputArea-output, .jp-MarkdownOutput';
    const parts = shown.flatMap(cell => [...cell.querySelectorAll(boxes)]);
    return {
        first: cells.indexOf(shown[0]),
        top: Math.min(...shown.map(cell => cell.getBoundingClientRect().top)),
        bottom: Math.max(...shown.map(cell => cell.getBoundingClientRect().bottom)),
        wide: parts.some(part => part.scrollWidth > part.clientWidth + 8),
    };
}"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lessons")
    shutil.copytree(ROOT / "notebooks", folder, dirs_exist_ok=True)
    with browser.jupyterlab(folder) as lab:
        yield lab


def slides(page, cells):
    """Present the notebook, and yield the first cell and the extent of each slide while it shows."""
    page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 0")
    browser.command(page, "deck:start")
    for i, cell in enumerate(cells):
        if i:
            browser.command(page, "deck:forward")  # it stops at each cell of a slide
        if cell.metadata.slideshow.slide_type == "slide":
            page.wait_for_function(f"({SLIDE})().first === {i}")
            page.wait_for_timeout(150)
            yield i, page.evaluate(SLIDE)


@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda path: path.stem)
def test_widgets_are_live_and_no_slide_overflows(lab, path):
    cells = nbformat.read(path, 4).cells
    with browser.chromium(1920, 1080) as page:
        lab.open(page, path.name)
        browser.run_all(page)
        explorers = sum("mr.explore(" in cell.source for cell in cells)
        page.wait_for_function(f"document.querySelectorAll('.mr-explorer').length === {explorers}")
        assert page.locator("mjx-container").count() > 0 == page.locator("mjx-merror").count()
        extents = dict(slides(page, cells))
        assert {i: e for i, e in extents.items() if e["top"] < 0 or e["bottom"] > 1080 or e["wide"]} == {}
        assert page.errors == []
