"""A model with three variables: its polytope, its vertices and the path."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise, product
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from mpl_toolkits.mplot3d import art3d, proj3d

from lpcli.core.formula import variable
from lpcli.model import ZERO, Model
from lpcli.report.plot import marks, polytope
from lpcli.report.plot.marks import ANSWER, GREY, Canvas
from lpcli.report.plot.path import Point
from lpcli.report.plot.polytope import HalfSpace, Window
from lpcli.report.plot.scene import Scene

Faces = dict[HalfSpace, list[Point]]

ELEVATIONS, AZIMUTHS = (22, 32), (32, 20, 45, 60, 70, -30, -55, 120)


def draw(figure: Figure, scene: Scene) -> list[Canvas]:
    model, sides = scene.model, polytope.half_spaces(scene.model)
    window = scene.window(sides)
    axes: Any = figure.add_subplot(projection="3d", computed_zorder=False)
    axes.view_init(*_viewpoint(sides, scene, window))
    for letter, x, (low, high) in zip("xyz", model.variables, window, strict=True):
        axes.set(**{f"{letter}lim": (float(low), float(high))})
        getattr(axes, f"set_{letter}label")(marks.written(variable(x.name)), fontstyle="italic")
        getattr(axes, f"{letter}axis").set_pane_color((1, 1, 1, 0))
        axes.locator_params(axis=letter, nbins=5)

    def project(x: float, y: float, z: float) -> Any:
        return proj3d.proj_transform(x, y, z, axes.get_proj())

    canvas = Canvas(axes, window, project)
    for edge in _floor_and_uprights(window):  # the scales stand along these
        canvas.labels.avoid(edge, 2)
    faces = {side: polytope.clip(polytope.boundary(side, window), sides) for side in sides}
    corners = list(dict.fromkeys(point for face in faces.values() for point in face))
    _polytope(canvas, faces, corners)
    canvas.vertices([corner for corner in corners if polytope.is_inside(corner, window)])
    canvas.integer_points(polytope.lattice(model, sides, window))
    if corners:
        canvas.gradient(model, polytope.middle(corners), Fraction(2, 5))
    if scene.is_optimal and model.objective and not model.has_integers:
        _optima(canvas, model, faces, corners)
    canvas.solve(scene)
    return [canvas]


def _floor_and_uprights(window: Window) -> list[tuple[Point, Point]]:
    floor = [(*corner, window[2][0]) for corner in polytope.outline(window[:2])]
    return [*pairwise([*floor, floor[0]]), *((p, (*p[:2], window[2][1])) for p in floor)]


def _viewpoint(sides: Sequence[HalfSpace], scene: Scene, window: Window) -> Any:
    """The angles from which no face is seen edge-on, and no step or arrow end-on."""
    sizes = np.array([float(high - low) for low, high in window])
    normals = [np.array(side.normal, float) * sizes for side in sides if any(side.normal)]
    costs = tuple(scene.model.objective.get(j, ZERO) for j in range(3))
    moves = [*pairwise(scene.route), ((ZERO,) * 3, costs)]
    steps = [(np.array(p, float) - np.array(q, float)) / sizes for p, q in moves if p != q]

    def clarity(angles: tuple[int, int]) -> float:
        up, around = map(math.radians, angles)
        eye = np.array([math.cos(around), math.sin(around), math.tan(up)]) * math.cos(up)
        facing = [abs(eye @ normal) / np.linalg.norm(normal) for normal in normals]
        across = [np.linalg.norm(np.cross(eye, step)) / np.linalg.norm(step) for step in steps]
        # Of those that are clear enough, the first wins.
        return float(min([0.3, *facing, *(a * 0.6 for a in across)]))

    return max(product(ELEVATIONS, AZIMUTHS), key=clarity)


def _polytope(canvas: Canvas, faces: Faces, corners: Sequence[Point]) -> None:
    """Its faces. One with no volume, or none at all, is shown with the planes of the rows."""
    is_thin = all(len(face) < 3 for face in faces.values())
    rows = [side for side in faces if side.name]
    if is_thin:
        faces = {side: polytope.boundary(side, canvas.window) for side in faces if side.name}
    faces = {side: face for side, face in faces.items() if len(face) > 2}
    colours, key, grey = marks.colours(list(faces)), {}, []
    for side, face in faces.items():
        colour = colours.get(side.name, GREY)
        if is_thin and marks.caption(side) in key:
            continue  # an equation's two sides are one plane
        _face(canvas.axes, face, colour, 0.12 if is_thin or not side.name else 0.28)
        for edge in pairwise([*face, face[0]]):
            canvas.labels.avoid(edge, 0.3)
        if side.name in colours:
            key[marks.caption(side)] = Patch(color=colour, alpha=0.4)
        else:
            grey.append("more rows" if side.name else marks.caption(side))
    if len(rows) <= marks.MOST_NAMED:
        for caption in [c for c in map(marks.caption, rows) if c not in key]:
            key[f"{caption} (makes no face)"] = Patch(color="white")
    if grey:
        key[", ".join(dict.fromkeys(grey))] = Patch(color=GREY, alpha=0.25)
    canvas.key += [(patch, caption) for caption, patch in key.items()]
    if is_thin and corners:
        canvas.thin_region(corners, "feasible region")


def _optima(canvas: Canvas, model: Model, faces: Faces, corners: Sequence[Point]) -> None:
    """The edge or the face on which the objective is best, if that is more than a point."""
    best = marks.best_of(model, corners)
    if len(best) == 2:
        canvas.optimal_edge(*best)
    elif face := next((f for f in faces.values() if len(f) > 2 and set(f) == set(best)), None):
        _face(canvas.axes, face, ANSWER, 0.45)
        canvas.key.append((Patch(color=ANSWER, alpha=0.45), "optimal face"))


def _face(axes: Any, face: list[Point], colour: str, opacity: float) -> None:
    corners = [[float(x) for x in point] for point in face]
    style = {"facecolor": (colour, opacity), "edgecolor": (colour, 0.8), "linewidth": 0.8}
    axes.add_collection3d(art3d.Poly3DCollection([corners], **style))
