"""The trace of the sparse engine: a line for each pivot."""

from collections.abc import Iterator

from rich.cells import cell_len

from lpcli.core.answer import Method, Pivot
from lpcli.model import Model
from lpcli.report.blocks import Block, Heading, Listing, Paragraph, Span
from lpcli.report.notation import number
from lpcli.report.outcome import METHOD_NAMES

NARROWEST, WIDEST = 8, 18  # for names; a longer one pushes the rest of its line aside


class PivotLines:
    def __init__(self, model: Model) -> None:
        names = [x.name for x in model.variables] + [row.name for row in model.rows]
        longest = max(map(len, names), default=0)
        self._width = min(max(longest, NARROWEST), WIDEST)
        self._method: Method | None = None

    def tell(self, pivot: Pivot) -> Iterator[Block]:
        if pivot.method != self._method:
            if self._method is None:
                yield Heading("Pivots")
                yield Paragraph("The sparse engine keeps no tableau, so each pivot gets a line.")
            else:
                yield Paragraph(f"The {METHOD_NAMES[pivot.method].lower()} makes the next pivots.")
            self._method = pivot.method
            header = self._line("pivot", "phase", "enters", "leaves", "objective", "infeasibility")
            yield Listing([Span(header, "strong")])
        line = self._line(
            str(pivot.iteration),
            "I" * pivot.phase,
            pivot.entering,
            pivot.leaving or "(bound)",
            number(float(pivot.objective)),
            f"{pivot.infeasibility:.3g}",
        )
        yield Listing([line])

    def _line(
        self, count: str, phase: str, enters: str, leaves: str, objective: str, violation: str
    ) -> str:
        names = " ".join(name + " " * (self._width - cell_len(name)) for name in (enters, leaves))
        return f"{count:>7} {phase:<5} {names} {objective:>14} {violation:>13}"
