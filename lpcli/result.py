"""A checked answer, in the names, signs and sense of the user's model."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from lpcli.core.answer import Answer, Form, Method, Number, Status
from lpcli.core.findings import Explanation
from lpcli.core.options import Arithmetic
from lpcli.core.steps import Step
from lpcli.model import Displayed, Model, Note

Named = Mapping[str, Number]


class Certificate(NamedTuple):
    """The evidence, checked against the original model.

    optimal   `point` and the dual values in `multipliers`
    farkas    `multipliers` of rows, whose sum no point within the bounds meets
    ray       a feasible `point` and an improving `ray`
    feasible  an integer `point`; that it is the best rests on the search
    """

    kind: Literal["optimal", "farkas", "ray", "feasible"]
    point: Named | None = None
    multipliers: Named | None = None
    ray: Named | None = None


class Search(NamedTuple):
    """How far branch and bound went. `bound` is the best objective not yet ruled out."""

    nodes: int
    bound: Number | None
    gap: float | None


@dataclass(frozen=True, kw_only=True)
class Result(Displayed):
    """Numbers are Fractions where `arithmetic` is "exact", and floats otherwise.

    What the status does not give is None or empty. A slack is the distance of a row from its
    nearer limit.
    """

    model: Model = field(repr=False)
    status: Status
    method: Method
    form: Form
    arithmetic: Arithmetic
    iterations: int
    objective: Number | None = None
    variables: Named = field(default_factory=dict)
    duals: Named = field(default_factory=dict)
    reduced_costs: Named = field(default_factory=dict)
    slacks: Named = field(default_factory=dict)
    certificate: Certificate | None = None
    search: Search | None = None
    pivots_by: Mapping[Method, int] | None = None  # unless `method` made them all
    warnings: Sequence[str] = ()
    seconds: Mapping[str, float] = field(default_factory=dict, repr=False)
    steps: Sequence[Step] = field(default=(), repr=False)
    cuts: int | None = None  # how many Gomory's method made
    changes: Sequence[str] | None = None  # from the model of `start`, in words
    sensitivity: Mapping[str, Any] | None = None  # as in JSON, if it was asked for
    conflict: Mapping[str, Any] | None = None

    # The rest is not part of the public API.
    converted: bool = field(default=True, repr=False)  # whether the method ran on `form`
    rounded: bool = field(default=False, repr=False)  # feasible only by the rounding of its data
    warning_notes: Sequence[Note] = field(default=(), repr=False)
    answer: Answer | None = field(default=None, repr=False)
    explanation: Explanation | None = field(default=None, repr=False)
