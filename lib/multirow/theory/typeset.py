"""Fractions and linear forms as text, as code and as LaTeX."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, TypeVar

T = TypeVar("T")
MOST_SHOWN = 40  # terms of a sum, or lines of a list


def number(a: Fraction | int) -> str:
    if a.denominator == 1:
        return str(a)
    return rf"{'-' if a < 0 else ''}\frac{{{abs(a.numerator)}}}{{{a.denominator}}}"


def point(v: Sequence[Any], latex: bool = True) -> str:
    return rf"\left({', '.join(map(number, v))}\right)" if latex else f"({', '.join(map(str, v))})"


def linear(coefficients: Sequence[Any], letter: str, latex: bool = True, constant: Any = 0) -> str:
    """A sum such as 1/4 + 2 s1 - s3, counting from 1."""
    show = number if latex else str
    parts = [show(constant)] if constant else []
    nonzero = [(j, a) for j, a in enumerate(coefficients, 1) if a]
    for j, a in nonzero[:MOST_SHOWN]:
        sign = ("- " if a < 0 else "+ ") if parts else ("-" if a < 0 else "")
        size = "" if abs(a) == 1 else show(abs(a)) + " "
        parts.append(sign + size + (f"{letter}_{{{j}}}" if latex else f"{letter}{j}"))
    if len(nonzero) > MOST_SHOWN:
        parts.append(r"+ \cdots" if latex else "+ ...")
    return " ".join(parts) or "0"


def code(value: Any) -> str:
    """Nested tuples of fractions as the lists that a person would type."""
    if isinstance(value, tuple):
        return f"[{', '.join(map(code, value))}]"
    return str(value) if value.denominator == 1 else f'"{value}"'


def array(lines: Sequence[str], columns: str = "l") -> str:
    if len(lines) > MOST_SHOWN:
        lines = [*lines[:MOST_SHOWN], rf"\text{{and {len(lines) - MOST_SHOWN} more}}"]
    return rf"\begin{{array}}{{{columns}}} " + r" \\[4pt] ".join(lines) + r" \end{array}"


class Typeset:
    """Something that a notebook shows as a formula."""

    def latex(self) -> str:
        """The formula, without dollar signs."""
        raise NotImplementedError

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


class Listing(Typeset, tuple[T, ...]):
    """A tuple that is shown one item a line."""

    def __getitem__(self, i: Any) -> Any:
        item = super().__getitem__(i)
        return Listing(item) if isinstance(i, slice) else item

    def latex(self) -> str:
        return array([item.latex() for item in self] or [r"\text{none}"])  # type: ignore[attr-defined]

    def __repr__(self) -> str:
        return "\n".join(map(str, self)) or "none"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))
