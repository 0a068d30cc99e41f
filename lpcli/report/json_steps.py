"""The steps of a trace as JSON. Their numbers are strings, so that they stay exact."""

from collections.abc import Iterable

from lpcli.core import steps
from lpcli.core.answer import Pivot
from lpcli.core.bigm import Value
from lpcli.core.numbers import exact_text
from lpcli.core.steps import Branch, DualUpdate, Step, TableauStep, VertexStep
from lpcli.report.json_output import Record, exact_texts, optional_text


def step_record(step: Step) -> Record:
    kind, fields = _kind_and_fields(step)
    return {"kind": kind, "phase": step.phase, "entering": None, "leaving": None, **fields}


def _kind_and_fields(step: Step) -> tuple[str, Record]:
    match step:
        case TableauStep():
            return "restricted" if step.restricted else "tableau", _tableau(step)
        case VertexStep():
            return "vertex", _vertex(step)
        case DualUpdate():
            active = [step.system.columns[j] for j in step.active]
            return "dual-update", {"y": _vector(step.y), "active": active, **_update(step)}
        case steps.PrimalUpdate(dual=update):
            y = update.restricted.point()[: len(update.system.columns)]
            active_rows = [i + 1 for i in update.active]
            point = {"x": _vector(update.y), "y": _vector(y), "active": active_rows}
            return "dual-update", {**point, **_update(update)}
        case steps.Converted():
            return "rewrite", {"form": step.form, "rewrites": list(step.rewrites)}
        case steps.Remark():
            return "note", {"text": " ".join([step.text, *step.points])}
        case steps.Stage():
            return "note", {"text": f"{step.title}. {step.text}"}
        case steps.Cut():
            cut = {"terms": exact_texts(step.terms), "rhs": exact_text(step.rhs)}
            return "cut", {**cut, "point": exact_texts(step.point)}
        case Pivot():
            numbers = {
                "objective": optional_text(step.objective),
                "infeasibility": optional_text(step.infeasibility),
            }
            return "pivot", step._asdict() | numbers
        case Branch():
            return "branch", _branch(step)


def _tableau(step: TableauStep) -> Record:
    tableau, names = step.tableau, step.tableau.system.columns
    fields: Record = {
        "columns": list(names),
        "basis": [names[j] for j in tableau.basis],
        "rows": [_vector(row) for row in tableau.rows],
        "rhs": _vector(tableau.rhs),
        "costs": _vector(tableau.costs),
        "objective": optional_text(tableau.objective),
    }
    if step.reason:
        fields["text"] = step.reason
    if step.entering is not None and step.leaving is not None:
        fields |= {"entering": names[step.entering], "leaving": names[step.leaving]}
    return fields


def _vertex(step: VertexStep) -> Record:
    dual = step.dual
    fields: Record = {
        "basis": [i + 1 for i in step.basis],
        "x": _vector(step.x),
        "y": _vector(step.y),
        "objective": optional_text(dual.tableau.objective),
        "direction": _vector(step.direction),
        "step": optional_text(dual.length),
    }
    if dual.entering is not None and dual.leaving is not None:
        fields |= {"entering": dual.entering + 1, "leaving": dual.leaving + 1}
    return fields


def _update(step: DualUpdate) -> Record:
    return {
        "restricted_objective": optional_text(step.restricted.objective),
        "direction": _vector(step.direction),
        "step": optional_text(step.length),
    }


def _branch(step: Branch) -> Record:
    return {
        "node": step.node,
        "parent": step.parent,
        "branch": step.branch and _restriction(step.branch),
        "implied": [_restriction(bound) for bound in step.implied],
        "bound": optional_text(step.bound),
        "solved": step.solved,
        "fate": step.fate,
        "point": None if step.point is None else exact_texts(step.point),
    }


def _restriction(restriction: steps.Restriction) -> dict[str, str]:
    variable, relation, value = restriction
    return {"variable": variable, "relation": relation, "value": str(value)}


def _vector(values: Iterable[Value] | None) -> list[str] | None:
    return None if values is None else [exact_text(value) for value in values]
