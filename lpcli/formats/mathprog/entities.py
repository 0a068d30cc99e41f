"""What a model declares. An entity is a dict of its members, filled as they are asked for."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from lpcli.core.wording import shorten
from lpcli.errors import InputError
from lpcli.formats.mathprog.indexing import Domain
from lpcli.formats.mathprog.limits import MAX_COLUMNS, MAX_RECURSION, check_count
from lpcli.formats.mathprog.linear import Adder, LinearForm
from lpcli.formats.mathprog.scope import Closure, Code, Frame, Scope
from lpcli.formats.mathprog.sets import count_as_kept
from lpcli.formats.mathprog.syntax import FAULTS, TextPlace
from lpcli.formats.mathprog.values import Key, Numeric, atom_of, bounded, member_name, spelled

# Says what is wrong with a member's value, if anything.
Requirement = Callable[[Frame, Any], str | None]

_NESTING = 16  # members of one entity that are computed within each other, on Python's stack
_INFINITIES = {"Infinity": math.inf, "+Infinity": math.inf, "-Infinity": -math.inf}


class Entity(dict[Key, Any]):
    def __init__(self, name: str, scope: Scope, domain: Domain) -> None:
        super().__init__()
        self.name, self.scope, self.domain, self.place = name, scope, domain, scope.place

    def frame_of(self, key: Key) -> Frame:
        frame = self.scope.frame()
        if self.domain.enter(frame, key) is None:
            raise self.outside(key)
        return frame

    def outside(self, key: Key) -> InputError:
        return InputError(f"{member_name(self.name, key)} is outside the domain of {self.name}")

    def keys_of_domain(self) -> list[Key]:
        frame = self.scope.frame()
        return [self.domain.key(frame) for _ in self.domain.loop()(frame)]


class _Postponed(Exception):
    """A recursion has gone deep. Its argument is the key to compute before trying again."""


class Computed(Entity):
    """An entity whose members have values, from the data or from a formula that may recur."""

    def __init__(self, name: str, scope: Scope, domain: Domain) -> None:
        super().__init__(name, scope, domain)
        self.formula: Closure | None = None
        self.takes_data = True  # if so, the formula is only a default
        self.requirements: list[Requirement] = []
        self.data_requirements: list[Requirement] = []  # which the formula is sure to meet
        self.given: list[tuple[TextPlace, dict[Key, Any]]] = []
        self.refusal: InputError | None = None  # why it cannot be used
        self.recurs = False  # whether its own declaration refers to it
        self.is_in_use = False
        self._depth = 0

    def __missing__(self, key: Key) -> Any:
        if not self.is_in_use:
            self.take_data()
            return self[key]
        if not self.recurs:
            return self._compute(key)
        if self._depth >= _NESTING:
            raise _Postponed(key)
        if self._depth:
            return self._compute(key)
        waiting = {key: None}
        while waiting:
            try:
                self._compute(next(reversed(waiting)))
                waiting.popitem()
            except _Postponed as postponed:
                self._wait_for(postponed.args[0], waiting)
        return self[key]

    def take_data(self) -> None:
        """Data are checked at their first use, when the sets that they depend on are known."""
        if self.refusal:
            raise self.refusal
        if self.is_in_use:
            return
        self.is_in_use = True
        for _, members in self.given:
            self.update(members)
        requirements = self.requirements + self.data_requirements
        for place, members in self.given:
            try:
                for key, value in self.scope.budget.visit(members.items(), len(members)):
                    self._require(requirements, self.frame_of(key), key, value)
            except FAULTS as fault:
                raise place.blame(fault) from None

    def _wait_for(self, key: Key, waiting: dict[Key, None]) -> None:
        if key in waiting:
            raise self.place.error(f"{member_name(self.name, key)} is defined in terms of itself")
        if len(waiting) * _NESTING > MAX_RECURSION:
            message = f"the recursion of {self.name} is over the limit of {MAX_RECURSION:,} levels"
            raise self.place.error(message)
        waiting[key] = None

    def _compute(self, key: Key) -> Any:
        frame = self.frame_of(key)
        if self.formula is None:
            hint = "" if self.given else "; give it in a data section, or in a file with --data"
            raise InputError(f"no value for {member_name(self.name, key)}{hint}")
        self._depth += 1
        try:
            value = self._kept(self.formula(frame))
            if self.requirements:
                self._require(self.requirements, frame, key, value)
        except FAULTS as fault:
            raise self.place.blame(fault, member_name(self.name, key)) from None
        finally:
            self._depth -= 1
        self[key] = value
        return value

    def _require(self, requirements: list[Requirement], frame: Frame, key: Key, value: Any) -> None:
        for requirement in requirements:
            if fault := requirement(frame, value):
                raise InputError(f"{member_name(self.name, key)} {fault}")

    def _kept(self, value: Any) -> Any:
        """The value as it is stored, and counted against the limits."""
        raise NotImplementedError


class SetEntity(Computed):
    dimension = 1
    is_circular = False

    def _kept(self, value: Any) -> Any:
        self.scope.budget.keep(4)  # an empty set takes room too
        count_as_kept(value, self.scope.budget)
        return value


class ParameterEntity(Computed):
    def __init__(self, name: str, scope: Scope, domain: Domain) -> None:
        super().__init__(name, scope, domain)
        self.is_symbolic = self.has_default = False
        self.given_keys: set[Key] = set()

    def datum(self, key: Key, value: Any) -> Any:
        """A value from the data, which must be a number unless the parameter is symbolic."""
        if type(value) is not str or self.is_symbolic:
            return value
        if isinstance(number := _INFINITIES.get(value) or atom_of(value), str):
            name = member_name(self.name, key)
            raise InputError(f"{name} needs a number, not {shorten(spelled(value))}")
        return number

    def _kept(self, value: Any) -> Any:
        is_text = type(value) is str
        self.scope.budget.keep(1 + len(value) // 100 if is_text else 1)
        return value if is_text else bounded(value)


class DefinedVariable(Computed):
    """AMPL's `var total = x + y`. Its members are linear forms, put in wherever it is used."""

    def _kept(self, value: Any) -> Any:
        self.scope.budget.keep_terms(len(value))
        return value


