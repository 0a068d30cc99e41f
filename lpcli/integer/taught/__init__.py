"""Branch and bound, and Gomory's cuts, as they are done by hand on the tableau."""

import time
from dataclasses import replace

from lpcli.core.answer import Answer, Method
from lpcli.core.budget import OverBudget
from lpcli.core.numbers import relative_gap
from lpcli.core.options import Options
from lpcli.core.steps import PHASE_TWO, Observer, Remark
from lpcli.errors import OptionError
from lpcli.integer.divisibility import whole_ray
from lpcli.integer.taught.branching import TextbookSearch
from lpcli.integer.taught.cutting import CuttingPlanes
from lpcli.integer.taught.found import Found
from lpcli.integer.taught.whole_rows import with_whole_rows
from lpcli.methods.resuming import Work
from lpcli.model import Model, Note
from lpcli.proof import verify, verify_integer_point
from lpcli.result import Result, Search
from lpcli.solver.last_tableau import require_tableau, solve_to_tableau
from lpcli.solver.solved import Log, Solved

_ANY_POINT = (
    "The relaxation is unbounded. So the model is unbounded too if it has any integer point, and "
    "infeasible if not. Look for one, with no objective."
)


def solve_as_taught(model: Model, options: Options, observe: Observer | None = None) -> Result:
    """By `options.integer`. The method, the rule and the start are those of the relaxation."""
    purpose = f"--integer {options.integer}"
    if not model.has_integers:
        raise OptionError(f"{purpose} is for models with integer variables, and this one has none")
    require_tableau(model, options, purpose)
    started, log = time.perf_counter(), Log(observe)
    work = Work(options.limits(), log.add if options.trace else None)
    try:
        found = _solve(model, options, work)
    except OverBudget:
        found = Found(Answer("limit"))
    if found.gave_up:
        log.add(Note(found.gave_up))

    searched = time.perf_counter()
    answer = found.answer._replace(iterations=work.pivots, pivots_by=work.pivots_by)
    checked = None if answer.point is None else verify_integer_point(model, answer)
    if answer.status == "unbounded" or answer.multipliers is not None:
        checked = verify(model, answer)
    bound = checked.objective if checked and answer.status == "optimal" else found.bound
    gap = relative_gap(checked.objective, bound) if checked and bound is not None else None
    seconds = {"solve": searched - started, "verify": time.perf_counter() - searched}
    method: Method = next(iter(work.pivots_by), options.method or "primal")
    search = Search(found.nodes, bound, gap)
    result = Solved(model, answer, checked, method, "standard", log, seconds, search).result()
    return replace(result, cuts=found.cuts if options.integer == "gomory" else None)


def _solve(model: Model, options: Options, work: Work) -> Found:
    posed = with_whole_rows(model, work) if options.integer == "gomory" else model
    root = solve_to_tableau(posed, options, work)
    if root.tableau and options.integer == "gomory":
        return CuttingPlanes(posed, options, work).run(root.tableau)
    if root.tableau:
        return TextbookSearch(model, options, work).run(root.tableau)
    if root.answer.ray is not None:
        work.record(Remark(PHASE_TWO, _ANY_POINT, "Any integer point"))
        level = Options(rule=options.rule, slacks=options.slacks, integer=options.integer)
        # Level by level, since with no objective a dive into an open region need not end.
        found = _solve(replace(model, objective={}), level._replace(order="breadth"), work)
        if found.answer.point is not None:
            ray = whole_ray(model, root.answer.ray)
            found = found._replace(answer=Answer("unbounded", found.answer.point, ray=ray))
        return found._replace(bound=None)
    if posed != model:  # the proof has to be in the model's own rows
        root = solve_to_tableau(model, Options(), work, shown=False)
    farkas = root.answer.multipliers if root.answer.status == "infeasible" else None
    return Found(Answer("infeasible", multipliers=farkas), nodes=1)
