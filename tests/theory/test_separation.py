from fractions import Fraction as F

import cvxpy as cp
import numpy as np
import pytest

from multirow import theory
from multirow.theory import ANDERSEN, Corner, facets, separate, solve_cglp


@pytest.mark.parametrize("hull, beta", [("simple", 1), ("binary", 1), ("binary", -1)])
def test_theorem_2_8_the_cglp_finds_the_best_facet(draw, hull, beta):
    cuts = [cut for cut in facets(ANDERSEN, hull) if cut.beta == beta]
    for _ in range(5):
        point = [F(draw.randint(1, 999), 1000) for _ in range(5)]
        best = min(cuts, key=lambda cut: cut.slack(point))  # noqa: B023
        assert solve_cglp(ANDERSEN, point, hull, beta) == best
        model = theory.cglp(ANDERSEN, point, hull, beta)
        model.problem.solve(solver=cp.HIGHS)
        assert model.alpha.value == pytest.approx(np.array(best.alpha, float), abs=1e-6)


@pytest.mark.parametrize("hull", ["simple", "binary"])
def test_the_extended_formulation_projects_to_the_hull(draw, hull):
    model = theory.extended_formulation(ANDERSEN, hull)
    for _ in range(4):
        cost = np.array([draw.randint(1, 9) for _ in range(5)])
        value = cp.Problem(cp.Minimize(cost @ model.s), model.constraints).solve(solver=cp.HIGHS)
        assert value == pytest.approx(float(min(cost @ v.s for v in theory.vertices(ANDERSEN, hull))))


@pytest.mark.parametrize("hull", ["simple", "binary"])
@pytest.mark.parametrize("q", [1, 2, 3])
def test_separation_finds_a_valid_cut_exactly_when_the_point_is_outside(draw, hull, q):
    for _ in range(60 // q**2):
        corner = draw.corner(q, 4)
        cuts, inside = facets(corner, hull), [v.s for v in theory.vertices(corner, hull)]
        point = [F(draw.randint(0, 1) * draw.randint(1, 8), 8) for _ in range(4)]
        slacks = [c.slack(point) for c in cuts] + [-abs(e.slack(point)) for e in cuts.equations]
        cut = separate(corner, point, hull)
        assert (cut is None) == (min(slacks) >= 0)
        if cut:
            assert cut.slack(point) < 0 and all(cut.slack(s) >= 0 for s in inside)
            assert cut.multipliers.cut(corner) == cut
        if cut and hull == "simple" and inside:
            assert cut.slack(point) == min(slacks)
        assert not any(separate(corner, s, hull) for s in inside[:1])


@pytest.mark.parametrize("hull", ["simple", "binary"])
@pytest.mark.parametrize("support", [6, 60])  # solved exactly, and by HiGHS
def test_lifting_loses_nothing_against_the_full_cglp(hull, support):
    rng = np.random.default_rng(1)
    corner = Corner([0.3, 0.6], rng.normal(size=(2, 200)).round(3))
    point = np.where(np.arange(200) < support, 0.125 / support, 0).round(4)
    cut, model = separate(corner, point, hull), theory.cglp(corner, point, hull)
    assert float(cut.slack(point)) + 1 == pytest.approx(model.problem.solve(solver=cp.HIGHS), abs=1e-6)
    assert cut.alpha == tuple(max(cut.multipliers.a(r)) for r in corner.rays)
    assert min(cut.multipliers.sums) >= cut.beta


def test_bad_requests_are_explained():
    with pytest.raises(ValueError, match="nonnegative"):
        separate(ANDERSEN, [1, -1, 0, 0, 0])
    with pytest.raises(ValueError, match="must have 5 entries"):
        separate(ANDERSEN, [1, 1])
    with pytest.raises(ValueError, match="unbounded"):
        solve_cglp(ANDERSEN, [0, 0, 0, 1, 0], "binary")
    with pytest.raises(ValueError, match='"simple" or "binary"'):
        separate(ANDERSEN, [0] * 5, "integer")
