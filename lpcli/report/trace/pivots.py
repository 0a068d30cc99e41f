"""The trace of the sparse engine: a line for each pivot."""

from collections.abc import Iterator

from lpcli.core.answer import Method, Pivot
from lpcli.core.formula import number
from lpcli.core.steps import PHASE_ONE
from lpcli.core.style import DEFAULT_NOTATION, Notation
from lpcli.model import Model
from lpcli.report.blocks import Block, Heading, Listing, Paragraph, Span
from lpcli.report.layout import table_row
from lpcli.report.outcome import METHOD_NAMES

_HEADER = ("pivot", "phase", "enters", "leaves", "objective", "infeasibility")
_ALIGN = "rlllrr"
NARROWEST, WIDEST = 8, 18  # for names; a longer one pushes the rest of its line aside


class PivotLines:
    def __init__(self, model: Model, notation: Notation = DEFAULT_NOTATION) -> None:
        self._maximises = notation.maximises
        names = [x.name for x in model.variables] + [row.name for row in model.rows]
        longest = max(map(len, names), default=0)
        width = min(max(longest, NARROWEST), WIDEST)
        self._widths = (7, 5, width, width, 14, 13)
        self._method: Method | None = None

    def tell(self, pivot: Pivot) -> Iterator[Block]:
        if pivot.method != self._method:
            if self._method is None:
                yield Heading("Pivots")
                yield Paragraph("The sparse engine keeps no tableau, so each pivot gets a line.")
            else:
                yield Paragraph(f"The {METHOD_NAMES[pivot.method].lower()} makes the next pivots.")
            self._method = pivot.method
            yield Listing([Span(table_row(_HEADER, self._widths, _ALIGN), "strong")])
        sign = -1 if self._maximises and pivot.phase != PHASE_ONE else 1
        objective, infeasibility = (
            str(number(sign * float(pivot.objective))),
            f"{pivot.infeasibility:.3g}",
        )
        names = pivot.entering, pivot.leaving or "(bound)"
        cells = str(pivot.iteration), "I" * pivot.phase, *names, objective, infeasibility
        yield Listing([table_row(cells, self._widths, _ALIGN)])
