"""From a linear program to a checked answer: run an engine, finish exactly, prove."""

import time
from collections.abc import Iterable, Iterator

from lpcli.core.answer import Answer, Limits, Method
from lpcli.core.options import Arithmetic, Options
from lpcli.core.steps import Observer
from lpcli.errors import ProofError
from lpcli.model import Model
from lpcli.proof import Checked, verify
from lpcli.solver.engines import SparseEngine, TableauEngine, uses_tableau
from lpcli.solver.solved import Log, Solved


def solve_lp(model: Model, options: Options, observe: Observer | None = None) -> Solved:
    """Solve the model without regard to integrality. Raises ProofError for want of an answer."""
    on_tableau = uses_tableau(model, options)
    if not on_tableau:
        SparseEngine.load(options)
    started, limits, log = time.perf_counter(), options.limits(), Log(observe)
    engine = TableauEngine(model, options) if on_tableau else SparseEngine(model, options)
    candidates = log.answers(engine.run(limits))
    if not on_tableau and options.arithmetic != "float":
        candidates = _with_exact_finish(model, candidates, options, limits, log)
    answer, checked, checking = _first_proved(model, candidates)
    seconds = {"solve": time.perf_counter() - started - checking, "verify": checking}
    converted = on_tableau or options.form is not None
    return Solved(
        model, answer, checked, engine.method, engine.form, log, seconds, converted=converted
    )


def solve_within(
    model: Model,
    limits: Limits,
    spent: int,
    arithmetic: Arithmetic | None,
    observe: Observer | None = None,
    method: Method | None = None,
) -> Answer:
    """The checked answer of an LP that is part of a larger task, which has `spent` iterations."""
    options = Options(
        method=method,
        arithmetic=arithmetic,
        time_limit=None if limits.deadline is None else limits.deadline - time.monotonic(),
        max_iterations=None if limits.iterations is None else max(0, limits.iterations - spent),
    )
    answer = solve_lp(model.relaxed(), options, observe).answer
    return answer._replace(iterations=spent + answer.iterations)


def made_exact(model: Model, answer: Answer, limits: Limits) -> Answer:
    """The proved answer in fractions, from one that may be in floating point."""
    if answer.exact or answer.status == "limit":
        return answer
    from lpcli.sparse.exact import finish

    return _first_proved(model, Log().answers(finish(model, answer, limits)))[0]


def _with_exact_finish(
    model: Model, floating: Iterator[Answer], options: Options, limits: Limits, log: Log
) -> Iterator[Answer]:
    """An exact answer comes first if that is asked for or cheap, and last if all else fails."""
    from lpcli.sparse.exact import finish

    answer = next(floating, None)
    if answer and answer.status == "limit":
        yield answer
        return
    if answer and options.arithmetic is None:
        cheap = log.answers(finish(model, answer, limits, if_cheap=True))
        yield from (exact for exact in cheap if exact.status != "limit")
        yield answer
        for answer in floating:
            yield answer
    yield from log.answers(finish(model, answer, limits))


def _first_proved(
    model: Model, candidates: Iterable[Answer]
) -> tuple[Answer, Checked | None, float]:
    """The first answer that passes its check, what the check found, and the time of all checks."""
    fault, seconds = "the solver found none", 0.0
    for answer in candidates:
        if answer.status == "limit":
            return answer, None, seconds
        started = time.perf_counter()
        try:
            checked = verify(model, answer)
        except ProofError as error:
            fault = f"“{answer.status}” was rejected, because {error}"
            if not answer.exact:
                fault += ". Floating point cannot settle this model: use --exact"
            seconds += time.perf_counter() - started
        else:
            return answer, checked, seconds + time.perf_counter() - started
    raise ProofError(f"no answer passed its check: {fault}")
