import pickle
import subprocess
import sys
from fractions import Fraction as F

import numpy as np
import pytest

from multirow import theory
from multirow.theory import ANDERSEN, SHAPES, Body, Corner, Cut, Multipliers, facets


def test_every_kind_of_number_is_read_exactly():
    corner = Corner([0.1, " 1 / 4"], [[np.float32(0.3), F(2, 3), "\N{MINUS SIGN}2"], np.array([2**62, 0, 1])])
    assert corner.f == (F(1, 10), F(1, 4))
    assert corner.rays == ((F(3, 10), 2**62), (F(2, 3), 0), (-2, 1))
    assert corner.R[1][0] * 8 == 2**65
    assert Corner(0.5, [1, -2]) == Corner(np.array([0.5]), np.array([[1, -2]]))


def test_f_is_shifted_into_the_cube_and_a_one_stays():
    corner = Corner(["-3/4", "7/2", 1, 5], [[1]] * 4)
    assert (corner.f, corner.shift) == ((F(1, 4), F(1, 2), 1, 0), (-1, 3, 0, 5))
    assert corner.original_f == (F(-3, 4), F(7, 2), 1, 5)
    assert facets(ANDERSEN.replace(f=["-3/4", "7/2"])) == facets(ANDERSEN)
    assert "x_{1} +1 = \\frac{1}{4}" in corner.latex()


def test_restrict_keeps_integrality_and_shift():
    corner = ANDERSEN.replace(f=["9/4", "1/2"], integer=[4, 1]).restrict([4, 0])
    assert corner == Corner(["9/4", "1/2"], [[1, 2], [-2, 1]], [0])


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (([0.5, 0.5], [[1, 2], [1]]), "equally long"),
        (([0.5, 0.5], [[1, 2]]), "one row for each entry"),
        (([0.5, float("nan")], [[1], [2]]), "finite number"),
        (([0.5], [[float("inf")]]), "finite number"),
        (([0.5], [["1/0"]]), "finite number"),
        (([0.5], [["1e999999999"]]), "finite number"),
        (([0.5], [[None]]), "finite number"),
        (([1, 2], [[1], [2]]), "no fractional entry"),
        (([0.5], [[]]), "at least one ray"),
        (([0.5], [[1, 2]], [2]), "numbered 0 to 1"),
        (([0.5], [[1, 2]], [-1]), "numbered 0 to 1"),
        (([0.5], [[1, 2]], [True, False]), "numbered 0 to 1"),
        (([0.5], [[1, 2]], 1), "list of ray numbers"),
    ],
)
def test_bad_input_names_its_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        Corner(*arguments)


def test_cuts_are_scaled():
    assert Cut([1, 2], 4) == Cut(["1/4", 0.5])
    assert (Cut([1, 2], -4).alpha, Cut([1, 2], -4).beta) == ((F(1, 4), F(1, 2)), -1)
    assert Cut(["1/2", "-3/2"], 0).alpha == (1, -3)
    assert str(Cut([-1, 0, "2/3"])) == "-s1 + 2/3 s3 >= 1"
    assert Cut([-1, 0, "2/3"])._repr_latex_() == r"$-s_{1} + \frac{2}{3} s_{3} \ge 1$"


@pytest.mark.parametrize(
    "thing", [ANDERSEN.replace(f=[-0.3, 2], integer=[1]), Cut([0.5, -2], -1), SHAPES["C_A"], SHAPES["Q"].body]
)
def test_repr_rebuilds_an_immutable_object(thing):
    names = {kind.__name__: kind for kind in (Corner, Cut, Multipliers, Body)}
    assert {eval(repr(thing), names), pickle.loads(pickle.dumps(thing))} == {thing}
    with pytest.raises(AttributeError):
        thing.f = 0


def test_facets_survive_pickling():
    copy = pickle.loads(pickle.dumps(facets(ANDERSEN)))
    assert copy.dimension == 5
    assert copy[0].multipliers.cut(ANDERSEN) == copy[0]


def test_everything_typesets_as_one_balanced_formula():
    cuts, wide = facets(ANDERSEN), Corner(0.5, range(5000), range(5000))
    things = [ANDERSEN, wide, cuts, cuts[:2], cuts[0].multipliers, SHAPES["Q"].body]
    things += [theory.vertices(ANDERSEN), theory.terms(ANDERSEN), theory.facet_condition(ANDERSEN, cuts[0])]
    for thing in things:
        latex = thing._repr_latex_()
        assert latex[0] == latex[-1] == "$" and latex.count("$") == 2
        assert latex.count("{") == latex.count("}") and len(latex) < 2000


def test_the_import_is_light():
    code = "import sys, multirow.theory; print({'cvxpy', 'scipy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
