"""Reading the text of `--point`, exactly."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from fractions import Fraction

from lpcli.core.numbers import parse_number
from lpcli.core.wording import listed
from lpcli.errors import OptionError
from lpcli.model import Model

_QUOTIENT = re.compile(r"([-+]?)\s*([0-9.][^\s/]*)(?:\s*/\s*([0-9.][^\s/]*))?")


def read_point(text: str, model: Model) -> list[Fraction]:
    """`x1=4,x2=3/2`, or only the values, `4,3/2`, in the order of the model's variables."""
    names = [x.name for x in model.variables]
    values: dict[str, Fraction] = {}
    known = set(names)
    for name, value in _assignments(text) if "=" in text else _in_order(text, names):
        if name not in known:
            raise OptionError(_unknown(name, names))
        if name in values:
            raise OptionError(f"--point gives {name} twice")
        values[name] = _number(value, name)
    if missing := [name for name in names if name not in values]:
        raise OptionError(f"--point needs a value for every variable, and lacks {listed(missing)}")
    return [values[name] for name in names]


def _assignments(text: str) -> Iterator[tuple[str, str]]:
    """A name may hold commas, but a value cannot. So the text is cut at the equals signs."""
    name, *middle, last = text.strip().rstrip(",;").split("=")
    for piece in middle:
        # Where there is no comma or semicolon after the value, a space will do.
        value, *rest = re.split(r"[,;]|(?<=[0-9.])\s+(?=[^\s,;/])", piece.strip(), maxsplit=1)
        if not rest:
            raise OptionError(f"--point needs a comma after the value of {name.strip()}")
        yield name.strip(), value
        name = rest[0]
    yield name.strip(), last


def _in_order(text: str, names: list[str]) -> Iterator[tuple[str, str]]:
    values = [value for value in re.split(r"[,;]", text.strip().strip("()[]")) if value.strip()]
    if len(values) != len(names):
        raise OptionError(
            f"--point needs a value for each of {listed(names)}. Write name=value, "
            "with commas between them"
        )
    return zip(names, values, strict=True)


def _number(text: str, name: str) -> Fraction:
    """A number, or a quotient of two. Decimals are taken exactly."""
    if match := _QUOTIENT.fullmatch(text.strip().replace("−", "-")):
        top = parse_number(match[1] + match[2], exponent_digits=3)
        bottom = parse_number(match[3] or "1", exponent_digits=3)
        if top is not None and bottom:
            return Fraction(top) / Fraction(bottom)
    raise OptionError(
        f"--point gives {name} the value “{text.strip()}”, which is no number. "
        "Write one such as 4, -0.25 or 7/3"
    )


def _unknown(name: str, names: list[str]) -> str:
    text = f"--point names “{name}”, which is no variable of the model. "
    if re.match(r"[0-9]+[,; ]", name):
        return text + "Write decimals with a point, as in 1.5"
    alike = [known for known in names if known.casefold() == name.casefold()]
    if close := alike or get_close_matches(name, names, n=1, cutoff=0.7):
        return text + f"Did you mean {close[0]}?"
    return text + f"Its variables are {listed(names)}"
