"""The values of a result, as a file for other solvers or for a spreadsheet."""

import csv
import io
import re
from fractions import Fraction

from lpcli.core.answer import Number
from lpcli.core.numbers import exact_text, to_decimal
from lpcli.result import Result

DIGITS = 17  # enough to tell any two doubles apart

_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
# A spreadsheet would take these for a formula, a number, a truth value or a date.
_NOT_TEXT = re.compile(rf"(?![^\W\d])|(?:true|false)\Z|{_MONTH}[-./ ]?\d", re.IGNORECASE)


def solution_sol(result: Result) -> str:
    """A name and a value on each line, as Gurobi writes and MIPLIB keeps them."""
    assert result.objective is not None
    lines = [f"# Objective value = {_decimal(result.objective)}"]
    if result.status == "limit":
        lines.append("# The best point found before a limit; it may not be optimal")
    lines += [f"{name} {_decimal(value)}" for name, value in result.variables.items()]
    return "\n".join(lines) + "\n"


def solution_csv(result: Result) -> str:
    """An apostrophe keeps a name as text. A byte order mark keeps Excel to UTF-8."""
    table = io.StringIO()
    writer = csv.writer(table, lineterminator="\n")
    writer.writerow(("variable", "value"))
    for name, value in result.variables.items():
        writer.writerow((f"'{name}" if _NOT_TEXT.match(name) else name, _decimal(value)))
    text = table.getvalue()
    return text if text.isascii() else "\ufeff" + text


def _decimal(value: Number) -> str:
    if not isinstance(value, Fraction):
        return exact_text(value).removesuffix(".0")
    return exact_text(value) if value.denominator == 1 else f"{to_decimal(value, DIGITS)[0]:g}"
