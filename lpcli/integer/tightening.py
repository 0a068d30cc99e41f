"""The limits that every tree starts from: rounded to whole steps, and propagated."""

from lpcli.integer import divisibility
from lpcli.integer.bound import restricted
from lpcli.integer.divisibility import NoIntegerPoint
from lpcli.integer.propagation import Propagator
from lpcli.model import Model


def tightened(model: Model) -> tuple[Model, Propagator]:
    """The same integer points within tighter limits. Raises NoIntegerPoint."""
    model = divisibility.with_rounded_limits(model)
    propagator = Propagator(model)
    implied = propagator.at_the_root()
    if implied is None:
        raise NoIntegerPoint("The bounds that the rows imply leave no whole numbers between them.")
    model = restricted(model, implied)
    if divisibility.has_unbounded_integers(model):
        divisibility.check_equations(model)
    return model, propagator
