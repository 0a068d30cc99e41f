"""How a model is to be solved."""

import time
from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from lpcli.core.answer import Form, Limits, Method, Rule

Arithmetic = Literal["exact", "float"]
View = Literal["tableau", "dictionary", "matrix"]
Slacks = Literal["s", "x", "w"]
Artificials = Literal["needed", "all"]
IntegerMethod = Literal["auto", "branch", "gomory"]
NodeOrder = Literal["depth", "breadth", "best"]
BranchOn = Literal["first", "most-fractional"]


class WarmStart(NamedTuple):
    """Where the sparse engine begins. Positions count the variables first, and then the rows."""

    basic: frozenset[int]
    at_upper: frozenset[int]  # if not basic


class Options(NamedTuple):
    """None leaves the choice to the solver."""

    method: Method | None = None
    form: Form | None = None
    rule: Rule | None = None
    basis: Sequence[str] | None = None
    arithmetic: Arithmetic | None = None
    time_limit: float | None = None
    max_iterations: int | None = None
    trace: bool = False
    tableaux_for: str | None = None  # an option of the caller that needs tableaux, such as --view
    generous: bool = False  # the exact finish gets its generous budget, not only the cheap one
    slacks: Slacks | None = None  # the letter of the slack variables
    artificials: Artificials | None = None  # which rows get an artificial variable
    dual_point: Sequence[Fraction] | None = None  # the first y of primal-dual, on the standard form
    integer: IntegerMethod | None = None
    order: NodeOrder | None = None  # of the nodes, when `integer` is "branch"
    branch_on: BranchOn | None = None
    start: WarmStart | None = None

    @property
    def start_flags(self) -> list[str]:
        """The options given that say how the method starts."""
        starts = {
            "--basis": self.basis,
            "--artificials": self.artificials,
            "--dual-point": self.dual_point,
        }
        return [flag for flag, value in starts.items() if value is not None]

    @property
    def needs_tableaux(self) -> str | None:
        """The first option given that only the tableau has."""
        given = ["--rule"] * (self.rule is not None) + self.start_flags
        return self.tableaux_for or next(iter(given), None)

    def limits(self) -> Limits:
        """The limits of a solve that starts now."""
        deadline = None if self.time_limit is None else time.monotonic() + self.time_limit
        return Limits(self.max_iterations, deadline)
