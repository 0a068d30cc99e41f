"""`2e1` is twenty, which is a trap in a model that has a variable e1."""

import re
from collections.abc import Iterator, Sequence


def exponent_traps(code: str, names: Sequence[str]) -> Iterator[tuple[str, int]]:
    """A warning and its offset, for each number that could be a multiple of one of the names."""
    if known := set(names):
        for number in re.finditer(r"(?<![\w.])([\d.]++)(([eE])[+-]?\d++)(\w*+)", code):
            mantissa, exponent, letter, rest = number.groups()
            name = exponent + rest if exponent[1].isdigit() else letter
            if name in known:
                yield exponent_advice(mantissa, exponent, name), number.start()


def exponent_advice(mantissa: str, exponent: str, name: str) -> str:
    return (
        f"{mantissa}{exponent} is read as a number with an exponent; "
        f"for {mantissa} times {name}, write {mantissa} {name}"
    )
