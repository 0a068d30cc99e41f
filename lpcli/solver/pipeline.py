"""From a linear program to a checked result: run an engine, finish exactly, prove, name."""

import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from lpcli.core.answer import Answer, Limits, Progress, Vector
from lpcli.core.options import Options
from lpcli.core.steps import Event, Observer, Step
from lpcli.errors import ProofError
from lpcli.model import Model, Note, Row, Variable
from lpcli.proof import Checked, verify
from lpcli.result import Certificate, Named, Result
from lpcli.solver.engines import SparseEngine, TableauEngine, uses_tableau


def solve_lp(model: Model, options: Options, observe: Observer | None = None) -> Result:
    """Solve the model without regard to integrality. Raises ProofError for want of an answer."""
    on_tableau = uses_tableau(model, options)
    if not on_tableau:
        SparseEngine.load(options)
    started, limits = time.perf_counter(), options.limits()
    engine = TableauEngine(model, options) if on_tableau else SparseEngine(model, options)
    log = Log(model, observe)
    candidates = log.answers(engine.run(limits))
    if not on_tableau and options.arithmetic != "float":
        candidates = _with_exact_finish(model, candidates, options, limits, log)
    answer, checked, checking = _first_proved(model, candidates)
    seconds: dict[str, float] = {}
    result = Result(
        model=model,
        status=answer.status,
        method=engine.method,
        form=engine.form,
        arithmetic="exact" if answer.exact else "float",
        iterations=answer.iterations,
        warnings=log.warnings,
        seconds=seconds,
        steps=log.steps,
        answer=answer,
    )
    result = with_evidence(result, answer, checked)
    seconds.update(solve=time.perf_counter() - started - checking, verify=checking)
    return result


class Log:
    """Keeps the steps and warnings of a solve, and passes every event on as it comes."""

    def __init__(self, model: Model, observe: Observer | None) -> None:
        self.steps: list[Step] = []
        self.warnings = [str(note) for note in model.source.warnings]
        self._observe = observe

    def add(self, event: Event) -> None:
        if isinstance(event, Note):
            self.warnings.append(str(event))
        elif not isinstance(event, Progress):
            self.steps.append(event)
        if self._observe:
            self._observe(event)

    def answers(self, events: Iterable[Event | Answer]) -> Iterator[Answer]:
        for event in events:
            if isinstance(event, Answer):
                yield event
            else:
                self.add(event)


def named(items: Sequence[Variable] | Sequence[Row], values: Vector | None) -> Named:
    if values is None:
        return {}
    return dict(zip([item.name for item in items], values, strict=True))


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


def with_evidence(result: Result, answer: Answer, checked: Checked | None) -> Result:
    """The result with the values and the certificate of an answer that has passed its check."""
    variables, rows = result.model.variables, result.model.rows
    if checked is not None:
        point, duals = named(variables, answer.point), named(rows, answer.multipliers)
        return replace(
            result,
            objective=checked.objective,
            variables=point,
            duals=duals,
            reduced_costs=named(variables, checked.reduced_costs),
            slacks=named(rows, checked.slacks),
            certificate=Certificate("optimal", point, duals),
        )
    if answer.status == "infeasible":
        weights = {} if any(x.bounds_cross for x in variables) else named(rows, answer.multipliers)
        used = {name: y for name, y in weights.items() if y}
        return replace(result, certificate=Certificate("farkas", multipliers=used))
    if answer.status == "unbounded":
        point, ray = named(variables, answer.point), named(variables, answer.ray)
        return replace(result, certificate=Certificate("ray", point, ray=ray))
    return result
