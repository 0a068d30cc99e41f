import pytest
from click.testing import CliRunner

from lpcli.cli import lpsolve
from lpcli.formats import WRITABLE, parse, read
from tests.formats.examples import EXAMPLES
from tests.models import FORMS, highs_answer


def convert(text, *options):
    return CliRunner().invoke(lpsolve, ["convert", "-", *map(str, options)], input=text)


def test_the_default_is_the_textbook_format_on_standard_output():
    result = convert(EXAMPLES["mps"])
    assert (result.exit_code, result.stderr) == (0, "")
    assert parse(result.stdout, format="textbook") == parse(EXAMPLES["mps"])


@pytest.mark.parametrize("name", ["model.txt", "model.gz", "model.bz2", "model.xz"])
@pytest.mark.parametrize("format", WRITABLE)
def test_to_a_file(format, name, tmp_path):
    result = convert(EXAMPLES["lindo"], "--to", format, "-o", tmp_path / name)
    assert (result.exit_code, result.stdout) == (0, "")
    assert ("Clp" in result.stderr) if format == "mps" else not result.stderr
    assert (tmp_path / name).read_bytes().isascii() == (name == "model.txt")
    model = read(tmp_path / name)
    assert (model, model.source.format) == (parse(EXAMPLES["lindo"]), format)


@pytest.mark.parametrize("format", WRITABLE)
@pytest.mark.parametrize("form", FORMS)
def test_a_form_has_its_shape_and_the_same_optimum(form, format):
    model = parse(convert(EXAMPLES["cplex"], "--form", form, "--to", format, "--relax").stdout)
    shape = ("min", {"="}, {0}) if form == "standard" else ("max", {"<="}, {None})
    assert (
        model.sense,
        {r.relation for r in model.rows},
        {v.lower for v in model.variables},
    ) == shape
    optimum = highs_answer(parse(EXAMPLES["cplex"]))[1]
    assert highs_answer(model)[1] == pytest.approx(-optimum if form == "standard" else optimum)


def test_a_form_never_drops_integrality_silently():
    result = convert(EXAMPLES["cplex"], "--form", "standard")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "--relax" in result.stderr


def test_changes_are_reported_on_standard_error():
    result = convert("max x₁/3\nx₁ >= 0", "--to", "cplex")
    assert "0.33333333333333333 x1" in result.stdout
    assert "'x₁' to x1" in result.stderr and "1/3" in result.stderr


def test_a_bad_model_leaves_the_output_file_alone(tmp_path):
    output = tmp_path / "kept.lp"
    output.write_text("precious")
    assert convert("max x*y", "-o", output).exit_code == 2
    assert output.read_text() == "precious"
