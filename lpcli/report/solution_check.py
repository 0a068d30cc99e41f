"""What `lpsolve check --solution` says of another solver's point."""

from collections.abc import Iterator
from fractions import Fraction

from lpcli.core.findings.solution import SolutionCheck
from lpcli.core.numbers import about, brief, to_decimal
from lpcli.core.wording import counted
from lpcli.report.blocks import Block, Paragraph, Span, Table, TableRow
from lpcli.report.notation import OPTIMUM

MOST_VIOLATIONS = 5
USUAL_TOLERANCE = Fraction(1, 10**6)

_KINDS = {"row": "row", "bound": "bound of", "integrality": "whole number for"}


def solution_check_blocks(check: SolutionCheck) -> Iterator[Block]:
    yield _feasibility(check)
    if check.feasible in ("no", "unknown"):
        rows: list[TableRow] = [
            [f"{_KINDS[kind]} {name}", about(amount)]
            for amount, name, kind in check.violations[:MOST_VIOLATIONS]
        ]
        yield Table(["it misses", "by"], rows, "lr")
    yield _optimality(check)
    if absent := check.point.absent:
        yield Paragraph(
            Span(f"The file leaves out {counted(absent, 'variable')}, taken as 0.", "faint")
        )


def _feasibility(check: SolutionCheck) -> Block:
    if not check.violations:
        return Paragraph([Span("Feasible as written", "good"), ", with no tolerance."])
    amount, name, kind = check.violations[0]
    if check.feasible == "within digits":
        text = f". As written it misses the {_KINDS[kind]} {name} by {about(amount)}, but a "
        verdict = Span("Feasible within its printed digits", "good")
        return Paragraph([verdict, text + "feasible point would be printed just so."])
    text = f": it breaks {counted(len(check.violations), 'condition')}, "
    if check.feasible == "unknown":
        text += "and the time was up before it was known whether its printed digits explain that."
    else:
        text += "by more than its printed digits explain."
    if amount <= USUAL_TOLERANCE:
        text += " Floating-point solvers let misses of this size pass."
    return Paragraph([Span("Not feasible as written", "bad"), text])


def _optimality(check: SolutionCheck) -> Block:
    decimal, is_exact = to_decimal(check.objective, 14)
    own = f"Its objective is {brief(decimal if is_exact else check.objective)}"
    best = OPTIMUM[check.model.sense]
    if check.optimum is None or check.shortfall is None:
        outcome = "not solved in the time given" if check.status == "limit" else check.status
        facts = f"{own}, and the model is {outcome}."
    else:
        best = "best value found in the time given" if check.status == "limit" else best
        facts = f"{own}, and the {best} is {brief(check.optimum)}"
        facts += " in floating point" * isinstance(check.optimum, float)
        if check.shortfall and check.optimal != "as written":
            how = "worse" if check.shortfall > 0 else "better"
            facts += f": it is {how} by {about(abs(check.shortfall))}"
        facts += "."
    if check.feasible == "no":
        return Paragraph(facts)
    verdict = {
        "as written": Span("Optimal as written", "good"),
        "within digits": Span("Optimal within its printed digits", "good"),
        "no": Span("Not optimal", "bad"),
        "unknown": Span("Not known to be optimal", "strong"),
    }[check.optimal]
    return Paragraph([verdict, f". {facts}"])
