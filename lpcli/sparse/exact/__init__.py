"""The exact finish: from a floating-point answer to one in rational arithmetic.

docs/exact.md describes the method. `Program` and `BasisFactors` give exact solves with a basis.
"""

import time
from collections.abc import Callable, Iterator
from math import inf

from lpcli.core.answer import Answer, Limits, Progress
from lpcli.model import Model
from lpcli.sparse.exact import cheap
from lpcli.sparse.exact.search import Search
from lpcli.sparse.exact.work import Work, pass_work

SECONDS_BETWEEN_REPORTS = 0.25


def finish(
    model: Model, answer: Answer | None, limits: Limits, *, if_cheap: bool = False
) -> Iterator[Progress | Answer]:
    """Yields progress, and then the exact answer, whose status may differ from that of `answer`.

    With `if_cheap` there is no answer where the finish would add much to the solve. There may
    also be two: the first can fail its proof, and only then should the second be asked for.
    """
    start = answer or Answer("limit")
    budget = inf
    if if_cheap and not cheap.is_classroom_size(model):
        nonzeros = model.nonzeros
        budget = cheap.budget_for(model, start, nonzeros)
        if start.status == "optimal":
            steps = cheap.basic_solution(model, start, nonzeros, budget)
            # The forecast was within the budget; this is for when it was far out.
            for event in _watched(steps, 2 * budget, limits, lambda: start.iterations):
                yield event
                if isinstance(event, Answer) and event.status == "optimal":
                    break
            else:
                return
        budget *= cheap.DOUBT
        if pass_work(model) > budget:
            return
    search = Search(model, start, limits)
    yield from _watched(search.run(), budget, limits, lambda: search.iterations)


def _watched(
    steps: Work[Answer | None], budget: float, limits: Limits, iterations: Callable[[], int]
) -> Iterator[Progress | Answer]:
    """Runs a computation until it has its answer, or has used up its time or its budget."""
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
