import signal

import pytest

# A shell's background job ignores Ctrl-C, and so would the commands that the tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def outside_github_actions(monkeypatch):
    """Annotations would change the output under test, and be taken up by the runner."""
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)
