"""Reading the text of `--point` and `--dual-point`, exactly."""

import re
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from fractions import Fraction

from lpcli.analysis.dual_point import dual_feasibility
from lpcli.cli.options import unbracketed
from lpcli.core.names import known_name
from lpcli.core.numbers import exact_text, parse_number
from lpcli.core.options import Options
from lpcli.core.wording import listed
from lpcli.errors import OptionError
from lpcli.forms.multipliers import on_standard_form
from lpcli.model import Model
from lpcli.solver.engines import uses_tableau

_QUOTIENT = re.compile(r"([-+]?)\s*([0-9.][^\s/]*)(?:\s*/\s*([0-9.][^\s/]*))?")


def read_point(text: str, model: Model) -> list[Fraction]:
    """`x1=4,x2=3/2`, or only the values, `4,3/2`, in the order of the model's variables."""
    return _values("--point", "variable", text, [x.name for x in model.variables], {})


def read_dual_point(text: str, model: Model) -> list[Fraction]:
    """The same for rows. Row 2 answers to its name, to `y[name]` and to y2."""
    names = [row.name for row in model.rows]
    aliases = {alias: name for i, name in enumerate(names, 1) for alias in (f"y{i}", f"y[{name}]")}
    return _values(
        "--dual-point", "row", re.sub(r"^y ?= ?(?=[(\[])", "", text.strip()), names, aliases
    )


def starting_dual_point(text: str, model: Model, options: Options) -> Options:
    """The options with the first y of primal-dual, which must be dual feasible."""
    uses_tableau(model, options._replace(dual_point=()))  # refuses a large model
    duals = read_dual_point(text, model)
    check = dual_feasibility(model, duals)
    faults = [
        f"{model.rows[i].name} has the dual value {exact_text(duals[i])}" for i in check.wrong_rows
    ]
    faults += [
        f"{model.variables[j].name} has the reduced cost {exact_text(check.reduced_costs[j])}"
        for j in check.wrong_variables
    ]
    if faults:
        raise OptionError(
            f"--dual-point is not dual feasible: {faults[0]}, which is of the wrong sign. Give it "
            "in the signs of a result's dual values. lpsolve check --dual-point shows the details"
        )
    return options._replace(dual_point=on_standard_form(model.relaxed(), duals))


def _values(
    flag: str, kind: str, text: str, names: Sequence[str], aliases: Mapping[str, str]
) -> list[Fraction]:
    values: dict[str, Fraction] = {}
    own, text = set(names), unbracketed(text)
    pairs = _assignments(flag, text) if "=" in text else _in_order(flag, text, names)
    for spelling, value in pairs:
        name = known_name(spelling, own) or aliases.get(known_name(spelling, aliases) or "")
        if name is None:
            raise OptionError(_unknown(flag, kind, spelling, names))
        if name in values:
            raise OptionError(f"{flag} gives {name} twice")
        values[name] = _number(flag, value, name)
    if missing := [name for name in names if name not in values]:
        raise OptionError(f"{flag} needs a value for every {kind}, and lacks {listed(missing)}")
    return [values[name] for name in names]


def _assignments(flag: str, text: str) -> Iterator[tuple[str, str]]:
    """A name may hold commas, but a value cannot. So the text is cut at the equals signs."""
    name, *middle, last = text.strip().rstrip(",;").split("=")
    for piece in middle:
        # Where there is no comma or semicolon after the value, a space will do.
        value, *rest = re.split(r"[,;]|(?<=[0-9.])\s+(?=[^\s,;/])", piece.strip(), maxsplit=1)
        if not rest:
            raise OptionError(f"{flag} needs a comma after the value of {name.strip()}")
        yield name.strip(), value
        name = rest[0]
    yield name.strip(), last


def _in_order(flag: str, text: str, names: Sequence[str]) -> Iterator[tuple[str, str]]:
    values = [value for value in re.split(r"[,;]", text.strip().strip("()[]")) if value.strip()]
    if len(values) != len(names):
        raise OptionError(
            f"{flag} needs a value for each of {listed(names)}. Write name=value, "
            "with commas between them"
        )
    return zip(names, values, strict=True)


def _number(flag: str, text: str, name: str) -> Fraction:
    """A number, or a quotient of two. Decimals are taken exactly."""
    if match := _QUOTIENT.fullmatch(text.strip().replace("−", "-")):
        top = parse_number(match[1] + match[2], exponent_digits=3)
        bottom = parse_number(match[3] or "1", exponent_digits=3)
        if top is not None and bottom:
            return Fraction(top) / Fraction(bottom)
    raise OptionError(
        f"{flag} gives {name} the value “{text.strip()}”, which is no number. "
        "Write one such as 4, -0.25 or 7/3"
    )


def _unknown(flag: str, kind: str, name: str, names: Sequence[str]) -> str:
    text = f"{flag} names “{name}”, which is no {kind} of the model. "
    if re.match(r"[0-9]+[,; ]", name):
        return text + "Write decimals with a point, as in 1.5"
    if close := get_close_matches(name, names, n=1, cutoff=0.7):
        return text + f"Did you mean {close[0]}?"
    return text + f"Its {kind}s are {listed(names)}"
