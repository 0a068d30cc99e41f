"""Gomory's cuts, drawn into the plane with the vertices that they remove."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from lpcli.core.steps import Cut
from lpcli.model import ZERO
from lpcli.report.plot import marks, polytope
from lpcli.report.plot.branches import STRIP
from lpcli.report.plot.marks import PATH, axes_of
from lpcli.report.plot.polytope import HalfSpace
from lpcli.report.trace.cuts import cut_formula

if TYPE_CHECKING:
    from lpcli.report.plot.plane import Plane

MOST_CUTS_DRAWN = 8


def draw_cuts(plane: "Plane", cuts: Sequence[Cut]) -> None:
    region, drawn = plane.polygon, cuts[:MOST_CUTS_DRAWN]
    for cut in drawn:
        normal = tuple(cut.terms.get(x.name, ZERO) for x in plane.model.variables)
        if not any(normal):  # 0 ≤ a negative number: no line
            continue
        side, beyond = HalfSpace(normal, cut.rhs), HalfSpace(tuple(-a for a in normal), -cut.rhs)
        if len(removed := polytope.clip(region, [beyond])) > 2:
            plane.axes.fill(*axes_of(removed), zorder=2, **STRIP)
        region = polytope.clip(region, [side])
        plane.line(side, PATH, f"cut {cut.number}", 1.2)
        caption = f"cut {cut.number}: {marks.written(cut_formula(cut))}"
        plane.key.append((Line2D([], [], color=PATH, linewidth=1.2), caption))
    if later := [tuple(cut.point.values()) for cut in drawn[1:]]:
        (dots,) = plane.axes.plot(*axes_of(later), "o", color=PATH, mfc="white", ms=5, zorder=6)
        plane.key.append((dots, "fractional optima after a cut"))
    if drawn:
        some = f" by the first {len(drawn)} of {len(cuts):,}" if len(cuts) > len(drawn) else ""
        plane.key.append((Patch(**STRIP), f"cut off{some}"))