class VariableEntity(Entity):
    """Its members are numbered as they are first referred to, through the whole model."""

    def __init__(self, name: str, scope: Scope, domain: Domain) -> None:
        super().__init__(name, scope, domain)
        self.lower: Code | None = None
        self.upper: Code | None = None
        self.is_integer = self.is_binary = False
        self.ranks: list[int] = []  # of the members, to sort them as the domain is
        self.columns: dict[Key, str] = {}  # the names of those that are in the model

    def __missing__(self, key: Key) -> int:
        if (rank := self.domain.enter(self.scope.frame(), key)) is None:
            raise self.outside(key)
        universe = self.scope.universe
        number = self[key] = universe.references
        universe.references += 1
        if number >= MAX_COLUMNS:
            check_count(universe.references, MAX_COLUMNS, "variables")
        self.ranks.append(rank)
        return number

    @property
    def has_fixed_bounds(self) -> bool:
        return all(bound is None or bound.is_fixed for bound in (self.lower, self.upper))

    def bounds(self, key: Key) -> tuple[Numeric, Numeric]:
        frame = self.scope.frame()
        self.domain.bind(frame, key)
        try:
            lower = self.lower.run(frame) if self.lower else -math.inf
            is_one_value = self.lower and self.upper is self.lower
            upper = lower if is_one_value else self.upper.run(frame) if self.upper else math.inf
        except FAULTS as fault:
            raise self.place.blame(fault, member_name(self.name, key)) from None
        return (max(lower, 0), min(upper, 1)) if self.is_binary else (lower, upper)


class Generated(NamedTuple):
    """A member of a constraint or an objective. Only an objective's form has a constant."""

    form: LinearForm
    lower: Numeric = -math.inf
    upper: Numeric = math.inf


class RowEntity(Entity):
    """A constraint, or an objective if it has a `sense`."""

    sense: str | None = None
    generate: Callable[[Frame], Generated]

    def __missing__(self, key: Key) -> Generated:
        member = self[key] = self.generate(self.frame_of(key))
        return member


def form_of(frame: Frame, add: Adder) -> LinearForm:
    form: LinearForm = {}
    add(frame, form, 1)
    return form
