import pytest


@pytest.fixture(autouse=True)
def outside_github_actions(monkeypatch):
    """Annotations would change the output under test, and be taken up by the runner."""
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)
