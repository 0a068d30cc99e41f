"""How the expressions that make or test sets are compiled."""

from collections.abc import Callable

from lpcli.errors import InputError
from lpcli.formats.mathprog.indexing import Domain
from lpcli.formats.mathprog.limits import MAX_DIMENSION
from lpcli.formats.mathprog.scope import Code, Frame, Scope
from lpcli.formats.mathprog.sets import (
    CrossProduct,
    Listed,
    Members,
    Progression,
    check_set_size,
    collected,
    combined,
)
from lpcli.formats.mathprog.syntax import Syntax
from lpcli.formats.mathprog.values import spelled_member


def _braces(scope: Scope, node: Syntax) -> Code:
    """A literal set or an indexing expression: the first item tells which."""
    if not node.children:
        return Code("set", lambda _: Listed(()), 0)
    item = node.children[0]
    first = None if item.data in ("membership", "predicate") else scope.compile(item)
    if first and first.sort != "set":
        return _literal(scope, node, first)
    with scope.nested():
        domain = Domain(scope, node, first)
    if not domain.entries:
        raise scope.error(node, "{if …} is no set; it can only index a statement")
    factors = [entry.members for entry in domain.entries]
    is_product = all(entry.members.is_fixed and not entry.known for entry in domain.entries)
    if domain.test is None and is_product:
        return factors[0] if len(factors) == 1 else _product_of(scope, node, factors)
    each, key = domain.loop(), domain.key
    return Code(
        "set",
        lambda frame: collected((key(frame) for _ in each(frame)), scope.budget),
        domain.dimension,
    )


def _literal(scope: Scope, node: Syntax, first: Code) -> Code:
    head, *others = node.children
    if others and others[-1].data == "predicate":
        raise scope.error(others[-1], "a condition needs an index, as in {i in I: i > 1}")
    items = [scope.member(head, first), *map(scope.member, others)]

    def run(frame: Frame) -> Members:
        scope.budget.spend(len(items))
        members = [item.run(frame) for item in items]
        return distinct(members)

    return Code("set", run, scope.common_dimension(node, *(item.dimension for item in items)))


def distinct(members: list[object]) -> Listed:
    """The set of members that were written out, where a repeat is a mistake."""
    listed = Listed(members)
    for position, member in enumerate(members):
        if listed.position(member) != position:
            raise InputError(f"{spelled_member(member)} comes twice in the set")
    return listed


def _range(scope: Scope, node: Syntax) -> Code:
    limits = [scope.number(child) for child in node.children]
    return Code("set", lambda frame: Progression(*[limit(frame) for limit in limits]))


def _cross(scope: Scope, node: Syntax) -> Code:
    return _product_of(scope, node, [scope.expect(child, "set") for child in node.children])


def _product_of(scope: Scope, node: Syntax, factors: list[Code]) -> Code:
    dimensions = [factor.dimension or 1 for factor in factors]
    if sum(dimensions) > MAX_DIMENSION:
        raise scope.error(node, f"the limit is {MAX_DIMENSION} indices")
    return Code(
        "set",
        lambda frame: CrossProduct([factor.run(frame) for factor in factors], dimensions),
        sum(dimensions),
    )


def _combination(scope: Scope, node: Syntax) -> Code:
    first, *others = operands = [scope.expect(child, "set") for child in node.children[::2]]
    steps = list(zip(map(str, node.children[1::2]), others, strict=True))

    def run(frame: Frame) -> Members:
        members: Members = first.run(frame)
        for operator, operand in steps:
            members = combined(operator, members, operand.run(frame), scope.budget)
        return members

    return Code("set", run, scope.common_dimension(node, *(code.dimension for code in operands)))


def _setof(scope: Scope, node: Syntax) -> Code:
    with scope.nested():
        domain = Domain(scope, node.children[1])
        member = scope.member(node.children[2])
    each, key = domain.loop(), member.run
    return Code(
        "set",
        lambda frame: collected((key(frame) for _ in each(frame)), scope.budget),
        member.dimension,
    )


def _iterated_union(scope: Scope, node: Syntax) -> Code:
    name, indexing, body = node.children
    if name != "union":
        raise scope.error(node, f"'{name}' needs a set before it")
    with scope.nested():
        domain = Domain(scope, indexing)
        operand = scope.expect(body, "set")
    each, budget = domain.loop(), scope.budget

    def run(frame: Frame) -> Members:
        sets = (operand.run(frame) for _ in each(frame))
        return collected((m for s in sets for m in budget.visit(s, s.size)), budget)

    return Code("set", run, operand.dimension)


def _membership(scope: Scope, node: Syntax) -> Code:
    left, negation, _, right = node.children
    member, members = scope.member(left), scope.expect(right, "set")
    scope.common_dimension(node, member.dimension, members.dimension)
    key, run, is_negated = member.run, members.run, negation is not None
    return Code("condition", lambda frame: (run(frame).position(key(frame)) is None) is is_negated)


def _inclusion(scope: Scope, node: Syntax) -> Code:
    left, negation, _, right = node.children
    inner, outer = scope.expect(left, "set"), scope.expect(right, "set")
    scope.common_dimension(node, inner.dimension, outer.dimension)

    def run(frame: Frame) -> bool:
        members, others = inner.run(frame), outer.run(frame)
        check_set_size(members.size)
        return all(m in others for m in scope.budget.visit(members, members.size)) != bool(negation)

    return Code("condition", run)


RULES: dict[str, Callable[[Scope, Syntax], Code]] = {
    "braces": _braces,
    "range": _range,
    "cross": _cross,
    "union": _combination,
    "intersection": _combination,
    "setof": _setof,
    "iterated_union": _iterated_union,
    "membership": _membership,
    "inclusion": _inclusion,
}
