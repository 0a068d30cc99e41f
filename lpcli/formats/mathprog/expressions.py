"""How each kind of expression is compiled. RULES has them by their names in the grammar."""

import operator
from collections.abc import Callable
from typing import Any

from lpcli.errors import InputError
from lpcli.formats.mathprog import functions, linear, references, set_expressions, values
from lpcli.formats.mathprog.indexing import Domain
from lpcli.formats.mathprog.scope import Closure, Code, Frame, Scope, Sort, constant, key_of
from lpcli.formats.mathprog.syntax import Syntax
from lpcli.formats.mathprog.values import bounded, sort_key

Binary = Callable[[Any, Any], Any]

RELATIONS: dict[str, Binary] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "==": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
    "<>": operator.ne,
    "!=": operator.ne,
}
_ARITHMETIC: dict[str, Binary] = {
    "+": operator.add,
    "-": operator.sub,
    "less": values.less,
    "*": operator.mul,
    "/": values.divide,
    "div": values.quotient,
    "mod": values.remainder,
}


def _number(scope: Scope, node: Syntax) -> Code:
    try:
        return constant("number", values.atom_of(str(node.children[0])))
    except InputError as error:
        raise scope.error(node, error.message) from None


def _string(_: Scope, node: Syntax) -> Code:
    return constant("symbol", values.unquoted(node.children[0]))


def _group(scope: Scope, node: Syntax) -> Code:
    if len(node.children) == 1:
        return scope.compile(node.children[0])
    parts = [scope.expect(child, "symbol") for child in node.children]
    return Code("tuple", key_of(parts), len(parts))


def _folded(first: Closure, rest: list[tuple[Binary, Closure]]) -> Closure:
    """Operations from left to right."""
    if not rest:
        return first
    if len(rest) == 1:
        ((apply, second),) = rest
        return lambda frame: apply(first(frame), second(frame))

    def run(frame: Frame) -> Any:
        value = first(frame)
        for apply, operand in rest:
            value = apply(value, operand(frame))
        return bounded(value)

    return run


def _arithmetic(scope: Scope, parts: list[Any], codes: list[Code]) -> Code:
    """`parts` are operands with operators between them, and `codes` are those of the operands."""
    pairs = zip(parts[::2], codes, strict=True)
    first, *others = (scope.expect(node, "number", code).run for node, code in pairs)
    operations = [_ARITHMETIC[sign] for sign in parts[1::2]]
    return Code("number", _folded(first, list(zip(operations, others, strict=True))))


def _sum(scope: Scope, node: Syntax) -> Code:
    parts = node.children
    codes = [scope.compile(operand) for operand in parts[::2]]
    # Up to the last `less`, all must be numbers.
    numeric = max((n + 2 for n, sign in enumerate(parts[1::2]) if sign == "less"), default=1)
    if all(code.sort != "linear" for code in codes):
        return _arithmetic(scope, parts, codes)
    if numeric > 1:
        codes[:numeric] = [_arithmetic(scope, parts[: 2 * numeric - 1], codes[:numeric])]
        parts = [parts[0], *parts[2 * numeric - 1 :]]
    terms = zip(["+", *parts[1::2]], parts[::2], codes, strict=True)
    return linear.signed_sum([(s == "-", linear.adder(scope, n, code)) for s, n, code in terms])


def _product(scope: Scope, node: Syntax) -> Code:
    parts = node.children
    codes = [scope.compile(operand) for operand in parts[::2]]
    at = next((n for n, code in enumerate(codes) if code.sort == "linear"), None)
    if at is None:
        return _arithmetic(scope, parts, codes)
    operands, signs = parts[::2], ["*", *parts[1::2]]
    if signs[at] != "*":
        raise scope.error(operands[at], "not linear: this divides by a variable")
    for sign, operand, code in list(zip(signs, operands, codes, strict=True))[at + 1 :]:
        if code.sort == "linear" or sign not in ("*", "/"):
            what = {"*": "multiplies two variables", "/": "divides by a variable"}
            fault = what.get(sign, f"applies {sign} to a variable")
            raise scope.error(operand, f"not linear: this {fault}")
    # The coefficient is the product without its linear factor.
    term = codes.pop(at).run
    if at:
        parts = parts[: 2 * at - 1] + parts[2 * at + 1 :]
    elif signs[1] == "*":
        parts = parts[2:]
    else:
        codes.insert(0, constant("number", 1))
    return linear.multiple(term, _arithmetic(scope, parts, codes).run)


def _signed(scope: Scope, node: Syntax) -> Code:
    sign, operand = node.children
    if sign == "less":
        raise scope.error(node, "'less' needs a number before it")
    if (code := scope.compile(operand)).sort == "linear":
        return linear.signed_sum([(sign == "-", code.run)])
    value = scope.expect(operand, "number", code).run
    return Code("number", value if sign == "+" else lambda frame: -value(frame))


