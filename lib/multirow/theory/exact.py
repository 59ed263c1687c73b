"""Exact numbers: reading them, and a little linear algebra."""

import math
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from numbers import Integral
from operator import mul
from typing import Any

Vector = tuple[Fraction, ...]
Matrix = tuple[Vector, ...]
Ints = tuple[int, ...]


class TooLarge(ValueError):
    """An enumeration would not finish in reasonable time."""


def fraction(value: Any, name: str = "the value") -> Fraction:
    """Read a number exactly. A float means its shortest decimal, so 0.1 is 1/10."""
    if isinstance(value, Fraction):
        return value
    if isinstance(value, Integral):
        return Fraction(int(value))
    text = str(value).replace("\N{MINUS SIGN}", "-")
    try:
        if not re.search(r"[eE][-+]?[\d_]{4}", text):  # 1e999999999 would take hours to write out
            return Fraction(re.sub(r"\s*/\s*", "/", text))
    except (ValueError, ZeroDivisionError):
        pass
    raise ValueError(f"{name} must be a finite number such as 2, 0.25 or '1/4', not {text!r}")


def is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", 1) > 0


def vector(values: Any, name: str = "the vector", size: int | None = None) -> Vector:
    """Read a list of numbers exactly. A lone number is a list of one."""
    entry = f"each entry of {name}"
    result = tuple(fraction(v, entry) for v in (values if is_list(values) else [values]))
    if size is not None and len(result) != size:
        raise ValueError(f"{name} must have {size} entries, but it has {len(result)}")
    return result


def matrix(rows: Any, name: str) -> Matrix:
    """Read a list of rows exactly. A flat list is one row."""
    rows = list(rows) if is_list(rows) else [rows]
    if rows and not any(map(is_list, rows)):
        rows = [rows]
    result = tuple(vector(row, name) for row in rows)
    if len({len(row) for row in result}) > 1:
        raise ValueError(f"the rows of {name} must be equally long, not {[len(row) for row in result]}")
    return result


def index(value: Any, size: int, what: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not 0 <= int(value) < size:
        raise ValueError(f"there is no {what} {value}: the {what}s are numbered 0 to {size - 1}")
    return int(value)


def dot(a: Iterable[Any], b: Iterable[Any]) -> Any:
    return sum(map(mul, a, b))


def along(start: Sequence[Any], t: Any, direction: Sequence[Any]) -> Vector:
    """start + t * direction."""
    return tuple(a + t * d for a, d in zip(start, direction))


def minus(v: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(-a for a in v)


def unit(j: int, n: int) -> Ints:
    return tuple(int(i == j) for i in range(n))


def over_common_denominator(v: Sequence[Any]) -> tuple[list[int], int]:
    scale = math.lcm(*(a.denominator for a in v))
    return [a.numerator * (scale // a.denominator) for a in v], scale


def primitive(v: Sequence[Any]) -> Ints:
    """The shortest integer vector in the direction of v."""
    return combine(1, over_common_denominator(v)[0], 0, [0] * len(v))


def combine(s: int, a: Sequence[int], t: int, b: Sequence[int]) -> Ints:
    """s * a - t * b, divided by the common factor of its entries."""
    v = [s * x - t * y for x, y in zip(a, b)]
    factor = math.gcd(*v) or 1
    return tuple([x // factor for x in v])


def rank(vectors: Iterable[Sequence[Any]]) -> int:
    basis: list[tuple[int, Ints]] = []
    for v in map(primitive, vectors):
        for j, row in basis:
            v = combine(row[j], v, v[j], row)
        if any(v):
            basis.append((next(j for j, a in enumerate(v) if a), v))
    return len(basis)


def cube(q: int) -> tuple[Ints, ...]:
    """The vertices p of the unit cube, each next to the one before: (0,0), (1,0), (1,1), (0,1) for q = 2."""
    if q > 12:
        raise TooLarge(f"{q} rows make 2^{q} terms, and the limit is 12 rows: choose fewer")
    return tuple(tuple((i ^ i >> 1) >> k & 1 for k in range(q)) for i in range(2**q))


def signed(p: Sequence[int], v: Sequence[Any]) -> Vector:
    """Entry k of v times sigma_pk = 2 p_k - 1."""
    return tuple(a if bit else -a for bit, a in zip(p, v))
