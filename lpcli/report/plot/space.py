"""A model with three variables: its polytope and the path."""

import math
from collections.abc import Sequence
from itertools import pairwise, product
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from mpl_toolkits.mplot3d import art3d, proj3d

from lpcli.report.plot import marks, polytope
from lpcli.report.plot.marks import GREY, Legend
from lpcli.report.plot.path import Path, Point
from lpcli.report.plot.polytope import HalfSpace, Window
from lpcli.result import Result

ELEVATIONS, AZIMUTHS = (22, 32), (32, 20, 45, 60, 70, -30, -55, 120)


def draw(figure: Figure, result: Result, path: Path) -> Legend:
    sides = polytope.half_spaces(result.model)
    window = marks.window_of(result, path, sides)
    axes: Any = figure.add_subplot(projection="3d", computed_zorder=False)
    axes.view_init(*_viewpoint(sides, list(path.stops.values()), window))
    for letter, x, (low, high) in zip("xyz", result.model.variables, window, strict=True):
        axes.set(**{f"{letter}lim": (float(low), float(high)), f"{letter}label": x.name})
        getattr(axes, f"{letter}axis").set_pane_color((1, 1, 1, 0))
        axes.locator_params(axis=letter, nbins=5)

    def project(x: float, y: float, z: float) -> Any:
        return proj3d.proj_transform(x, y, z, axes.get_proj())

    return [*_polytope(axes, sides, window), *marks.draw_solve(axes, result, path, window, project)]


def _viewpoint(sides: Sequence[HalfSpace], stops: Sequence[Point], window: Window) -> Any:
    """The angles from which no face is seen edge-on, and no step end-on."""
    sizes = np.array([float(high - low) for low, high in window])
    normals = [np.array(side.normal, float) * sizes for side in sides if any(side.normal)]
    steps = [
        (np.array(p, float) - np.array(q, float)) / sizes for p, q in pairwise(stops) if p != q
    ]

    def clarity(angles: tuple[int, int]) -> float:
        up, around = map(math.radians, angles)
        eye = np.array([math.cos(around), math.sin(around), math.tan(up)]) * math.cos(up)
        facing = [abs(eye @ normal) / np.linalg.norm(normal) for normal in normals]
        across = [np.linalg.norm(np.cross(eye, step)) / np.linalg.norm(step) for step in steps]
        return float(min([0.3, *facing, *across]))  # of those that are clear enough, the first

    return max(product(ELEVATIONS, AZIMUTHS), key=clarity)


def _polytope(axes: Any, sides: Sequence[HalfSpace], window: Window) -> Legend:
    """Its faces. One with no volume, or none at all, is shown with the planes of the rows."""
    planes = {side: polytope.boundary(side, window) for side in sides}
    faces = {side: polytope.clip(plane, sides) for side, plane in planes.items()}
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
    entries: Legend = [(patch, caption) for caption, patch in key.items()]
    if is_thin and corners:
        entries.append((marks.draw_thin_region(axes, corners), "feasible region"))
    return entries


def _face(axes: Any, face: list[Point], colour: str, opacity: float) -> None:
    corners = [[float(x) for x in point] for point in face]
    style = {"facecolor": (colour, opacity), "edgecolor": (colour, 0.8), "linewidth": 0.8}
    axes.add_collection3d(art3d.Poly3DCollection([corners], **style))
