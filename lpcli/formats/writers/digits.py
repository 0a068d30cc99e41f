"""Numbers as text."""

from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, Inexact
from fractions import Fraction

from lpcli.formats.draft import listed
from lpcli.formats.limits import MAX_DIGITS
from lpcli.formats.numbers import INFINITE, is_beyond
from lpcli.model import Model, Note

_DOUBLE_DIGITS = 17
_TOOL_DIGITS = 200  # GLPK reads no field of over 255 characters


class Digits:
    """Spells each number once, and remembers those that it had to round."""

    def __init__(self, fractions: bool = False) -> None:
        self._fractions = fractions
        self._spellings: dict[tuple[int, int], str] = {}
        self._rounded: list[str] = []

    def __call__(self, value: Fraction) -> str:
        ratio = value.as_integer_ratio()
        if ratio not in self._spellings:
            self._spellings[ratio] = self._spell(*ratio)
        return self._spellings[ratio]

    def warnings(self) -> list[Note]:
        if not self._rounded:
            return []
        return [
            Note(
                f"rounded to {_DOUBLE_DIGITS} digits, having no finite decimal that this format "
                f"can hold: {listed(dict.fromkeys(self._rounded), 6)}"
            )
        ]

    def _spell(self, top: int, bottom: int) -> str:
        if bottom == 1 and abs(top) < 10**16:
            return str(top)
        size = max(abs(top), bottom).bit_length()
        fraction = f"{top}/{bottom}".removesuffix("/1") if size < 1000 else ""
        exact = _context(MAX_DIGITS - 10 if self._fractions else _TOOL_DIGITS)
        decimal = exact.divide(top, bottom)
        if not exact.flags[Inexact]:
            spelling = _plain(decimal.normalize(exact))
            return fraction if self._fractions and 0 < len(fraction) < len(spelling) else spelling
        if self._fractions and fraction:
            return fraction
        spelling = _plain(_context(_DOUBLE_DIGITS).divide(top, bottom))
        self._rounded.append(fraction.lstrip("-") if 0 < len(fraction) < 40 else spelling)
        return spelling


def infinite_limit_warnings(model: Model, infinite_bound: int) -> list[Note]:
    """Finite limits that are so large that the format takes them for none."""
    warnings = []
    for kind, size, parts in (
        ("a bound", infinite_bound, [variable[:3] for variable in model.variables]),
        ("a row's limit", INFINITE, [(row.name, row.lower, row.upper) for row in model.rows]),
    ):
        if names := [n for n, *limits in parts if any(x and is_beyond(x, size) for x in limits)]:
            text = f"this format reads {kind} of {size:.0e} or more as infinite: {listed(names)}"
            warnings.append(Note(text))
    return warnings


def _context(digits: int) -> Context:
    return Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN, traps=[])


def _plain(number: Decimal) -> str:
    return f"{number:f}" if -7 < number.adjusted() < 16 else f"{number:e}"
