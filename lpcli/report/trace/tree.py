"""The tree of branch and bound, with each node's branch, bound and fate."""

from collections.abc import Iterator, Mapping

from lpcli.core.answer import Number
from lpcli.core.steps import Branch, Restriction
from lpcli.core.wording import joined
from lpcli.report.blocks import Block, Listing, Span, Text, plain_text
from lpcli.report.notation import decimal, number, with_decimal

WIDEST = 80  # a longer line has the fate on a second one
LONGEST_FRACTION = 8
MOST_IMPLIED = 2
DEEPEST = 8  # levels that are drawn by indenting; below them, a line names its parent


def tree_blocks(nodes: Mapping[int, Branch]) -> list[Block]:
    return [Listing(list(_lines(nodes)))] if nodes else []


def _lines(nodes: Mapping[int, Branch]) -> Iterator[Text]:
    children: dict[int | None, list[Branch]] = {}
    for _, node in sorted(nodes.items()):
        children.setdefault(node.parent if node.parent in nodes else None, []).append(node)
    # A stack, as a dive can go deeper than Python recurses.
    stack = [(root, "", "", 0) for root in reversed(children[None])]
    while stack:
        node, twig, stem, depth = stack.pop()
        below = children.get(node.node, [])
        head = [Span(f"  {twig}", "faint"), *_label(node, named_parent=depth > DEEPEST)]
        if len(plain_text(line := [*head, " ", *_fate(node)])) <= WIDEST:
            yield line
        else:
            yield head
            yield [
                Span(f"  {stem}{'│' if below and depth < DEEPEST else ' '}   ", "faint"),
                *_fate(node),
            ]
        for child in reversed(below):
            own, further = ("└─ ", "   ") if child is below[-1] else ("├─ ", "│  ")
            if depth >= DEEPEST:
                own, further = "… ", ""
            stack.append((child, stem + own, stem + further, depth + 1))


def _label(node: Branch, *, named_parent: bool) -> list[str | Span]:
    tag = f"({node.node}, under {node.parent}) " if named_parent else f"({node.node}) "
    branch = Span(_restriction(node.branch) if node.branch else "root", "strong")
    implied = [_restriction(bound) for bound in node.implied[:MOST_IMPLIED]]
    if len(node.implied) > MOST_IMPLIED:
        implied.append(f"{len(node.implied) - MOST_IMPLIED} more")
    so = f" (so {joined(implied)})" if implied else ""
    return [Span(tag, "faint"), branch, Span(so, "faint"), ":"]


def _restriction(restriction: Restriction) -> str:
    variable, relation, value = restriction
    return f"{variable} {'≤' if relation == '<=' else '≥'} {number(value)}"


def _fate(node: Branch) -> list[str | Span]:
    if node.fate == "infeasible":
        return ["infeasible"]
    value = None if node.bound is None else _value(node.bound)
    if node.fate == "integer":
        return [Span("integer", "good"), "" if value is None else f", objective {value}"]
    bound = "" if value is None else f"{'bound' if node.solved else 'no better than'} {value}, "
    if node.fate == "branched" and node.fractional:
        variable, fraction = node.fractional
        return [f"{bound}branch on {variable} {_equals(fraction)}"]
    return [bound + ("left open" if node.fate == "open" else node.fate)]


def _value(value: Number) -> str:
    """A long fraction would crowd out the tree, so it is only given as a decimal."""
    if len(number(value)) <= LONGEST_FRACTION or not decimal(value):
        return with_decimal(value, 6)
    return decimal(value).removeprefix("= ")


def _equals(value: Number) -> str:
    is_long = len(number(value)) > LONGEST_FRACTION
    return (is_long and decimal(value)) or f"= {number(value)}"
