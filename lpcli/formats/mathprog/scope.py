"""What an expression is compiled to, and the names that it can see.

An expression becomes a closure, once. The closure takes a frame: a list with a slot for each
dummy index of its statement.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from operator import itemgetter
from typing import Any, Literal, NamedTuple

from lark import Token

from lpcli.errors import InputError
from lpcli.formats.mathprog.chance import Chance
from lpcli.formats.mathprog.limits import ExpansionBudget
from lpcli.formats.mathprog.sets import Members, count_as_kept
from lpcli.formats.mathprog.syntax import Syntax, TextPlace
from lpcli.formats.mathprog.values import number_of
from lpcli.model import Note, SolvedValues

Frame = list[Any]
Closure = Callable[[Frame], Any]
Sort = Literal["number", "symbol", "condition", "tuple", "set", "linear"]

_SORT_NAMES = {
    "number": "a number",
    "symbol": "a number or a symbol",
    "condition": "a condition",
    "tuple": "a tuple",
    "set": "a set",
    "linear": "a linear expression",
}
# Their parts may go unevaluated.
_CONDITIONAL = ("conditional", "expression", "conjunction", "quantified")
_REMEMBERED = 10_000  # values of one expression
_UNSTEADY = -1  # in place of a slot, for a value that the slots read do not settle


class Code(NamedTuple):
    """A compiled expression. A symbol may be a number too; for `linear`, see linear.py."""

    sort: Sort
    run: Callable[..., Any]
    dimension: int = 1  # of a tuple, or of a set's members; 0 for {}, which fits any
    slot: int | None = None  # if this is just a dummy index
    is_fixed: bool = False  # whether it has the same value in every frame
    is_circular: bool = False


class Dummy(NamedTuple):
    slot: int
    over: Code | None  # its set, if that is one of atoms


class Universe:
    """What all the statements of a model share."""

    def __init__(self, budget: ExpansionBudget) -> None:
        self.budget = budget
        self.chance = Chance()
        self.entities: dict[str, Any] = {}
        self.warnings: list[Note] = []
        self.references = 0  # distinct variables so far
        self.members: dict[int, tuple[Any, Any]] = {}  # their entities and keys, once needed
        self.after_solve = False  # whether the statements being compiled come after `solve`
        self.outcome: SolvedValues | None = None


class Scope:
    """Compiles the expressions of one statement, by the rule for each kind of node."""

    def __init__(
        self, universe: Universe, place: TextPlace, rules: Mapping[str, Callable[..., Code]]
    ) -> None:
        self.universe, self.budget, self.place, self._rules = (
            universe,
            universe.budget,
            place,
            rules,
        )
        self.dummies: dict[str, Dummy] = {}
        self.size = 0  # of a frame
        # For each loop that is sure to run, the least number of steps that it takes.
        self.loops: list[Closure] = []
        self._slots_read: list[int] = []

    def frame(self) -> Frame:
        return [None] * self.size

    def error(self, node: Syntax | Token, message: str) -> InputError:
        return self.place.of(node).error(message)

    @contextmanager
    def nested(self) -> Iterator[None]:
        """Dummy indices that are introduced within are forgotten afterwards."""
        outer = dict(self.dummies)
        try:
            yield
        finally:
            self.dummies = outer

    def read(self, slot: int) -> Code:
        self._slots_read.append(slot)
        return Code("symbol", itemgetter(slot), slot=slot)

    def mark_unsteady(self) -> None:
        self._slots_read.append(_UNSTEADY)

    def compile(self, node: Syntax) -> Code:
        """What depends on no outer dummy index is evaluated once.

        So is a number that depends on just one of several, for each value of that one.
        """
        outer_slots, reads, loops = self.size, len(self._slots_read), len(self.loops)
        code = self._rules[node.data](self, node)
        slots = {slot for slot in self._slots_read[reads:] if slot < outer_slots}
        is_computed = code.sort == "number" and node.data not in ("reference", "group")
        if code.sort != "linear" and not slots:
            run = code.run if code.is_fixed else once(code.run, self.budget)
            code = code._replace(run=run, is_fixed=True)
        elif is_computed and len(slots) == 1 < outer_slots and _UNSTEADY not in slots:
            code = code._replace(run=_once_for_each(slots.pop(), code.run))
        elif node.data not in _CONDITIONAL:
            return code
        del self.loops[loops:]
        return code

    def expect(self, node: Syntax, sort: Sort, code: Code | None = None) -> Code:
        """Compile `node`, unless its `code` is given, and convert it to this sort."""
        code = code or self.compile(node)
        if code.sort == sort or (code.sort, sort) == ("number", "symbol"):
            return code
        if code.sort in ("number", "symbol") and sort in ("number", "condition"):
            return code if code.sort == "number" else _as_number(code)
        if code.sort == "linear":
            message = "not linear: this depends on a variable, where only a constant may stand"
        else:
            message = f"{_SORT_NAMES[sort]} is needed here, not {_SORT_NAMES[code.sort]}"
        raise self.error(node, message)

    def number(self, node: Syntax) -> Closure:
        return self.expect(node, "number").run

    def symbol(self, node: Syntax) -> Closure:
        return self.expect(node, "symbol").run

    def condition(self, node: Syntax) -> Closure:
        return self.expect(node, "condition").run

    def member(self, node: Syntax, code: Code | None = None) -> Code:
        """An atom or a tuple."""
        code = code or self.compile(node)
        return code if code.sort == "tuple" else self.expect(node, "symbol", code)

    def common_dimension(self, node: Syntax, *dimensions: int) -> int:
        if len(known := sorted(set(dimensions) - {0})) > 1:
            raise self.error(node, f"dimensions {known[0]} and {known[1]} do not match here")
        return max(dimensions)


def _as_number(code: Code) -> Code:
    run = code.run

    def number(frame: Frame) -> Any:
        value = run(frame)
        return number_of(value) if type(value) is str else value

    return Code("number", number, is_fixed=code.is_fixed)


def once(run: Closure, budget: ExpansionBudget) -> Closure:
    value = None

    def remembered(frame: Frame) -> Any:
        nonlocal value
        if value is None:
            value = run(frame)
            if isinstance(value, Members):
                count_as_kept(value, budget)
        return value

    return remembered


def _once_for_each(slot: int, run: Closure) -> Closure:
    values: dict[Any, Any] = {}

    def remembered(frame: Frame) -> Any:
        if (value := values.get(frame[slot])) is None:
            value = run(frame)
            if len(values) < _REMEMBERED:
                values[frame[slot]] = value
        return value

    return remembered


def constant(sort: Sort, value: Any) -> Code:
    return Code(sort, lambda _: value, is_fixed=True)


def key_of(parts: Sequence[Code]) -> Closure:
    """What makes a key of these atoms."""
    slots = [part.slot for part in parts if part.slot is not None]
    if parts and len(slots) == len(parts):
        return itemgetter(*slots)
    runs = [part.run for part in parts]
    if len(runs) == 1:
        return runs[0]
    if len(runs) == 2:
        first, second = runs
        return lambda frame: (first(frame), second(frame))
    return lambda frame: tuple([run(frame) for run in runs])
