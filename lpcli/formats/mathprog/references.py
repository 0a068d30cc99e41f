"""How a name is compiled, with its subscripts and its suffix."""

import math
from collections.abc import Callable
from typing import Any

from lark import Token

from lpcli.core.wording import counted
from lpcli.formats.mathprog import linear
from lpcli.formats.mathprog.entities import (
    Computed,
    DefinedVariable,
    Entity,
    ParameterEntity,
    RowEntity,
    SetEntity,
    VariableEntity,
)
from lpcli.formats.mathprog.scope import Closure, Code, Scope, Universe, constant, key_of
from lpcli.formats.mathprog.syntax import Syntax
from lpcli.formats.mathprog.values import Key, Numeric, member_name

_SYNONYMS = {".body": ".val", ".rc": ".dual"}  # AMPL's


def reference(scope: Scope, node: Syntax) -> Code:
    name, subscripts, suffix = node.children
    if dummy := scope.dummies.get(name):
        if subscripts or suffix:
            raise scope.error(node, f"{name} is a dummy index, which has no subscript or suffix")
        return scope.read(dummy.slot)
    if (entity := scope.universe.entities.get(name)) is None:
        if name == "Infinity" and not subscripts and not suffix:
            return constant("number", math.inf)
        raise scope.error(node, f"{name} is not declared before this point")
    key = subscripts_of(scope, node, entity)
    if isinstance(entity, Computed) and entity.scope is scope:
        entity.recurs = True
    if isinstance(entity, SetEntity | ParameterEntity):
        if suffix:
            raise scope.error(suffix, f"only a variable, constraint or objective has {suffix}")
        return _value(entity, key)
    if suffix or scope.universe.after_solve:
        read = suffix_reader(scope, name, entity, suffix or ".val")
        return Code("number", lambda frame: read(key(frame)))
    if isinstance(entity, VariableEntity):
        return linear.variable(entity, key)
    if isinstance(entity, DefinedVariable):
        return linear.defined_variable(scope, entity, key)
    raise scope.error(node, f"{name} is a constraint or an objective, and has no value here")


def subscripts_of(scope: Scope, node: Syntax, entity: Entity) -> Closure:
    given = node.children[1].children if node.children[1] else []
    if len(given) != (needed := entity.domain.dimension):
        message = f"{entity.name} takes {counted(needed, 'subscript')}, not {len(given)}"
        raise scope.error(node, message)
    return key_of([scope.expect(subscript, "symbol") for subscript in given])


def _value(entity: SetEntity | ParameterEntity, key: Closure) -> Code:
    def run(frame: list[Any]) -> Any:
        return entity[key(frame)]

    if isinstance(entity, SetEntity):
        return Code("set", run, entity.dimension, is_circular=entity.is_circular)
    return Code("symbol" if entity.is_symbolic else "number", run)


def suffix_reader(scope: Scope, at: Token, entity: Entity, suffix: str) -> Callable[[Key], Numeric]:
    """What gives a member's bound, value or dual value."""
    universe, meaning = scope.universe, _SYNONYMS.get(suffix, suffix)
    if meaning not in (".lb", ".ub", ".val", ".dual", ".slack"):
        raise scope.error(at, f"the suffix {suffix} is not supported")
    if meaning not in (".lb", ".ub") and not universe.after_solve:
        raise scope.error(at, f"{entity.name}{suffix} is known only after 'solve;'")

    def read(key: Key) -> Numeric:
        lower, upper = _limits(entity, key)
        if meaning in (".lb", ".ub"):
            return lower if meaning == ".lb" else upper
        if meaning == ".dual":
            return _dual(universe, entity, key)
        value = _level(universe, entity, key)
        return value if meaning == ".val" else min(value - lower, upper - value)

    return read


def _limits(entity: Entity, key: Key) -> tuple[Numeric, Numeric]:
    member = entity[key]
    if isinstance(entity, VariableEntity):
        return entity.bounds(key)
    return (member.lower, member.upper) if isinstance(entity, RowEntity) else (-math.inf, math.inf)


def _level(universe: Universe, entity: Entity, key: Key) -> Numeric:
    assert universe.outcome
    if isinstance(entity, VariableEntity):
        if key in entity.columns:
            return universe.outcome.variables[entity.columns[key]]
        # It is in no row, so it rests at a bound.
        return next((bound for bound in entity.bounds(key) if math.isfinite(bound)), 0)
    form = entity[key].form if isinstance(entity, RowEntity) else entity[key]
    universe.budget.spend(len(form))
    if len(universe.members) < universe.references:
        variables = (e for e in universe.entities.values() if isinstance(e, VariableEntity))
        universe.members = {j: (v, member) for v in variables for member, j in v.items()}
    return sum(
        a if j == linear.CONSTANT else a * _level(universe, *universe.members[j])
        for j, a in form.items()
    )


def _dual(universe: Universe, entity: Entity, key: Key) -> Numeric:
    assert universe.outcome
    if isinstance(entity, VariableEntity):
        return universe.outcome.reduced_costs.get(entity.columns.get(key, ""), 0)
    return universe.outcome.duals.get(member_name(entity.name, key), 0)
