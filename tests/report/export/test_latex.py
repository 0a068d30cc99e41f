import shutil
import subprocess

import pytest

import lpcli
from lpcli.report.blocks import Facts, Listing, Paragraph, Picture, Span, Table, Tree, TreeNode
from lpcli.report.export import latex, worked_solution
from tests.report.drawing import notation, odd_model, sample

pytestmark = pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftotext")), reason="needs TeX and Poppler"
)


def compiled(document, folder):
    """The text of the PDF. Nothing may run off the page or be missing from a font."""
    (folder / "report.tex").write_text(latex.render(document), encoding="ascii")
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "-interaction=batchmode", "report"]
    done = subprocess.run(command, cwd=folder, capture_output=True, timeout=120)
    log = (folder / "report.log").read_text(errors="replace")
    assert done.returncode == 0, log[-2000:]
    assert "Overfull \\hbox" not in log
    assert "Missing character" not in log
    return subprocess.check_output(["pdftotext", "report.pdf", "-"], cwd=folder, text=True)


def test_worked_solutions_compile_with_any_names(tmp_path):
    solves = [
        (odd_model(), "primal", "standard", "matrix"),
        (odd_model(), "dual", "inequality", "tableau"),
        (sample("both-infeasible"), "two-phase", "standard", "dictionary"),
        (sample("primal-dual-unbounded"), "primal-dual", "standard", "tableau"),
    ]
    document = []
    for model, method, form, view in solves:
        document += worked_solution(
            lpcli.solve(model, method, form, trace=True), notation(view=view)
        )
    for style, name, method in [("cj-zj", "diet", "primal"), ("bottom", "strip", "primal-dual")]:
        result = lpcli.solve(sample(name), method, trace=True)
        document += worked_solution(result, notation(style, detail=True))
    text = compiled(document, tmp_path)
    for passage in (
        "in_stock",
        "50%",
        "<b>",
        "[bold]",
        "$x$",
        "[U+6C34]",
        "Infeasible",
        "Unbounded",
    ):
        assert passage in text


def test_what_is_too_large_for_a_page_loses_no_digit(tmp_path):
    every = "".join(
        chr(code) for code in [*range(0x500), *range(0x2000, 0x2300)] if chr(code) != "8"
    )
    document = [
        Table(["", "x"], [["a", "8" * 1500], ["b", Span("8" * 500, "pivot")]], "lr"),
        Table([""] + ["x"] * 30, [["[a]"] + ["1/88"] * 30] * 30, "l" + "r" * 30, {1}),
        Facts([("[a]", "8" * 5000)]),
        Listing(["(1) a_b ≤ 1", r"\end{document}"]),
    ]
    text = compiled([*document, Paragraph("End"), Paragraph(every)], tmp_path)
    assert text.split("End")[0].count("8") >= 2000 + 2 * 900 + 5000


def test_trees_are_drawn_and_a_missing_plot_is_no_error(tmp_path):
    def chain(depth):
        return Tree([TreeNode(f"node{k}", ["50%"], k - 1 if k else None) for k in range(depth)])

    document = [chain(3), chain(70), Picture("gone.pdf")]
    source = latex.render(document).split(r"\begin{document}")[1]
    assert (source.count(r"\treenode"), source.count(r"\branch")) == (3, 70)
    assert "node69" in compiled(document, tmp_path)