def _power(scope: Scope, node: Syntax) -> Code:
    codes = [scope.compile(child) for child in node.children]
    if any(code.sort == "linear" for code in codes):
        raise scope.error(node, "not linear: a variable is in a power")
    pairs = zip(node.children, codes, strict=True)
    base, exponent = (scope.expect(child, "number", code).run for child, code in pairs)
    return Code("number", lambda frame: values.power(base(frame), exponent(frame)))


def _text(scope: Scope, node: Syntax) -> Code:
    parts = [scope.symbol(child) for child in node.children]
    return Code("symbol", lambda frame: values.joined_text([part(frame) for part in parts]))


def _iterated(scope: Scope, node: Syntax) -> Code:
    name, indexing, body = node.children
    with scope.nested():
        domain = Domain(scope, indexing)
        code = scope.compile(body)
    each = domain.loop()
    if code.sort == "linear":
        if name != "sum":
            raise scope.error(node, f"not linear: {name} is taken over variables")
        return linear.iterated_sum(each, code.run)
    term = scope.expect(body, "number", code).run
    apply, neutral = (operator.add, 0) if name == "sum" else (operator.mul, 1)
    pick = min if name == "min" else max

    def total(frame: Frame) -> Any:
        value: values.Numeric = neutral
        for _ in each(frame):
            value = apply(value, term(frame))
            if type(value) is not int or neutral:
                value = bounded(value)
        return value

    def extreme(frame: Frame) -> Any:
        if (value := pick((term(frame) for _ in each(frame)), default=None)) is None:
            raise InputError(f"{name} is taken over an empty set")
        return value

    return Code("number", total if name in ("sum", "prod") else extreme)


def _conditional(scope: Scope, node: Syntax) -> Code:
    test, branches = scope.condition(node.children[1]), node.children[2:]
    codes = [scope.compile(branch) for branch in branches]
    sorts = {code.sort for code in codes}
    if len(codes) == 1:
        if "set" in sorts:
            raise scope.error(node, "a conditional set needs an else")
        branches, codes = branches * 2, [*codes, constant("number", 0)]
    pairs = list(zip(branches, codes, strict=True))
    if "linear" in sorts:
        return linear.choice(test, *(linear.adder(scope, *pair) for pair in pairs))
    order: tuple[Sort, ...] = ("set", "condition", "symbol", "number")
    sort: Sort = next((sort for sort in order if sort in sorts), "number")
    then, otherwise = (scope.expect(branch, sort, code).run for branch, code in pairs)
    dimension = scope.common_dimension(node, *(code.dimension for code in codes))
    return Code(sort, lambda frame: then(frame) if test(frame) else otherwise(frame), dimension)


def relation(sign: str) -> Binary:
    """The test, for any two atoms."""
    holds = RELATIONS[sign]
    if holds in (operator.eq, operator.ne):
        return holds
    return lambda a, b: (
        holds(sort_key(a), sort_key(b)) if type(a) is str or type(b) is str else holds(a, b)
    )


def _comparison(scope: Scope, node: Syntax) -> Code:
    left, sign, right = node.children
    if sign not in RELATIONS:
        raise scope.error(sign, f"'{sign}' is not expected here")
    first, second, holds = scope.symbol(left), scope.symbol(right), relation(sign)
    return Code("condition", lambda frame: holds(first(frame), second(frame)))


def _negation(scope: Scope, node: Syntax) -> Code:
    test = scope.condition(node.children[1])
    return Code("condition", lambda frame: not test(frame))


def _connected(scope: Scope, node: Syntax) -> Code:
    tests = [scope.condition(child) for child in node.children]
    decisive = node.data != "conjunction"

    def run(frame: Frame) -> bool:
        for test in tests:
            if bool(test(frame)) is decisive:
                return decisive
        return not decisive

    return Code("condition", run)


def _quantified(scope: Scope, node: Syntax) -> Code:
    name, indexing, body = node.children
    with scope.nested():
        each = Domain(scope, indexing).loop()
        test = scope.condition(body)
    holds = all if name == "forall" else any
    return Code("condition", lambda frame: holds(test(frame) for _ in each(frame)))


RULES: dict[str, Callable[[Scope, Syntax], Code]] = {
    "number": _number,
    "string": _string,
    "group": _group,
    "reference": references.reference,
    "call": functions.call,
    "sum": _sum,
    "product": _product,
    "signed": _signed,
    "power": _power,
    "text": _text,
    "iterated": _iterated,
    "conditional": _conditional,
    "comparison": _comparison,
    "negation": _negation,
    "conjunction": _connected,
    "expression": _connected,
    "quantified": _quantified,
    **set_expressions.RULES,
}
