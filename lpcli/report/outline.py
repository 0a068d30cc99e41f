"""A tree as an outline: a line for each node, indented under its parent."""

from collections.abc import Iterator
from typing import NamedTuple

from lpcli.report.blocks import Inline, Tree, TreeNode, series, spans

DEEPEST = 8  # levels that are drawn by indenting


class OutlineEntry(NamedTuple):
    """`twig` leads to the node, and `stem` runs on under it. Each has a sign for each level.

    │ passes a line by, ├ and └ branch off, and … stands for all the levels past the deepest.
    """

    node: TreeNode
    twig: str
    stem: str

    @property
    def label(self) -> list[Inline]:
        aside: list[Inline] = [" ", *spans(self.node.aside)] if self.node.aside else []
        return [*spans(self.node.label), *aside, ":"]

    @property
    def facts(self) -> list[Inline]:
        return series(self.node.facts, None)


def children_of(tree: Tree) -> list[list[int]]:
    children: list[list[int]] = [[] for _ in tree.nodes]
    for position, node in enumerate(tree.nodes):
        if node.parent is not None:
            children[node.parent].append(position)
    return children


def outline(tree: Tree) -> Iterator[OutlineEntry]:
    children = children_of(tree)
    stems: list[str] = []
    for position, node in enumerate(tree.nodes):
        if node.parent is None:
            twig = stem = ""
        elif len(above := stems[node.parent]) >= DEEPEST:
            twig, stem = above + "…", above
        elif position == children[node.parent][-1]:
            twig, stem = above + "└", above + " "
        else:
            twig, stem = above + "├", above + "│"
        stems.append(stem)
        goes_on = children[position] and len(stem) < DEEPEST
        yield OutlineEntry(node, twig, stem + ("│" if goes_on else " "))
