"""Solving with an explanation, as the command does."""

from lpcli.api import Job
from lpcli.core.options import Options


def explained(model, *, sensitivity=False, conflict=False, **options):
    return Job(options=Options(**options), sensitivity=sensitivity, conflict=conflict).solve(
        model, 0
    )
