"""Work that is counted and not timed, so that every machine gives up at the same place."""

import math

from lpcli.core.answer import Limits


class OverBudget(Exception):
    """The budget, or the time limit, is used up."""


class Budget:
    def __init__(self, work: float = math.inf, limits: Limits | None = None) -> None:
        self.spent, self._work, self._limits = 0, work, limits

    def spend(self, work: int) -> None:
        self.spent += work
        if self.spent > self._work or (self._limits and self._limits.out_of_time()):
            raise OverBudget
