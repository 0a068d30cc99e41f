"""A model of any size: its objective, iteration by iteration."""

from collections.abc import Sequence
from itertools import accumulate

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from lpcli.core.answer import Pivot
from lpcli.core.steps import PHASE_ONE, Branch, Converted, Cut
from lpcli.model import Model, value_of, violation
from lpcli.report.plot import marks
from lpcli.report.plot.marks import ANSWER, COLOURS, GREY, Legend
from lpcli.report.plot.path import Path, Point
from lpcli.result import Result

MOST_DOTTED = 150


def draw(figure: Figure, result: Result, path: Path) -> Legend:
    axes = figure.add_subplot()
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.grid(color="#e6e8eb")
    axes.set_axisbelow(True)
    axes.set_ylabel(result.model.objective_name or "objective")
    nodes = [step for step in result.steps if isinstance(step, Branch)]
    if len(nodes) > 1:
        axes.set_xlabel("node")
        key = _search(axes, nodes, result.model)
    elif result.cuts:
        axes.set_xlabel("cuts")
        cuts = (step for step in result.steps if isinstance(step, Cut))
        values = {cut.number - 1: float(cut.objective) for cut in cuts}
        if result.objective is not None:
            values[result.cuts] = float(result.objective)
        key = _curve(axes, values, {result.cuts})
    else:
        axes.set_xlabel(path.unit)
        key = _path(axes, path, result.model) if path.stops else _pivots(axes, result)
    if result.objective is not None:
        line = axes.axhline(float(result.objective), color=ANSWER, linewidth=1, dashes=(5, 4))
        name = "optimum" if result.status == "optimal" else "best so far"
        key.append((line, f"{name} {marks.label_number(result.objective)}"))
    return key


def _path(axes: Axes, path: Path, model: Model) -> Legend:
    values = {k: float(model.objective_at(x)) for k, x in path.stops.items()}
    for k, value in values.items():
        marks.ring(axes, k, [[k], [value]])
    note = "" if path.m is None else f", drawn with M = {marks.label_number(path.m)}"
    feasible = {k for k, x in path.stops.items() if _is_feasible(model, x)}
    return _curve(axes, values, feasible, note)


def _pivots(axes: Axes, result: Result) -> Legend:
    """Phase I has an objective of its own, so its pivots are only a shaded span."""
    converted = next((step.model for step in result.steps if isinstance(step, Converted)), None)
    sign = -1 if converted and converted.sense != result.model.sense else 1
    pivots = [step for step in result.steps if isinstance(step, Pivot)]
    values = {p.iteration: sign * p.objective for p in pivots if p.phase != PHASE_ONE}
    key = _curve(axes, values, {p.iteration for p in pivots if not p.infeasibility})
    if first := [p.iteration for p in pivots if p.phase == PHASE_ONE]:
        key.append((axes.axvspan(first[0] - 1, first[-1], color=GREY, alpha=0.12, lw=0), "phase I"))
    return key


def _curve(axes: Axes, values: dict[int, float], feasible: set[int], note: str = "") -> Legend:
    if not values:
        return []
    (line,) = axes.plot(list(values), list(values.values()), color=COLOURS[0], linewidth=1.5)
    key: Legend = [(line, f"objective{note}")]
    for name, fill, wanted in (("feasible", COLOURS[0], True), ("not feasible", "white", False)):
        stops = [k for k in values if (k in feasible) == wanted]
        if stops and len(values) <= MOST_DOTTED:
            heights = [values[k] for k in stops]
            (dots,) = axes.plot(stops, heights, "o", color=COLOURS[0], mfc=fill, markersize=5)
            key.append((dots, name))
    return key


def _search(axes: Axes, nodes: Sequence[Branch], model: Model) -> Legend:
    bounds = {node.node: float(node.bound) for node in nodes if node.bound is not None}
    size = 10 if len(bounds) <= MOST_DOTTED else 4
    (dots,) = axes.plot(list(bounds), list(bounds.values()), ".", color=GREY, markersize=size)
    key: Legend = [(dots, "bound of the node")]
    if found := [node.node for node in nodes if node.fate == "integer"]:
        best = list(accumulate((bounds[k] for k in found), max if model.sense == "max" else min))
        (line,) = axes.step([*found, nodes[-1].node], [*best, best[-1]], where="post")
        line.set_color(COLOURS[0])
        key.append((line, "best integer solution"))
    return key


def _is_feasible(model: Model, point: Point) -> bool:
    misses_a_row = any(violation(row, value_of(row.terms, point)) for row in model.rows)
    return not misses_a_row and not any(map(violation, model.variables, point))
