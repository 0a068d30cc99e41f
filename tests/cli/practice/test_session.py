import random

import pytest

import lpcli
from lpcli.cli.practice.questions import Question
from lpcli.cli.practice.session import Session
from lpcli.core.options import Options
from tests.models import PAIRS, SAMPLES, random_model
from tests.report.drawing import notation, run


def practise(name, replies, *options):
    done = run(
        "practice", SAMPLES / f"{name}.lp", *options, stdin=replies.replace(" ", "\n") + "\n"
    )
    assert done.exit_code == 0, done.output
    return " ".join(done.stdout.split())


def test_any_right_pick_is_followed():
    text = practise("perfume", "x2 s2 x1 s1 s2 s3")
    assert "Right, though the rule would take x1." in text
    assert "x2 enters, as its reduced cost -10 is negative;" in text
    assert "the maximum is 82" in text
    assert text.endswith("3 pivots. Done, with 0 wrong picks and 0 hints.")


@pytest.mark.parametrize(
    ("name", "options", "replies", "explanation"),
    [
        ("perfume", [], "s1", "s1 is in the basis already"),
        ("perfume", [], "x1 x2", "x2 is not in the basis"),
        ("perfume", [], "x1 s1", "ratio of s1 is 8, which is not the least"),
        ("perfume", [], "x1 s1", "the value of s3 would be -6"),
        ("perfume", [], "x1 s3 s3", "s3 is 13/3, so raising it would raise the objective"),
        ("unbounded", [], "x_2 s1", "s1 has the entry -4 in the entering column"),
        ("dual-simplex", ["--method=dual"], "x5 x2", "the reduced cost of x1 would be -32"),
        ("dual-simplex", ["--method=dual"], "x4 x1", "x1 has the entry 3 in the leaving row"),
        ("dual-simplex", ["--method=dual"], "x5 x1 x1", "x1 is 1, which is feasible already"),
        ("primal-dual", ["--method=primal-dual"], "x1", "x1 is not in the restricted problem"),
        ("perfume", ["--form=inequality"], "1", "row 1 is not in B"),
        ("perfume", ["--form=inequality"], "4 rose", "the slack of row 3 would be -6"),
        ("perfume", ["--form=inequality", "--method=dual"], "4", "so it is not violated"),
    ],
)
def test_a_wrong_pick_is_explained(name, options, replies, explanation):
    assert explanation in practise(name, replies, *options)


def test_hints_go_from_the_rule_to_the_answer():
    text = practise("perfume", "x1 hint ? H")
    passages = [
        "Divide each value",
        "8 for s1, 20 for s2 and 6 for s3",
        "least ratio is that of s3",
    ]
    places = [text.index(passage) for passage in passages]
    assert places == sorted(places)


def test_undo_goes_back_a_pivot():
    text = practise("perfume", "undo x2 s2 x1 undo undo x1 s3 x2 s1")
    assert "There is no pick to undo." in text
    assert (text.count("Iteration 0"), text.count("Iteration 1")) == (2, 3)
    assert text.count("Standard form") == 1
    assert "standard form, 2 pivots." in text


def test_quit_and_the_end_of_the_input_give_no_answer_away():
    for replies in ("x1 quit s3 x2 s1", "x1"):
        assert "82" not in practise("perfume", replies)


def test_nonsense_gets_the_choices():
    assert "Type x1 or x2; or hint, undo or quit." in practise("perfume", "[/b]")


def test_a_variable_may_be_called_like_a_command(tmp_path):
    (model := tmp_path / "m.lp").write_text("max q + u\nq + 2u <= 4\nq, u >= 0\n")
    assert "Iteration 1" in run("practice", model, stdin="q\ns1\n").stdout
    assert "Which variable leaves" not in run("practice", model, stdin="/q\nq\n").stdout


def test_the_model_cannot_come_from_standard_input():
    done = run("practice", "-", stdin="max x\nx <= 1\n")
    assert done.exit_code == 2
    assert "give a model file" in done.stderr


@pytest.mark.parametrize(("method", "form"), PAIRS)
def test_guessing_and_undoing_reach_the_right_answer(method, form, monkeypatch):
    rng, asked = random.Random(0), []
    monkeypatch.setattr(
        "lpcli.cli.practice.session.Question",
        lambda *given: asked.append(Question(*given)) or asked[-1],
    )

    def guess(_):
        step = asked[-1].choice.step
        count = len(getattr(step, "dual", step).tableau.costs)
        return "undo" if rng.random() < 0.02 else asked[-1].name(rng.randrange(count))

    for seed in range(15):
        model = random_model(seed)
        result = Session(model, Options(method, form), notation(), list, guess).run()
        expected = lpcli.solve(model)
        assert (result.status, result.objective) == (expected.status, expected.objective), seed


@pytest.mark.parametrize(
    ("name", "options", "replies", "passage"),
    [
        ("perfume", "--style=cj-zj", "hint", "Pick a variable whose c_j - z_j is positive."),
        ("perfume", "--style=cj-zj", "h h", "The positive c_j - z_j are 13 for x1 and 10 for x2."),
        ("perfume", "--style=zj-cj", "h h", "The negative z_j - c_j are -13 for x1"),
        ("perfume", "--style=cj-zj", "x1 s3 s3", "is -13/3, so raising it would lower the"),
        ("perfume", "--style=cj-zj --artificials=all", "h", "whose c_j - z_j is negative."),
        ("perfume", "--slacks=x", "x1 x5", "Right. x1 enters"),
        ("dual-simplex", "--style=zj-cj --method=dual", "x5 x2", "z_j - c_j of x1 would be 32"),
        ("unbounded", "--view=dictionary", "x_2 s1", "s1 has the coefficient 4 in the entering"),
    ],
)
def test_it_speaks_in_the_signs_of_the_style(name, options, replies, passage):
    assert passage in practise(name, replies, *options.split())
