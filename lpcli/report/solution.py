"""A solve as one document: its trace, its outcome, and the explanation after the values."""

from collections.abc import Iterator

from lpcli.core.findings import Explanation, Uniqueness
from lpcli.core.style import DEFAULT_NOTATION, Notation
from lpcli.report.blocks import Block, Heading, Paragraph, Span, some_bullets
from lpcli.report.outcome import outcome_blocks
from lpcli.report.points import other_optimum_blocks, ray_blocks
from lpcli.result import Result


def solution_blocks(
    result: Result, notation: Notation = DEFAULT_NOTATION, *, trace: bool
) -> list[Block]:
    """What a terminal shows of a solve that is over."""
    if not trace:
        return result_blocks(result)
    from lpcli.report.trace import narrate

    return [*narrate(result, notation), *result_blocks(result, headed=True)]


def result_blocks(result: Result, *, headed: bool = False, whole: bool = False) -> list[Block]:
    """The result with its explanation. If `headed`, it gets the heading “Result”."""
    heading: list[Block] = [Heading("Result")] if headed else _changes(result)
    return [*heading, *outcome_blocks(result, explanation_blocks(result), whole=whole)]


def _changes(result: Result) -> list[Block]:
    """What `--from` found to differ. A trace has said so already."""
    if result.changes is None:
        return []
    if not result.changes:
        return [Paragraph("Nothing changed: the models are the same.")]
    return [Paragraph("What changed:"), some_bullets(result.changes, DEFAULT_NOTATION, 10)]


def explanation_blocks(result: Result) -> list[Block]:
    """Uniqueness, certificate, ranges and conflict. The rarer ones load late, for start-up."""
    explanation, certificate = result.explanation or Explanation(), result.certificate
    document: list[Block] = []
    if explanation.uniqueness:
        document += _uniqueness(result, explanation.uniqueness)
    if certificate and certificate.kind == "farkas":
        from lpcli.report.infeasible import contradiction_blocks

        document += contradiction_blocks(result.model, certificate.multipliers or {})
    if certificate and certificate.kind == "ray":
        document += ray_blocks(result.model, certificate.point or {}, certificate.ray or {})
    document += map(Paragraph, explanation.notes)
    if explanation.sensitivity:
        from lpcli.report.ranges import range_blocks

        document += range_blocks(result, explanation.sensitivity)
    if explanation.conflict:
        from lpcli.report.infeasible import conflict_blocks

        document += conflict_blocks(result.model, explanation.conflict)
    return document


def _uniqueness(result: Result, uniqueness: Uniqueness) -> Iterator[Block]:
    unique = Span("The optimum is unique", "strong")
    if uniqueness.kind == "prices":
        yield Paragraph([unique, ": any feasible move away from it worsens the objective."])
    elif uniqueness.kind == "blocked":
        text = ". Some reduced cost or dual value is zero, but each move that would leave the "
        yield Paragraph([unique, text + "objective as it is runs into a constraint at once."])
    elif uniqueness.other is None:
        text = "Whether there are other optima was not examined: the reduced costs do not settle "
        yield Paragraph(text + "it, and the model is too large for the search.")
    else:
        yield from other_optimum_blocks(result, uniqueness.kind, uniqueness.other)
