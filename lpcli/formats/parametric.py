"""Reading a model with a parameter.

The reader takes the parameter for one more variable, except as a factor of another, where it is a
given number. Its column then holds the slopes of the right-hand sides, and two readings with
different numbers give those of the costs.
"""

import unicodedata
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from lpcli.core.findings.parametric import Interval, ParametricModel
from lpcli.core.wording import listed, shorten
from lpcli.errors import InputError, OptionError
from lpcli.formats.expressions import Parameter
from lpcli.model import ONE, ZERO, Model, Terms

# A third value, at which no product of the parameter with itself will agree with a line by chance.
_PROBE = Fraction(1_000_003, 999_983)


def read_parametric(
    read: Callable[[Parameter], Model], name: str, span: Interval | None = None
) -> ParametricModel:
    """`span` replaces the limits that the model itself puts on the parameter."""
    spellings = _spellings(name)
    probed = read(Parameter(spellings, _PROBE))
    column = _column(probed, name, spellings)
    name, zero, one = probed.variables[column].name, probed, probed
    if probed.source.format == "textbook":  # no other has products
        zero, one = (read(Parameter(spellings, value)) for value in (ZERO, ONE))
    if not zero.variables == one.variables == probed.variables:
        raise _fault(probed, f"a variable's bounds depend on {name}; write them as rows")
    for row, *others in zip(probed.rows, zero.rows, one.rows, strict=True):
        if any(other != row for other in others):
            text = f"{name} multiplies a variable in {row.name}. It may stand in the right-hand "
            raise _fault(probed, text + "sides or in the costs", row.name)

    def without(terms: Terms) -> Terms:
        return {j - (j > column): a for j, a in terms.items() if j != column}

    rows = [row for row in zero.rows if set(row.terms) != {column}]
    model = replace(
        zero,
        objective=without(zero.objective),
        variables=zero.variables[:column] + zero.variables[column + 1 :],
        rows=tuple(row._replace(terms=without(row.terms)) for row in rows),
        source=probed.source,
    )
    rhs = {i: -row.terms[column] for i, row in enumerate(rows) if column in row.terms}
    at_one = without(one.objective)
    slopes = {
        j: at_one.get(j, ZERO) - model.objective.get(j, ZERO) for j in range(len(model.variables))
    }
    costs = {j: slope for j, slope in slopes.items() if slope}
    constant = zero.objective.get(column, ZERO)
    parametric = ParametricModel(model, name, rhs, costs, constant, span or _stated(zero, column))
    is_linear = parametric.at(_PROBE).objective == without(probed.objective)
    if not is_linear or probed.objective.get(column, ZERO) != constant:
        raise _fault(probed, f"the objective is not linear in {name}")
    if rhs and costs:
        raise _fault(
            probed, f"{name} may stand in the right-hand sides or in the costs, not in both"
        )
    if not (rhs or costs or constant):
        raise OptionError(f"nothing in the model depends on {name}")
    return parametric


def _spellings(name: str) -> frozenset[str]:
    """A Greek letter also goes by its name, which is easier to type: θ is theta."""
    for letter in "αβγδεζηθικλμνξπρστυφχψω":
        word = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
        if name in (letter, word):
            return frozenset((letter, word))
    return frozenset((name,))


def _column(model: Model, name: str, spellings: frozenset[str]) -> int:
    names = [x.name for x in model.variables]
    for other in names:
        for t in spellings:
            factor = other.removeprefix(t) if other.startswith(t) else other.removesuffix(t)
            if factor != other and factor in names:
                raise _fault(
                    model, f"{other} is read as one name; for a product write {t}*{factor}"
                )
    found = [j for j, known in enumerate(names) if known in spellings]
    if not found:
        raise OptionError(f"the model has no name {shorten(name)}. Its names are {listed(names)}")
    if len(found) > 1:
        raise _fault(
            model, f"the model has both {' and '.join(sorted(spellings))}; use one of them"
        )
    if model.variables[found[0]].integer:
        raise _fault(model, f"the parameter {name} is declared integer, and takes every value")
    return found[0]


def _stated(model: Model, column: int) -> Interval:
    """What the parameter's bounds, and the rows that hold nothing else, allow it."""
    name, low, high, _ = model.variables[column]
    is_by_default = low == 0 and name not in (model.source.lower_lines or ())
    lows, highs = [None if is_by_default else low], [high]
    for row in model.rows:
        if set(row.terms) == {column}:
            a = row.terms[column]
            lower, upper = (
                None if limit is None else limit / a for limit in (row.lower, row.upper)
            )
            lows.append(lower if a > 0 else upper)
            highs.append(upper if a > 0 else lower)
    low = max((end for end in lows if end is not None), default=None)
    high = min((end for end in highs if end is not None), default=None)
    if low is not None and high is not None and low > high:
        raise _fault(model, f"the limits on {name} leave it no value")
    return Interval(low, high)


def _fault(model: Model, message: str, row: str = "") -> InputError:
    return InputError(message, (model.source.row_lines or {}).get(row), file=model.source.file)
