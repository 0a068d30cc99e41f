"""Which variables a typed model has, and in what order."""

import math
import re
from fractions import Fraction
from functools import cached_property

from lpcli.core.wording import listed
from lpcli.formats.draft import Draft
from lpcli.formats.limits import MAX_RANGE, MAX_WARNINGS
from lpcli.formats.terms import NOT_A_NUMBER, add_terms, without_zeros
from lpcli.formats.text import Text
from lpcli.formats.textbook.expressions import INFINITE_NAMES
from lpcli.formats.textbook.keywords import EVERY_VARIABLE
from lpcli.formats.textbook.words import in_reading_order, name_key, subscripts

ELLIPSIS = "..."


class VariableNames:
    """The spellings in a file, and the variable that each one stands for."""

    def __init__(self, text: Text, draft: Draft, expressions: list[dict[str, Fraction]]) -> None:
        self.text, self.draft, self.expressions = text, draft, expressions
        self.keys = {name: name_key(name) for terms in expressions for name in terms}
        self.used = set(self.keys.values())
        self.stems: dict[str, list[str]] = {}
        for name, key in self.keys.items():
            if len(key) > 1:
                self.stems.setdefault(key[0], []).append(name)
        self.chosen: dict[str, str] = {}
        self.column: dict[str, int] = {}
        self.expanded = 0

    def meant_by(self, names: list[str], indices: list[str] | None, start: int) -> dict[str, bool]:
        """The variables of a list, and whether each is named by itself or as one of a family."""
        meant: dict[str, bool] = {}
        for index, name in enumerate(names):
            if name == ELLIPSIS:
                if index == 0:
                    raise self.text.error("... needs a first name, as in x1, ..., x8", start)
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
            raise self.text.error(
                f"this range is too long: the limit is {MAX_RANGE:,} variables in all", start
            )

    def _family(self, name: str, indices: list[str] | None) -> list[str] | None:
        """What `x`, `xi` or `x_ij` stands for, where there is no variable of that name."""
        if name == EVERY_VARIABLE:
            return list(self.keys)
        key = name_key(name)
        if key in self.used:
            return None
        generic = re.fullmatch(r"(.+?)[ijknm]{0,3}", "".join(key))
        stem = key[0] if len(key) == 1 and key[0] in self.stems else generic and generic[1]
        if stem not in self.stems:
            return None
        family = self.stems[stem]
        self.expanded += len(family) // 4 if indices else 0
        return [n for n in family if _is_listed(self.keys[n], indices)] if indices else family

    def _between(self, first: str, last: str, start: int) -> list[str]:
        """The names that `first, ..., last` leaves out."""
        low, high = name_key(first), name_key(last or "_")
        is_open = not last or (high not in self.used and self._family(last, None) is not None)
        numbered = subscripts(low) and (is_open or (subscripts(high) and low[0] == high[0]))
        if not numbered or (not is_open and subscripts(low) > subscripts(high)):
            raise self.text.error("... must stand between names such as x1 and x8", start)
        top = (math.inf,) if is_open else subscripts(high)
        family = self.stems.get(low[0], [])
        self._count(len(family) // 20, start)  # searching is work too
        found = [name for name in family if subscripts(low) < subscripts(self.keys[name]) <= top]
        if is_open or len(low) > 2 or len(high) > 2:
            return found
        if int(high[1]) - int(low[1]) > MAX_RANGE:
            self._count(int(high[1]) + 4 * len(self.used), start)
        # From x11 to x34 the numbers are likely rows and columns, so the gaps are no variables.
        if len(low[1]) == 1 and (parts := re.fullmatch(r"(\D*)[0-9](\D*)", first)):
            for number in range(int(low[1]) + 1, int(high[1])):
                if (key := (low[0], str(number))) not in self.used:
                    found.append(f"{parts[1]}{number}{parts[2]}")
                    self.keys[found[-1]] = key
        return found

    def settle(self, declared: list[str]) -> None:
        """Merge the spellings of each variable, and number the variables.

        `declared` are the names that are given a sign or a kind, but no row of their own.
        """
        spellings: dict[tuple[str, ...], list[str]] = {}
        for name, key in self.keys.items():
            if name.lower() in ("nan", *INFINITE_NAMES):
                raise self.text.error(f"'{name}' {NOT_A_NUMBER}", self.text.find(name))
            spellings.setdefault(key, []).append(name)
        for key, names in spellings.items():
            if len(names) == 1:
                self.chosen[names[0]] = names[0]
            else:
                self._merge(key, names)
        if unused := [name for name in declared if self.keys[name] not in self.used]:
            self.draft.warn_of_unused(unused, self.text.line_at(self.text.find(unused[0])))
        columns = self.draft.columns
        for name in in_reading_order(self.keys):
            self.column[name] = columns[self.chosen[name]]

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
            self.text.line_at(self.text.find(names[1]))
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


def _is_listed(key: tuple[str, ...], indices: list[str]) -> bool:
    """Whether a variable's number is among indices such as 1, 2, ..., n."""
    if len(subscripts(key)) != 1:
        return False
    number = int(key[1])
    values = [int(i) if i.isdecimal() else math.inf if i.isalpha() else None for i in indices]
    padded = [0, *values, math.inf]
    return any(
        number == value if value is not None else (before or 0) <= number <= (after or 0)
        for before, value, after in zip(padded, values, padded[2:], strict=False)
    )
