"""The choice of engine, and running each on a model. They yield steps, then candidate answers."""

from collections.abc import Iterator

from lpcli.core.answer import Answer, Form, Limits, Method
from lpcli.core.options import Options
from lpcli.core.steps import Chooser, Converted, Event, Step
from lpcli.errors import OptionError
from lpcli.forms import convert
from lpcli.methods import TableauSolver
from lpcli.model import Model, Note

# Sizes in entries of the tableau; docs/performance.md has the measurement behind the first.
SMALL = 1_500  # about where fractions take as long as loading the sparse engine
LARGEST_TABLEAU = 40_000  # for options that only the tableau has

_SLOW = (
    "the sparse engine was installed without a C compiler and runs interpreted, which is far "
    "slower. Install a compiler, then install lpsolve again"
)


def tableau_size(model: Model, form: Form) -> int:
    """About how many entries a tableau of the model has in this form."""
    columns = len(model.variables)
    two_sided = sum(row.lower is not None and row.upper is not None for row in model.rows)
    uppers = sum(x.upper is not None for x in model.variables)
    if form == "standard":
        rows = len(model.rows) + uppers
        return (rows + 1) * (rows + columns + 1)
    return (columns + 1) * (len(model.rows) + two_sided + uppers + columns + 1)


def uses_tableau(model: Model, options: Options) -> bool:
    """Whether the model is solved on a tableau of fractions, and not by the sparse engine."""
    wish = options.needs_tableaux
    if options.arithmetic == "float":
        if wish:
            raise OptionError(f"{wish} works on tableaux of fractions, so not with --float")
        return False
    # A cheap test first, since the size takes a pass over the model.
    too_large = max(len(model.variables), len(model.rows)) > LARGEST_TABLEAU
    size = LARGEST_TABLEAU + 1 if too_large else tableau_size(model, options.form or "standard")
    if wish and size > LARGEST_TABLEAU:
        raise OptionError(
            f"{wish} works on tableaux, and this model is too large for them: "
            f"the limit is {LARGEST_TABLEAU:,} entries"
        )
    return bool(wish) or size <= SMALL


class TableauEngine:
    def __init__(self, model: Model, options: Options) -> None:
        self.form = options.form or "standard"
        self._trace = options.trace
        self.conversion = convert(model, self.form, options.slacks)
        self._solver = TableauSolver(model, self.conversion.model, options)
        self.method = self._solver.method

    def run(self, limits: Limits, chooser: Chooser | None = None) -> Iterator[Step | Answer]:
        if self._trace:
            yield Converted(self.form, self.method, self.conversion.notes, self.conversion.model)
        for step in self._solver.run(limits, chooser):
            if isinstance(step, Answer):
                yield self.conversion.undo(step)
            elif self._trace:
                yield step


class SparseEngine:
    """Each answer after the first is a tighter one, for when the one before fails its check."""

    def __init__(self, model: Model, options: Options) -> None:
        self.form = options.form or "standard"
        self.method: Method = options.method or "dual"
        self._model, self._options = model, options

    @staticmethod
    def load(options: Options) -> None:
        """Import the engine, which is no part of the time that a solve takes."""
        import lpcli.sparse.engine

        if options.arithmetic != "float":
            import lpcli.sparse.exact
        if options.arithmetic == "float" or not (options.arithmetic or options.generous):
            import lpcli.proof.floating  # noqa: F401

    def run(self, limits: Limits) -> Iterator[Event | Answer]:
        from lpcli.sparse import engine, is_compiled

        model, trace = self._model, self._options.trace
        if not is_compiled() and tableau_size(model, "standard") > SMALL:
            yield Note(_SLOW)
        if self._options.form is None:  # the engine takes bounds and ranges as they are
            yield from engine.run(
                model, self.method, limits, trace=trace, start=self._options.start
            )
            return
        conversion = convert(model, self.form, self._options.slacks)
        if trace:
            yield Converted(self.form, self.method, conversion.notes, conversion.model)
        for event in engine.run(conversion.model, self.method, limits, trace=trace):
            yield _within_bounds(model, conversion.undo(event)) if type(event) is Answer else event


def _within_bounds(model: Model, answer: Answer) -> Answer:
    """Bounds that went through a conversion as rows come back with rounding error."""
    if answer.point is None:
        return answer
    point = []
    for x, value in zip(model.variables, answer.point, strict=True):
        if x.lower is not None:
            value = max(value, float(x.lower))
        point.append(value if x.upper is None else min(value, float(x.upper)))
    return answer._replace(point=point)
