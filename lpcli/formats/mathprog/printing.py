"""`check`, `display`, `printf` and `for`. What they print is kept as text; no file is opened."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from lpcli.errors import InputError
from lpcli.formats.mathprog.entities import Computed, Entity, ParameterEntity, SetEntity
from lpcli.formats.mathprog.expressions import RULES
from lpcli.formats.mathprog.indexing import Domain, bare_name
from lpcli.formats.mathprog.limits import MAX_PRINTED, check_count
from lpcli.formats.mathprog.references import subscripts_of, suffix_reader
from lpcli.formats.mathprog.scope import Frame, Scope, Universe
from lpcli.formats.mathprog.sets import Members
from lpcli.formats.mathprog.syntax import FAULTS, Instruction, Syntax, TextPlace
from lpcli.formats.mathprog.values import (
    Key,
    double_of,
    member_name,
    number_of,
    spelled,
    spelled_member,
    text_of,
)

ACTIONS = ("check", "display", "printf", "loop", "PASSED_OVER")
Action = Callable[[Frame], None]
Printout = Callable[[Frame], Iterable[str]]

_DIRECTIVE = re.compile(r"\\(.)|%([-+ #0]*+\d{0,3}(?:\.\d{0,3})?)l?(.?)", re.DOTALL)


class Printer:
    """A statement that only prints cannot change the model, so a fault in one is a warning."""

    def __init__(self, universe: Universe) -> None:
        self._universe = universe
        self._pieces: list[str] = []
        self._size = 0

    def take(self) -> str:
        """What has been printed since the last call, with nothing that controls a terminal."""
        text, self._pieces = "".join(self._pieces), []
        return re.sub(r"[\0-\x08\x0b-\x1f\x7f-\x9f]", "\ufffd", text)

    def compile(self, statement: Instruction) -> Callable[[], None]:
        scope = Scope(self._universe, statement.place, RULES)
        action = self._action(scope, statement)
        return lambda: action(scope.frame())

    def _action(self, scope: Scope, statement: Instruction) -> Action:
        place, is_needed = statement.place, _has_check(statement)
        try:
            with scope.nested():
                action = self._compiled(scope, statement)
        except FAULTS as fault:
            if is_needed:
                raise place.blame(fault) from None
            self._give_up(place, fault)
            return lambda _: None
        has_failed = False

        def guarded(frame: Frame) -> None:
            nonlocal has_failed
            try:
                if not has_failed:
                    action(frame)
            except FAULTS as fault:
                if is_needed or self._is_about_the_data(place, fault):
                    raise place.blame(fault) from None
                has_failed = True
                self._give_up(place, fault)

        return guarded

    def _is_about_the_data(self, place: TextPlace, fault: Exception) -> bool:
        """Before the solve, bad data or a limit is an error, whichever statement comes on it."""
        error = place.blame(fault)
        is_elsewhere = (error.file, error.line) != (place.text.name, place.line)
        is_too_large = "too large" in error.message
        return self._universe.outcome is None and (is_elsewhere or is_too_large)

    def _give_up(self, place: TextPlace, fault: Exception, what: str = "this statement") -> None:
        text = f"{what} is passed over: {place.blame(fault).message}"
        self._universe.warnings.append(place.note(text))

    def _compiled(self, scope: Scope, statement: Instruction) -> Action:
        if statement.kind == "PASSED_OVER":
            word = re.split(r"\W", statement.parts[0])[0]
            raise InputError(f"lpsolve does not run AMPL's '{word}'")
        _keyword, indexing, *items = statement.parts
        if statement.kind in ("display", "printf") and _is_redirected(scope, statement):
            raise InputError("it prints to a file, and a model may not write one")
        domain = Domain(scope, indexing)
        heading = ""
        if statement.kind == "loop":
            body = [self._action(scope, Instruction.of(item, statement.place)) for item in items]
        elif statement.kind == "check":
            body = [_check(scope, domain, items[0])]
        elif statement.kind == "printf":
            body = [self._printing(_printf(scope, items), end="")]
        else:
            heading = f"Display statement at line {statement.place.line}\n"
            body = [self._item(scope, item, statement.place) for item in items]
        each = domain.loop()

        def run(frame: Frame) -> None:
            self._write(heading)
            for _ in each(frame):
                for action in body:
                    action(frame)

        return run

    def _item(self, scope: Scope, node: Syntax, place: TextPlace) -> Action:
        """One item of `display`, which the others can do without."""
        try:
            return self._printing(_displayed(scope, node), end="\n")
        except InputError as error:
            self._give_up(place, error, "an item of display")
            return lambda _: None

    def _printing(self, lines: Printout, end: str) -> Action:
        def run(frame: Frame) -> None:
            for line in lines(frame):
                self._write(line + end)

        return run

    def _write(self, text: str) -> None:
        if text:
            self._size += len(text)
            check_count(self._size, MAX_PRINTED, "characters of printed text")
            self._pieces.append(text)


def _has_check(statement: Instruction) -> bool:
    nodes = (part for part in statement.parts if hasattr(part, "find_data"))
    in_a_loop = statement.kind == "loop" and any(any(n.find_data("check")) for n in nodes)
    return statement.kind == "check" or in_a_loop


def _is_redirected(scope: Scope, statement: Instruction) -> bool:
    last = statement.parts[-1]
    if last.data != "comparison" or last.children[1] not in (">", ">>"):
        return False
    target = last.children[2]
    name = target.children[0] if target.data == "reference" else None
    is_unknown = name and name not in scope.dummies and name not in scope.universe.entities
    is_a_file = last.children[1] == ">>" or target.data == "string" or bool(is_unknown)
    return statement.kind == "printf" or is_a_file


def _check(scope: Scope, domain: Domain, node: Syntax) -> Action:
    holds = scope.condition(node)

    def run(frame: Frame) -> None:
        if not holds(frame):
            raise InputError(f"{member_name('check', domain.key(frame))} fails")

    return run


def _printf(scope: Scope, items: list[Syntax]) -> Printout:
    if len(items) == 1 and items[0].data == "group":  # printf("%d", n), as in C
        items = items[0].children
    layout = scope.symbol(items[0])
    codes = [(item, scope.compile(item)) for item in items[1:]]
    runs = [(c if c.sort == "condition" else scope.expect(n, "symbol", c)).run for n, c in codes]
    return lambda frame: [formatted(text_of(layout(frame)), [run(frame) for run in runs])]


def formatted(layout: str, values: list[Any]) -> str:
    """As C's printf."""
    unused = iter(values)

    def replacement(directive: re.Match[str]) -> str:
        escaped, options, letter = directive.groups()
        if escaped:
            return {"n": "\n", "t": "\t"}.get(escaped, escaped)
        if letter == "%":
            return "%"
        if not letter or letter not in "difFeEgGs":
            raise InputError(f"printf does not know '{directive[0]}'")
        if (value := next(unused, None)) is None:
            raise InputError(f"printf has no value for '{directive[0]}'")
        if letter == "s":
            return f"%{options}s" % ("FT"[value] if type(value) is bool else text_of(value))
        number = double_of(number_of(value))
        if letter in "di" and not math.isnan(number):
            return f"%{options}d" % math.floor(number + 0.5)
        return f"%{options}{'g' if letter in 'di' else letter}" % number

    return _DIRECTIVE.sub(replacement, layout)


