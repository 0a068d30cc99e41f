"""The writer of CPLEX LP, in the part of it that GLPK and HiGHS read too."""

import re

from lpcli.formats.numbers import INFINITE_BOUND
from lpcli.formats.stand_ins import with_constant_column, with_simple_rows
from lpcli.formats.writers.digits import NumberWriter, infinite_limit_warnings
from lpcli.formats.writers.names import NameRule, ascii_name, with_safe_names
from lpcli.formats.writers.sums import objective_in_order, signed_terms, wrapped
from lpcli.model import ZERO, Model, Note, Row, Variable

_NAME = re.compile(r"""[A-Za-z_~@$%&][\w!"#$%&(),.;?@`'{}~]*""", re.ASCII)
_KEYWORD = re.compile(
    r"m(?:ax|in)(?:imi[sz]e|imum)?|s\.?t\.?|subject(?:to)?|such(?:that)?|bounds?|free|end"
    r"|gen(?:erals?|s|cons(?:trs)?)?|int(?:egers?|s)?|bin(?:ary|aries|s)?"
    r"|semi(?:s|continuous)?|sos[12]?|pwl(?:obj)?",
    re.IGNORECASE,
)
# CPLEX refuses a name that starts like an exponent.
_LIKE_A_NUMBER = re.compile(r"e(?:[\de.]|\Z)|(?:inf|infinity|nan)\Z", re.IGNORECASE)


def _holds(name: str) -> bool:
    is_balanced = name.count("(") == name.count(")")
    is_reserved = _KEYWORD.fullmatch(name) or _LIKE_A_NUMBER.match(name)
    return bool(_NAME.fullmatch(name)) and is_balanced and not is_reserved


def _repair(name: str) -> str:
    return ascii_name(name.replace("[", "(").replace("]", ")"), "(),.'")


_RULE = NameRule(_holds, _repair)


def write(model: Model, warnings: list[Note]) -> str:
    model = with_safe_names(model, _RULE, _RULE, warnings)
    warnings += infinite_limit_warnings(model, INFINITE_BOUND)
    model, comments = with_constant_column(model)
    model, more_comments = with_simple_rows(model)
    names, digits = [variable.name for variable in model.variables], NumberWriter()
    objective = signed_terms(objective_in_order(model), names, digits)
    lines = [f"\\Problem name: {model.name}".rstrip()]
    lines += [f"\\ {comment}" for comment in comments + more_comments]
    lines += ["Maximize" if model.sense == "max" else "Minimize"]
    lines += [wrapped([f"{model.objective_name}:", *objective], " "), "Subject To"]
    for row in model.rows:
        terms = signed_terms(row.terms, names, digits)
        lines.append(wrapped([f"{row.name}:", *terms, _right_side(row, digits)], " "))
    binaries = [v.name for v in model.variables if v.is_binary]
    generals = [v.name for v in model.variables if v.integer and not v.is_binary]
    bounded = [v for v in model.variables if v[1:3] != (ZERO, None) and not v.is_binary]
    if bounded:
        lines += ["Bounds", *(f" {_bound(variable, digits)}" for variable in bounded)]
    for header, members in (("Generals", generals), ("Binaries", binaries)):
        if members:
            lines += [header, wrapped(members, " ", " ")]
    warnings += digits.warnings()
    return "\n".join([*lines, "End", ""])


def _right_side(row: Row, digits: NumberWriter) -> str:
    limit = row.upper if row.lower is None else row.lower
    return ">= -1e30" if limit is None else f"{row.relation} {digits(limit)}"


def _bound(variable: Variable, digits: NumberWriter) -> str:
    name, lower, upper, _ = variable
    if upper is None:
        return f"{name} free" if lower is None else f"{name} >= {digits(lower)}"
    if lower == upper:
        return f"{name} = {digits(upper)}"
    return f"{'-inf' if lower is None else digits(lower)} <= {name} <= {digits(upper)}"
