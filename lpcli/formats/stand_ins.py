"""Rows and columns that stand in for what other solvers cannot read, and the way back.

Solvers disagree on an objective's constant, and GLPK and HiGHS take no range in CPLEX LP. So the
writers say these things in ways that all can read, with a comment from which we restore them.
A stand-in is undone only if it still means just what its comment says.
"""

from dataclasses import replace

from lpcli.formats.draft import Draft, unique
from lpcli.model import ONE, ZERO, Model, Row, Variable

CONSTANT = " stands in for the objective's constant"
UPPER_LIMIT = " stands in for the upper limit of the row before it"
NO_ROW = " stands in for an empty list of rows"


def with_constant_column(model: Model) -> tuple[Model, list[str]]:
    if not model.constant and model.variables:
        return model, []
    name = unique("constant", {variable.name for variable in model.variables})
    entry = {len(model.variables): model.constant} if model.constant else {}
    variables = (*model.variables, Variable(name, ONE, ONE))
    objective = {**model.objective, **entry}
    return replace(model, objective=objective, variables=variables, constant=ZERO), [
        name + CONSTANT
    ]


def with_simple_rows(model: Model) -> tuple[Model, list[str]]:
    """At least one row, and no range."""
    taken = {model.objective_name, *(row.name for row in model.rows)}
    rows, comments = [], []
    for row in model.rows:
        if row.relation == "range":
            name = unique(f"{row.name[:240]}_upper", taken)
            rows += [row._replace(upper=None), row._replace(name=name, lower=None)]
            comments.append(name + UPPER_LIMIT)
        else:
            rows.append(row)
    if not rows:
        rows.append(Row(unique("none", taken), {}, ZERO))
        comments.append(rows[0].name + NO_ROW)
    return replace(model, rows=tuple(rows)), comments


def restore(draft: Draft) -> None:
    comments = {note.text for note in draft.comments if " stands in for " in note.text}
    if comments:
        _restore_rows(draft, comments)
        _restore_constant(draft, comments)


def _restore_rows(draft: Draft, comments: set[str]) -> None:
    rows: list[Row] = []
    lines = []
    for row, line in zip(draft.rows, draft.row_lines, strict=True):
        if row.name + UPPER_LIMIT in comments and rows and _is_upper_half(row, rows[-1]):
            rows[-1] = rows[-1]._replace(upper=row.upper)
        elif row.name + NO_ROW not in comments or row[1:] != ({}, ZERO, None):
            rows.append(row)
            lines.append(line)
    draft.rows, draft.row_lines = rows, lines


def _is_upper_half(row: Row, before: Row) -> bool:
    if row.upper is None or before.lower is None:
        return False
    is_one_sided = row.lower is None and before.upper is None
    return is_one_sided and row.terms == before.terms and before.lower <= row.upper


def _restore_constant(draft: Draft, comments: set[str]) -> None:
    name, column = next(reversed(draft.columns.items()), ("", 0))
    is_one = draft.lower.get(name) == draft.upper.get(name) == ONE
    if name + CONSTANT in comments and is_one and all(column not in r.terms for r in draft.rows):
        draft.constant += draft.objective.pop(column, ZERO)
        for table in draft.by_variable():
            del table[name]
