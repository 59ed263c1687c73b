"""The checks of lesson 11, and the lesson's own methods against solutions of the models."""

from itertools import permutations, product
from pathlib import Path

import nbformat
import numpy as np
import pytest
from scipy.optimize import linprog, milp

from multirow import course, mip, theory
from multirow.course.checks.finding_cuts import LONG_RAYS


def chooser(normed=True, sparse=True, cosine=lambda c: c, violated=True):
    def function(G, h, y, most):
        unit = G / np.linalg.norm(G, axis=1)[:, None]
        score = (G @ y - h) / np.linalg.norm(G, axis=1) ** normed / (G != 0).sum(axis=1) ** (sparse / 2)
        left, chosen = [i for i in np.argsort(-score) if score[i] > 0 or not violated], []
        while left and len(chosen) < most:
            chosen.append(left.pop(0))
            left = [i for i in left if cosine(unit[i] @ unit[chosen[-1]]) <= 0.9]
        return sorted(chosen)

    return function


WRONG = [
    ("finding_cuts", "reduce-a-row", [[1, -3], [1, 1, 1]], "entries (19, -25, 12)"),
    ("finding_cuts", "reduce-a-row", [[1, 3], [1, 1, 0]], "cuts off"),
    ("finding_cuts", "cuts-as-costs", ["1/3", [0, 0], [0, 0]], "no multiple"),
    ("finding_cuts", "cuts-as-costs", ["5/3", [-1, "-11/3"], [0, 0]], "Add u times"),
    ("finding_cuts", "cuts-as-costs", ["5/3", [-1, "-1/3"], [2.5, 2]], "without the cut"),
    ("finding_cuts", "aggregate", [[1, 1, 1], [-20, 0, 0, -1], -13], "gives nothing"),
    ("finding_cuts", "aggregate", [[0.05] * 3, [-1, 0, 0, "-1/7"], -1], "t3"),
    ("finding_cuts", "aggregate", [[0.05] * 3, [-1, 0, 0, "-1/13"], 0], "Round that down"),
    ("finding_cuts", "choose", [chooser(normed=False)], "the rule gives"),
    ("finding_cuts", "choose", [chooser(sparse=False)], "the rule gives"),
    ("finding_cuts", "choose", [chooser(cosine=abs)], "the rule gives"),
    ("finding_cuts", "choose", [chooser(cosine=lambda c: 0)], "nearly parallel"),
    ("finding_cuts", "choose", [chooser(violated=False)], "does not violate"),
    ("finding_cuts", "basis", [[2, 3], [1, 1]], "infeasible ones too"),
    ("finding_cuts", "basis", [[0, 1], [1, 1]], "from 1 to 5"),
    ("finding_cuts", "basis", [[4, 5], [1, 1]], "not inside the split set"),
    ("finding_cuts", "basis", [[3, 4], ["1/4", "1/5"]], "order of your pair"),
    ("finding_cuts", "basis", [[3, 4], [5, 4]], "not its cut"),
    ("finding_cuts", "shear", [[[1, 0], [0, 1]]], "shorter"),
    ("finding_cuts", "shear", [[[1, 1], [1, -1]]], "determinant of U is -2"),
    ("finding_cuts", "shear", [[["1/2", 0], [0, 2]]], "integers"),
]
RIGHT = [
    ("finding_cuts", "reduce-a-row", [[-1, -3], [2.0, 2.0, 0]]),
    ("finding_cuts", "cuts-as-costs", [5 / 3, [-1, -1 / 3], [19 / 6, 0]]),
    ("finding_cuts", "aggregate", [[0.05, 0, 0.05], [-1, 0, 0, 0], -1]),
    ("finding_cuts", "choose", [chooser()]),
    ("finding_cuts", "basis", [(4, 3), (0.25, 0.2)]),
    ("finding_cuts", "shear", [[[4, -3], [3, -2]]]),
]


