"""A linear program that is infeasible by very little, perhaps only by the rounding of its data."""

from dataclasses import replace
from fractions import Fraction

from lpcli.core.answer import Answer, Limits
from lpcli.core.numbers import about
from lpcli.core.options import Arithmetic
from lpcli.forms.loosening import TOLERANCE, Miss, by_rounding, by_tolerance, largest_miss
from lpcli.model import ONE, ZERO, Model, Note
from lpcli.proof import Checked, verify
from lpcli.solver.farkas import contradiction_of
from lpcli.solver.pipeline import solve_within
from lpcli.solver.solved import Solved

ROUNDED_DATA = "numbers of 12 or more digits may have been rounded in their last place"


def reconsidered(solved: Solved, arithmetic: Arithmetic | None, limits: Limits) -> Solved:
    """An infeasible answer, with a warning if floating point would pass the model.

    Unless `arithmetic` is "exact", a model that fails only by rounding is solved as feasible.
    """
    model, shortfall = solved.model, _tiny_shortfall(solved.model, solved.answer)
    if shortfall is None:
        return solved
    # The proof at hand is a close one, but another may not be.
    spent = solved.answer.iterations
    near = solve_within(replace(by_tolerance(model), objective={}), limits, spent, None)
    if near.point is None:
        return solved
    loose = by_rounding(model, [Fraction(value) for value in near.point])
    answer = None
    if loose != model:
        answer = solve_within(loose, limits, spent, arithmetic, method=solved.method)
    if answer and answer.status == "limit" and arithmetic != "exact":
        return solved._replace(answer=answer)
    if answer is None or answer.point is None or arithmetic == "exact":
        text = f"the model is infeasible by only {about(shortfall)}, which floating-point solvers "
        text += "let pass" + (
            f"; {ROUNDED_DATA}, which explains it" if answer and answer.point else ""
        )
        solved.log.add(Note(text))
        return solved
    miss = largest_miss(model, [Fraction(value) for value in answer.point])
    text = f"as written the model is infeasible, by {about(shortfall)}. It is taken as feasible, "
    solved.log.add(Note(text + f"since {ROUNDED_DATA}: {missed(miss)}"))
    checked = verify(loose, answer)
    return solved._replace(
        answer=answer, checked=as_written(model, loose, checked), rounded=True
    ).in_floats()


def missed(miss: Miss) -> str:
    """The end of the warning on an answer that counts as feasible by rounding."""
    return (
        f"the answer misses {miss.name} by {about(miss.amount)}. --exact takes numbers as written"
    )


def as_written(model: Model, loose: Model, checked: Checked | None) -> Checked | None:
    """What was checked on the loosened model, less the slack that only the loosening gave."""
    if checked is None:
        return None
    slacks = []
    for row, wider, slack in zip(model.rows, loose.rows, checked.slacks, strict=True):
        above, below = (wider.upper or 0) - (row.upper or 0), (row.lower or 0) - (wider.lower or 0)
        slacks.append(max(ZERO, slack - max(above, below)))
    return checked._replace(slacks=slacks)


def _tiny_shortfall(model: Model, answer: Answer) -> Fraction | None:
    """By how much the proof's sum of rows fails, at a largest multiplier of 1.

    None if that is more than the tolerances of these rows add up to.
    """
    assert answer.multipliers is not None
    if crossed := [x for x in model.variables if x.bounds_cross]:
        lower, upper = crossed[0].lower or ZERO, crossed[0].upper or ZERO
        return lower - upper if lower - upper <= TOLERANCE * max(ONE, abs(lower)) else None
    shortfall, size = contradiction_of(model, answer.multipliers)
    if not 0 < shortfall <= TOLERANCE * size:
        return None
    return shortfall / Fraction(max(map(abs, answer.multipliers)))
