"""The writer of lp_solve's LP format."""

import re

from lpcli.formats.lpsolve import KINDS, OPENING_COMMENT, UNSUPPORTED
from lpcli.formats.numbers import INFINITE
from lpcli.formats.writers.digits import NumberWriter, infinite_limit_warnings
from lpcli.formats.writers.names import NameRule, ascii_name, with_safe_names
from lpcli.formats.writers.sums import comma_separated, objective_in_order, signed_terms, wrapped
from lpcli.model import Model, Note, Row, Variable

_NAME = re.compile(r"[A-Za-z][\w\[\]{}.&#$%~'@]*", re.ASCII)
_DIRECTIONS = {way + ending for way in ("max", "min") for ending in ("", "imize", "imise", "imum")}
_KEYWORDS = {*KINDS, *UNSUPPORTED, *_DIRECTIONS, "inf", "infinity", "nan"}
_RULE = NameRule(
    holds=lambda name: _NAME.fullmatch(name) and name.lower() not in _KEYWORDS,
    repair=lambda name: ascii_name(name.replace("(", "[").replace(")", "]"), "[].'"),
)


def write(model: Model, warnings: list[Note]) -> str:
    model = with_safe_names(model, _RULE, _RULE, warnings)
    warnings += infinite_limit_warnings(model, INFINITE)
    names, digits = [variable.name for variable in model.variables], NumberWriter()
    objective = signed_terms(objective_in_order(model), names, digits)
    if model.constant:
        objective.append(f"{'-' if model.constant < 0 else '+'} {digits(abs(model.constant))}")
    free = [v.name for v in model.variables if v.is_free]
    integers = [v.name for v in model.variables if v.integer]
    bounded = [v for v in model.variables if v[1:3] not in ((0, None), (None, None))]
    blocks = {
        OPENING_COMMENT: [wrapped([f"{model.sense}:", *objective]) + ";"],
        "/* Constraints */": [_row(row, names, digits) for row in model.rows],
        "/* Bounds */": [_bound(variable, digits) for variable in bounded],
        "/* Declarations */": [
            wrapped([kind, *comma_separated(members, ";")])
            for kind, members in (("int", integers), ("free", free))
            if members
        ],
    }
    warnings += digits.warnings()
    return "\n".join("\n".join([title, *lines, ""]) for title, lines in blocks.items() if lines)


def _row(row: Row, names: list[str], digits: NumberWriter) -> str:
    """Always labelled: without a label, a row with one variable would be a bound."""
    pieces = signed_terms(row.terms, names, digits)
    if row.lower is not None and row.upper is not None and row.lower != row.upper:
        pieces = [f"{digits(row.lower)} <=", *pieces, f"<= {digits(row.upper)}"]
    else:
        limit = row.upper if row.lower is None else row.lower
        pieces.append(">= -1e30" if limit is None else f"{row.relation} {digits(limit)}")
    return wrapped([f"{row.name}:", *pieces]) + ";"


def _bound(variable: Variable, digits: NumberWriter) -> str:
    name, lower, upper, _ = variable
    low = "-1e30" if lower is None else digits(lower)
    # Never `x = 5`, which some versions of lp_solve take for a row.
    return f"{name} >= {low};" if upper is None else f"{low} <= {name} <= {digits(upper)};"
