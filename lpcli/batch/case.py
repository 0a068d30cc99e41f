"""What became of one model in a batch: all that the summary and the report files need."""

from typing import Literal, NamedTuple

from lpcli.core.answer import Status
from lpcli.errors import place


class Case(NamedTuple):
    """`code` is the exit code that the model would have on its own.

    A failure is at `line` of the model, or of `table` where that is given: a table of
    expectations, or a file of data.
    """

    file: str
    status: Status | Literal["error"]
    code: int
    reason: str = ""
    line: int | None = None
    column: int | None = None
    table: str | None = None
    objective: str = ""  # short enough for a column
    iterations: int | None = None
    seconds: float = 0.0

    @property
    def verdict(self) -> Literal["passed", "failed", "error"]:
        return "passed" if self.code == 0 else "error" if self.status == "error" else "failed"

    @property
    def place(self) -> str:
        return place(self.table or self.file, self.line, self.column)

    @property
    def complaint(self) -> str:
        """The reason, after the model's name where `place` does not give that."""
        return f"{self.file}: {self.reason}" if self.table else self.reason
