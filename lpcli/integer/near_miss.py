"""Integer points that miss a row by very little, perhaps only by the rounding of its data."""

from dataclasses import replace
from fractions import Fraction

from lpcli.core.answer import Vector
from lpcli.core.numbers import about, brief
from lpcli.core.options import Arithmetic
from lpcli.forms import loosening
from lpcli.integer.completion import completed
from lpcli.integer.driver import SearchOutcome, search_from_root
from lpcli.integer.effort import Effort
from lpcli.integer.search_log import SearchLog
from lpcli.model import ONE, Model, Note, Row, Variable, value_of
from lpcli.solver.near_miss import ROUNDED_DATA, missed
from lpcli.solver.solved import Log

NEAR_DIGITS = 7  # with fewer, a point misses a row by more than a solver's tolerance, or not at all
BETTER = Fraction(1, 10**7)  # of the objective: more than it gains from loosened rows alone


def reconsidered(
    model: Model,
    outcome: SearchOutcome,
    arithmetic: Arithmetic | None,
    effort: Effort,
    log: Log,
) -> tuple[SearchOutcome, Model]:
    """After the search on the model as written, one for a better point that all but meets it.

    Returns the outcome that counts, and the model that its point meets exactly.
    """
    digits, best = loosening.most_digits(model), outcome.answer.point
    if digits < (NEAR_DIGITS if best is None else loosening.ROUNDED_DIGITS):
        return outcome, model
    if best is None:
        loose = loosening.by_tolerance(model)
    else:
        sizes = [_likely_size(x, value) for x, value in zip(model.variables, best, strict=True)]
        loose = _better_than(loosening.by_rounding(model, sizes), best)
    start = effort.solve_exactly(loose)
    near, _ = search_from_root(loose, start, arithmetic, effort, SearchLog(loose, Log(), False))
    if near.status == "limit":
        log.add(Note("a limit ended the search for points that fail only by the data's rounding"))
    if near.point is None or near.status == "limit":
        return outcome, model

    whole = {j: int(near.point[j]) for j in model.integers}
    if completed(model, whole, effort) is not None:
        return outcome, model  # no near miss, and so no better than the best
    rounded = loosening.by_rounding(model, near.point)
    found = completed(rounded, whole, effort)
    miss = loosening.largest_miss(model, found or near.point)
    if found is None or arithmetic == "exact":
        objective = brief(model.objective_at(near.point))
        text = f"an integer point with objective {objective} misses {miss.name} by only "
        text += f"{about(miss.amount)}, which floating-point solvers let pass"
        log.add(Note(text + (f"; {ROUNDED_DATA}, which explains it" if found else "")))
        return outcome, model
    text = "as written the model does not allow this integer point. It is taken as feasible, "
    log.add(Note(text + f"since {ROUNDED_DATA}: {missed(miss)}"))
    answer = near._replace(point=found, exact=False)
    return SearchOutcome(answer), rounded


def _likely_size(x: Variable, value: Fraction) -> Fraction:
    """How large the variable may be at a better point than one where it has this value."""
    if x.lower is not None and x.upper is not None:
        return max(-x.lower, x.upper)
    return 1000 * (1 + abs(value))


def _better_than(model: Model, point: Vector) -> Model:
    value = value_of(model.objective, point)
    margin = BETTER * max(abs(value), min([ONE, *map(abs, model.objective.values())]))
    limits = (value + margin, None) if model.sense == "max" else (None, value - margin)
    return replace(model, rows=(*model.rows, Row("", model.objective, *limits)))
