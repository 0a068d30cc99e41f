import io
import time

import pytest

from lpcli.core.answer import Progress
from lpcli.report.progress import ProgressLine
from lpcli.report.terminal import Terminal


class Screen(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture(autouse=True)
def xterm(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")


def watched(file):
    line = ProgressLine(Terminal(file=file, width=80), time.monotonic())
    line.update(Progress("phase [II]", 1200, -3.5, 0.25))
    line.clear()
    return file.getvalue()


def test_progress_is_shown_and_taken_back():
    text = watched(Screen())
    assert "phase [II], 1,200 pivots, objective -3.5, violation 0.25" in text
    assert "\x1b[?25h" in text  # the cursor is back
    assert text.endswith("\x1b[2K")


def test_a_log_gets_no_progress():
    assert watched(io.StringIO()) == ""
