"""Sets of atoms or of tuples, in a fixed order. A range or a product is not listed."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, count, islice, product
from operator import itemgetter

from lpcli.errors import InputError
from lpcli.formats.mathprog.limits import MAX_SET, ExpansionBudget, check_count
from lpcli.formats.mathprog.values import Key, Numeric, divide, is_whole

Positions = tuple[int, ...]  # within a tuple


class Members(ABC):
    size: int

    def __init__(self) -> None:
        self._indexes: dict[tuple[Positions, int | None], Mapping[Key, list[Key]]] = {}

    @abstractmethod
    def __iter__(self) -> Iterator[Key]: ...

    @abstractmethod
    def position(self, member: Key) -> int | None:
        """Counted from 0. None for what is no member."""

    def __contains__(self, member: Key) -> bool:
        return self.position(member) is not None

    def at(self, position: int) -> Key:
        return next(islice(self, position, None))

    def index(
        self, known: Positions, budget: ExpansionBudget, wanted: int | None = None
    ) -> Mapping[Key, list[Key]]:
        """The tuples by their `known` components; or, of the tuples, only the `wanted` one."""
        if (found := self._indexes.get((known, wanted))) is None:
            check_set_size(self.size)
            key_of = itemgetter(*known) if known else lambda _: ()
            groups: dict[Key, list[Key]] = {}
            for member in budget.visit(self, self.size):
                groups.setdefault(key_of(member), []).append(member)
            if wanted is not None:
                groups = {k: list({m[wanted] for m in group}) for k, group in groups.items()}
            found = self._indexes[known, wanted] = groups
        return found


class Listed(Members):
    is_kept = False

    def __init__(self, distinct: Iterable[Key]) -> None:
        super().__init__()
        self._members = list(distinct)
        self._positions = dict(zip(self._members, count()))
        self.size = len(self._members)

    def __iter__(self) -> Iterator[Key]:
        return iter(self._members)

    def position(self, member: Key) -> int | None:
        return self._positions.get(member)

    def at(self, position: int) -> Key:
        return self._members[position]


class Progression(Members):
    """`first .. last by step`."""

    def __init__(self, first: Numeric, last: Numeric, step: Numeric = 1) -> None:
        super().__init__()
        if not step:
            raise InputError("the step of a range cannot be 0")
        if not all(map(math.isfinite, (first, last, step))):
            raise InputError("this range is endless")
        self._first, self._step = first, step
        self._is_whole = type(first) is int and type(step) is int
        self._start, self._counts_up = int(first), self._is_whole and step == 1
        self.size = max(0, math.floor(divide(last - first, step)) + 1)

    def __iter__(self) -> Iterator[Key]:
        if self._is_whole:
            return iter(range(self.at(0), self.at(self.size), int(self._step)))
        return map(self.at, range(self.size))

    def position(self, member: Key) -> int | None:
        if type(member) is int and self._counts_up:
            return member - self._start if 0 <= member - self._start < self.size else None
        if isinstance(member, str):
            return None
        steps = divide(member - self._first, self._step)
        if not -1 < steps < self.size:
            return None
        nearest: int = round(steps)
        is_member = is_whole(steps) or self.at(nearest) == member  # doubles divide inexactly
        return nearest if is_member and 0 <= nearest < self.size else None

    def at(self, position: int) -> Key:
        return self._first + position * self._step


class CrossProduct(Members):
    def __init__(self, factors: list[Members], dimensions: list[int]) -> None:
        super().__init__()
        self._factors = list(zip(factors, dimensions, strict=True))
        self.size = math.prod(factor.size for factor in factors)

    def __iter__(self) -> Iterator[Key]:
        if not self.size:
            return iter(())
        for factor, _ in self._factors:
            check_set_size(factor.size)
        if all(dimension == 1 for _, dimension in self._factors):
            return product(*(factor for factor, _ in self._factors))
        tuples = (zip(factor) if dimension == 1 else factor for factor, dimension in self._factors)
        return (tuple(chain(*parts)) for parts in product(*tuples))

    def position(self, member: Key) -> int | None:
        start = total = 0
        for factor, dimension in self._factors:
            part = member[start] if dimension == 1 else member[start : start + dimension]
            if (position := factor.position(part)) is None:
                return None
            start, total = start + dimension, total * factor.size + position
        return total


def check_set_size(size: int) -> None:
    check_count(size, MAX_SET, "members in a set")


def collected(members: Iterable[Key], budget: ExpansionBudget) -> Listed:
    """The set of these members, each where it first comes."""
    distinct: dict[Key, None] = {}
    for part in budget.in_parts(members):
        distinct.update(dict.fromkeys(part))
        check_set_size(len(distinct))
    return Listed(distinct)


def combined(operator: str, a: Members, b: Members, budget: ExpansionBudget) -> Listed:
    def those(members: Members, other: Members, *, shared: bool) -> Iterator[Key]:
        return (m for m in budget.visit(members, members.size) if (m in other) == shared)

    if operator == "union":
        check_set_size(max(a.size, b.size))
        return collected(budget.visit(chain(a, b), a.size + b.size), budget)
    if operator == "symdiff":
        return collected(chain(those(a, b, shared=False), those(b, a, shared=False)), budget)
    if operator == "inter" and b.size < a.size:
        return Listed(in_order_of(a, budget.visit(b, b.size)))
    return collected(those(a, b, shared=operator == "inter"), budget)


def in_order_of(members: Members, candidates: Iterable[Key]) -> list[Key]:
    """Those of the distinct candidates that are members."""
    found = {p: m for m in candidates if (p := members.position(m)) is not None}
    return [found[position] for position in sorted(found)]


def count_as_kept(members: Members, budget: ExpansionBudget) -> None:
    """A set takes its room once, however many hold on to it."""
    if isinstance(members, Listed) and not members.is_kept:
        members.is_kept = True
        budget.keep(members.size)
