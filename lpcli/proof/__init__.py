"""Checks an answer against the original model. It shares no code with any solver.

An exact answer is checked with no tolerance, a floating-point one within those of `floating`.
Every check raises ProofError, with the reason, unless the claim holds.
"""

from typing import Protocol

from lpcli.core.answer import Answer, Vector
from lpcli.errors import ProofError
from lpcli.model import Model
from lpcli.proof import exact
from lpcli.proof.checked import Checked

__all__ = ["Checked", "verify", "verify_beyond_doubt", "verify_integer_point"]


class _Checker(Protocol):
    def check_point(self, model: Model, x: Vector) -> Checked: ...
    def check_optimal(self, model: Model, x: Vector, y: Vector) -> Checked: ...
    def check_farkas(self, model: Model, y: Vector) -> None: ...
    def check_ray(self, model: Model, x: Vector, ray: Vector) -> None: ...


def verify(model: Model, answer: Answer) -> Checked | None:
    """Checks the certificate of an LP's answer. Returns what follows from it, for an optimum."""
    checker, columns, rows = _checker(answer), len(model.variables), len(model.rows)
    if answer.status == "optimal":
        x, y = _complete(answer.point, columns), _complete(answer.multipliers, rows)
        return checker.check_optimal(model, x, y)
    if answer.status == "infeasible":
        checker.check_farkas(model, _complete(answer.multipliers, rows))
    elif answer.status == "unbounded":
        checker.check_ray(model, _complete(answer.point, columns), _complete(answer.ray, columns))
    else:
        raise ProofError("a solve that stopped at a limit has no certificate")
    return None


def verify_beyond_doubt(model: Model, answer: Answer) -> Checked | None:
    """`verify`, with no tolerance but rounding error: any more could hide an infeasible model."""
    checked = verify(model, answer)
    if not answer.exact and answer.point is not None:
        slacks = (checked or _checker(answer).check_point(model, answer.point)).slacks
        if min(slacks, default=0) < 0:
            raise ProofError("a row is missed by more than rounding error")
    return checked


def verify_integer_point(model: Model, answer: Answer) -> Checked:
    """Checks that the answer's point is feasible, and whole wherever the model says so."""
    x = _complete(answer.point, len(model.variables))
    checked = _checker(answer).check_point(model, x)
    for variable, value in zip(model.variables, x, strict=True):
        if variable.integer and value % 1:
            raise ProofError(f"{variable.name} is not a whole number")
    return checked


def _checker(answer: Answer) -> _Checker:
    if answer.exact:
        return exact
    from lpcli.proof import floating  # small models never load NumPy

    return floating


def _complete(vector: Vector | None, size: int) -> Vector:
    if vector is None or len(vector) != size:
        raise ProofError("the certificate is incomplete")
    return vector
