"""A whole solve as one document."""

from lpcli.core.options import View
from lpcli.report.blocks import Block, Heading
from lpcli.report.explanation import explanation_blocks
from lpcli.report.outcome import outcome_blocks
from lpcli.result import Result


def solution_blocks(result: Result, view: View | None = None, *, trace: bool) -> list[Block]:
    """What a terminal shows of a solve that is over."""
    if not trace:
        return result_blocks(result)
    from lpcli.report.trace import narrate

    return [*narrate(result, view), *result_blocks(result, headed=True)]


def result_blocks(result: Result, *, headed: bool = False, whole: bool = False) -> list[Block]:
    """The result with its explanation. It is `headed` where something stands before it."""
    heading = [Heading("Result")] if headed else []
    return [*heading, *outcome_blocks(result, explanation_blocks(result), whole=whole)]
