"""A sparse, exact dictionary of the model as it was written, with no conversion.

Its variables are numbered: the model's n come first, then the activity of each row. So bounds,
ranges and equations are all just limits on a variable.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction

from lpcli.core.answer import Limits
from lpcli.model import ONE, ZERO, Model, Row, Terms, Variable


class OutOfWork(Exception):
    """The allowance of arithmetic, or the time limit, is used up."""


class Allowance:
    """Counts operations on fractions, so that giving up does not depend on the machine."""

    def __init__(self, operations: float = float("inf"), limits: Limits | None = None) -> None:
        self._left = operations
        self._limits = limits or Limits()

    def spend(self, operations: int, typical: Fraction = ONE) -> None:
        """Long numbers, such as `typical` may be, count for more."""
        words = (typical.numerator.bit_length() + typical.denominator.bit_length()) // 256
        self._left -= operations * (1 + words + words * words // 16)
        if self._left < 0 or self._limits.reached(0):
            raise OutOfWork


class Dictionary:
    """`rates[b][k]` is the change of the basic variable b per unit of the non-basic k.

    `prices[k]` is that of the objective. Neither holds a zero. At first the rows are basic.
    """

    def __init__(self, model: Model, allowance: Allowance | None = None) -> None:
        self.n = len(model.variables)
        self.items: list[Variable | Row] = [*model.variables, *model.rows]
        self.rates = {k: dict(row.terms) for k, row in enumerate(model.rows, self.n)}
        self.prices = dict(model.objective)
        self.allowance = allowance or Allowance()

    def non_basic(self) -> list[int]:
        return [k for k in range(len(self.items)) if k not in self.rates]

    def column(self, k: int) -> dict[int, Fraction]:
        self.allowance.spend(len(self.rates) // 64)
        return {b: rates[k] for b, rates in self.rates.items() if k in rates}

    def exchange(self, entering: int, leaving: int) -> None:
        old = self.rates.pop(leaving)
        pivot = old.pop(entering)
        new = {k: -rate / pivot for k, rate in old.items()}
        new[leaving] = ONE / pivot
        self.allowance.spend(len(new) + len(self.rates) // 64, pivot)
        for rates in (*self.rates.values(), self.prices):
            if entering in rates:
                factor = rates.pop(entering)
                self.allowance.spend(len(new), factor)
                add_multiple(rates, factor, new)
        self.rates[entering] = new

    def exchange_all(self, entering: Collection[int], leaving: Iterable[int]) -> int:
        """Make as many exchanges between the two sets as there are. Returns how many: a rank."""
        # Short rows and columns go first, which keeps the dictionary sparse.
        lengths = dict.fromkeys(entering, 0)
        for rates in self.rates.values():
            for k in rates.keys() & lengths.keys():
                lengths[k] += 1
        waiting, count = sorted(leaving), 0
        while waiting:
            self.allowance.spend(len(waiting) // 16)
            b = min(waiting, key=lambda b: len(self.rates[b]))
            waiting.remove(b)
            if candidates := [k for k in self.rates[b] if k in lengths]:
                self.exchange(min(candidates, key=lambda k: (lengths[k], k)), b)
                count += 1
        return count


class Walk(Dictionary):
    """A dictionary at a feasible point, which need not be its basic solution."""

    def __init__(
        self, model: Model, point: Sequence[Fraction], allowance: Allowance | None = None
    ) -> None:
        super().__init__(model, allowance)
        self.values = [*point, *(value_of(row.terms, point) for row in model.rows)]

    def room(self, k: int, rate: Fraction | int) -> Fraction | None:
        """For how long k can change at this rate. None is for ever."""
        limit = self.items[k].upper if rate > 0 else self.items[k].lower
        return None if limit is None else (limit - self.values[k]) / rate

    def at_limit(self, k: int) -> bool:
        return self.values[k] in (self.items[k].lower, self.items[k].upper)

    def edge(self, k: int, sign: int) -> dict[int, Fraction]:
        """How everything changes as the non-basic k rises (1) or falls (−1)."""
        return {b: sign * rate for b, rate in self.column(k).items()} | {k: Fraction(sign)}

    def ratio_test(self, edge: Mapping[int, Fraction]) -> tuple[Fraction, int] | None:
        """The longest step, and the lowest variable that stops it."""
        self.allowance.spend(len(edge))
        rooms = ((self.room(k, rate), k) for k, rate in edge.items())
        return min(((room, k) for room, k in rooms if room is not None), default=None)

    def advance(self, k: int, edge: Mapping[int, Fraction], step: Fraction, stop: int) -> None:
        """Move along the edge of k, and let k take the place of the variable that stops it."""
        for j, rate in edge.items():
            self.values[j] += step * rate
        if stop != k:
            self.exchange(k, stop)

    def to_vertex(self, loose: Iterable[int]) -> list[int]:
        """Move these non-basic variables, the shorter way, until something is at a limit.

        Returns those that nothing stops: each gives a line of the region.
        """
        lines = []
        for k in loose:
            edges = (self.edge(k, 1), self.edge(k, -1))
            if stops := [(stop, edge) for edge in edges if (stop := self.ratio_test(edge))]:
                stop, edge = min(stops, key=lambda found: found[0])
                self.advance(k, edge, *stop)
            else:
                lines.append(k)
        return lines

    def loose(self) -> list[int]:
        """The non-basic variables that are at no limit."""
        return [k for k in self.non_basic() if not self.at_limit(k)]


def add_multiple(terms: dict[int, Fraction], factor: Fraction, other: Terms) -> None:
    for k, a in other.items():
        if total := terms[k] + factor * a if k in terms else factor * a:
            terms[k] = total
        else:
            terms.pop(k, None)


def value_of(terms: Terms, point: Sequence[Fraction]) -> Fraction:
    return sum((a * point[j] for j, a in terms.items() if point[j]), ZERO)


def is_fixed(item: Variable | Row) -> bool:
    return item.lower is not None and item.lower == item.upper
