"""The dual of a model, by the sign table."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from lpcli.core.names import Names
from lpcli.forms import rows
from lpcli.model import ONE, ZERO, Model, Row, Sense, Variable


def dual(model: Model) -> Model:
    """The dual. Its variables have the names of the rows, and its rows those of the variables.

    maximum                  minimum
    a row ≤, ≥ or =      ↔   a variable ≥ 0, ≤ 0 or free
    x ≥ 0, ≤ 0 or free   ↔   a row ≥, ≤ or =

    So `dual(dual(model))` is `with_signs_only(model)`.
    """
    model = with_signs_only(model)
    maximum = model.sense == "max"
    columns: list[dict[int, Fraction]] = [{} for _ in model.variables]
    variables, objective = [], {}
    for i, (name, row) in enumerate(zip(dual_variable_names(model), model.rows, strict=True)):
        for j, a in row.terms.items():
            columns[j][i] = a
        if rhs := row.lower or row.upper:
            objective[i] = rhs
        if row.relation == "=":
            variables.append(Variable(name, None, None))
        elif (row.relation == "<=") == maximum:
            variables.append(Variable(name, ZERO, None))
        else:
            variables.append(Variable(name, None, ZERO))
    constraints = []
    for j, (name, x) in enumerate(zip(_row_names(model), model.variables, strict=True)):
        cost = model.objective.get(j, ZERO)
        if x.is_free:
            constraints.append(Row(name, columns[j], cost, cost))
        elif (x.lower is not None) == maximum:
            constraints.append(Row(name, columns[j], lower=cost))
        else:
            constraints.append(Row(name, columns[j], upper=cost))
    sense: Sense = "min" if maximum else "max"
    return Model(sense, objective, tuple(variables), tuple(constraints), model.constant, model.name)


def dual_of_form(model: Model, converted: Model) -> Model:
    """The dual of `model` as it was converted. An unnamed row i gives y<i>, as in a trace."""
    unnamed = _numbered(model.rows, "R")
    named = {row.name for i, row in enumerate(model.rows) if i not in unnamed}
    names = Names(named)
    numbered = (
        row if row.name in named else row._replace(name=names.fresh(f"R{i}"))
        for i, row in enumerate(converted.rows, 1)
    )
    return dual(replace(converted, rows=tuple(numbered)))


def with_signs_only(model: Model) -> Model:
    """The same model as the sign table knows it: one right-hand side a row, and no other bound
    than a sign. A range becomes two rows, and any other bound a row of its own."""
    for rule in (rows.drop_free, rows.split_ranges):
        if rewrite := rule(model):
            model = rewrite.model
    names = Names(row.name for row in model.rows)
    variables, added = [], []
    for j, x in enumerate(model.variables):
        lower = ZERO if x.lower == 0 else None
        upper = ZERO if x.upper == 0 and lower is None else None
        variables.append(Variable(x.name, lower, upper))
        if x.lower != lower:
            added.append(Row(names.fresh(f"{x.name}_min"), {j: ONE}, lower=x.lower))
        if x.upper != upper:
            added.append(Row(names.fresh(f"{x.name}_max"), {j: ONE}, upper=x.upper))
    return replace(model, variables=tuple(variables), rows=(*model.rows, *added))


def dual_variable_names(model: Model) -> list[str]:
    """An unnamed row, R2, gets the y2 of textbooks; or x2 where the model has a y2 itself."""
    unnamed = _numbered(model.rows, "R")
    taken = {x.name for x in model.variables}
    stem = "x" if any(f"y{i + 1}" in taken for i in unnamed) else "y"
    return _renamed(model.rows, unnamed, stem)


def _row_names(model: Model) -> list[str]:
    """The way back: in a model that may be such a dual, y2 gives an unnamed row."""
    numbered = set() if _numbered(model.rows, "R") else _numbered(model.variables, "y")
    return _renamed(model.variables, numbered, "R")


def _numbered(items: Sequence[Row | Variable], stem: str) -> set[int]:
    return {k for k, item in enumerate(items) if item.name == f"{stem}{k + 1}"}


def _renamed(items: Sequence[Row | Variable], which: set[int], stem: str) -> list[str]:
    names = Names(item.name for item in items)
    return [names.fresh(f"{stem}{k + 1}") if k in which else x.name for k, x in enumerate(items)]
