"""Which variables a typed model has, and in what order."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property

from lpcli.core.names import name_key
from lpcli.core.wording import listed
from lpcli.formats.draft import Draft
from lpcli.formats.limits import MAX_RANGE, MAX_WARNINGS
from lpcli.formats.terms import NOT_A_NUMBER, add_terms, without_zeros
from lpcli.formats.textbook.declarations import INDICES_ADVICE, Declaration
from lpcli.formats.textbook.parsed import ELLIPSIS, EVERY_VARIABLE, INFINITE_NAMES
from lpcli.formats.textbook.passage import Passage

Indices = dict[str, list[tuple[float, float]]]  # the stretches of numbers that each letter takes


class VariableNames:
    """The spellings in a file, and the variable that each one stands for."""

    def __init__(
        self, passage: Passage, draft: Draft, expressions: list[dict[str, Fraction]]
    ) -> None:
        self.passage, self.draft, self.expressions = passage, draft, expressions
        self.keys = {name: name_key(name) for terms in expressions for name in terms}
        self.used = set(self.keys.values())
        self.stems: dict[str, list[str]] = {}
        for name, key in self.keys.items():
            if len(key) > 1:
                self.stems.setdefault(key[0], []).append(name)
        self.chosen: dict[str, str] = {}
        self.column: dict[str, int] = {}
        self.expanded = 0

    def _meant_by(self, declaration: Declaration) -> dict[str, bool]:
        """The variables of a list, and whether each is named by itself or as one of a family."""
        names, start = declaration.names, declaration.start
        indices = _indices(declaration.indices) if declaration.indices else None
        meant: dict[str, bool] = {}
        for index, name in enumerate(names):
            if name == ELLIPSIS:
                if index == 0:
                    raise self.passage.error("... needs a first name, as in x1, ..., x8", start)
                last = "".join(names[index + 1 : index + 2])
                found = self._between(names[index - 1], last, start)
            elif (family := self._family(name, indices)) is not None:
                found = [] if index and names[index - 1] == ELLIPSIS else family
            else:
                self.keys.setdefault(name, name_key(name))
                meant[name] = True
                continue
            self._count(len(found), start)
            for member in found:
                meant.setdefault(member, False)
        return meant

    def _count(self, count: int, start: int) -> None:
        self.expanded += count
        if self.expanded > MAX_RANGE + 4 * len(self.used):
            raise self.passage.error(
                f"this range is too long: the limit is {MAX_RANGE:,} variables in all", start
            )

    def _family(self, name: str, indices: Indices | None) -> list[str] | None:
        """What `x`, `xi` or `x_ij` stands for, where there is no variable of that name."""
        if name == EVERY_VARIABLE:
            return list(self.keys)
        key = name_key(name)
        if key in self.used:
            return None
        generic = re.fullmatch(r"(.+?)([ijknm]{0,3})", "".join(key))
        stem = key[0] if len(key) == 1 and key[0] in self.stems else generic and generic[1]
        if stem not in self.stems:
            return None
        family = self.stems[stem]
        self.expanded += len(family) // 4 if indices else 0
        if not indices:
            return family
        letters = (generic[2] if generic else "") or "".join(indices)
        return [name for name in family if _is_listed(self.keys[name], letters, indices)]

    def _between(self, first: str, last: str, start: int) -> list[str]:
        """The names that `first, ..., last` leaves out."""
        low, high = name_key(first), name_key(last or "_")
        is_open = not last or (high not in self.used and self._family(last, None) is not None)
        numbered = subscripts(low) and (is_open or (subscripts(high) and low[0] == high[0]))
        if not numbered or (not is_open and subscripts(low) > subscripts(high)):
            raise self.passage.error("... must stand between names such as x1 and x8", start)
        top = (math.inf,) if is_open else subscripts(high)
        family = self.stems.get(low[0], [])
        self._count(len(family) // 20, start)  # searching is work too
        found = [name for name in family if subscripts(low) < subscripts(self.keys[name]) <= top]
        if is_open or len(low) > 2 or len(high) > 2:
            return found
        if int(high[1]) - int(low[1]) > MAX_RANGE:
            self._count(int(high[1]) + 4 * len(self.used), self.passage.find(last))
        # From x11 to x34 the numbers are likely rows and columns, so the gaps are no variables.
        if len(low[1]) == 1 and (parts := re.fullmatch(r"(\D*)[0-9](\D*)", first)):
            for number in range(int(low[1]) + 1, int(high[1])):
                if (key := (low[0], str(number))) not in self.used:
                    found.append(f"{parts[1]}{number}{parts[2]}")
                    self.keys[found[-1]] = key
        return found

    def settle(self, declarations: list[Declaration]) -> list[dict[str, bool]]:
        """Merge the spellings and number the variables. Returns what each declaration means."""
        groups = [self._meant_by(declaration) for declaration in declarations]
        self._check_indices(declarations, groups)
        in_rows = {name for d in declarations if d.makes_rows for name in d.names}
        declared = {n: None for group in groups for n in group if group[n] and n not in in_rows}
        spellings: dict[tuple[str, ...], list[str]] = {}
        for name, key in self.keys.items():
            if name.lower() in ("nan", *INFINITE_NAMES):
                raise self.passage.error(f"'{name}' {NOT_A_NUMBER}", self.passage.find(name))
            spellings.setdefault(key, []).append(name)
        for key, names in spellings.items():
            if len(names) == 1:
                self.chosen[names[0]] = names[0]
            else:
                self._merge(key, names)
        if unused := [name for name in declared if self.keys[name] not in self.used]:
            self.draft.warn_of_unused(unused, self.passage.line_at(self.passage.find(unused[0])))
        columns = self.draft.columns
        for name in in_reading_order(self.keys):
            self.column[name] = columns[self.chosen[name]]
        return [{self.chosen[name]: by_name for name, by_name in g.items()} for g in groups]

    def _check_indices(
        self, declarations: list[Declaration], groups: list[dict[str, bool]]
    ) -> None:
        """Indices that limit no family may be a row, such as k = 1,5, and must not vanish."""
        pairs = [(d, g) for d, g in zip(declarations, groups, strict=True) if "=" in d.indices]
        used = {d.indices for d, group in pairs if not group or not all(group.values())}
        for declaration, _ in pairs:
            if declaration.indices not in used:
                raise self.passage.error(INDICES_ADVICE, declaration.start)

    def _merge(self, key: tuple[str, ...], names: list[str]) -> None:
        numbers, outcome = subscripts(key), names[0]
        if numbers:
            stems = {name[: len(key[0])] for name in names}
            outcome = (stems.pop() if len(stems) == 1 else key[0]) + "_".join(key[1:])
        # Spellings that stand side by side, as in x + X, are meant to differ.
        apart = not numbers and names[0] in self._side_by_side
        self.chosen.update({name: name if apart else outcome for name in names})
        reading = "are read as different variables" if apart else f"are all read as {outcome}"
        self.draft.warn(
            f"{listed(names)} differ only in case or in how the subscript is typed, and {reading}",
            self.passage.line_at(self.passage.find(names[1]))
            if len(self.draft.warnings) < MAX_WARNINGS
            else None,
        )

    @cached_property
    def _side_by_side(self) -> set[str]:
        shared = set()
        for terms in self.expressions:
            first: dict[tuple[str, ...], str] = {}
            for name in terms:
                if first.setdefault(self.keys[name], name) != name:
                    shared.add(self.keys[name])
        return {name for name, key in self.keys.items() if key in shared}

    def columns_of(self, terms: dict[str, Fraction]) -> dict[int, Fraction]:
        column = self.column
        merged = {column[name]: value for name, value in terms.items() if value}
        if len(merged) == len(terms):
            return merged
        merged = {}
        add_terms(merged, ((column[name], value) for name, value in terms.items()))
        return without_zeros(merged)


def subscripts(key: tuple[str, ...]) -> tuple[int, ...]:
    """The numbers after the stem, if there is nothing else."""
    return tuple(map(int, key[1:])) if "".join(key[1:]).isdecimal() else ()


def in_reading_order(names: Iterable[str]) -> list[str]:
    """A stem's place is where it first appears; within it, the numbers decide."""
    places: dict[object, int] = {}
    order = {}
    for name in names:
        key = name_key(name)
        numbers = subscripts(key)
        order[name] = places.setdefault(key[0] if numbers else (name,), len(places)), numbers
    return sorted(order, key=order.__getitem__)


