"""How much a model may generate. A few lines can describe more than any machine holds."""

import time
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

from lpcli.errors import InputError, TimeLimitError

MAX_ROWS = 2_000_000
MAX_COLUMNS = 2_000_000
MAX_NONZEROS = 5_000_000
MAX_SET = 3_000_000  # members of one set that has to be listed
MAX_MEMBERS = 6_000_000  # of all sets and computed parameters together
MAX_STEPS = 30_000_000  # turns of all loops together
MAX_RECURSION = 100_000  # members that wait for each other's values
MAX_DIMENSION = 20
MAX_BITS = 4096  # a longer fraction goes on as a double
MAX_TEXT = 1000  # characters of a computed string
MAX_PRINTED = 10_000_000  # characters
MAX_FILES = 100  # that `model`, `data` and `include` statements name

_STRIDE = 4096  # steps between two looks at the clock

T = TypeVar("T")


def check_count(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(f"the model is too large: the limit is {limit:,} {what}")


class ExpansionBudget:
    """Counts the work and the memory that a model takes, and watches the clock."""

    def __init__(self, time_limit: float | None = None) -> None:
        self._deadline = None if time_limit is None else time.monotonic() + time_limit
        self._steps = self._members = self._nonzeros = 0
        self._next_look = self._next_count = _STRIDE

    def renew(self) -> None:
        """For the statements after the solve, which have steps of their own and no deadline."""
        self._deadline, self._steps, self._next_look = None, 0, _STRIDE

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > self._next_look:
            self._next_look = self._steps + _STRIDE
            self.foresee(0)

    def foresee(self, steps: int) -> None:
        """Refuse now what would be refused after so many more steps."""
        check_count(self._steps + steps, MAX_STEPS, "steps through sets")
        if self._deadline is not None and time.monotonic() > self._deadline:
            raise TimeLimitError("the time limit was reached while the model was generated")

    def visit(self, items: Iterable[T], size: int) -> Iterable[T]:
        """The items of a loop, paid for in advance."""
        self.spend(size + 1)
        return items if size <= _STRIDE else chain.from_iterable(self.in_parts(items))

    def in_parts(self, items: Iterable[T]) -> Iterator[list[T]]:
        rest = iter(items)
        while part := list(islice(rest, _STRIDE)):
            yield part
            if len(part) == _STRIDE:
                self.foresee(0)

    def keep(self, members: int) -> None:
        self._members += members
        if self._members > self._next_count:
            self._next_count = self._members + _STRIDE
            check_count(self._members, MAX_MEMBERS, "members of sets and computed parameters")
            self.foresee(0)

    def keep_terms(self, nonzeros: int) -> None:
        self._nonzeros += nonzeros
        check_count(self._nonzeros, MAX_NONZEROS, "non-zeros")
