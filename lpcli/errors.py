"""What can go wrong, in words meant for the user."""


def place(file: str | None, line: int | None, column: int | None = None) -> str:
    """`file:line:column`, as far as they are known."""
    return ":".join(str(part) for part in (file, line, column) if part)


class LpError(Exception):
    """The base of every error that lpsolve raises on purpose."""


class InputError(LpError):
    """A model cannot be read. `message` says what is wrong and what to do about it."""

    def __init__(
        self,
        message: str,
        line: int | None = None,
        column: int | None = None,
        file: str | None = None,
        source_line: str | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.line = line
        self.column = column
        self.file = file
        self.source_line = source_line

    def __str__(self) -> str:
        where = place(self.file, self.line, self.column)
        return f"{where}: {self.message}" if where else self.message


class OptionError(LpError):
    """An option cannot apply to this model, or together with another option."""


class TimeLimitError(LpError):
    """The time was up before there was a model to solve."""


class ProofError(LpError):
    """The solver's answer failed its check, so there is no answer to give."""
