"""The exit codes. Scripts depend on them."""

from lpcli.core.answer import Status
from lpcli.errors import LpError, ProofError, TimeLimitError

SUCCESS = 0
FAILED = 1  # an expectation is not met, or the answer failed its own check
USAGE = 2  # wrong usage, or a file that cannot be read
INTERRUPTED = 130
BROKEN_PIPE = 141

OF_STATUS: dict[Status, int] = {"optimal": SUCCESS, "infeasible": 3, "unbounded": 4, "limit": 5}


def of_error(error: LpError) -> int:
    if isinstance(error, TimeLimitError):
        return OF_STATUS["limit"]
    return FAILED if isinstance(error, ProofError) else USAGE
