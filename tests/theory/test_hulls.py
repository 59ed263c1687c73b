import json
import math
from fractions import Fraction as F
from itertools import combinations, product
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

from multirow import theory
from multirow.theory import ANDERSEN, Corner, Cut, TooLarge, facets, violation

CASES = json.loads(Path(__file__).with_name("hulls.json").read_text())
HULLS = ("simple", "binary", "integer")


def lowest(corner, cost, hull, reach=40):
    """min cost . s by HiGHS, over the points whose x is within reach. None if there are none."""
    f, R = np.array(corner.f, float), np.array(corner.R, float)
    boxes = {
        "integer": [([-reach] * corner.q, [reach] * corner.q)],
        "binary": [([0] * corner.q, [1] * corner.q)],
        "simple": [(np.where(p, 1, -reach), np.where(p, reach, 0)) for p in theory.cube(corner.q)],
    }
    results = [
        milp(
            [*map(float, cost), *[0] * corner.q],
            constraints=LinearConstraint(np.hstack([-R, np.eye(corner.q)]), f, f),
            integrality=[j in corner.integer for j in range(corner.n)] + [hull != "simple"] * corner.q,
            bounds=Bounds([*[0] * corner.n, *low], [*[10 * reach] * corner.n, *high]),
            options={"mip_rel_gap": 0},
        )
        for low, high in boxes[hull]
    ]
    return min((result.fun for result in results if result.success), default=None)


@pytest.mark.parametrize(
    "case, hull", [pytest.param(c, h, id=f"{c['name']}, {h}") for c in CASES for h in HULLS if h in c]
)
def test_reference_hulls(case, hull):
    corner = Corner(case["f"], case["R"])
    cuts = facets(corner, hull)
    if case[hull] == "empty":
        assert cuts.is_empty and not cuts and "empty" in repr(cuts)
    elif case[hull] == "not full-dimensional":
        assert 0 <= cuts.dimension < corner.n and "dimension" in repr(cuts)
    else:
        assert (cuts.dimension, cuts.equations) == (corner.n, ())
        assert sorted((c.alpha, c.beta) for c in cuts) == sorted(
            (tuple(map(F, a)), F(b)) for a, b in case[hull]
        )
        assert all(theory.is_facet(corner, cut, hull) for cut in cuts)


