"""What follows the values of a result: why it is as it is, and what else is known about it."""

from collections.abc import Iterator

from lpcli.core.findings import Explanation, Uniqueness
from lpcli.report.blocks import Block, Paragraph, Span
from lpcli.result import Result


def explanation_blocks(result: Result) -> list[Block]:
    """A plain optimum needs one sentence, so the wording of all else is imported as needed."""
    explanation, certificate = result.explanation or Explanation(), result.certificate
    document: list[Block] = []
    if explanation.uniqueness:
        document += _uniqueness(result, explanation.uniqueness)
    if certificate and certificate.kind == "farkas":
        from lpcli.report.infeasible import contradiction_blocks

        document += contradiction_blocks(result.model, certificate.multipliers or {})
    if certificate and certificate.kind == "ray":
        from lpcli.report.points import ray_blocks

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
        from lpcli.report.points import other_optimum_blocks

        yield from other_optimum_blocks(result, uniqueness.kind, uniqueness.other)
