"""A result as JSON: one object, on one line. docs/json.md describes it."""

import json
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from lpcli.core.answer import Number
from lpcli.core.bigm import Value
from lpcli.core.findings import Explanation, Member, Range, Sensitivity
from lpcli.core.numbers import all_exact_texts, exact_text, to_float
from lpcli.errors import InputError, LpError, TimeLimitError
from lpcli.model import Model
from lpcli.result import Certificate, Named, Result

Record = dict[str, Any]

SCHEMA = 1


def json_line(record: Record) -> str:
    return json.dumps(record, allow_nan=False, check_circular=False)


def result_record(result: Result, file: str, *, trace: bool = False) -> Record:
    has_point = result.objective is not None
    has_duals = has_point and result.search is None
    record = _blank(file, result.model) | {
        "status": result.status,
        "method": result.method,
        "form": result.form,
        "arithmetic": result.arithmetic,
        "iterations": result.iterations,
        "objective": None if result.objective is None else to_float(result.objective),
        "variables": _floats(result.variables) if has_point else None,
        "duals": _floats(result.duals) if has_duals else None,
        "reduced_costs": _floats(result.reduced_costs) if has_duals else None,
        "slacks": _floats(result.slacks) if has_point else None,
        "certificate": result.certificate and _certificate(result.certificate),
        "seconds": dict(result.seconds),
        "warnings": list(result.warnings),
    }
    if result.arithmetic == "exact":
        record["exact"] = {
            "objective": optional_text(result.objective),
            "variables": exact_texts(result.variables) if has_point else None,
            "duals": exact_texts(result.duals) if has_duals else None,
            "reduced_costs": exact_texts(result.reduced_costs) if has_duals else None,
        }
    if result.pivots_by:
        record["pivots_by"] = dict(result.pivots_by)
    if search := result.search:
        bound = None if search.bound is None else to_float(search.bound)
        record |= {"nodes": search.nodes, "bound": bound, "gap": search.gap}
    if result.cuts is not None:
        record["cuts"] = result.cuts
    if result.changes is not None:
        record["changes"] = list(result.changes)
    if result.explanation:
        record |= explanation_record(result.explanation, result.model)
    if trace:
        from lpcli.report.json_steps import step_record

        record["steps"] = [step_record(step) for step in result.steps]
    return record


def error_record(error: LpError, file: str, model: Model | None = None) -> Record:
    """`model` is given where it could be read, and the error came later."""
    fault: Record = {"message": str(error), "line": None, "column": None}
    if isinstance(error, InputError):
        fault = {"message": error.message, "line": error.line, "column": error.column}
        if error.file not in (None, file, "<stdin>"):
            fault["file"] = error.file
    if isinstance(error, TimeLimitError):
        return _blank(file, model) | {"status": "limit"}
    return _blank(file, model) | {"error": fault}


def _blank(file: str, model: Model | None) -> Record:
    """Every object has all of these keys, whatever its status."""
    return {
        "schema": SCHEMA,
        "file": file,
        "format": model and model.source.format,
        "status": "error",
        **dict.fromkeys(("method", "form", "arithmetic", "iterations", "objective", "variables")),
        **dict.fromkeys(("duals", "reduced_costs", "slacks", "exact", "certificate", "seconds")),
        "unique": None,
        "warnings": [str(note) for note in model.source.warnings] if model else [],
    }


def _certificate(certificate: Certificate) -> Record:
    record: Record = {"kind": certificate.kind, "verified": True}
    if certificate.kind in ("farkas", "ray"):  # an optimum's evidence is the solution itself
        for key in ("multipliers", "point", "ray"):
            if (values := getattr(certificate, key)) is not None:
                record[key] = exact_texts(values)
    return record


def explanation_record(explanation: Explanation, model: Model) -> Record:
    record: Record = {}
    if uniqueness := explanation.uniqueness:
        record["unique"] = uniqueness.unique
        if uniqueness.other is not None:
            record["other_optimum"] = {uniqueness.kind: exact_texts(uniqueness.other)}
    if explanation.sensitivity_asked:
        record["sensitivity"] = explanation.sensitivity and _sensitivity(explanation.sensitivity)
    if explanation.conflict_asked:
        members = explanation.conflict
        record["conflict"] = None if members is None else _conflict(members, model)
    if explanation.notes:
        record["notes"] = list(explanation.notes)
    return record


def _sensitivity(sensitivity: Sensitivity) -> Record:
    def ranges(write: Callable[[Number], object]) -> Record:
        def ends(one: Range) -> list[object]:
            return [None if end is None else write(end) for end in one[1:]]

        parts = {"costs": sensitivity.costs, "rhs": sensitivity.rhs}
        return {key: {name: ends(part[name]) for name in part} for key, part in parts.items()}

    return ranges(to_float) | {
        "exact": ranges(exact_text) if sensitivity.exact else None,
        "degenerate": sensitivity.degenerate or sensitivity.tied,
    }


def _conflict(members: Sequence[Member], model: Model) -> Record:
    lines = {
        "constraints": [member.line for member in members if member.kind == "row"],
        "bounds": [member.line for member in members if member.kind == "bound"],
    }
    return limits_record(members, model) | {"lines": lines}


def limits_record(members: Sequence[Member], model: Model) -> Record:
    named = [(member.item(model).name, member) for member in members]
    return {
        "constraints": [name for name, m in named if m.kind == "row"],
        "bounds": [{"variable": name, "side": m.side} for name, m in named if m.kind == "bound"],
    }


def _floats(values: Named) -> Mapping[str, float | None]:
    return {name: to_float(value) if value else 0.0 for name, value in values.items()}


def exact_texts(values: Named) -> Mapping[str, str]:
    return dict(zip(values, all_exact_texts(values.values()), strict=True))


def optional_text(value: Value | float | None) -> str | None:
    return None if value is None else exact_text(value)
