"""Long computations that can be watched and stopped.

They are generators that yield how much work they have done, and return their result. Work is
counted, never timed, so that a decision based on it is the same on every machine. The unit is
one operation on machine words; an operation on a Python integer counts for `OBJECT` of them.
"""

from collections.abc import Generator
from typing import TypeVar

from lpcli.model import Model

T = TypeVar("T")
Work = Generator[int, None, T]

OBJECT = 30
# Loops of small steps report when they have done this much.
BATCH = 100_000


def pass_work(model: Model) -> int:
    """The work of solving and checking one triangular basis with short numbers."""
    return OBJECT * (3 * model.nonzeros + 5 * len(model.variables) + 25 * len(model.rows))
