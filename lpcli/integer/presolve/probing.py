"""Probing: set a binary variable each way, and keep what propagation finds either way."""

from lpcli.integer.bound import Bound, restricted
from lpcli.integer.divisibility import NoIntegerPoint
from lpcli.integer.presolve.editable import NO_POINT
from lpcli.integer.propagation import Propagator
from lpcli.model import Model

WORK = 3_000_000  # in variables and implied bounds that the probes go through


def probed(model: Model, propagator: Propagator) -> Model:
    """The same integer points within tighter bounds."""
    found: list[Bound] = []
    work = 0
    for j, x in enumerate(model.variables):
        if not x.is_binary:
            continue
        if (work := work + len(model.variables)) > WORK:
            break
        down, up = Bound(j, True, 0), Bound(j, False, 1)
        if_down, if_up = (propagator.implied((), (branch,)) for branch in (down, up))
        if if_down is None and if_up is None:
            raise NoIntegerPoint(NO_POINT)
        if if_down is None or if_up is None:
            found += (up, *(if_up or ())) if if_down is None else (down, *if_down)
        else:
            found += set(if_down).intersection(if_up)
        work += 30 * (len(if_down or ()) + len(if_up or ()))
    return restricted(model, tuple(found))
