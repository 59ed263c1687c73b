"""Fractions and linear forms as text and as code. The LaTeX is made from the text."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

T = TypeVar("T")
MOST_SHOWN = 40  # terms of a sum, or lines of a list
TO_LATEX = {
    r"(\d+)/(\d+)": r"\\frac{\1}{\2}",
    r"\b([a-z])(\d+)": r"\1_{\2}",
    r"[:,] (?![^(]*\))": r"\g<0>\\quad ",  # between formulas, but not inside a point
    r"\((.*?)\)": r"\\left(\1\\right)",
    r">=": r"\\ge",
    r"<=": r"\\le",
    r"\.\.\.": r"\\cdots",
}


def tex(text: str) -> str:
    """A formula such as 2/3 s1 >= 1 in LaTeX."""
    for pattern, replacement in TO_LATEX.items():
        text = re.sub(pattern, replacement, text)
    return text


def point(v: Iterable[Any]) -> str:
    return f"({', '.join(map(str, v))})"


def linear(coefficients: Sequence[Any], letter: str, constant: Any = 0) -> str:
    """A sum such as 1/4 + 2 s1 - s3, counting from 1."""
    parts = [str(constant)] if constant else []
    nonzero = [(j, a) for j, a in enumerate(coefficients, 1) if a]
    for j, a in nonzero[:MOST_SHOWN]:
        sign = ("- " if a < 0 else "+ ") if parts else ("-" if a < 0 else "")
        parts.append(f"{sign}{letter}{j}" if abs(a) == 1 else f"{sign}{abs(a)} {letter}{j}")
    return " ".join(parts + ["+ ..."] * (len(nonzero) > MOST_SHOWN)) or "0"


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
        return tex(str(self))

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
