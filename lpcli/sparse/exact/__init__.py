"""The exact finish: from a floating-point answer to one in rational arithmetic.

docs/engine/exact.md describes the method. The notation of this package:

z       The model's n variables, followed by the activity of each of its m rows.
M       `[A, −I]` with each row scaled to integers. The model is `min cost·z` with `Mz = 0` and
        `lower ≤ z ≤ upper`, so the reduced cost of an activity is its row's dual value.
places  A basis: for each entry of z, one of BASIC, AT_LOWER, AT_UPPER and AT_ZERO.
B, N    The basic and the non-basic columns of M.
"""

import time
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from math import inf

from lpcli.core.answer import Answer, Limits, Progress
from lpcli.core.budget import OverBudget
from lpcli.model import Model
from lpcli.sparse.exact.budget import Allowance, allowed_for, bits_of
from lpcli.sparse.exact.first_basis import basic_solution
from lpcli.sparse.exact.work import Counted, work_per_basis

__all__ = ["Allowance", "finish"]

SECONDS_BETWEEN_REPORTS = 0.25


def finish(
    model: Model, answer: Answer | None, limits: Limits, allowance: Allowance = "unlimited"
) -> Iterator[Progress | Answer]:
    """Yields progress, and then the exact answer, whose status may differ from that of `answer`.

    There may be two: the first is not checked for optimality, so ask for the second if the first
    fails its proof. There is none once the budget of the `allowance` is spent.
    """
    start = answer or Answer("limit")
    allowed = allowed_for(model, start, allowance)
    if start.status == "optimal":
        stopped = Answer("limit", iterations=start.iterations, pivots_by=start.pivots_by)
        steps = basic_solution(model, start, allowed.forecast, allowed.bits)
        try:
            first = yield from _run_within(steps, allowed.first_basis, limits, lambda: stopped)
        except OverBudget:
            return
        if first is not None:
            if bits_of(model, first) > allowed.bits:
                return
            yield first
            if first.status == "limit":
                return
        elif allowed.forecast < inf:  # a cheap finish does not begin anew
            return
    if work_per_basis(model) > allowed.search:
        return
    from lpcli.sparse.exact.search import BasisSearch  # few models need it

    search = BasisSearch(model, start, limits)
    with suppress(OverBudget):
        last = yield from _run_within(search.run(), allowed.search, limits, search.stopped)
        if last is not None and bits_of(model, last) <= allowed.bits:
            yield last


def _run_within(
    steps: Counted[Answer | None], budget: float, limits: Limits, stopped: Callable[[], Answer]
) -> Generator[Progress, None, Answer | None]:
    """Yields progress, and returns the result of `steps`, or `stopped()` past the deadline."""
    next_report = time.monotonic() + SECONDS_BETWEEN_REPORTS
    while budget >= 0:
        try:
            budget -= next(steps)
        except StopIteration as end:
            answer: Answer | None = end.value
            return answer
        now = time.monotonic()
        if limits.deadline is not None and now >= limits.deadline:
            return stopped()
        if now >= next_report:
            yield Progress("exact finish", stopped().iterations)
            next_report = now + SECONDS_BETWEEN_REPORTS
    raise OverBudget