@pytest.mark.parametrize("hull, q", [*product(HULLS[:2], [1, 2, 3, 4]), ("integer", 1), ("integer", 2)])
def test_a_description_has_the_optimum_of_its_hull(draw, hull, q):
    """Empty and flat hulls, and integer entries of f, are among these."""
    for _ in range(40 // q**2 + 2):
        corner = draw.corner(q, draw.randint(1, q + 3))
        cuts = facets(corner, hull)
        cost = [draw.randint(1, 9) for _ in range(corner.n)]
        rows = [(c.alpha, c.beta) for c in cuts + cuts.equations]
        rows += [([-a for a in e.alpha], -e.beta) for e in cuts.equations]
        found = linprog(cost, -np.array([a for a, _ in rows], float), [-float(b) for _, b in rows])
        expected = lowest(corner, cost, hull)
        assert cuts.is_empty == (expected is None)
        assert found.fun == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("hull, q", list(product(HULLS[:2], [1, 2, 3])))
def test_the_multipliers_of_each_facet_solve_the_cglp(draw, hull, q):
    for _ in range(60 // q**2):
        corner = draw.corner(q, q + 2)
        for cut in facets(corner, hull):
            for p, u in zip(theory.cube(q), cut.multipliers.u, strict=True):
                total = sum(u[k] * abs(p[k] - corner.f[k]) for k in range(q))
                assert total >= cut.beta if hull == "binary" else (total == 1 and min(u) >= 0)
                for alpha, r in zip(cut.alpha, corner.rays):
                    assert alpha >= sum(u[k] * (2 * p[k] - 1) * r[k] for k in range(q))
            if hull == "simple":  # Propositions 2.2 and 2.3
                assert cut.multipliers.cut(corner) == cut and min(cut.alpha) >= 0
            if q == 2 and cut.beta == 1:
                assert theory.shape(cut.multipliers) != "not maximal"


def test_integer_facets_have_multipliers_only_if_valid_for_the_simple_hull():
    for cut in facets(ANDERSEN, "integer"):
        assert (cut.multipliers is None) == (violation(ANDERSEN, cut, "simple") is not None)


def test_integer_vertices_against_enumerated_points(draw):
    """For two rays, the vertices are the corners of the staircase of the integer points in their cone."""
    for _ in range(40):
        corner = draw.corner(n=2, denominator=4)
        (a, b), (c, d) = corner.R
        if a * d == b * c:
            continue
        steps = [(x - corner.f[0], y - corner.f[1]) for x, y in product(range(-16, 18), repeat=2)]
        points = [((d * x - b * y) / (a * d - b * c), (a * y - c * x) / (a * d - b * c)) for x, y in steps]
        chain = []
        for s in sorted(s for s in points if min(s) >= 0):
            if not chain or s[1] < chain[-1][1]:
                while len(chain) > 1:
                    (x0, y0), (x1, y1) = chain[-2:]
                    if (x1 - x0) * (s[1] - y0) > (y1 - y0) * (s[0] - x0):
                        break
                    chain.pop()
                chain.append(s)
        assert [v.s for v in theory.vertices(corner, "integer")] == chain


def test_the_integer_hull_takes_long_fractions():
    corner = Corner([1 / 3, 0.7], [[math.pi, -1.1, -math.e], [0.3, math.sqrt(2), -1 / 7]])
    assert all(v.kind != "fractional" for v in theory.vertices(corner, "integer"))
    best = min(sum(v.s) for v in theory.vertices(corner, "integer"))
    assert float(best) == pytest.approx(lowest(corner, [1, 1, 1], "integer"), abs=1e-5)


def test_vertices_propositions_2_6_and_2_7():
    found = theory.vertices(ANDERSEN)
    of_terms = {v for p in theory.cube(2) for v in theory.vertices(ANDERSEN, p=p)}
    assert set(found) < of_terms
    assert {v.kind for v in found} == {"0-1", "integer", "fractional"}
    assert not any(0 < a < 1 for v in of_terms for a in v.x)
    rows = [c.alpha for c in facets(ANDERSEN)] + list(np.eye(5))
    for v in of_terms:  # a vertex is where n independent constraints are tight
        slacks = [c.slack(v.s) for c in facets(ANDERSEN)] + list(v.s)
        tight = np.array([row for row, slack in zip(rows, slacks) if slack == 0], float)
        assert (np.linalg.matrix_rank(tight) == 5) == (v in found)


@pytest.mark.parametrize("hull, integer", list(product(HULLS, [(), (0,), (0, 2)])))
def test_violation_against_highs(draw, hull, integer):
    """Just below the optimum an inequality is valid, and just above it a feasible point is named."""
    for _ in range(12):
        corner = draw.corner(n=draw.randint(3, 4), integer=integer)
        alpha = [draw.randint(1, 6) for _ in range(corner.n)]
        best = lowest(corner, alpha, hull)
        if best is None:
            assert violation(corner, [-1] * corner.n, hull) is None
            continue
        assert violation(corner, Cut(alpha, best - 0.001), hull) is None
        for cut in (Cut(alpha, best + 0.001), Cut([-1, *alpha[1:]], -5), Cut([0] * corner.n)):
            point = violation(corner, cut, hull)
            if point is None:
                assert hull == "binary" and cut.beta == -1 and lowest(corner, cut.alpha, hull) > -1.0001
                continue
            assert point == corner.point(point.s) and min(point.s) >= 0 > cut.slack(point.s)
            assert all(point.s[j].denominator == 1 for j in integer)
            assert not any(0 < a < 1 for a in point.x)
            assert hull == "simple" or point.kind in {"0-1", "integer" if hull == "integer" else "0-1"}


def test_facet_condition_against_all_pairs_of_rays(draw):
    for corner in [ANDERSEN, *(draw.corner(n=6, inside=True) for _ in range(15))]:
        for cut in facets(corner):
            z = {j: np.array(corner.f) + np.array(corner.rays[j]) / a for j, a in enumerate(cut.alpha) if a}
            for p, weights in theory.facet_condition(corner, cut).witness.items():
                pairs = [(z[i] - p, z[j] - p) for i, j in combinations(z, 2)]
                between = any(a[0] * b[1] == a[1] * b[0] and a @ b <= 0 for a, b in pairs)
                if weights:
                    assert sum(weights.values()) == 1 and len(weights) <= 2
                    assert tuple(sum(w * z[j] for j, w in weights.items())) == p
                else:
                    assert (
                        not between
                        or np.linalg.matrix_rank(np.array(list(z.values()) - np.array(corner.f), float)) < 2
                    )


def test_what_is_too_large_or_unknown_is_refused():
    for corner, hull in [
        (Corner([0.5] * 2, [range(17)] * 2), "simple"),
        (Corner([0.5] * 5, [[1]] * 5), "binary"),
        (Corner([0.5] * 3, [[1]] * 3), "integer"),
    ]:
        with pytest.raises(TooLarge, match="separate"):
            facets(corner, hull)
    with pytest.raises(TooLarge, match="at most 40 rays"):
        violation(Corner(0.5, range(41)), range(41))
    with pytest.raises(ValueError, match='"simple", "binary" or "integer"'):
        facets(ANDERSEN, "0-1")
    with pytest.raises(ValueError, match="2 coefficients, but the corner has 5 rays"):
        violation(ANDERSEN, [1, 2])
