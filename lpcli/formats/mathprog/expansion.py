"""From the entities to rows and columns."""

import math
from collections.abc import Callable
from fractions import Fraction
from itertools import repeat

from lpcli.errors import InputError
from lpcli.formats.draft import Draft, unique
from lpcli.formats.mathprog.entities import Generated, RowEntity, VariableEntity
from lpcli.formats.mathprog.limits import MAX_ROWS, check_count
from lpcli.formats.mathprog.linear import CONSTANT, LinearForm
from lpcli.formats.mathprog.scope import Universe
from lpcli.formats.mathprog.syntax import FAULTS
from lpcli.formats.mathprog.values import Key, Numeric, bounded, member_name
from lpcli.formats.numbers import Limit
from lpcli.model import ONE, ZERO


class _Fractions(dict[Numeric, Fraction]):
    """The fraction of each int or float, made once. A float counts as the decimal it prints as."""

    def __missing__(self, value: Numeric) -> Fraction:
        if not math.isfinite(value):
            raise InputError("a coefficient or a limit is infinite or undefined")
        fraction = self[value] = Fraction(repr(value) if isinstance(value, float) else value)
        return fraction


class Expansion:
    """Rows are generated statement by statement, and written to a draft at the end."""

    def __init__(self, universe: Universe) -> None:
        self._universe, self._budget = universe, universe.budget
        self._entities: list[RowEntity] = []
        self._rows = 0
        self._used: set[int] = set()  # the variables that have a coefficient somewhere
        self._fractions = _Fractions({0: ZERO, 1: ONE})

    def generator(self, entity: RowEntity) -> Callable[[], None]:
        """What generates all the members of a constraint or an objective."""
        self._entities.append(entity)
        domain, each = entity.domain, entity.domain.loop()

        def generate() -> None:
            frame = entity.scope.frame()
            check_count(self._rows + domain.least_size(frame), MAX_ROWS, "rows")
            for _ in each(frame):
                key = domain.key(frame)
                try:
                    member = entity[key] = entity.generate(frame)
                    self._count(member.form)
                except FAULTS as fault:
                    raise entity.place.blame(fault, member_name(entity.name, key)) from None

        return generate

    def _count(self, form: LinearForm) -> None:
        self._rows += 1
        check_count(self._rows, MAX_ROWS, "rows")
        self._budget.keep_terms(len(form))
        self._used.update(form if all(form.values()) else (j for j, a in form.items() if a))

    def write(self, draft: Draft, *, keep: bool) -> None:
        """Unless they are to be kept for statements after `solve`, the forms are let go."""
        columns: dict[int, int] = {}
        for entity in self._universe.entities.values():
            if isinstance(entity, VariableEntity):
                self._write_columns(draft, entity, columns)
        for entity in self._entities:
            for key in self._budget.visit(list(entity), len(entity)):
                name = member_name(entity.name, key)
                try:
                    member = entity[key] if keep else entity.pop(key)
                    self._write_row(draft, entity, name, member, columns)
                except FAULTS as fault:
                    raise entity.place.blame(fault, name) from None

    def _write_columns(self, draft: Draft, entity: VariableEntity, columns: dict[int, int]) -> None:
        """As in glpsol, a variable with no coefficient anywhere is left out."""
        members = list(entity.items())
        ordered = (members[n] for n in sorted(range(len(members)), key=entity.ranks.__getitem__))
        numbers = {key: j for key, j in ordered if j in self._used}
        if not numbers:
            return
        names = [member_name(entity.name, key) for key in self._budget.visit(numbers, len(numbers))]
        if len(set(names)) < len(names):  # subscripts that differ only beyond 15 digits
            taken: set[str] = set()
            names = [unique(name, taken) for name in names]
        positions = range(len(columns), len(columns) + len(names))
        columns.update(zip(numbers.values(), positions, strict=True))
        draft.columns.update(zip(names, positions, strict=True))
        entity.columns = dict(zip(numbers, names, strict=True))
        if entity.is_integer:
            draft.integers.update(names)
        if entity.has_fixed_bounds:
            bounds = [self._bounds(entity, next(iter(numbers)))] * len(names)
        else:
            bounds = [self._bounds(entity, key) for key in self._budget.visit(numbers, len(names))]
        line = entity.place.own_line
        for side, (limits, lines) in enumerate(
            ((draft.lower, draft.lower_lines), (draft.upper, draft.upper_lines))
        ):
            limits.update(zip(names, [pair[side] for pair in bounds], strict=True))
            if line and (entity.is_binary or (entity.lower, entity.upper)[side]):
                lines.update(zip(names, repeat(line)))

    def _bounds(self, entity: VariableEntity, key: Key) -> tuple[Fraction | None, Fraction | None]:
        lower, upper = entity.bounds(key)
        try:
            return self._limit(lower, -math.inf), self._limit(upper, math.inf)
        except FAULTS as fault:
            raise entity.place.blame(fault, member_name(entity.name, key)) from None

    def _limit(self, value: Numeric, no_limit: Limit) -> Fraction | None:
        return None if type(value) is float and value == no_limit else self._exact(value)

    def _exact(self, value: Numeric) -> Fraction:
        if type(value) is not Fraction:
            return self._fractions[value]
        short = bounded(value)
        return value if short is value else self._fractions[short]

    def _write_row(
        self, draft: Draft, entity: RowEntity, name: str, row: Generated, columns: dict[int, int]
    ) -> None:
        known, exact = self._fractions, self._exact
        terms = {
            columns[j]: known[a] if type(a) is int else exact(a)
            for j, a in row.form.items()
            if a and j != CONSTANT
        }
        if entity.sense is None:
            lower, upper = self._limit(row.lower, -math.inf), self._limit(row.upper, math.inf)
            draft.add_row(name, terms, lower, upper, entity.place.own_line or 1)
        elif draft.objective_name:
            note = entity.place.note(
                f"{entity.name} is not optimised: only the first objective, "
                f"{draft.objective_name}, is"
            )
            draft.warnings.append(note)
        else:
            draft.sense = "max" if entity.sense == "max" else "min"
            draft.objective_name, draft.objective = name, terms
            draft.constant = exact(row.form.get(CONSTANT, 0))
