"""The exact finish: from a floating-point answer to one in rational arithmetic.

docs/exact.md describes the method. The notation of this package:

z       The model's n variables, followed by the activity of each of its m rows.
M       `[A, −I]` with each row scaled to integers. The model is `min cost·z` with `Mz = 0` and
        `lower ≤ z ≤ upper`, so the reduced cost of an activity is its row's dual value.
places  A basis: for each entry of z, one of BASIC, AT_LOWER, AT_UPPER and AT_ZERO.
B, N    The basic and the non-basic columns of M.
"""

import time
from collections.abc import Callable, Iterator
from math import inf

from lpcli.core.answer import Answer, Limits, Progress
from lpcli.model import Model
from lpcli.sparse.exact.budget import STATUS_FACTOR, basic_solution, budget_for, is_small
from lpcli.sparse.exact.search import BasisSearch
from lpcli.sparse.exact.work import Work, work_per_basis

SECONDS_BETWEEN_REPORTS = 0.25


def finish(
    model: Model, answer: Answer | None, limits: Limits, *, if_cheap: bool = False
) -> Iterator[Progress | Answer]:
    """Yields progress, and then the exact answer, whose status may differ from that of `answer`.

    With `if_cheap` there is no answer once the budget is spent. There may also be two: the first
    is not checked for optimality, so ask for the second if the first fails its proof.
    """
    start = answer or Answer("limit")
    budget = inf
    if if_cheap and not is_small(model):
        nonzeros = model.nonzeros
        budget = budget_for(model, start, nonzeros)
        if start.status == "optimal":
            steps = basic_solution(model, start, nonzeros, budget)
            # The forecast was within the budget; twice that stops one that was far out.
            for event in _run_within(steps, 2 * budget, limits, lambda: start.iterations):
                yield event
                if isinstance(event, Answer) and event.status == "optimal":
                    break
            else:
                return
        budget *= STATUS_FACTOR
        if work_per_basis(model) > budget:
            return
    search = BasisSearch(model, start, limits)
    yield from _run_within(search.run(), budget, limits, lambda: search.iterations)


def _run_within(
    steps: Work[Answer | None], budget: float, limits: Limits, iterations: Callable[[], int]
) -> Iterator[Progress | Answer]:
    """Yields progress, then the answer of `steps`: "limit" past the deadline, none past budget."""
    next_report = time.monotonic() + SECONDS_BETWEEN_REPORTS
    while budget >= 0:
        try:
            budget -= next(steps)
        except StopIteration as end:
            if end.value is not None:
                yield end.value
            return
        now = time.monotonic()
        if limits.deadline is not None and now >= limits.deadline:
            yield Answer("limit", iterations=iterations())
            return
        if now >= next_report:
            yield Progress("exact finish", iterations())
            next_report = now + SECONDS_BETWEEN_REPORTS
