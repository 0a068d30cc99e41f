"""From a linear program to a checked answer: run an engine, finish exactly, prove."""

import time
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from lpcli.core.answer import Answer, Limits, Method
from lpcli.core.options import Arithmetic, Options
from lpcli.core.steps import Observer
from lpcli.errors import ProofError
from lpcli.model import Model
from lpcli.proof import Checked, verify, verify_beyond_doubt
from lpcli.solver.engines import SparseEngine, TableauEngine, uses_tableau
from lpcli.solver.solved import Log, Solved


class _Offer(NamedTuple):
    """An answer, and the check that it has to pass."""

    answer: Answer
    check: Callable[[Model, Answer], Checked | None] = verify


def solve_lp(model: Model, options: Options, observe: Observer | None = None) -> Solved:
    """Solve the model without regard to integrality. Raises ProofError for want of an answer."""
    on_tableau = uses_tableau(model, options)
    if not on_tableau:
        SparseEngine.load(options)
    started, limits, log = time.perf_counter(), options.limits(), Log(observe)
    engine = TableauEngine(model, options) if on_tableau else SparseEngine(model, options)
    answers = log.answers(engine.run(limits))
    candidates: Iterator[_Offer] = map(_Offer, answers)
    if not on_tableau and options.arithmetic != "float":
        candidates = _with_exact_finish(model, answers, options, limits, log)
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

    return _first_proved(model, map(_Offer, Log().answers(finish(model, answer, limits))))[0]


def _with_exact_finish(
    model: Model, floating: Iterator[Answer], options: Options, limits: Limits, log: Log
) -> Iterator[_Offer]:
    """The answers in the order of preference that docs/engine/exact.md gives."""
    from lpcli.sparse.exact import Allowance, finish

    def exact_within(allowance: Allowance, start: Answer) -> Iterator[_Offer]:
        answers = log.answers(finish(model, start, limits, allowance))
        return (_Offer(exact) for exact in answers if exact.status != "limit")

    first = next(floating, None)
    if first and first.status == "limit":
        yield _Offer(first)
        return
    if first and options.arithmetic is None:
        yield from exact_within("generous" if options.generous else "cheap", first)
        doubtful = []
        for answer in chain([first], floating):
            doubtful.append(answer)
            yield _Offer(answer, verify_beyond_doubt)
        if not options.generous:
            yield from exact_within("generous", first)
        yield from map(_Offer, doubtful)
    yield from map(_Offer, log.answers(finish(model, first, limits)))


def _first_proved(
    model: Model, candidates: Iterable[_Offer]
) -> tuple[Answer, Checked | None, float]:
    """The first answer that passes its check, what the check found, and the time of all checks."""
    fault, seconds = "the solver found none", 0.0
    for answer, check in candidates:
        if answer.status == "limit":
            return answer, None, seconds
        started = time.perf_counter()
        try:
            checked = check(model, answer)
        except ProofError as error:
            fault = f"“{answer.status}” was rejected, because {error}"
            if not answer.exact:
                fault += ". Floating point cannot settle this model: use --exact"
            seconds += time.perf_counter() - started
        else:
            return answer, checked, seconds + time.perf_counter() - started
    raise ProofError(f"no answer passed its check: {fault}")
