"""The end of a batch: a table of the models, the failures with their reasons, and the totals.

Lines are made one at a time, and without Rich, since there may be many thousands.
"""

import os
from collections import Counter
from collections.abc import Collection, Iterator
from typing import TextIO

import click

from lpcli.batch.case import Case
from lpcli.core.wording import counted
from lpcli.report.layout import table_row, text_width
from lpcli.report.spelling import Spelling

_HEADER = ("model", "status", "objective", "pivots", "time", "verdict")
_ALIGN, _GAP = "llrrrl", "  "
_WORDS = {"passed": "passed", "failed": "FAILED", "error": "ERROR"}
_WIDEST_NAME = 72  # a longer one pushes its own row out of line, and not all the others


class Summary:
    """Lines for `stream`: in its encoding, and in colour if it is a terminal."""

    def __init__(self, stream: TextIO) -> None:
        self.spell = Spelling((stream.encoding or "utf-8").lower())
        terminal = stream.isatty() and os.environ.get("TERM") != "dumb"
        wanted = terminal or bool(os.environ.get("FORCE_COLOR"))
        self._colour = wanted and not os.environ.get("NO_COLOR")
        self._columns = os.get_terminal_size(stream.fileno()).columns if terminal else 0

    def table(self, cases: Collection[Case]) -> Iterator[str]:
        widths, folder = list(map(len, _HEADER)), None
        for case in cases:
            name, *others = self._cells(case)
            widths = list(map(max, widths, (text_width(name), *map(len, others))))
            if folder is None:
                folder = name[: name.rfind(os.sep) + 1]
            while not name.startswith(folder):
                folder = folder[: folder.rfind(os.sep, 0, -1) + 1]
        # On a narrow terminal, the folder that all the models share is named only once.
        is_narrow = 0 < self._columns < sum(widths) + 10
        folder = folder if folder and is_narrow else ""
        widths[0] = min(max(widths[0] - text_width(folder), len(_HEADER[0])), _WIDEST_NAME)
        if folder:
            yield f"In {folder}"
        rule = self.spell(_GAP.join("─" * width for width in widths))
        widths[-1] = 0  # no spaces at the end of a line
        yield self._paint(table_row(_HEADER, widths, _ALIGN, _GAP), None)
        yield rule
        for case in cases:
            name, *others, _ = self._cells(case)
            cells = (name.removeprefix(folder), *others, self.verdict(case))
            yield table_row(cells, widths, _ALIGN, _GAP)

    def failure(self, case: Case) -> str:
        return f"{self.verdict(case)} {self.spell(f'{case.place}: {case.complaint}')}"

    def totals(self, cases: Collection[Case], not_run: int, seconds: float) -> str:
        counts = Counter(case.verdict for case in cases)
        parts = [f"{counts['passed']:,} passed"]
        if counts["failed"]:
            parts.append(f"{counts['failed']:,} failed")
        if counts["error"]:
            parts.append(counted(counts["error"], "error"))
        if not_run:
            parts.append(f"{not_run:,} not finished")
        text = f"{counted(len(cases) + not_run, 'model')}: {', '.join(parts)} in {_time(seconds)}"
        return self._paint(text, "green" if len(parts) == 1 else "red")

    def verdict(self, case: Case) -> str:
        return self._paint(_WORDS[case.verdict], "red" if case.code else "green")

    def name(self, file: str) -> str:
        """For the start of a line, where GitHub Actions would take `::` for a command."""
        return self.spell(f"./{file}" if file.lstrip().startswith("::") else file)

    def _cells(self, case: Case) -> tuple[str, ...]:
        pivots = "" if case.iterations is None else f"{case.iterations:,}"
        time = _time(case.seconds) if case.seconds else ""
        return self.name(case.file), case.status, case.objective, pivots, time, _WORDS[case.verdict]

    def _paint(self, text: str, colour: str | None) -> str:
        return click.style(text, fg=colour, bold=colour != "green") if self._colour else text


def _time(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms" if seconds < 0.1 else f"{seconds:.2f} s"
