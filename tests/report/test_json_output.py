import json

import pytest

import lpcli
from lpcli.report.json_output import error_record, json_line, result_record
from tests.models import SAMPLES


def record(model, **options):
    model = lpcli.read(SAMPLES / model) if model.endswith(".lp") else lpcli.parse(model)
    result = lpcli.solve(model, **options)
    return json.loads(json_line(result_record(result, "m.lp", trace="trace" in options)))


def steps(sample, kind, **options):
    return [step for step in record(sample, trace=True, **options)["steps"] if step["kind"] == kind]


def test_an_optimum():
    answer = record("perfume.lp")
    assert (answer["schema"], answer["format"], answer["objective"]) == (1, "textbook", 82.0)
    assert answer["exact"]["duals"] == {"rose": "2/3", "lily": "0", "violet": "11/3"}
    assert answer["certificate"] == {"kind": "optimal", "verified": True}


def test_the_certificates_of_the_other_outcomes():
    farkas = record("both-infeasible.lp")["certificate"]
    assert (farkas["kind"], farkas["multipliers"]) == ("farkas", {"R1": "1", "R2": "1"})
    ray = record("max x\n x - y <= 2\n x, y >= 0")["certificate"]
    assert (ray["point"], ray["ray"]) == ({"x": "2", "y": "0"}, {"x": "1", "y": "1"})


def test_crossed_bounds_need_no_multipliers():
    assert record("max: x; c: x + y <= 1; x >= 5; x <= 4;")["certificate"]["multipliers"] == {}


def test_a_number_beyond_floats_is_null_beside_its_exact_value():
    answer = record("max x\n x <= 1e300 y\n y <= 1e300\n x, y >= 0")
    assert (answer["objective"], answer["exact"]["objective"]) == (None, str(10**600))


def test_an_error_has_the_same_keys_and_its_position():
    with pytest.raises(lpcli.InputError) as caught:
        lpcli.parse("max x\n x * y <= 3")
    answer = error_record(caught.value, "m.lp")
    assert (answer["status"], answer["error"]["line"]) == ("error", 2)
    assert answer.keys() - {"error"} <= record("perfume.lp").keys()


def test_tableau_steps():
    first, last = steps("perfume.lp", "tableau", basis=["x1", "x2", "s3"])
    assert first["costs"] == ["0", "0", "21/4", "-11/4", "0"]
    assert (first["objective"], first["entering"], first["leaving"]) == ("-71", "s2", "s3")
    assert (last["basis"], last["entering"]) == (["x1", "x2", "s2"], None)


def test_dual_updates_with_a_bounding_row():
    updates = steps("primal-dual-unbounded.lp", "dual-update", method="primal-dual")
    assert [step["restricted_objective"] for step in updates] == ["51+M", "32+M", "-338/5+M", "0"]
    assert [step["step"] for step in updates] == ["3", "17/6", "85/42", None]
    assert updates[-1]["y"] == ["2/7", "3", "-1/7"]


def test_vertex_steps_count_rows_from_one():
    first = steps("perfume.lp", "vertex", form="inequality")[0]
    assert (first["basis"], first["entering"], first["leaving"]) == ([4, 5], 3, 4)
    assert (first["y"], first["step"]) == (["0", "0", "0", "-13", "-10"], "6")
