"""The result of a solve: what was found, the values, and how far it is proved."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

from lpcli.core.answer import Number
from lpcli.core.formula import Formula, variable
from lpcli.core.wording import counted, joined
from lpcli.report.blocks import Block, Cell, Facts, Inline, Paragraph, Span, Text
from lpcli.report.notation import OPTIMUM, is_long, number_cell, rounded, with_decimal
from lpcli.report.points import rounded_cell, values_table
from lpcli.result import Result

METHOD_NAMES = {
    "primal": "Primal simplex",
    "dual": "Dual simplex",
    "two-phase": "Two-phase simplex",
    "primal-dual": "Primal-dual method",
}

MOST_LISTED = 100  # variables and rows in a result that is shown whole
IN_SUMMARY = 10
MOST_WITH_LONG_FRACTIONS = 30  # past this many, long fractions are rounded: nobody reads them

_CLAIMS = {
    "optimal": "the point is feasible, and the dual values show that no point is better",
    "farkas": "no point meets all the rows and bounds",
    "ray": "the point is feasible, and stays so along a direction that improves the objective",
}


def outcome_blocks(
    result: Result, explanation: Sequence[Block] = (), *, whole: bool = False
) -> list[Block]:
    """The headline, the values and the proof. A large result is summarised, unless `whole`."""
    size = len(result.model.variables) + len(result.model.rows)
    summarise = not whole and size > MOST_LISTED
    rounds = summarise or (not whole and size > MOST_WITH_LONG_FRACTIONS and _has_long(result))
    write = rounded_cell if rounds else number_cell
    headline = _headline(result, _rounded_if_long if rounds else with_decimal)
    document: list[Block] = [Paragraph(headline)]
    if result.search and result.status == "limit":
        document += _search_state(result.objective, result.search.bound, result.search.gap)
    if result.objective is not None:
        document += _summary(result) if summarise else _tables(result, write)
        if rounds:
            document.append(Paragraph(_where_the_rest_is(result)))
    return [*document, *explanation, *_proof_and_work(result)]


def _headline(result: Result, write: Callable[[Number], Formula]) -> Text:
    model = result.model
    best, way = OPTIMUM[model.sense], "grows" if model.sense == "max" else "falls"
    if result.status == "optimal" and result.objective is not None:
        name: list[Inline] = (
            [" of ", variable(model.objective_name)] if model.objective_name else []
        )
        value = Span(write(result.objective), "strong")
        return [Span("Optimal", "good"), f": the {best}", *name, " is ", value, "."]
    if result.status == "infeasible":
        kind = "integer solution" if result.search else "solution"
        return [Span("Infeasible", "bad"), f": the model has no {kind}."]
    if result.status == "unbounded":
        return [Span("Unbounded", "bad"), f": the objective {way} without limit."]
    if result.objective is not None:
        state = "the best solution so far need not be optimal"
    else:
        state = "no integer solution was found so far" if result.search else "no answer yet"
    return [Span("Stopped at a limit", "bad"), f": {state}."]


def _search_state(objective: Number | None, bound: Number | None, gap: float | None) -> list[Block]:
    """Where branch and bound stood when it was stopped."""
    values = {"best solution": objective, "bound": bound}
    facts: list[tuple[Text, Text]] = [
        (label, _rounded_if_long(v)) for label, v in values.items() if v is not None
    ]
    if gap is not None:
        facts.append(("gap", f"{100 * gap:.3g}%"))
    return [Facts(facts)] if facts else []


def _tables(result: Result, write: Callable[[Number], Cell]) -> Iterator[Block]:
    """An integer model has no dual values and no reduced costs, so those columns are left out."""
    for kind, columns in (
        ("variable", {"value": result.variables, "reduced cost": result.reduced_costs}),
        ("row", {"slack": result.slacks, "dual value": result.duals}),
    ):
        yield from values_table(kind, {title: c for title, c in columns.items() if c}, write)


def _summary(result: Result) -> Iterator[Block]:
    used = {name: value for name, value in result.variables.items() if value}
    text = f"{len(used):,} of {counted(len(result.variables), 'variable')} "
    text += "is not zero" if len(used) == 1 else "are not zero"
    more = len(used) > IN_SUMMARY
    yield Paragraph(text + (f". The first {IN_SUMMARY}:" if more else ":" if used else "."))
    first = dict(islice(used.items(), IN_SUMMARY))
    yield from values_table("variable", {"value": first}, rounded_cell)


def _where_the_rest_is(result: Result) -> Text:
    rest = "every value as a fraction" if result.arithmetic == "exact" else "every value"
    return [f"For {rest}, add ", Span("--json", "code"), " or ", Span("--report FILE", "code"), "."]


def _proof_and_work(result: Result) -> Iterator[Block]:
    yield Paragraph([*_proof(result), Span(_work(result), "faint")])


def what_ran(result: Result) -> str:
    """The sparse engine takes a model as it stands, unless it is asked for a form."""
    form = f" on the {result.form} form" if result.converted else ""
    return METHOD_NAMES[result.method] + form


def _work(result: Result) -> str:
    pivots, counts = counted(result.iterations, "pivot"), result.pivots_by or {}
    shares = (
        joined(f"{n:,} by the {METHOD_NAMES[m].lower()}" for m, n in counts.items())
        if counts
        else ""
    )
    if result.search:
        text = f"Branch and bound, {counted(result.search.nodes, 'node')} and {pivots}"
        if result.cuts is not None:
            text = f"Gomory's method, {counted(result.cuts, 'cut')} and {pivots}"
        return text + (
            f": {shares}." if shares else f" of the {METHOD_NAMES[result.method].lower()}."
        )
    if result.changes is not None:
        pivots += " after the change"
    return f"{what_ran(result)}, {pivots}" + (f" in all: {shares}." if shares else ".")


def _proof(result: Result) -> list[Inline]:
    """What the check of the certificate has shown, and in which arithmetic."""
    exact, certificate = result.arithmetic == "exact", result.certificate
    means = "fractions" if exact else "floating point with bounds that allow for rounding"
    searched = f"rests on the {'search' if result.cuts is None else 'cuts'}, made in {means}"
    if certificate is None:
        if result.status == "limit":
            return []
        return [Span("No certificate", "strong"), f": this answer {searched}. "]
    flag = Span("--exact", "code")
    if result.rounded:
        text = ": this is the answer if the model's long decimals were rounded. "
        return [Span("Not proved", "strong"), text, flag, " takes them as written. "]
    if certificate.kind == "feasible":
        best = f"That none is better {searched}. " if result.status == "optimal" else ""
        text = f": the point is feasible, and integer where it must be. {best}"
        return [Span("Checked exactly", "strong"), text]
    claim = _CLAIMS[certificate.kind]
    if exact or result.search:
        return [Span("Proved exactly", "strong"), f": {claim}. "]
    checked = Span("Checked in floating point", "strong")
    advice = " decides in fractions, and may find otherwise. "
    return [checked, f", within tolerances: {claim}. ", flag, advice]


def _has_long(result: Result) -> bool:
    parts = (result.variables, result.reduced_costs, result.slacks, result.duals)
    return any(map(is_long, chain.from_iterable(part.values() for part in parts)))


def _rounded_if_long(value: Number) -> Formula:
    return rounded(value) if is_long(value) else with_decimal(value)
