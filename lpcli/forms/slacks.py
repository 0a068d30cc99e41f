"""Turn inequalities into equations."""

from dataclasses import replace

from lpcli.core.added import AddedNames
from lpcli.core.answer import Answer, Basis
from lpcli.core.formula import variable
from lpcli.core.names import Names
from lpcli.core.sentence import sentence
from lpcli.forms.rewrite import Rewrite
from lpcli.model import ONE, Model, Row, Variable


def add_slacks(model: Model, added: AddedNames) -> Rewrite | None:
    """Every row is one-sided or an equation by now."""
    names = Names(x.name for x in model.variables)
    count = len(model.variables)
    variables, rows, notes = list(model.variables), list(model.rows), []
    row_of_slack = {}
    for i, row in enumerate(model.rows):
        if row.relation == "=":
            continue
        column, name = len(variables), names.fresh(added.slack(i, len(variables)))
        row_of_slack[column] = i
        variables.append(Variable(name))
        if row.relation == "<=":
            rows[i] = Row(row.name, {**row.terms, column: ONE}, row.upper, row.upper)
            notes.append(sentence("Add the slack {s} to {row}.", s=variable(name), row=row.name))
        else:
            rows[i] = Row(row.name, {**row.terms, column: -ONE}, row.lower, row.lower)
            text = "Subtract the surplus {s} from {row}."
            notes.append(sentence(text, s=variable(name), row=row.name))
    if not notes:
        return None

    def undo(answer: Answer) -> Answer:
        if answer.point is not None:
            answer = answer._replace(point=answer.point[:count])
        if answer.ray is not None:
            answer = answer._replace(ray=answer.ray[:count])
        if basis := answer.basis:
            basic = frozenset(j for j in basis.variables if j < count)
            loose = basis.rows | {row_of_slack[j] for j in basis.variables - basic}
            answer = answer._replace(basis=Basis(basic, loose))
        return answer

    return Rewrite(replace(model, variables=tuple(variables), rows=tuple(rows)), notes, undo)
