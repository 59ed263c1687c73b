"""What stands beside a picture: the cut, a verdict and tables, as text with $formulas$."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from .. import theory
from ..theory import Body, Cut, Multipliers, cube

MOST_TERMS = 8


class Table(NamedTuple):
    """Rows of text under a header. With a `key`, a click on row i sets that control to its choice i."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    key: str = ""
    chosen: int | None = None


class Report(NamedTuple):
    heading: str = ""
    cut: Cut | None = None
    verdict: str = ""
    role: str = "muted"  # the colour of the verdict
    tables: Sequence[Table] = ()


def is_short(a: Any) -> bool:
    return not isinstance(a, float) and a.denominator < 10_000 and abs(a.numerator) < 100_000


def number(a: Any) -> str:
    """A fraction or, if that would be too long to read, four digits."""
    return (str(a) if is_short(a) else f"{float(a):.4g}").replace("-", "\N{MINUS SIGN}")


def point(x: Iterable[Any]) -> str:
    """A short one is kept on one line."""
    entries = [*map(number, x)]
    return "(" + (",\N{NO-BREAK SPACE}" if len(entries) < 4 else ", ").join(entries) + ")"


def plain(text: Any) -> str:
    """Text from elsewhere, in which a dollar sign starts no formula."""
    return str(text).replace("$", r"\$")


def sentence(error: Exception) -> str:
    text = str(error).rstrip(".").replace("`", "") + "."
    return text if text.split()[0] in ("f", "u", "x", "s") else text[0].upper() + text[1:]


def terms(cut: Cut) -> list[str]:
    """The inequality as formulas, between which a line may break."""

    def size(a: Fraction) -> str:
        if is_short(a) and a.denominator > 1:
            return rf"\dfrac{{{a.numerator}}}{{{a.denominator}}}\,"
        return "" if a == 1 else number(a) + r"\,"

    nonzero = [(j, a) for j, a in enumerate(cut.alpha, 1) if a]
    parts = [f"{'-' if a < 0 else '+'} {size(abs(a))}s_{{{j}}}" for j, a in nonzero[:MOST_TERMS]] or ["0"]
    parts[0] = parts[0].removeprefix("+ ")
    parts += ["+ ⋯"] * (len(nonzero) > MOST_TERMS)
    parts[-1] += rf" \geq {cut.beta}"
    return [f"${part}$" for part in parts]


def cut_table(title: str, cuts: dict[str, Cut | None], key: str = "", chosen: int | None = None) -> Table:
    """A line of coefficients for each cut, with a column for beta if some beta is not 1."""
    known = [cut for cut in cuts.values() if cut]
    n = min(len(known[0].alpha), MOST_TERMS) if known else 0
    beta = any(cut.beta != 1 for cut in known)
    rows = [
        [name, *(map(number, [*cut.alpha[:n], *[cut.beta] * beta]) if cut else ["–"] * n)]
        for name, cut in cuts.items()
    ]
    return Table([title, *(f"$α_{j + 1}$" for j in range(n)), *["$β$"] * beta], rows, key, chosen)


def multiplier_table(u: Multipliers) -> Table:
    names = ["".join(map(str, p)) for p in cube(len(u.f))]
    header = ["$p$", *(names if len(names) > 4 else map(point, cube(2)))]
    return Table(header, [[f"$u_{{p{k}}}$", *map(number, row)] for k, row in enumerate(zip(*u.u), 1)])


def shape_name(body: Body | Multipliers) -> str:
    try:
        name = theory.shape(body)
    except ValueError:
        return ""
    return "shape " + re.sub(r"^([A-Z])(?:_(\w+))?$", r"$\1_{\2}$", name).replace("_{}", "")


def removed(witness: theory.Point) -> str:
    return f"it cuts off $x$ = {point(witness.x)}, reached at $s$ = {point(witness.s)}"
