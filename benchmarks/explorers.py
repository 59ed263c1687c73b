"""Time from pointer to picture in real JupyterLab: the explorers, and sliders that redraw with matplotlib.

    python benchmarks/explorers.py

It fails if a median reaches 100 ms, or half that of the sliders. It needs playwright and Chromium.
"""

import statistics
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

import browser

MOVES, WARM_UP = 40, 3
EXPLORERS = {  # each has the five rays of Andersen et al.
    "simple hull": "mr.explore(ANDERSEN, grid='1/20')",
    "0-1 hull": "mr.explore(ANDERSEN, grid='1/20', hull='binary')",
    "integer hull": "mr.explore(ANDERSEN, grid='1/20', hull='integer')",
    "intersection": "mr.explore(ANDERSEN, 'intersection', grid='1/20')",
    "cross-polytope": "mr.explore(ANDERSEN, 'cross-polytope', grid='1/20')",
    "strengthening": "mr.explore(ANDERSEN.replace(integer=[0]), 'strengthening', grid='1/20')",
    "fixed shapes": "mr.explore(ANDERSEN, 'fixed-shapes', grid='1/20')",
}
PREAMBLE = """import ipywidgets, matplotlib.pyplot as plt, numpy as np, multirow as mr
from multirow.theory import ANDERSEN"""
# The plainest figure of the simple hull's facet, with no placing of labels and no typeset formula.
SLIDERS = """@ipywidgets.interact(k=ipywidgets.IntSlider(1, 1, 49))
def plot(k):
    corner = ANDERSEN.replace(f=[f"{k}/50", "1/2"])
    cut, f = mr.facets(corner)[0], np.array(corner.f, float)
    ax = plt.subplots(figsize=(5, 5))[1]
    ax.fill(*np.array(cut.multipliers.body.clip(-4, 4), float).T, alpha=0.2)
    ax.plot(*np.mgrid[-3:4, -3:4].reshape(2, -1), "k.")
    for j, r in enumerate(np.array(corner.rays, float), 1):
        ax.arrow(*f, *r, head_width=0.1)
        ax.text(*(f + r), f"r{j}")
    ax.set(xlim=(-3, 3), ylim=(-3, 3), title=str(cut))
    plt.show()"""
# The clock starts at the input event, and stops at the first animation frame after the new picture is in.
STOPWATCH = """(cell, [event, picture]) => {
    window.lap = new Promise(done => window.addEventListener(event, ({timeStamp}) => {
        const old = cell.querySelector(picture);
        const observer = new MutationObserver(async () => {
            const now = cell.querySelector(picture);
            if (!now || now === old) return;
            observer.disconnect();
            await now.decode?.();
            requestAnimationFrame(() => done(performance.now() - timeStamp));
        });
        observer.observe(cell, {childList: true, subtree: true});
    }, {once: true, capture: true}));
}"""


def laps(page, cell, event, picture, act):
    times = []
    for i in range(WARM_UP + MOVES):
        cell.evaluate(STOPWATCH, [event, picture])
        act(i)
        times.append(page.evaluate("window.lap"))
        page.wait_for_timeout(40)
    return times[WARM_UP:]


def drag_f(page, cell):
    """Each move takes f to a new place, so nothing comes from a cache."""
    square = cell.locator("polygon.mr-ink").first.bounding_box()
    cell.locator('[data-handle="f:0"]').first.hover()
    page.mouse.down()

    def move(i):
        x, y = (3 + 2 * (i % 8)) / 20, (4 + 2 * (i // 8)) / 20
        page.mouse.move(square["x"] + x * square["width"], square["y"] + y * square["height"])

    times = laps(page, cell, "pointermove", ".mr-scenes polygon", move)
    page.mouse.up()
    return times


def main():
    if reason := browser.missing():
        sys.exit(reason)
    times = {}
    with (
        tempfile.TemporaryDirectory() as folder,
        browser.jupyterlab(folder) as lab,
        browser.chromium() as page,
    ):
        browser.write_notebook(Path(folder, "timing.ipynb"), [PREAMBLE, *EXPLORERS.values(), SLIDERS])
        lab.open(page, "timing.ipynb")
        browser.run_all(page)
        cells = page.locator(".jp-CodeCell")
        for i, name in enumerate(EXPLORERS, 1):
            cells.nth(i).locator(".mr-heading").evaluate("el => el.scrollIntoView({block: 'center'})")
            times[name] = drag_f(page, cells.nth(i))
        sliders = cells.nth(len(EXPLORERS) + 1)
        sliders.locator("img").scroll_into_view_if_needed()
        sliders.locator(".noUi-handle").focus()
        baseline = laps(page, sliders, "keydown", "img", lambda _: page.keyboard.press("ArrowRight"))

    limit = min(100, statistics.median(baseline) / 2)
    print(f"{'pointer to picture, ms':28}median  90th percentile")
    for name, values in {**times, "sliders and matplotlib": baseline}.items():
        print(f"{name:28}{statistics.median(values):6.0f}{statistics.quantiles(values, n=10)[-1]:17.0f}")
    if slow := [name for name, values in times.items() if statistics.median(values) >= limit]:
        sys.exit(f"over the limit of {limit:.0f} ms: {', '.join(slow)}")


if __name__ == "__main__":
    main()
