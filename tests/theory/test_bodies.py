from fractions import Fraction as F
from itertools import product

import numpy as np
import pytest

from multirow import theory
from multirow.theory import ANDERSEN, SHAPES, Body, Corner, Cut, Multipliers, split


def test_a_polygon_from_its_corners_and_back():
    body = Body.from_points([(2, 0), (0, 0), (0.5, 0.5), (0, 2)])
    assert body.clip(-5, 5) == ((0, 0), (2, 0), (0, 2))
    assert body.clip(0, [1.5, 1]) == ((0, 0), (1.5, 0), (1.5, 0.5), (1, 1), (0, 1))
    assert body.clip(3, 4) == ()
    assert split([1, 0]).clip(-2, 3) == ((0, -2), (1, -2), (1, 3), (0, 3))
    assert body.translate([1, -1]).clip(-5, 5) == ((1, -1), (3, -1), (1, 1))


def test_the_faces_of_the_octahedron_turn_anticlockwise_from_outside():
    body = Multipliers([0.5] * 3, [[1, 1, 1]] * 8).body
    for reach, corners in [(5, 3), (F(5, 4), 6)]:
        for normal, polygon in zip(body.A, body.polygons(0.5 - reach, 0.5 + reach), strict=True):
            x = np.array(polygon, float)
            edges = np.roll(x, -1, axis=0) - x
            assert len(x) == corners
            assert (np.cross(edges, np.roll(edges, -1, axis=0)) @ np.array(normal, float) > 0).all()


def test_intersection_cut_and_points():
    triangle = Body.from_points([(0, 0), (2, 0), (0, 2)])
    assert theory.intersection_cut(ANDERSEN, triangle) == Cut(["12/5", "8/5", 12, 2, 4])
    assert theory.intersection_points(ANDERSEN, split([1, 0]))[2:4] == ((0, F(2, 3)), None)
    cone = Body.from_points([(0, 1)], [(0, -1), (1, -1)])
    assert theory.disjunctive_cut(ANDERSEN, cone) == Cut([12, 8, 12, 0, -4])
    assert theory.intersection_cut(ANDERSEN, cone) == Cut([12, 8, 12, 0, 0])


@pytest.mark.parametrize("f, where", [([0, 0.5], "on the boundary"), ([0.9, 0.9], "outside")])
def test_f_must_be_inside(f, where):
    with pytest.raises(ValueError, match=where):
        theory.intersection_cut(ANDERSEN.replace(f=f), Body.from_points([(0, 0), (1, 0), (0, 1)]))


def test_a_split_must_be_integer():
    with pytest.raises(ValueError, match="integer vector"):
        split([0.5, 1])


def test_lattice_points_and_theorem_1_1_against_brute_force(draw):
    free = 0
    for _ in range(150):
        x = draw.choice([0, 20])  # also far from the unit square
        points = [(x + a, b) for a, b in (draw.ray(denominator=3) for _ in range(3))]
        body = Body.from_points(points)
        inside = [z for z in product(range(x - 2, x + 3), range(-2, 3)) if body.contains(z, strictly=True)]
        assert body.lattice_point() in (inside or [None])
        f = [sum(v) / 3 for v in zip(*points)]
        if not inside and body.contains(f, strictly=True):
            free += 1
            corner = draw.corner().replace(f=f)
            cut = theory.intersection_cut(corner, body.translate([-a for a in corner.shift]))
            assert theory.violation(corner, cut) is None
    assert free > 20


def test_lattice_points_of_unbounded_and_flat_bodies():
    assert split([17, -29], 3).is_lattice_free()
    assert Body.from_points([(0, 0), (5, 5)]).is_lattice_free()
    thin_cone = Body.from_points([(0.5, 0.25)], [(1, 0), (100, 1)])
    for body in (Body([[17, -29], [-17, 29]], [101.5, -100.5]), thin_cone, Body([[1, 1]], [-50])):
        assert body.contains(body.lattice_point(), strictly=True)


def test_l_alpha_is_the_least_body_that_gives_the_cut():
    for printed in theory.PRINTED_CUTS:
        least = theory.l_alpha(ANDERSEN, printed.cut)
        assert all(map(printed.multipliers.body.contains, least.clip(-9, 9)))
        assert theory.intersection_cut(ANDERSEN, least).alpha == tuple(max(a, 0) for a in printed.cut.alpha)


def test_q_is_tighter_than_p():
    region = Body.from_points([(0, 0), (2, 0), (0.5, 2), (0.2, 1.8)])
    P, Q = theory.p_and_q(region, split([1, 0]), vertex=(0.5, 2))
    assert Q.clip(-9, 9) == ((0, 0), (2, 0), (1, F(4, 3)))
    assert P.clip(-9, 9) == ((0, 0), (2, 0), (1, F(4, 3)), (F(5, 28), F(45, 28)))
    P, _ = theory.p_and_q(region, split([1, 0]))  # as printed, P is the whole region
    assert P.clip(-9, 9) == region.clip(-9, 9)


@pytest.mark.parametrize("q", [1, 2, 3])
def test_corollary_3_2_both_ways(draw, q):
    for _ in range(15):
        corner = draw.corner(q)
        multipliers = draw.multipliers(corner.f)
        assert multipliers.body.is_lattice_free()
        assert min(multipliers.sums) == 1
        assert theory.intersection_cut(corner, multipliers.body) == multipliers.cut(corner)
        assert Multipliers.from_body(corner.f, multipliers.body) == multipliers


@pytest.mark.parametrize("name", SHAPES)
def test_each_example_has_its_shape_in_all_eight_positions(name):
    body = SHAPES[name].body.reduced()
    assert Multipliers.from_body(ANDERSEN.f, body).body.clip(-9, 9) == body.clip(-9, 9)
    for _ in range(4):
        body = Body([(-b, a) for a, b in body.A], body.b).translate([1, 0])  # a quarter turn
        assert theory.shape(body) == theory.shape(Body([a[::-1] for a in body.A], body.b)) == name


def test_bad_multipliers_and_shapes_are_refused():
    with pytest.raises(ValueError, match="4 rows of 2"):
        Multipliers(ANDERSEN.f, [[1, 1]] * 3)
    with pytest.raises(ValueError, match=r"not strictly inside the face at \(0, 0\)"):
        Multipliers(ANDERSEN.f, [[1, -1]] * 4)
    with pytest.raises(ValueError, match="less than beta"):
        Multipliers(ANDERSEN.f, [[1, 1]] * 4, beta=1)
    with pytest.raises(ValueError, match="another f"):
        SHAPES["Q"].cut(Corner([0.5, 0.5], ANDERSEN.R))
    with pytest.raises(ValueError, match="inside the body"):
        Multipliers.from_body(ANDERSEN.f, Body.box([-1, -1], [1, 1]))
    with pytest.raises(ValueError, match="not a cross-polytope"):
        theory.shape(split([1, 0], 5))
