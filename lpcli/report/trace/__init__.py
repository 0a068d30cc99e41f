"""The steps of a solve, as blocks: each tableau, and the reason for each pivot."""

from collections.abc import Iterator, Sequence

from lpcli.core import steps
from lpcli.core.answer import Method, Pivot, Status
from lpcli.core.sentence import Sentence
from lpcli.core.steps import PHASE_ONE, Branch, DualUpdate, Step, TableauStep, VertexStep
from lpcli.core.style import DEFAULT_NOTATION, Notation
from lpcli.core.tableau import Tableau
from lpcli.model import Model
from lpcli.report.blocks import Block, Heading, Paragraph, some_bullets, worded
from lpcli.report.trace import opening, operations, reasons, rounds, vertices, views
from lpcli.report.trace.context import TraceContext
from lpcli.report.trace.pivots import PivotLines
from lpcli.report.trace.tree import tree_blocks
from lpcli.result import Result

AtBasis = TableauStep | VertexStep

_SECTIONS = (
    "Phase I",
    "Phase II",
    "Branch and bound",
    "What changed",
    "Before the cuts",
    "Any integer point",
)


def narrate(result: Result, notation: Notation = DEFAULT_NOTATION) -> list[Block]:
    narrator = Narrator(result.model, notation)
    told = [block for step in result.steps for block in narrator.tell(step)]
    return [*told, *narrator.finish(result.status)]


