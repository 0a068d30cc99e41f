"""The findings of `lpsolve check`, `geometry` and `parametric` as JSON."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from lpcli.core.findings.check import Basic, BasicSolution, BasisCheck, DualCheck, PointCheck
from lpcli.core.findings.geometry import Bases, Region
from lpcli.core.findings.parametric import Affine, ParametricPiece, ParametricResult
from lpcli.core.findings.solution import SolutionCheck
from lpcli.core.numbers import exact_text
from lpcli.model import Model
from lpcli.report.json_output import SCHEMA, Record, exact_texts, limits_record, optional_text

_ACTIVE = {"lower": ["lower"], "upper": ["upper"], "fixed": ["lower", "upper"]}
_VIOLATED = {"below": ["lower"], "above": ["upper"]}


def parametric_record(result: ParametricResult, file: str, *, trace: bool) -> Record:
    model = result.parametric.model
    record = _head(file, model) | {
        "parameter": result.parametric.name,
        "iterations": result.iterations,
        "pieces": [_piece(piece, model) for piece in result.pieces],
    }
    if trace:
        from lpcli.report.json_steps import step_record

        record["steps"] = [step_record(step) for step in result.steps]
    return record


def _piece(piece: ParametricPiece, model: Model) -> Record:
    def function(value: Affine) -> Record:
        return {"constant": exact_text(value.constant), "slope": exact_text(value.slope)}

    low, high, *_ = piece.interval
    record: Record = {"from": optional_text(low), "to": optional_text(high), "status": piece.status}
    if piece.objective is not None and piece.point is not None:
        values = zip(model.variables, piece.point, strict=True)
        record["objective"] = function(piece.objective)
        record["variables"] = {x.name: function(value) for x, value in values}
        record["basis"] = list(piece.basis)
    return record


def point_record(check: PointCheck, file: str) -> Record:
    model, slackness = check.model, check.slackness
    record = _head(file, model) | {
        "feasible": check.feasible,
        "optimal": check.optimal,
        "vertex": check.vertex,
        "degenerate": check.degenerate,
        "objective": exact_text(check.objective),
        "active": _limits_at(check, _ACTIVE),
        "violated": _limits_at(check, _VIOLATED),
        **dict.fromkeys(("duals", "reduced_costs", "direction", "step")),
    }
    if slackness and (improvement := slackness.improvement):
        record["direction"] = exact_texts(improvement.direction)
        record["step"] = optional_text(improvement.step)
    elif slackness:
        record["duals"] = exact_texts(slackness.duals or {})
        record["reduced_costs"] = exact_texts(slackness.reduced_costs or {})
    return record


def solution_record(check: SolutionCheck, file: str) -> Record:
    verdicts = {"feasible": check.feasible, "optimal": check.optimal}
    worst = check.violations[0] if check.violations else None
    return _head(file, check.model) | {
        **{key: None if how == "unknown" else how != "no" for key, how in verdicts.items()},
        "as_written": {key: how == "as written" for key, how in verdicts.items()},
        "objective": exact_text(check.objective),
        "status": check.status,
        "optimum": optional_text(check.optimum),
        "shortfall": optional_text(check.shortfall),
        "violations": len(check.violations),
        "largest_violation": worst and worst._asdict() | {"amount": exact_text(worst.amount)},
        "absent": check.point.absent,
    }


def dual_point_record(check: DualCheck, primal: PointCheck | None, file: str) -> Record:
    """Beside a point it is one more key of that point's record. Alone, its verdicts lead too."""
    model = check.model
    rows, variables = [row.name for row in model.rows], [x.name for x in model.variables]
    verdicts = {
        "feasible": check.feasible,
        "optimal": check.optimal,
        "objective": optional_text(check.objective),
    }
    dual = verdicts | {
        "values": exact_texts(dict(zip(rows, check.duals, strict=True))),
        "reduced_costs": exact_texts(dict(zip(variables, check.reduced_costs, strict=True))),
        "violated": {
            "constraints": [rows[i] for i in check.wrong_rows],
            "variables": [variables[j] for j in check.wrong_variables],
        },
    }
    if primal is None:
        return _head(file, model) | verdicts | {"dual": dual}
    gap = None
    if primal.feasible and check.objective is not None:
        gap = exact_text(abs(primal.objective - check.objective))
    return point_record(primal, file) | {"dual": dual, "gap": gap}


def _limits_at(check: PointCheck, sides: dict[str, list[str]]) -> Record:
    model = check.model
    return {
        "constraints": [
            r.name for r, at in zip(model.rows, check.rows, strict=True) if at in sides
        ],
        "bounds": [
            {"variable": x.name, "side": side}
            for x, at in zip(model.variables, check.bounds, strict=True)
            for side in sides.get(at, ())
        ],
    }


def basis_record(check: BasisCheck, file: str) -> Record:
    record = _head(file, check.model) | {"form": check.form} | _basic(check.basic, check.form)
    return record | {"point_is_optimal": check.point_is_optimal}


def region_record(region: Region, bases: Bases | None, file: str) -> Record:
    model, corners = region.model, region.corners
    record = _head(file, model) | {
        "status": region.status,
        "variables": [x.name for x in model.variables],
        "vertices": _vectors(corner.point for corner in region.vertices),
        "rays": _vectors(ray.direction for ray in region.rays),
        "lines": _vectors(line.direction for line in region.lines),
        "points": _vectors(corner.point for corner in corners),
        "objectives": [exact_text(corner.objective) for corner in corners],
        "degenerate": [corner.degenerate for corner in corners],
        "active": [limits_record(corner.active, model) for corner in corners],
    }
    if bases:
        record["form"] = bases.form
        record["bases"] = [_basic(basic, bases.form) for basic in bases.bases]
        record["singular"] = bases.singular
    return record


def _head(file: str, model: Model) -> Record:
    warnings = [str(note) for note in model.source.warnings]
    return {"schema": SCHEMA, "file": file, "format": model.source.format, "warnings": warnings}


def _basic(basic: Basic, form: str) -> Record:
    primal, dual = _solution(basic.primal), _solution(basic.dual)
    if form == "standard":
        dual["reduced_costs"] = exact_texts(basic.dual.signed)
    else:
        primal["slacks"] = exact_texts(basic.primal.signed)
    return {
        "basis": basic.basis,
        "feasible": basic.primal.feasible,
        "optimal": basic.optimal,
        "point": exact_texts(basic.point),
        "objective": exact_text(basic.objective),
        "primal": primal,
        "dual": dual,
    }


def _solution(solution: BasicSolution) -> Record:
    return {
        "feasible": solution.feasible,
        "degenerate": solution.degenerate,
        "values": exact_texts(solution.values),
    }


def _vectors(vectors: Iterable[Sequence[Fraction]]) -> list[list[str]]:
    return [list(map(exact_text, vector)) for vector in vectors]