def test_only_the_infeasible_basis_is_accepted():
    book = course.Workbook("finding_cuts")
    found = [
        p for p in permutations(range(1, 6), 2) if "right basis" in book.check("basis", p, [9, 9]).message
    ]
    assert found == [(3, 4), (4, 3)]


def test_the_cut_to_reach_by_a_shear_is_a_facet_that_the_simple_hull_misses():
    cut = theory.Cut(["10/3"] * 4)
    assert theory.is_facet(LONG_RAYS, cut) and theory.violation(LONG_RAYS, cut, "simple")


LESSON = Path(__file__).parents[2] / "notebooks" / "11_finding_cuts.ipynb"
PARTS = "solve sums aggregate twelve relax integer small value reduce select"


@pytest.fixture(scope="module")
def lesson():
    """The names that the lesson's cells on the root node define."""
    cells = nbformat.read(LESSON, 4).cells
    names = {}
    for cell in cells:
        if cell.id in ["imports", *(f"{part}-code" for part in PARTS.split())]:
            exec(cell.source, names)
    return names


@pytest.mark.parametrize("family", ["flow", "lot-sizing", "facility"])
@pytest.mark.parametrize("method", ["relax_and_cut", "reduce_and_split", "aggregation"])
def test_a_method_cuts_off_the_lp_point_and_no_solution(lesson, family, method):
    model, rng = lesson["with_slacks"](mip.generate(family)), np.random.default_rng(0)
    own = (model.A, model.row_lower, model.row_upper)
    options = {"constraints": own, "bounds": (model.lower, model.upper), "integrality": model.integer}
    solutions = np.array([milp(model.c * rng.uniform(0.5, 1.5, len(model.c)), **options).x for _ in range(2)])
    cuts = lesson["gmi_cuts"](model, [])
    first = len(cuts)
    for _ in range(3):
        found = lesson[method](model, cuts)
        assert all((solutions @ g).min() >= h - 1e-5 for g, h in found)
        cuts += lesson["select"](found, lesson["solve"](model, cuts))
    assert len(cuts) > first


def test_only_aggregation_finds_the_sum_that_belongs_to_no_vertex(lesson):
    model = lesson["small"]
    cuts = lesson["gmi_cuts"](model, [])
    y = lesson["solve"](model, cuts)
    assert y == pytest.approx([6 / 7, 1, 12 / 7, 2 / 7, 0])

    def heights(found):
        """Where each violated cut meets x = 0 and x = 1, with the slacks put in."""
        A, b = np.array([[-2, 1], [2, 1], [7, 2]]), np.array([1, 3, 8])
        plane = [(g[:2] - g[2:] @ A, h - g[2:] @ b) for g, h in lesson["violated"](found, y)]
        return {(round(h / g[1], 6), round((h - g[0]) / g[1], 6)) for g, h in plane}

    assert heights(lesson["relax_and_cut"](model, cuts)) == {(3, 0.5)}
    assert heights(lesson["aggregation"](model, cuts)) == {(3, 0.5), (1, 0.5)}


# The network of three towns. Each of its solutions is a mean of these, which send the goods in four ways.
FLOWS = np.array([[10, 0, 5, 5, 0], [5, 10, 0, 0, 5], [15, 0, 0, 10, 5], [5, 5, 5, 0, 0]])
VERTICES = np.hstack([FLOWS / 20, FLOWS, 0 * FLOWS])
SOLUTIONS = np.array(
    [
        [*x, *t, *(20 * np.array(x) - t)]
        for t in FLOWS
        for x in product([0, 1], repeat=5)
        if all(t <= 20 * np.array(x))
    ]
)
VARIABLES = [f"{letter}{j}" for letter in "xts" for j in range(1, 6)]


def at_least_one(**terms):
    """The cut "these terms add up to at least 1", as the lesson's pair."""
    return np.array([terms.get(name, 0) for name in VARIABLES]), 1


