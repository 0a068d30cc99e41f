"""Write the variables' bounds as rows."""

from dataclasses import replace

from lpcli.core.answer import Answer, Basis
from lpcli.core.formula import Formula, formula, variable
from lpcli.core.names import Names
from lpcli.core.sentence import sentence
from lpcli.forms.rewrite import Rewrite
from lpcli.model import ONE, Model, Row


def upper_bounds_to_rows(model: Model) -> Rewrite | None:
    return _to_rows(model, keep_lower=True)


def bounds_to_rows(model: Model) -> Rewrite | None:
    return _to_rows(model, keep_lower=False)


def _to_rows(model: Model, *, keep_lower: bool) -> Rewrite | None:
    names = Names(row.name for row in model.rows)
    added: list[tuple[int, Row, Formula]] = []
    for j, x in enumerate(model.variables):
        if x.lower is not None and not keep_lower:
            row = Row(names.fresh(f"{x.name}_min"), {j: ONE}, lower=x.lower)
            added.append((j, row, formula("{x} ≥ {a}", x=variable(x.name), a=x.lower)))
        if x.upper is not None:
            row = Row(names.fresh(f"{x.name}_max"), {j: ONE}, upper=x.upper)
            added.append((j, row, formula("{x} ≤ {a}", x=variable(x.name), a=x.upper)))
    if not added:
        return None
    count = len(model.rows)

    def undo(answer: Answer) -> Answer:
        # What the new rows' multipliers held comes back as reduced costs.
        if answer.multipliers is not None:
            answer = answer._replace(multipliers=answer.multipliers[:count])
        if basis := answer.basis:
            at_bound = {j for i, (j, _, _) in enumerate(added, count) if i not in basis.rows}
            rows = frozenset(i for i in basis.rows if i < count)
            answer = answer._replace(basis=Basis(basis.variables - at_bound, rows))
        return answer

    variables = tuple(
        x._replace(lower=x.lower if keep_lower else None, upper=None) for x in model.variables
    )
    rows = (*model.rows, *(row for _, row, _ in added))
    text = "Write {bound} as a row, {row}."
    notes = [sentence(text, bound=bound, row=row.name) for _, row, bound in added]
    return Rewrite(replace(model, variables=variables, rows=rows), notes, undo)
