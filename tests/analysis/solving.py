"""Solving with an explanation, as the command does."""

from lpcli.analysis import Questions
from lpcli.api import solve_model
from lpcli.core.options import Options


def explained(model, *, sensitivity=False, conflict=False, **options):
    return solve_model(model, Options(**options), None, Questions(sensitivity, conflict))