def has(found, cut):
    """Is one of the cuts this one? We compare slacks at the solutions, so that its form does not matter."""
    wanted = SOLUTIONS @ cut[0] - cut[1]
    slacks = [SOLUTIONS @ g - h for g, h in found]
    return any(
        abs(slack * wanted.max() - wanted * slack.max()).max() < 1e-6 * slack.max() for slack in slacks
    )


@pytest.mark.parametrize("method", ["gmi_cuts", "aggregation", "relax_and_cut"])
def test_no_cut_on_the_network_removes_a_solution(lesson, method):
    network, found = lesson["network"], []

    def recorded(model, cuts):
        new = lesson[method](model, cuts)
        found.extend(new)
        return new

    lesson["run"](network, recorded, passes=7)
    assert network.optimum == pytest.approx((SOLUTIONS @ network.c).min())
    assert found and all((SOLUTIONS @ g).min() >= h - 1e-7 for g, h in found)


def test_the_rounds_make_the_cuts_that_the_lesson_quotes_and_then_stall(lesson):
    first = lesson["gmi_cuts"](lesson["network"], [])
    quoted = [at_least_one(x1=1, t2=0.1), at_least_one(x3=1, t5=0.2), at_least_one(x4=1, t2=0.2)]
    assert len(first) == 3 and all(has(first, cut) for cut in quoted)
    points = lesson["run"](lesson["network"], lesson["gmi_cuts"], passes=7)
    assert [y[0] for y in points] == pytest.approx([7 / 8 - 3 / 8 / 2**k for k in range(8)])


def test_the_cuts_of_cuts_that_the_lesson_quotes_are_those_of_their_rounds(lesson):
    quoted = {
        4: [1, 0.44, 0.38, 0.07, 0.11, -1.38],
        5: [1, 0.47, 0.44, 0.07, 0.12, -1.44],
        6: [1, 0.48, 0.47, 0.07, 0.12, -1.47],
    }
    points = np.vstack([SOLUTIONS, VERTICES])  # x1 = 1 in every solution, but not in the vertices
    terms = points[:, [VARIABLES.index(name) for name in ("x1", "x2", "x4", "t2", "t3")]]
    terms = np.column_stack([terms, np.ones(len(points))])
    network, cuts = lesson["network"], []
    for k in range(1, 7):
        new = lesson["gmi_cuts"](network, cuts)
        cuts += new
        if k in quoted:
            y = lesson["solve"](network, cuts)
            forms = [np.linalg.lstsq(terms, points @ g - h)[0] for g, h in new if g @ y < h + 1e-7]
            assert any(form / form[0] == pytest.approx(quoted[k], abs=0.0051) for form in forms)


def test_the_first_cut_has_the_dual_value_at_which_the_two_vertices_tie(lesson):
    network, (G, h) = lesson["network"], map(np.array, zip(*lesson["first_round"]))
    lp = linprog(network.c, -G, -h, lesson["A"], lesson["b"])
    assert -lp.ineqlin.marginals[0] == pytest.approx(1)
    violations = h - VERTICES @ G.T
    totals = VERTICES @ network.c + violations @ lesson["dual_values"](network, lesson["first_round"])
    assert totals[1:3] == pytest.approx([5.75, 5.75]) and totals.min() > 5.75 - 1e-9
    assert VERTICES[:3] @ network.c == pytest.approx([4.5, 6, 5.5])
    assert 4 * violations[:3, :2] == pytest.approx(np.array([[2, 3], [-1, 0], [1, 0]]))


def test_the_two_vertices_have_the_cuts_that_the_lesson_lists(lesson):
    east = at_least_one(x5=1, t3=1 / 5)
    listed = [
        [at_least_one(x1=1), at_least_one(x2=1, t3=1 / 10, t4=1 / 10), east],
        [at_least_one(x1=1, t2=1 / 15, t3=1 / 15), at_least_one(x4=1, t2=1 / 10, t3=1 / 10), east],
    ]
    y = lesson["solve"](lesson["network"], lesson["first_round"])
    assert y == pytest.approx(VERTICES[1:3].mean(axis=0))
    found = lesson["relax_and_cut"](lesson["network"], lesson["first_round"])[:6]  # of the first two nudges
    assert len(lesson["violated"](found, y)) == 6
    assert all(has(found[:3], cut) for cut in listed[0]) and all(has(found[3:], cut) for cut in listed[1])


