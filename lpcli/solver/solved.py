"""What a solve has found, by position, and the one place where that becomes a `Result`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

from lpcli.core.answer import Answer, Form, Method, Progress, Vector
from lpcli.core.findings import Explanation
from lpcli.core.steps import Event, Observer, Step
from lpcli.model import Model, Note, Row, Variable
from lpcli.proof import Checked
from lpcli.result import Certificate, Result, Search

T = TypeVar("T")


class Log:
    """Keeps the steps and warnings of a solve, and passes every event on as it comes."""

    def __init__(self, observe: Observer | None = None) -> None:
        self.steps: list[Step] = []
        self.warnings: list[Note] = []
        self._observe = observe

    def add(self, event: Event) -> None:
        if isinstance(event, Note):
            self.warnings.append(event)
        elif not isinstance(event, Progress):
            self.steps.append(event)
        if self._observe:
            self._observe(event)

    def answers(self, events: Iterable[Event | Answer]) -> Iterator[Answer]:
        """The answers among an engine's events. The other events are logged."""
        for event in events:
            if isinstance(event, Answer):
                yield event
            else:
                self.add(event)


class Optimum(NamedTuple):
    point: Vector
    duals: Vector
    reduced_costs: Vector
    slacks: Vector


class Solved(NamedTuple):
    """An answer that has passed its check. `checked` is None unless it has an objective."""

    model: Model
    answer: Answer
    checked: Checked | None
    method: Method
    form: Form
    log: Log
    seconds: Mapping[str, float]
    search: Search | None = None
    explanation: Explanation | None = None
    converted: bool = True
    rounded: bool = False

    def optimum(self) -> Optimum:
        """The values of an LP's optimal answer."""
        answer, checked = self.answer, self.checked
        assert checked and answer.point is not None and answer.multipliers is not None
        return Optimum(answer.point, answer.multipliers, checked.reduced_costs, checked.slacks)

    def pivots_by(self) -> dict[Method, int]:
        """How many pivots each method made, the named one first."""
        counts = (self.answer.pivots_by or {}).items()
        others = {method: count for method, count in counts if count and method != self.method}
        return {self.method: self.answer.iterations - sum(others.values()), **others}

    def in_floats(self) -> "Solved":
        """The same, for an answer that was checked in fractions but does not count as exact."""
        answer, checked = self.answer, self.checked
        point, multipliers, ray = (
            None if vector is None else list(map(float, vector))
            for vector in (answer.point, answer.multipliers, answer.ray)
        )
        answer = answer._replace(point=point, multipliers=multipliers, ray=ray, exact=False)
        if checked:
            slacks, reduced_costs = (
                [*map(float, checked.slacks)],
                [*map(float, checked.reduced_costs)],
            )
            checked = Checked(float(checked.objective), slacks, reduced_costs)
        search = self.search
        if search and search.bound is not None:
            search = search._replace(bound=float(search.bound))
        return self._replace(answer=answer, checked=checked, search=search)

    def result(self) -> Result:
        """The same in the names of the user's model."""
        model, answer, checked = self.model, self.answer, self.checked
        warnings = [*model.source.warnings, *self.log.warnings]
        point = named(model.variables, answer.point)
        multipliers = named(model.rows, answer.multipliers)
        pivots_by, certificate = self.pivots_by(), None
        if checked and self.search:
            certificate = Certificate("feasible", point)
        elif checked:
            certificate = Certificate("optimal", point, multipliers)
        elif answer.status == "unbounded":
            certificate = Certificate("ray", point, ray=named(model.variables, answer.ray))
        elif answer.status == "infeasible" and answer.multipliers is not None:
            bounds_cross = any(x.bounds_cross for x in model.variables)
            used = {name: y for name, y in multipliers.items() if y and not bounds_cross}
            certificate = Certificate("farkas", multipliers=used)
        return Result(
            model=model,
            status=answer.status,
            method=self.method,
            form=self.form,
            arithmetic="exact" if answer.exact else "float",
            iterations=answer.iterations,
            objective=checked.objective if checked else None,
            variables=point if checked else {},
            duals=multipliers if checked else {},
            reduced_costs=named(model.variables, checked.reduced_costs if checked else None),
            slacks=named(model.rows, checked.slacks if checked else None),
            certificate=certificate,
            search=self.search,
            pivots_by=pivots_by if len(pivots_by) > 1 else None,
            warnings=list(map(str, warnings)),
            seconds=self.seconds,
            steps=self.log.steps,
            converted=self.converted,
            rounded=self.rounded,
            warning_notes=warnings,
            answer=answer,
            explanation=self.explanation,
        )


def named(items: Sequence[Variable | Row], values: Sequence[T] | None) -> dict[str, T]:
    """The values by the name of their variable or row; empty if there are none."""
    if not values:
        return {}
    return dict(zip([item.name for item in items], values, strict=True))
