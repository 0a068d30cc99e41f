"""Solving a model from the optimum of another: on its last tableau, or as a warm start."""

import time
from collections.abc import Sequence
from fractions import Fraction

from lpcli.core.added import added_names
from lpcli.core.answer import Answer, Method
from lpcli.core.budget import OverBudget
from lpcli.core.options import Options, WarmStart
from lpcli.core.steps import SETUP, Converted, Observer, Remark, Stage
from lpcli.core.tableau import Tableau
from lpcli.errors import OptionError
from lpcli.forms import convert
from lpcli.methods import bases, standard
from lpcli.methods.bases import Given, Start
from lpcli.methods.resuming import Work
from lpcli.methods.rules import PivotRule
from lpcli.model import Model, Row, Variable, value_of
from lpcli.proof import verify
from lpcli.result import Result
from lpcli.solver.carrying import Carrier
from lpcli.solver.changes import Change
from lpcli.solver.engines import uses_tableau
from lpcli.solver.last_tableau import optimal_tableau, require_standard_form, solve_to_tableau
from lpcli.solver.pipeline import solve_lp
from lpcli.solver.solved import Log, Solved


def check_options(options: Options) -> None:
    require_standard_form(options, "--from")
    if flags := options.start_flags:
        raise OptionError(f"--from and {flags[0]} each say how to start: give one of them")


def solve_from(
    old: Result,
    model: Model,
    changes: Sequence[Change],
    options: Options,
    observe: Observer | None = None,
) -> Solved:
    """The iterations and steps are those after the change."""
    check_options(options)
    if old.status != "optimal":
        outcome = "was stopped at a limit" if old.status == "limit" else f"is {old.status}"
        name = old.model.source.file or "the earlier model"
        raise OptionError(f"--from goes on from an optimum, and {name} {outcome}")
    log = Log(observe)
    if options.trace:
        text = "These are the differences:" if changes else "Nothing: the models are the same."
        log.add(Remark(SETUP, text, "What changed", [change.text for change in changes]))
    if uses_tableau(model, options) and uses_tableau(old.model, options):
        return _on_the_tableau(old, model, changes, options, log)
    if options.form:
        raise OptionError("a warm start takes the model as it stands, so not with --form")
    stays_feasible = all(change.kind in ("cost", "new variable") for change in changes)
    method = options.method or ("primal" if stays_feasible else "dual")
    warm = options._replace(method=method, start=_warm_start(old, model))
    return solve_lp(model, warm, log.add)._replace(log=log)


def _on_the_tableau(
    old: Result, model: Model, changes: Sequence[Change], options: Options, log: Log
) -> Solved:
    started, work = time.perf_counter(), Work(options.limits(), log.add if options.trace else None)
    conversion = convert(model, "standard", options.slacks)
    system = bases.system_of(conversion.model, "standard", added_names(model, options.slacks))
    method = options.method or "dual"
    try:
        last = _last_tableau(old, options, work)
        carrier = Carrier(old.model, last, model, system)
        method, start, verdict = _way_on(carrier.start, options.method)
        if options.trace:
            log.add(Converted("standard", method, conversion.notes, conversion.model, resumes=True))
            for step in carrier.steps(changes):
                log.add(step)
            tableau = start.tableau if start else None
            log.add(Stage("Going on", verdict, tableau, method=method))
        run = standard.METHODS[method](system, Given(start), PivotRule(options.rule or "dantzig"))
        answer = conversion.undo(work.follow(run, method))
    except OverBudget:
        answer = Answer("limit")
    answer, solved = answer._replace(iterations=work.pivots), time.perf_counter()
    checked = None if answer.status == "limit" else verify(model, answer)
    seconds = {"solve": solved - started, "verify": time.perf_counter() - solved}
    return Solved(model, answer, checked, method, "standard", log, seconds)


def _last_tableau(old: Result, options: Options, work: Work) -> Tableau:
    """A result keeps its tableaux only in a trace. Without one, its solve is repeated."""
    last = optimal_tableau(old.steps)
    if last is None:
        again = Options(method=old.method, rule=options.rule, slacks=options.slacks)
        in_time = Work(work.limits._replace(iterations=None))
        last = solve_to_tableau(old.model, again, in_time).tableau
    if last is None:
        raise OptionError("--from needs a last tableau, and as written the earlier model has none")
    return last


def _way_on(start: Start, named: Method | None) -> tuple[Method, Start | None, str]:
    """The method, the basis if it can start from that, and the reason."""
    if start.contradiction:
        text = "The equations contradict each other."
        return (named, None, text) if named and named != "dual" else ("dual", start, text)
    feasible = not start.tableau.negative_values()
    dual_feasible = not start.tableau.negative_costs()
    state = {
        (True, True): "The basis is still feasible, and no column improves it",
        (True, False): "The basis is feasible, and a column improves it",
        (False, True): "No column improves the basis, but a basic variable is negative",
        (False, False): "A basic variable is negative, and a column improves the objective",
    }[feasible, dual_feasible]
    method = named or ("primal" if feasible else "dual")
    if method == "dual" and not dual_feasible:
        return method, start, f"{state}, so the dual simplex has to build its start."
    if not (feasible if method in ("primal", "two-phase") else dual_feasible):
        return method, None, f"{state}. The {method} method cannot go on, and starts afresh."
    if feasible and dual_feasible:
        return method, start, f"{state}."
    return method, start, f"{state}: the {method} method goes on from it."


def _warm_start(old: Result, model: Model) -> WarmStart:
    """Where each variable and row stood at the old optimum. A new row is basic."""
    assert old.answer is not None
    basis, point = old.answer.basis, [Fraction(value) for value in old.variables.values()]
    items: list[Variable | Row] = [*old.model.variables, *old.model.rows]
    keys = _keys(old.model)
    values = [*point, *(value_of(row.terms, point) for row in old.model.rows)]
    if basis:
        basic = {*basis.variables, *(len(point) + i for i in basis.rows)}
    else:  # the engine fills the basis up with rows
        pairs = enumerate(zip(items, values, strict=True))
        basic = {k for k, (item, value) in pairs if value not in (item.lower, item.upper)}
    position = {key: k for k, key in enumerate(_keys(model))}
    new_rows = {position[key] for key in position.keys() - set(keys) if key[0] == "row"}
    kept = {k: position[key] for k, key in enumerate(keys) if key in position}
    return WarmStart(
        frozenset(new_rows.union(kept[k] for k in basic if k in kept)),
        frozenset(kept[k] for k in kept if _is_nearer_upper(items[k], values[k])),
    )


def _keys(model: Model) -> list[tuple[str, str]]:
    variables = [("variable", x.name) for x in model.variables]
    return [*variables, *(("row", row.name) for row in model.rows)]


def _is_nearer_upper(item: Variable | Row, value: Fraction) -> bool:
    return item.upper is not None and (item.lower is None or 2 * value > item.lower + item.upper)
