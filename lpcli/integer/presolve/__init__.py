"""Presolve for integer models, in exact arithmetic. Each step keeps an optimal integer point.

A step gives a model with the same optimum, and a way back from its points. Any may raise
NoIntegerPoint.
"""

from lpcli.integer.presolve.editable import Rewritten
from lpcli.integer.presolve.lattice import on_reduced_lattice
from lpcli.integer.presolve.probing import probed
from lpcli.integer.presolve.reductions import reduced_model
from lpcli.integer.presolve.symmetry import without_symmetry
from lpcli.integer.tightening import tightened
from lpcli.model import Model


def presolved(model: Model) -> tuple[Rewritten, bool]:
    """The model is a minimum. Also gives whether a lattice has brought in new variables."""
    now = reduced_model(*tightened(model))
    lattice = on_reduced_lattice(now.model)
    if lattice:
        now = now.then(lattice)
    tight, propagator = tightened(now.model)
    simpler = without_symmetry(probed(tight, propagator))
    if lattice or simpler != now.model:
        now = now.then(reduced_model(simpler, propagator))
    return now, lattice is not None
