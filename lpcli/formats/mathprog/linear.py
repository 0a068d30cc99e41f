"""Linear expressions.

The code of one builds no value. `run(frame, form, factor)` adds `factor` times the expression
to `form`, so a row takes one pass however its sums are nested.
"""

from collections.abc import Callable

from lpcli.formats.mathprog.indexing import IndexLoop
from lpcli.formats.mathprog.scope import Closure, Code, Frame, Scope
from lpcli.formats.mathprog.syntax import Syntax
from lpcli.formats.mathprog.values import Key, Numeric, bounded

# The coefficient of each variable, by the number that it got when it was first referred to.
LinearForm = dict[int, Numeric]
CONSTANT = -1  # the key of the constant term
Adder = Callable[[Frame, LinearForm, Numeric], None]


def adder(scope: Scope, node: Syntax, code: Code | None = None) -> Adder:
    """The code of a linear expression, or of a number as one."""
    code = code or scope.compile(node)
    if code.sort == "linear":
        return code.run
    value = scope.expect(node, "number", code).run

    def add(frame: Frame, form: LinearForm, factor: Numeric) -> None:
        term = value(frame) if factor == 1 else factor * value(frame)
        form[CONSTANT] = bounded(form[CONSTANT] + term) if CONSTANT in form else term

    return add


def variable(numbers: dict[Key, int], key: Closure) -> Code:
    def add(frame: Frame, form: LinearForm, factor: Numeric) -> None:
        j = numbers[key(frame)]
        form[j] = bounded(form[j] + factor) if j in form else factor

    return Code("linear", add)


def defined_variable(scope: Scope, forms: dict[Key, LinearForm], key: Closure) -> Code:
    def add(frame: Frame, form: LinearForm, factor: Numeric) -> None:
        definition = forms[key(frame)]
        for j, a in scope.budget.visit(definition.items(), len(definition)):
            form[j] = bounded(form.get(j, 0) + factor * a)

    return Code("linear", add)


def signed_sum(terms: list[tuple[bool, Adder]]) -> Code:
    """Each term comes with whether it is subtracted."""

    def add(frame: Frame, form: LinearForm, factor: Numeric) -> None:
        for is_negative, term in terms:
            term(frame, form, -factor if is_negative else factor)

    return Code("linear", add)


def multiple(term: Adder, coefficient: Closure) -> Code:
    def add(frame: Frame, form: LinearForm, factor: Numeric) -> None:
        term(frame, form, coefficient(frame) if factor == 1 else factor * coefficient(frame))

    return Code("linear", add)


def iterated_sum(each: IndexLoop, term: Adder) -> Code:
    def add(frame: Frame, form: LinearForm, factor: Numeric) -> None:
        for _ in each(frame):
            term(frame, form, factor)

    return Code("linear", add)


def choice(test: Closure, then: Adder, otherwise: Adder) -> Code:
    def add(frame: Frame, form: LinearForm, factor: Numeric) -> None:
        (then if test(frame) else otherwise)(frame, form, factor)

    return Code("linear", add)