class Narrator:
    """Turns steps into blocks as they come. Three kinds wait for what follows them.

    A tableau at which the method stops waits for the next step, which may pivot on it after all.
    The pivots of a restricted primal wait for their update, which holds the y that they start from.
    The nodes of a search come in the order of their visits, and wait for the whole tree.
    """

    def __init__(
        self, model: Model, notation: Notation = DEFAULT_NOTATION, *, shows_model: bool = True
    ) -> None:
        self._model = model
        self._context = TraceContext(notation)
        self._converted: steps.Converted | None = None
        self._last: Tableau | None = None  # the last that was drawn
        self._opened = not shows_model
        self._held: list[AtBasis | steps.Remark] = []
        self._drawn: object = None  # the tableau on the board
        self._pivots = 0
        self._rounds = 0
        self._in_round = False
        self._lines: PivotLines | None = None
        self._nodes: dict[int, Branch] = {}
        self._hides = False  # the steps of a stage that is only for --detail

    def tell(self, step: Step) -> list[Block]:
        if isinstance(step, steps.Stage):
            self._hides = step.is_detail and not self._context.notation.detail
        if self._hides:
            return []
        tree = [] if isinstance(step, Branch) else self._tree()
        return [*self._open(), *tree, *self._tell(step)]

    def pose(self, step: AtBasis, *, again: bool = False) -> list[Block]:
        """Draw a step whose pivot is still to be picked, unless it is on the board already."""
        document = [*self._open(), *self._release()]
        if again:
            self._drawn = None
        return [*document, *self._begin_round(step), *self._draw(step)]

    def notation_at(self, step: AtBasis) -> Notation:
        """The signs in which this step is drawn."""
        return self._context.notation_at(_tableau_step(step))

    def finish(self, status: Status) -> list[Block]:
        document = [*self._open(), *self._release(), *self._tree()]
        is_lp_optimum = status == "optimal" and not self._model.has_integers
        if self._context.notation.detail and is_lp_optimum and self._converted and self._last:
            from lpcli.report.trace.optima import next_optimum_blocks

            document += next_optimum_blocks(self._last, self._converted, self._context)
        return document

    def _tree(self) -> list[Block]:
        nodes, self._nodes = self._nodes, {}
        return tree_blocks(nodes)

    def _open(self) -> list[Block]:
        was_open, self._opened = self._opened, True
        return [] if was_open else opening.original(self._model)

    def _tell(self, step: Step) -> Iterator[Block]:
        match step:
            case TableauStep() | VertexStep():
                yield from self._tell_or_hold(step)
            case steps.Remark() if self._held:
                self._held.append(step)
            case steps.Remark():
                yield from _remark(step, self._context.notation)
            case DualUpdate() | steps.PrimalUpdate():
                yield from self._end_round(step)
            case steps.Converted():
                yield from self._release()
                self._context = self._context.after_conversion(step, self._model)
                self._pivots = self._rounds = 0
                self._converted, self._last = step, None
                yield from opening.converted(step, self._context.notation)
            case Pivot():
                self._lines = self._lines or PivotLines(self._model, self._context.notation)
                yield from self._lines.tell(step)
            case Branch():
                yield from self._release()
                self._nodes[step.node] = step
            case steps.Stage():
                yield from self._release()
                yield from self._stage(step)
            case steps.Cut():
                from lpcli.report.trace.cuts import cut_blocks

                yield from self._release()
                yield from cut_blocks(step)
                self._go_on_from(step.tableau, "dual")

    def _stage(self, stage: steps.Stage) -> Iterator[Block]:
        notation = self._context.notation
        yield Heading(worded(stage.title, notation))
        yield Paragraph(worded(stage.text, notation))
        if stage.tableau is None:
            self._last = None
            self._context = self._context._replace(method=stage.method)
            return
        self._go_on_from(stage.tableau, stage.method)
        if stage.is_drawn:
            yield from views.draw(stage.tableau, notation)

    def _go_on_from(self, tableau: Tableau, method: Method) -> None:
        self._last, self._drawn = tableau, None
        subject = "this relaxation" if self._model.has_integers else "the model"
        self._context = self._context._replace(
            method=method, size=len(tableau.costs), usable=None, subject=subject
        )

    def _tell_or_hold(self, step: AtBasis) -> Iterator[Block]:
        inner = _tableau_step(step)
        if self._starts_round(inner):
            self._held.append(step)
        elif inner.pivots:
            yield from self._release(step)
            yield from self._at_basis(step)
        else:
            yield from self._release()
            self._held.append(step)

    def _release(self, following: AtBasis | None = None) -> Iterator[Block]:
        """Tell what was held back. A `following` pivot is marked where its tableau first shows."""
        held, self._held = self._held, []
        for step in held:
            if isinstance(step, steps.Remark):
                yield from _remark(step, self._context.notation)
                continue
            if following and _tableau_step(following).tableau is _tableau_step(step).tableau:
                yield from self._draw(following)
            yield from self._at_basis(step)

    def _at_basis(self, step: AtBasis) -> Iterator[Block]:
        yield from self._begin_round(step)
        yield from self._draw(step)
        if isinstance(step, VertexStep):
            yield from vertices.explain(step, self._context)
        else:
            yield from reasons.explain(step, self._context)
            if step.pivots:
                notation, columns = self._context.notation_at(step), self._context.columns(step)
                yield from operations.pivot_blocks(step, notation, columns)
        self._pivots += _tableau_step(step).pivots
        self._context = self._context._replace(last_move=_tableau_step(step).move)

    def _draw(self, step: AtBasis) -> Iterator[Block]:
        inner = _tableau_step(step)
        if inner.restricted and inner.eligible is not None:
            self._context = self._context._replace(usable=inner.eligible)
        if self._drawn == (board := (inner.tableau, self._context.usable)):
            return
        self._drawn = board
        notation, columns = self._context.notation_at(inner), self._context.columns(inner)
        if notation.detail and isinstance(step, TableauStep):
            yield from self._setting_up(step.tableau, notation, columns)
        self._last = inner.tableau
        title = f"Iteration {self._pivots}"
        if self._context.method == "two-phase":
            title += ", phase I" if inner.phase == PHASE_ONE else ", phase II"
        yield Heading(title, 3, self._number_on_path())
        if isinstance(step, VertexStep):
            yield from vertices.draw(step, self._context)
        else:
            yield from views.draw_step(step, notation, columns)

    def _setting_up(
        self, tableau: Tableau, notation: Notation, columns: Sequence[int] | None
    ) -> Iterator[Block]:
        """What leads to the first tableau, and to the first with the costs of phase II."""
        if self._last is None:
            yield from operations.elimination_blocks(tableau, notation, columns)
        elif self._context.method == "two-phase" and self._last.system is not tableau.system:
            yield from operations.pricing_blocks(tableau, notation, columns)

    def _number_on_path(self) -> int:
        return self._rounds if self._context.moves_by_rounds else self._pivots

    def _starts_round(self, step: TableauStep) -> bool:
        return step.restricted and step.eligible is not None and not self._in_round

    def _begin_round(self, step: AtBasis, update: DualUpdate | None = None) -> Iterator[Block]:
        inner = _tableau_step(step)
        if self._starts_round(inner):
            self._in_round = True
            self._rounds += 1
            yield Heading(f"Round {self._rounds}")
            yield from rounds.start(inner, update, self._context)

    def _end_round(self, step: DualUpdate | steps.PrimalUpdate) -> Iterator[Block]:
        update = step.dual if isinstance(step, steps.PrimalUpdate) else step
        if first := next((held for held in self._held if isinstance(held, TableauStep)), None):
            yield from self._begin_round(first, update)
        yield from self._release()
        self._in_round, self._drawn = False, None
        yield from rounds.end(update, self._context, self._number_on_path())


def _tableau_step(step: AtBasis) -> TableauStep:
    return step.dual if isinstance(step, VertexStep) else step


def _remark(remark: steps.Remark, notation: Notation) -> Sequence[Block]:
    said = (
        remark.text if isinstance(remark.text, Sentence) else opening.with_minus_signs(remark.text)
    )
    document: list[Block] = [Paragraph(worded(said, notation))]
    if remark.points:
        document.append(some_bullets(remark.points, notation))
    if remark.title is None:
        return document
    return [Heading(remark.title, 2 if remark.title in _SECTIONS else 3), *document]
