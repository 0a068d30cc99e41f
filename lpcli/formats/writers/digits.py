"""The numbers of a model file that is written, and warnings where the format changes one."""

from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction

from lpcli.core.numbers import exact_text, to_decimal
from lpcli.core.wording import listed
from lpcli.formats.limits import MAX_DIGITS
from lpcli.formats.numbers import INFINITE, is_beyond
from lpcli.model import Model, Note

_DOUBLE_DIGITS = 17
_TOOL_DIGITS = 200  # GLPK reads no field of over 255 characters


class NumberWriter:
    """Writes numbers as decimals, or as `fractions` if allowed, and notes those that it rounds."""

    def __init__(self, fractions: bool = False) -> None:
        self._fractions = fractions
        self._spellings: dict[tuple[int, int], str] = {}
        self._rounded: list[str] = []

    def __call__(self, value: Fraction) -> str:
        ratio = value.as_integer_ratio()
        if ratio not in self._spellings:
            self._spellings[ratio] = self._spell(value)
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

    def _spell(self, value: Fraction) -> str:
        size = max(abs(value.numerator), value.denominator)
        if value.denominator == 1 and size < 10**16:
            return exact_text(value)
        fraction = exact_text(value) if size.bit_length() < 1000 else ""
        digits = MAX_DIGITS - 10 if self._fractions else _TOOL_DIGITS
        decimal, is_exact = to_decimal(value, digits)
        if is_exact:
            context = Context(digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
            spelling = _decimal_text(decimal.normalize(context))
            return fraction if self._fractions and 0 < len(fraction) < len(spelling) else spelling
        if self._fractions and fraction:
            return fraction
        spelling = _decimal_text(to_decimal(value, _DOUBLE_DIGITS)[0])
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


def _decimal_text(number: Decimal) -> str:
    return f"{number:f}" if -7 < number.adjusted() < 16 else f"{number:e}"
