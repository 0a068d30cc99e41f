"""The tree of branch and bound, with each node's branch, bound and fate."""

from collections.abc import Iterator, Mapping

from lpcli.core.answer import Number
from lpcli.core.formula import Formula, formula, number, variable
from lpcli.core.steps import Branch, Restriction
from lpcli.report.blocks import Block, Span, Text, Tree, TreeNode, emphasised, phrase, series
from lpcli.report.notation import decimal, vector, with_decimal
from lpcli.report.outline import DEEPEST

LONGEST_FRACTION = 8
MOST_IMPLIED = 2
MOST_COORDINATES = 8


def tree_blocks(nodes: Mapping[int, Branch]) -> list[Block]:
    if not nodes:
        return []
    children: dict[int | None, list[Branch]] = {}
    for _, node in sorted(nodes.items()):
        children.setdefault(node.parent if node.parent in nodes else None, []).append(node)
    drawn: list[TreeNode] = []
    # A stack, as a dive can go deeper than Python recurses.
    stack: list[tuple[Branch, int | None, int]] = [(n, None, 0) for n in reversed(children[None])]
    while stack:
        node, parent, depth = stack.pop()
        stack += [(child, len(drawn), depth + 1) for child in reversed(children.get(node.node, []))]
        label = _label(node, named_parent=depth > DEEPEST)
        drawn.append(TreeNode(label, list(_fate(node)), parent, _implied(node)))
    return [Tree(drawn)]


def restriction_formula(restriction: Restriction) -> Formula:
    name, relation, value = restriction
    return formula("{x} ≤ {a}" if relation == "<=" else "{x} ≥ {a}", x=variable(name), a=value)


def point_text(point: Mapping[str, Number]) -> Text:
    """`(4, 5/6)`; of a longer point, the first few values that are not zero."""
    if len(point) <= MOST_COORDINATES:
        return vector(point.values())
    used = [formula("{x} = {a}", x=variable(name), a=a) for name, a in point.items() if a]
    rest = "…" if len(used) > MOST_COORDINATES else "all else 0"
    return ["(", *series([*used[:MOST_COORDINATES], rest], None), ")"]


def _label(node: Branch, *, named_parent: bool) -> Text:
    tag = f"({node.node}, under {node.parent}) " if named_parent else f"({node.node}) "
    branch = Span(restriction_formula(node.branch) if node.branch else "root", "strong")
    return [Span(tag, "faint"), branch]


def _implied(node: Branch) -> Text:
    implied: list[Text] = [restriction_formula(bound) for bound in node.implied[:MOST_IMPLIED]]
    if len(node.implied) > MOST_IMPLIED:
        implied.append(f"{len(node.implied) - MOST_IMPLIED} more")
    return emphasised(phrase("(so {bounds})", bounds=series(implied)), "faint") if implied else ""


def _fate(node: Branch) -> Iterator[Text]:
    if node.point is not None:
        yield phrase("at {point}", point=point_text(node.point))
    if node.fate == "infeasible":
        yield "infeasible"
    elif node.fate == "integer":
        yield Span("integer", "good")
        if node.bound is not None:
            yield ["objective ", _value(node.bound)]
    else:
        if node.bound is not None:
            yield ["bound " if node.solved else "no better than ", _value(node.bound)]
        if node.fate == "branched" and node.fractional:
            name, value = node.fractional
            yield phrase("branch on ${x} {value}$", x=variable(name), value=_equals(value))
        else:
            yield "left open" if node.fate == "open" else node.fate


def _is_crowding(value: Number) -> bool:
    """A long fraction would crowd out the tree, so it is only given as a decimal."""
    return len(str(number(value))) > LONGEST_FRACTION and bool(decimal(value))


def _value(value: Number) -> Formula:
    return decimal(value, equals=False) if _is_crowding(value) else with_decimal(value, 6)


def _equals(value: Number) -> Formula:
    return decimal(value) if _is_crowding(value) else formula("= {a}", a=value)
