"""The writer of MPS. It is fixed MPS as well as free, if every name and number fits its field."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby

from lpcli.formats.mps import SECTIONS
from lpcli.formats.numbers import INFINITE, INFINITE_BOUND, is_beyond
from lpcli.formats.stand_ins import with_constant_column
from lpcli.formats.writers.digits import NumberWriter, infinite_limit_warnings
from lpcli.formats.writers.names import NameRule, ascii_name, with_safe_names
from lpcli.model import ZERO, Model, Note, Variable

_ROW_TYPES = {"<=": "L", ">=": "G", "=": "E", "range": "G", "free": "N"}
MAXIMUM = (
    "MPS has no standard way to say that a model is maximised: Clp ignores the OBJSENSE "
    "section and minimises, unless given -max, and GLPK refuses it; both read CPLEX LP"
)
_KEYWORDS = {*SECTIONS, "MARKER", "RNG", "BND"}


def _holds(name: str) -> bool:
    is_one_word = name.isprintable() and name.split() == [name] and len(name.encode()) <= 255
    return is_one_word and name[0] not in "$*#" and name.strip("'\"").upper() not in _KEYWORDS


_RULE = NameRule(_holds, lambda name: ascii_name(name, "()[],.'+-"))


def write(model: Model, warnings: list[Note]) -> str:
    model = with_safe_names(model, _RULE, _RULE, warnings)
    warnings += infinite_limit_warnings(model, INFINITE_BOUND)
    model, comments = with_constant_column(model)
    digits = NumberWriter()

    def line(kind: str, first: str, second: str = "", value: Fraction | None = None) -> str:
        number = "" if value is None else digits(value)
        return f" {kind:2} {first:8}  {second:8}  {number:>12}".rstrip()

    lines = [f"* {comment}" for comment in comments]
    lines.append(f"NAME          {model.name}".rstrip())
    if model.sense == "max":
        lines += ["OBJSENSE", "    MAX"]
        warnings.append(Note(MAXIMUM))
    lines += ["ROWS", line("N", model.objective_name)]
    lines += [line(_ROW_TYPES[row.relation], row.name) for row in model.rows]
    lines.append("COLUMNS")
    columns = zip(model.variables, _entries(model), strict=True)
    for is_integer, block in groupby(columns, key=lambda column: column[0].integer):
        body = [line("", v.name, *entry) for v, entries in block for entry in entries]
        lines += [_marker("INTORG"), *body, _marker("INTEND")] if is_integer else body
    lines.append("RHS")
    ranges = []
    for row in model.rows:
        if side := row.upper if row.lower is None else row.lower:
            lines.append(line("", "RHS", row.name, side))
        if row.lower is not None and row.upper is not None and row.lower != row.upper:
            ranges.append(line("", "RNG", row.name, row.upper - row.lower))
            if is_beyond(row.upper - row.lower, INFINITE):
                warnings.append(
                    Note(f"the range of {row.name} is so wide that it reads as infinite")
                )
    bounds = [line(kind, "BND", v.name, x) for v in model.variables for kind, x in _bounds(v)]
    for header, body in (("RANGES", ranges), ("BOUNDS", bounds)):
        if body:
            lines += [header, *body]
    warnings += digits.warnings()
    return "\n".join([*lines, "ENDATA", ""])


def _entries(model: Model) -> list[list[tuple[str, Fraction]]]:
    """The matrix by columns. A column with no entry gets a zero, so that it is not lost."""
    columns: list[list[tuple[str, Fraction]]] = [[] for _ in model.variables]
    for name, terms in [(model.objective_name, model.objective), *(r[:2] for r in model.rows)]:
        for column, value in terms.items():
            columns[column].append((name, value))
    return [entries or [(model.objective_name, ZERO)] for entries in columns]


def _marker(word: str) -> str:
    return f"    MARKER    'MARKER'                 '{word}'"


def _bounds(variable: Variable) -> Iterator[tuple[str, Fraction | None]]:
    """Spelled out wherever solvers' defaults differ: for integers and negative upper bounds."""
    _, lower, upper, is_integer = variable
    if lower == upper:
        yield ("FR", None) if lower is None else ("FX", lower)
        return
    if lower is None:
        yield "MI", None
    if upper is not None:
        yield "UP", upper
    elif is_integer:
        yield "PL", None
    if lower is not None and (lower or (upper is not None and upper < 0)):
        yield "LO", lower
