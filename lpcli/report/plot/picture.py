"""The picture that suits a model, as a file's bytes."""

import io
import textwrap
import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal

import matplotlib
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

from lpcli.core.style import DEFAULT_NOTATION, Style
from lpcli.errors import OptionError
from lpcli.report.notation import OPTIMUM
from lpcli.report.outcome import what_ran
from lpcli.report.plot import history, marks, plane, space
from lpcli.report.plot.marks import Canvas, Legend
from lpcli.report.plot.path import Path
from lpcli.report.plot.scene import Scene, has_region, scene_of
from lpcli.report.spelling import escaped, printable
from lpcli.result import Result

Kind = Literal["svg", "png", "pdf"]

_NO_METADATA = {
    "svg": {"Date": None, "Creator": None},
    "png": {"Software": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}
_SETTINGS: Any = {
    "font.size": 10,
    "axes.titlesize": 10,
    "text.parse_math": False,  # a dollar sign in a name is a dollar sign
    "svg.fonttype": "none",  # text stays text, in the fonts of whoever looks at it
    "svg.hashsalt": "lpsolve",  # the same solve gives the same file
    "axes.edgecolor": "#b4b9c0",
    "grid.color": "#e6e8eb",
    "xtick.color": "#5b6169",
    "ytick.color": "#5b6169",
}


def picture(
    result: Result,
    path: Path,
    kind: Kind,
    style: Style = DEFAULT_NOTATION.style,
    *,
    rings: bool = False,
) -> bytes:
    """Of a solve. With `rings`, each stop of the path has one, for a page to show in turn."""
    return saved(lambda: figure_of(result, path, style), kind, rings=rings)


def saved(draw: Callable[[], Figure], kind: Kind, *, rings: bool = False) -> bytes:
    """The figure that `draw` makes, in our own settings."""
    file = io.BytesIO()
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()  # the user's own settings may ask for TeX, or for a dark page
        matplotlib.rcParams.update(_SETTINGS)
        # Glyphs that an SVG leaves to its viewer, and layouts that long names make tight.
        warnings.simplefilter("ignore")
        try:
            figure = draw()
        except OverflowError:
            raise OptionError("cannot draw the plot: a number is too large for it") from None
        for ring in figure.findobj(lambda part: str(part.get_gid()).startswith(marks.RING)):
            ring.set_visible(rings)
        _mend_text(figure.findobj(Text), escape_missing=kind != "svg")
        figure.savefig(file, format=kind, dpi=130, metadata=_NO_METADATA[kind])
    return file.getvalue()


def figure_of(result: Result, path: Path, style: Style = DEFAULT_NOTATION.style) -> Figure:
    if has_region(result.model):
        return region_figure(scene_of(result, path, style), _title(result))
    figure = blank_figure()
    return finished(figure, _title(result), history.draw(figure, result, path))


def region_figure(scene: Scene, title: str) -> Figure:
    figure = blank_figure()
    canvases = (plane if len(scene.model.variables) == 2 else space).draw(figure, scene)
    return finished(figure, title, canvases[-1].key, canvases)


def blank_figure() -> Figure:
    return Figure((6.8, 5.2), layout="constrained")


def finished(figure: Figure, title: str, key: Legend, canvases: Sequence[Canvas] = ()) -> Figure:
    """With its title and legend. Labels go in last, when it is known where everything lies."""
    figure.suptitle(title, fontsize=11)
    if key:
        texts = [textwrap.fill(text, 44, max_lines=3, placeholder=" …") for _, text in key]
        handles = [handle for handle, _ in key]
        figure.legend(
            handles, texts, loc="outside lower center", ncols=2, frameon=False, fontsize=9
        )
        figure.set_figheight(5 + 0.11 * sum(text.count("\n") + 1 for text in texts))
    if canvases:
        figure.draw_without_rendering()
        figure.set_layout_engine("none")
    for canvas in canvases:
        canvas.labels.place()
    return figure


def _title(result: Result) -> str:
    outcome = {"limit": "stopped at a limit"}.get(result.status, result.status)
    if result.status == "optimal" and result.objective is not None:
        outcome = f"{OPTIMUM[result.model.sense]} {marks.label_number(result.objective)}"
    if result.cuts is not None:
        return f"Gomory's method: {outcome}"
    if result.search:
        return f"Branch and bound: {outcome}"
    return f"{what_ran(result)}: {outcome}"


def _mend_text(texts: Iterable[Text], *, escape_missing: bool) -> None:
    """Find fonts for the names. A character that none has is spelled out, not drawn as a box."""
    for text in texts:
        content = "\n".join(map(printable, text.get_text().split("\n")))
        families = ["DejaVu Sans"]
        for character in set(content):
            if not character.isascii():
                if family := _family_with(character):
                    families.append(family)
                elif escape_missing:
                    content = content.replace(character, escaped(character))
        text.set(text=content, fontfamily=[*dict.fromkeys(families), "sans-serif"])


def _family_with(character: str) -> str | None:
    fonts = sorted(font_manager.fontManager.ttflist, key=lambda font: font.name != "DejaVu Sans")
    for font in fonts:
        is_plain = font.style == "normal" and font.weight == 400 and "Last Resort" not in font.name
        if is_plain and font_manager.get_font(font.fname).get_char_index(ord(character)):
            return font.name
    return None