def _indices(text: str) -> Indices:
    """Of a text such as `i = 1, 2, ..., n; j = 1..3`."""
    indices: Indices = {}
    for letters, values in re.findall(r"([ijk][ijk, ]*+)(?:=|∈|in)((?:[^ijk]|$)*+)", text):
        stretches: list[tuple[float, float]] = []
        for dots, value in re.findall(r"(\.\.|…|:|\. \.)?[^\dnm.…:]*+([nm]|\d{1,9}|$)", values):
            number = int(value) if value.isdecimal() else math.inf
            if dots and stretches:
                stretches[-1] = stretches[-1][0], number
            elif value:
                stretches.append((number, number))
        indices.update(dict.fromkeys(re.findall("[ijk]", letters), stretches))
    return indices


def _is_listed(key: tuple[str, ...], letters: str, indices: Indices) -> bool:
    """Whether each of a variable's subscripts is one that its letter takes."""
    numbers = subscripts(key)
    if len(numbers) == 1 < len(letters) == len(key[1]):  # x12, of the family xij
        numbers = tuple(map(int, key[1]))
    if len(numbers) != len(letters):
        return len(letters) > 1
    return all(
        any(low <= number <= high for low, high in indices[letter])
        for letter, number in zip(letters, numbers, strict=True)
        if letter in indices
    )
