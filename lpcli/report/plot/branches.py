"""The branches of a search, drawn into the plane: each cuts a strip out of its parent's region."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from lpcli.core.steps import Branch, Restriction
from lpcli.model import ONE, ZERO, Model
from lpcli.report.plot import marks, polytope
from lpcli.report.plot.marks import PATH, Canvas, axes_of
from lpcli.report.plot.path import Point
from lpcli.report.plot.polytope import HalfSpace, Window
from lpcli.report.trace.tree import restriction_formula

MOST_BRANCHES = 12
STRIP: Any = {"facecolor": "white", "edgecolor": "#b4b9c0", "hatch": "////", "linewidth": 0}


def draw_branches(
    canvas: Canvas,
    model: Model,
    nodes: Sequence[Branch],
    region: Sequence[Point],
    relaxed: Sequence[Point],
) -> None:
    """`relaxed` are the best vertices of the `region`, where the search starts."""
    if len(relaxed) == 1 and model.objective and polytope.is_inside(relaxed[0], canvas.window):
        style = {"color": PATH, "markerfacecolor": "white", "markersize": 6.5, "zorder": 6}
        (mark,) = canvas.axes.plot(*axes_of(relaxed), "D", **style)
        canvas.key.append((mark, f"optimum of the relaxation {marks.coordinates(relaxed[0])}"))
    branches = [node for node in sorted(nodes) if node.branch]
    # The branches that lead to each node. A parent has a lower number than its children.
    limits: dict[int | None, list[HalfSpace]] = {}
    for node in branches[:MOST_BRANCHES]:
        assert node.branch is not None
        above, side = limits.get(node.parent, []), _half_space(model, node.branch)
        limits[node.node] = [*above, side]
        parent = polytope.clip(region, above)
        beyond = HalfSpace(tuple(-a for a in side.normal), -side.limit)
        if len(strip := polytope.clip(parent, [beyond, side._replace(limit=side.limit + 1)])) > 2:
            canvas.axes.fill(*axes_of(strip), zorder=2, **STRIP)
        segment = polytope.clip(polytope.boundary(side, canvas.window), above)
        if len(segment := polytope.clip(segment, _near(side, parent, canvas.window))) == 2:
            a, b = side.normal
            segment.sort(key=lambda p: a * p[1] - b * p[0])  # the label goes on the side allowed
            canvas.axes.plot(*axes_of(segment), color=PATH, linewidth=1.4, zorder=5)
            canvas.labels.avoid(segment, 2)
            text = f"({node.node}) {marks.written(restriction_formula(node.branch))}"
            canvas.labels.beside_line(segment, text, PATH)
    if branches:
        some = f": the first {MOST_BRANCHES}" if len(branches) > MOST_BRANCHES else ""
        canvas.key.append((Line2D([], [], color=PATH), f"branches, by node{some}"))
        canvas.key.append((Patch(**STRIP), "cut off by branching"))


def _half_space(model: Model, restriction: Restriction) -> HalfSpace:
    name, relation, value = restriction
    sign = ONE if relation == "<=" else -ONE
    return HalfSpace(tuple(sign if x.name == name else ZERO for x in model.variables), sign * value)


def _near(side: HalfSpace, parent: Sequence[Point], window: Window) -> list[HalfSpace]:
    """Keeps a branch's line to the stretch along its parent's region, and a little more."""
    if not parent:
        return []
    along = side.normal.index(ZERO)
    margin = (window[along][1] - window[along][0]) * Fraction(1, 12)
    box, values = list(window), [point[along] for point in parent]
    box[along] = (min(values) - margin, max(values) + margin)
    return list(polytope.walls(box))
