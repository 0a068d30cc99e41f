"""A model with three variables: its polytope and the path."""

from typing import Any

from matplotlib import patheffects
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from mpl_toolkits.mplot3d.art3d import Poly3DCollection  # type: ignore[import-untyped]

from lpcli.report.plot import marks, region
from lpcli.report.plot.marks import ANSWER, GREY, Key, axes_of
from lpcli.report.plot.path import Path, Point
from lpcli.result import Result


def draw(figure: Figure, result: Result, path: Path) -> Key:
    sides, answer = region.half_spaces(result.model), marks.answer_point(result)
    window = region.window_for(sides, [*path.stops.values(), *([answer] if answer else [])], 3)
    axes: Any = figure.add_subplot(projection="3d", computed_zorder=False)
    axes.view_init(elev=22, azim=32)
    axes.set_box_aspect(None, zoom=0.9)
    for letter, x, (low, high) in zip("xyz", result.model.variables, window, strict=True):
        axes.set(**{f"{letter}lim": (float(low), float(high)), f"{letter}label": x.name})
        getattr(axes, f"{letter}axis").set_pane_color((1, 1, 1, 0))
        axes.locator_params(axis=letter, nbins=5)
    key = [*_polytope(axes, sides, window), *marks.draw_stops(axes, path)]
    halo = [patheffects.withStroke(linewidth=3, foreground="white")]
    for point, text in marks.labels(path).items():
        style = {"fontweight": "bold", "va": "bottom", "path_effects": halo, "zorder": 8}
        axes.text(*map(float, point), f"  {text}", **style)
    if ray := marks.ray_within(result, window):
        axes.plot(*axes_of(ray), color=ANSWER, linewidth=2.2, zorder=7)
        axes.text(*map(float, ray[1]), " ∞", color=ANSWER, fontsize=14, va="center", zorder=8)
        key.append((Line2D([], [], color=ANSWER, linewidth=2.2), marks.ray_caption(result)))
    return [*key, *marks.draw_answer(axes, result)]


def _polytope(axes: Any, sides: list[region.HalfSpace], window: region.Window) -> Key:
    """Its faces. One with no volume, or none at all, is shown with the planes of the rows."""
    planes = {side: region.boundary(side, window) for side in sides}
    faces = {side: region.clip(plane, sides) for side, plane in planes.items()}
    corners = list(dict.fromkeys(point for face in faces.values() for point in face))
    is_thin = all(len(face) < 3 for face in faces.values())
    if is_thin:
        faces = {side: plane for side, plane in planes.items() if side.name}
    faces = {side: face for side, face in faces.items() if len(face) > 2}
    colours, key = marks.colours(list(faces)), {}
    for side, face in faces.items():
        colour = colours.get(side.name, GREY)
        if is_thin and marks.caption(side) in key:
            continue  # an equation's two sides are one plane
        _face(axes, face, colour, 0.12 if is_thin or not side.name else 0.28)
        if side.name in colours:
            key[marks.caption(side)] = Patch(color=colour, alpha=0.4)
    entries: Key = [(patch, caption) for caption, patch in key.items()]
    if is_thin and corners:
        style = {"linewidth": 7, "marker": "o", "markersize": 7, "zorder": 5}
        entries.append(
            (axes.plot(*axes_of(corners), color="#7db8e8", **style)[0], "feasible region")
        )
    return entries


def _face(axes: Any, face: list[Point], colour: str, opacity: float) -> None:
    corners = [[float(x) for x in point] for point in face]
    style = {"facecolor": (colour, opacity), "edgecolor": (colour, 0.8), "linewidth": 0.8}
    axes.add_collection3d(Poly3DCollection([corners], **style))
