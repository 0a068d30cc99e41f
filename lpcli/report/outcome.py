"""The result of a solve: what was found, the values, and how far it is proved."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

from lpcli.core.answer import Number
from lpcli.core.wording import counted
from lpcli.report.blocks import Block, Cell, Facts, Paragraph, Span, Table, Text
from lpcli.report.notation import is_long, number_cell, rounded, with_decimal
from lpcli.result import Named, Result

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
    """Unless the `whole` of it is wanted, a large result is only summed up."""
    size = len(result.model.variables) + len(result.model.rows)
    brief = not whole and size > MOST_LISTED
    rounds = brief or (not whole and size > MOST_WITH_LONG_FRACTIONS and _has_long(result))
    write = _short_cell if rounds else number_cell
    document: list[Block] = [Paragraph(_headline(result, _short if rounds else with_decimal))]
    if result.search and result.status == "limit":
        document += _standing(result)
    if result.objective is not None:
        document += _summary(result) if brief else _tables(result, write)
        if rounds:
            document.append(Paragraph(_where_the_rest_is(result)))
    return [*document, *explanation, *_closing(result)]


def _headline(result: Result, write: Callable[[Number], str]) -> Text:
    model = result.model
    best, way = ("maximum", "grows") if model.sense == "max" else ("minimum", "falls")
    if result.status == "optimal" and result.objective is not None:
        subject = f"{best} of {model.objective_name}" if model.objective_name else best
        value = Span(write(result.objective), "strong")
        return [Span("Optimal", "good"), f": the {subject} is ", value, "."]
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


def _standing(result: Result) -> Iterator[Block]:
    """Where branch and bound stood when it was stopped."""
    assert result.search
    facts: list[tuple[Text, Text]] = []
    if result.objective is not None:
        facts.append(("best solution", _short(result.objective)))
    if result.search.bound is not None:
        facts.append(("bound", _short(result.search.bound)))
    if result.search.gap is not None:
        facts.append(("gap", f"{100 * result.search.gap:.3g}%"))
    if facts:
        yield Facts(facts)


def _tables(result: Result, write: Callable[[Number], Cell]) -> Iterator[Block]:
    yield from _table(
        "variable", {"value": result.variables, "reduced cost": result.reduced_costs}, write
    )
    yield from _table("row", {"slack": result.slacks, "dual value": result.duals}, write)


def _table(kind: str, columns: dict[str, Named], write: Callable[[Number], Cell]) -> list[Block]:
    """An integer model has no dual values and no reduced costs, so these columns are empty."""
    filled = {title: values for title, values in columns.items() if values}
    names = next(iter(filled.values()), ())
    rows: list[list[Text | Cell]] = [
        [name, *(write(values[name]) for values in filled.values())] for name in names
    ]
    return [Table([kind, *filled], rows, "l" + "r" * len(filled))] if rows else []


def _summary(result: Result) -> Iterator[Block]:
    used = {name: value for name, value in result.variables.items() if value}
    text = f"{len(used):,} of {counted(len(result.variables), 'variable')} "
    text += "is not zero" if len(used) == 1 else "are not zero"
    more = len(used) > IN_SUMMARY
    yield Paragraph(text + (f". The first {IN_SUMMARY}:" if more else ":" if used else "."))
    yield from _table("variable", {"value": dict(islice(used.items(), IN_SUMMARY))}, _short_cell)


def _where_the_rest_is(result: Result) -> Text:
    rest = "every value as a fraction" if result.arithmetic == "exact" else "every value"
    return [f"For {rest}, add ", Span("--json", "code"), " or ", Span("--report FILE", "code"), "."]


def _closing(result: Result) -> Iterator[Block]:
    method, pivots = METHOD_NAMES[result.method], counted(result.iterations, "pivot")
    work = f"{method} on the {result.form} form, {pivots}."
    if result.search:
        work = f"Branch and bound, {counted(result.search.nodes, 'node')} and {pivots}"
        mixed = f": the {method.lower()} at the root, the dual simplex below it."
        work += " of the dual simplex." if result.method == "dual" else mixed
    yield Paragraph([*_proof(result), Span(work, "faint")])


def _proof(result: Result) -> list[str | Span]:
    """Says no more than the check of the certificate has shown."""
    exact, certificate = result.arithmetic == "exact", result.certificate
    searched = f"rests on the search, made in {'fractions' if exact else 'floating point'}"
    if certificate is None:
        if result.status == "limit":
            return []
        return [Span("No certificate", "strong"), f": this answer {searched}. "]
    if certificate.kind == "feasible":
        checked = Span("Checked exactly" if exact else "Checked in floating point", "strong")
        best = f"That none is better {searched}. " if result.status == "optimal" else ""
        return [checked, f": the point is feasible, and integer where it must be. {best}"]
    claim = _CLAIMS[certificate.kind]
    if exact:
        return [Span("Proved exactly", "strong"), f": {claim}. "]
    checked = Span("Checked in floating point", "strong")
    advice: list[str | Span] = [] if result.search else [Span("--exact", "code"), " proves it. "]
    return [checked, f", within tolerances: {claim}. ", *advice]


def _has_long(result: Result) -> bool:
    parts = (result.variables, result.reduced_costs, result.slacks, result.duals)
    return any(map(is_long, chain.from_iterable(part.values() for part in parts)))


def _short(value: Number) -> str:
    return rounded(value) if is_long(value) else with_decimal(value)


def _short_cell(value: Number) -> Cell:
    """Decimals alone, as a few fractions among many decimals are hard to compare."""
    return Cell(rounded(value))