@pytest.mark.parametrize(("vertex", "count"), [(0, 0), (1, 3), (2, 3), (3, 1)])
def test_how_many_rows_of_a_vertex_cut_off_the_lp_point(lesson, vertex, count):
    equations, y = lesson["equations_of"](lesson["network"]), VERTICES[1:3].mean(axis=0)
    basis = [*range(5), *5 + np.flatnonzero(FLOWS[vertex])]  # all x, and the positive flows
    rows = np.linalg.solve(equations[:, basis], equations)[:5].round(9)
    cuts = [cut for row in rows for cut in lesson["mir_cuts"](row, np.ones(15), lesson["is_x"])]
    assert len(cuts) == 3 and len(lesson["violated"](cuts, y)) == count


@pytest.mark.parametrize("name", ["polygon", "network"])
def test_one_pass_of_relax_and_cut_closes_the_gap(lesson, name):
    model = lesson[name]
    _, y = lesson["run"](model, lesson["relax_and_cut"], passes=1)
    assert model.c @ y == pytest.approx(model.optimum)


def test_on_twelve_towns_both_methods_beat_the_rounds_and_aggregation_gets_furthest(lesson):
    methods = "gmi_cuts", "relax_and_cut", "aggregation"
    rounds, relaxed, aggregated = (lesson["closed_by"](lesson[m], lesson["twelve_towns"]) for m in methods)
    assert rounds + 5 < relaxed < aggregated and aggregated > 90


def test_aggregation_finds_a_cut_for_each_town_and_they_close_the_gap(lesson):
    network = lesson["network"]
    first = lesson["gmi_cuts"](network, [])
    towns = [at_least_one(x1=1), at_least_one(x2=1, x4=1), at_least_one(x5=1, t3=0.2)]
    found = lesson["aggregation"](network, first)
    assert all(has(found, cut) for cut in towns)
    assert network.c @ lesson["solve"](network, first + towns) == pytest.approx(12)


def test_the_cut_of_the_polygon_has_the_dual_value_that_the_lesson_finds(lesson):
    polygon = lesson["polygon"]
    lp = linprog(polygon.c, [[1, 0, 0, 0]], [1], polygon.A.toarray(), polygon.row_upper)
    assert lp.x == pytest.approx(lesson["solve"](polygon, lesson["gmi_cuts"](polygon, [])))
    assert [*lp.x, *-lp.ineqlin.marginals] == pytest.approx([1, 4 / 3, 0, 2 / 3, 7 / 3])


@pytest.mark.parametrize("collection", ["miplib3", "miplib2017"])
def test_the_stored_runs_bear_out_the_verdict(collection):
    table = mip.stored_results(collection).query("round == 0")
    gaps = table.pivot(index=["instance", "seed"], columns="run").gap_closed

    def standard_errors_ahead(other):
        leads = (gaps["gmi, mir, other bases"] - gaps[other]).groupby("instance").mean()
        return leads.mean() / leads.sem()

    assert all(standard_errors_ahead(run) > 2 for run in ("gmi auto", "gmi, mir", "gmi, other bases"))
    assert all(abs(standard_errors_ahead(f"{solver}, default root")) < 2 for solver in ("SCIP", "HiGHS"))


def test_the_instances_that_the_lesson_calls_all_integer_are_just_those(miplib_folder):
    cells = nbformat.read(LESSON, 4).cells
    lines = [line for cell in cells for line in cell.source.splitlines() if line.startswith("all_integer")]
    names = {}
    exec("\n".join(lines), names)
    instances = mip.stored_results().instance.unique()
    assert names["all_integer"] == sorted(name for name in instances if mip.load(name).integer.all())
