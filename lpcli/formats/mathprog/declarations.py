"""From a declaration to its entity."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

from lpcli.formats.mathprog.entities import (
    DefinedVariable,
    Entity,
    Generated,
    ParameterEntity,
    Requirement,
    RowEntity,
    SetEntity,
    VariableEntity,
    form_of,
)
from lpcli.formats.mathprog.expressions import RELATIONS, RULES, relation
from lpcli.formats.mathprog.indexing import Domain
from lpcli.formats.mathprog.limits import MAX_DIMENSION
from lpcli.formats.mathprog.linear import CONSTANT, adder
from lpcli.formats.mathprog.scope import Closure, Code, Frame, Scope, Universe
from lpcli.formats.mathprog.sets import Members
from lpcli.formats.mathprog.syntax import Instruction, Syntax
from lpcli.formats.mathprog.values import is_whole, spelled, spelled_member

Declared = TypeVar("Declared", bound=Entity)
# A word such as `default` or `>=`, and the expression after it, if it takes one.
Attributes = list[tuple[Any, Any]]


def declare(universe: Universe, statement: Instruction) -> Entity:
    parts = statement.parts[1:] if statement.kind == "objective" else statement.parts
    name, _alias, indexing, *rest = parts
    scope = Scope(universe, statement.place, RULES)
    if (earlier := universe.entities.get(name)) is not None:
        raise scope.error(name, f"{name} is already declared, on line {earlier.place.line}")
    if universe.after_solve and statement.kind not in ("set", "param"):
        raise scope.error(name, f"{name} is declared after 'solve;', and lpsolve solves only once")
    domain = Domain(scope, indexing)

    def new(kind: type[Declared]) -> Declared:
        entity = universe.entities[str(name)] = kind(str(name), scope, domain)
        return entity

    if statement.kind == "objective":
        return _objective(new(RowEntity), statement.parts[0], rest[0])
    if statement.kind == "constraint":
        return _constraint(new(RowEntity), rest[::2], rest[1::2])
    attributes: Attributes = [
        (a.children[0], a.children[1] if a.children[1:] else None) for a in rest
    ]
    if statement.kind == "set":
        return _set(new(SetEntity), attributes)
    if statement.kind == "param":
        return _parameter(new(ParameterEntity), attributes)
    if any(word == "=" and _has_variables(scope, name, node) for word, node in attributes):
        return _defined_variable(new(DefinedVariable), attributes)
    return _variable(new(VariableEntity), attributes)


def _misplaced(entity: Entity, word: Any, what: str) -> Exception:
    return entity.scope.error(word, f"'{word}' is not supported in the declaration of {what}")


def _only_one(entity: Entity, attributes: Attributes, words: tuple[str, ...], what: str) -> None:
    if again := [word for word, _ in attributes if word in words][1:]:
        raise entity.scope.error(again[0], f"{entity.name} is given more than one {what}")


def _set(entity: SetEntity, attributes: Attributes) -> SetEntity:
    scope = entity.scope
    _only_one(entity, attributes, (":=", "=", "default"), "value")
    known = 0  # the dimension; it is taken first, since a formula may refer to its own set
    for word, node in sorted(attributes, key=lambda attribute: attribute[0] != "dimen"):
        if word in ("ordered", "circular"):
            entity.is_circular, dimension = word == "circular", 1
        elif word == "dimen":
            dimension = _stated_dimension(scope, node)
        elif word in ("within", "in", ":=", "=", "default"):
            code = scope.expect(node, "set")
            dimension = code.dimension
            if word in ("within", "in"):
                entity.requirements.append(_within(scope, code.run))
            else:
                entity.formula, entity.takes_data = code.run, word == "default"
        else:
            raise _misplaced(entity, word, "a set")
        if entity.recurs and not known and dimension > 1:
            raise scope.error(word, f"{entity.name} refers to itself, so state its dimen")
        known = scope.common_dimension(node or word, known, dimension)
        entity.dimension = known or 1
    return entity


def _names_in(node: Syntax) -> set[str]:
    return {str(found.children[0]) for found in node.find_data("reference")}


def _stated_dimension(scope: Scope, node: Syntax) -> int:
    dimension = scope.number(node)([]) if node.data == "number" else 0
    if dimension not in range(1, MAX_DIMENSION + 1):
        raise scope.error(node, f"dimen takes a whole number from 1 to {MAX_DIMENSION}")
    return int(dimension)


def _within(scope: Scope, superset: Closure) -> Requirement:
    def requirement(frame: Frame, members: Members) -> str | None:
        allowed = superset(frame)
        for member in scope.budget.visit(members, members.size):
            if member not in allowed:
                return f"has {spelled_member(member)}, which is not in the set that it is within"
        return None

    return requirement


def _parameter(entity: ParameterEntity, attributes: Attributes) -> ParameterEntity:
    scope, words = entity.scope, [word for word, _ in attributes]
    _only_one(entity, attributes, (":=", "default"), "value")
    _only_one(entity, attributes, ("symbolic", "integer", "binary", "logical"), "type")
    entity.is_symbolic = "symbolic" in words
    value_of = scope.symbol if entity.is_symbolic else scope.number
    for word, node in attributes:
        if word in (":=", "default"):
            entity.formula, entity.takes_data = value_of(node), word == "default"
            entity.has_default = True
        elif word == "=" and entity.formula is None and not {":=", "default"} & set(words):
            # A value in AMPL, and a condition on the data in MathProg. It is taken as both.
            entity.formula = value_of(node)
            entity.data_requirements.append(_compared(word, entity.formula))
        elif word in RELATIONS:
            entity.requirements.append(_compared(word, value_of(node)))
        elif word == "in":
            members = scope.expect(node, "set")
            scope.common_dimension(node, 1, members.dimension)
            entity.requirements.append(_among(members.run))
        elif word == "integer":
            entity.requirements.append(_such_that(is_whole, "an integer"))
        elif word in ("binary", "logical"):
            entity.requirements.append(_such_that(lambda value: value in (0, 1), "0 or 1"))
        elif word != "symbolic":
            raise _misplaced(entity, word, "a parameter")
    return entity


def _breach(value: Any, what: str) -> str:
    return f"is {spelled(value)}, but must be {what}"


def _compared(sign: str, limit: Closure) -> Requirement:
    holds = relation(sign)
    return lambda frame, value: (
        None if holds(value, limit(frame)) else _breach(value, f"{sign} {spelled(limit(frame))}")
    )


def _among(members: Closure) -> Requirement:
    return lambda frame, value: None if value in members(frame) else _breach(value, "in its set")


def _such_that(holds: Callable[[Any], bool], what: str) -> Requirement:
    return lambda _, value: None if holds(value) else _breach(value, what)


def _has_variables(scope: Scope, own_name: str, node: Syntax) -> bool:
    entities = scope.universe.entities
    return any(
        name == own_name or isinstance(entities.get(name), VariableEntity | DefinedVariable)
        for name, _, suffix in (found.children for found in node.find_data("reference"))
        if suffix is None and name not in scope.dummies
    )


def _defined_variable(entity: DefinedVariable, attributes: Attributes) -> DefinedVariable:
    if len(attributes) > 1:
        raise entity.place.error(
            f"{entity.name} is defined by other variables, so it takes no bound or type; "
            "write a constraint for that"
        )
    add = adder(entity.scope, attributes[0][1])
    entity.formula = lambda frame: form_of(frame, add)
    return entity


def _variable(entity: VariableEntity, attributes: Attributes) -> VariableEntity:
    _only_one(entity, attributes, (">=", "=", "=="), "lower bound")
    _only_one(entity, attributes, ("<=", "=", "=="), "upper bound")
    for word, node in attributes:
        if word in ("integer", "binary"):
            entity.is_integer = True
            entity.is_binary |= word == "binary"
        elif word in (">=", "<=", "=", "=="):
            if entity.name in _names_in(node) - entity.scope.dummies.keys():
                raise entity.scope.error(node, f"a bound of {entity.name} refers to {entity.name}")
            bound = entity.scope.expect(node, "number")
            entity.lower = entity.lower if word == "<=" else bound
            entity.upper = entity.upper if word == ">=" else bound
        elif word not in (":=", "default"):  # AMPL's starting values change nothing
            raise _misplaced(entity, word, "a variable")
    return entity


def _objective(entity: RowEntity, sense: str, node: Syntax) -> RowEntity:
    add = adder(entity.scope, node)
    entity.sense = sense[:3]
    entity.generate = lambda frame: Generated(form_of(frame, add))
    return entity


def _constraint(entity: RowEntity, sides: list[Syntax], signs: list[Any]) -> RowEntity:
    scope = entity.scope
    for sign in signs:
        if sign not in ("<=", ">=", "=", "=="):
            raise scope.error(sign, f"a constraint takes <=, >= or =, not {sign}")
    codes = [scope.compile(side) for side in sides]
    if len(sides) == 2:
        entity.generate = _one_sided(scope, sides, codes, signs[0])
    elif signs in (["<=", "<="], [">=", ">="]):
        entity.generate = _two_sided(scope, sides, codes, signs[0])
    else:
        raise scope.error(signs[1], "a double inequality has <= twice, or >= twice")
    return entity


def _one_sided(scope: Scope, sides: list[Syntax], codes: list[Code], sign: str) -> Closure:
    left, right = (adder(scope, *pair) for pair in zip(sides, codes, strict=True))
    has_lower, has_upper = sign != "<=", sign != ">="

    def generate(frame: Frame) -> Generated:
        form = form_of(frame, left)
        right(frame, form, -1)
        limit = -form.pop(CONSTANT, 0)
        return Generated(form, limit if has_lower else -math.inf, limit if has_upper else math.inf)

    return generate


def _two_sided(scope: Scope, sides: list[Syntax], codes: list[Code], sign: str) -> Closure:
    for n in (0, 2):
        if codes[n].sort == "linear":
            message = "only the middle of a double inequality may have variables; write two rows"
            raise scope.error(sides[n], message)
    first, last = (scope.expect(sides[n], "number", codes[n]).run for n in (0, 2))
    lower, upper = (first, last) if sign == "<=" else (last, first)
    middle = adder(scope, sides[1], codes[1])

    def generate(frame: Frame) -> Generated:
        form = form_of(frame, middle)
        shift = form.pop(CONSTANT, 0)
        return Generated(form, lower(frame) - shift, upper(frame) - shift)

    return generate
