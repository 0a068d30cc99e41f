"""One line on a terminal that shows how a long solve is getting on."""

import time

from rich.live import Live
from rich.text import Text

from lpcli.core.answer import Progress
from lpcli.core.wording import counted
from lpcli.report.terminal import Terminal


class ProgressLine:
    """Draws only on an interactive terminal, where the line can be erased."""

    def __init__(self, terminal: Terminal, started: float) -> None:
        self._terminal, self._started = terminal, started
        self._live: Live | None = None

    def update(self, progress: Progress) -> None:
        console = self._terminal.console
        if not console.is_interactive:
            return
        if self._live is None:
            self._live = Live(
                console=console,
                auto_refresh=False,
                transient=True,
                redirect_stdout=False,
                redirect_stderr=False,
            )
            self._live.start()
        line = self._terminal.spell(_text(progress, time.monotonic() - self._started))
        # The ^C that a terminal echoes must fit too, or the line could not be erased.
        self._live.update(Text(line[: console.width - 3], "dim"), refresh=True)

    def clear(self) -> None:
        if self._live is not None:
            self._live.stop()
            self._live = None


def _text(progress: Progress, seconds: float) -> str:
    parts = [f"{seconds:.0f} s", progress.stage, counted(progress.iterations, "pivot")]
    if progress.objective is not None:
        parts.append(f"objective {progress.objective:.8g}")
    if progress.infeasibility:
        parts.append(f"violation {progress.infeasibility:.2g}")
    return ", ".join(parts)