def _displayed(scope: Scope, node: Syntax) -> Printout:
    if node.data == "group" and len(node.children) > 1:
        parts = [_displayed(scope, child) for child in node.children]
        return lambda frame: (line for part in parts for line in part(frame))
    name = node.children[0] if node.data == "reference" else None
    if name in scope.dummies and bare_name(node):
        index = scope.symbol(node)
        return lambda frame: [f"{name} = {spelled(index(frame))}"]
    if name and name not in scope.dummies and name in scope.universe.entities:
        return _displayed_entity(scope, node, scope.universe.entities[name])
    code = scope.compile(node)
    if code.sort == "set":
        return lambda frame: _listing(scope, code.run(frame), "set is empty")
    if code.sort == "condition":
        return lambda frame: ["true" if code.run(frame) else "false"]
    if code.sort == "linear":
        raise InputError("variables have values only after 'solve;'")
    value = scope.expect(node, "symbol", code).run
    return lambda frame: [spelled(value(frame))]


def _displayed_entity(scope: Scope, node: Syntax, entity: Entity) -> Printout:
    name, subscripts, suffix = node.children
    read: Callable[[Key], Any] = entity.__getitem__
    if suffix or not isinstance(entity, SetEntity | ParameterEntity):
        if isinstance(entity, SetEntity | ParameterEntity):
            raise InputError(f"{name} has no {suffix}")
        suffix = suffix or ".val"
        read = suffix_reader(scope, name, entity, suffix)
    subscript = subscripts_of(scope, node, entity) if subscripts else None

    def lines(frame: Frame) -> Iterator[str]:
        keys = [subscript(frame)] if subscript else _content(entity)
        if not keys:
            yield f"{name} has empty content"
        for key in keys:
            member, value = member_name(name, key), read(key)
            if isinstance(value, Members):
                yield from [f"{member}:"] if value.size else []
                yield from _listing(scope, value, f"{member} is empty")
            else:
                yield f"{member}{suffix or ''} = {spelled(value)}"

    return lines


def _content(entity: Entity) -> list[Key]:
    """All the members of what is computed. Of anything else, those that exist so far."""
    if isinstance(entity, Computed):
        entity.take_data()
        is_all_default = entity.formula is not None and not entity.given
        if is_all_default:
            return entity.keys_of_domain()
    return list(entity)


def _listing(scope: Scope, members: Members, if_empty: str) -> Iterator[str]:
    if not members.size:
        yield if_empty
    for member in scope.budget.visit(members, members.size):
        yield f"   {spelled_member(member)}"
