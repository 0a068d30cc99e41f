"""In each style the numbers drawn are that style's own, and the words agree with them."""

import re
from collections import Counter
from functools import cache
from itertools import pairwise

import pytest

import lpcli
from lpcli.report import blocks
from lpcli.report.trace import narrate
from tests.models import METHODS
from tests.report.drawing import notation, printed, sample, told
from tests.report.trace.board import (
    BIG,
    Board,
    exercise,
    is_tableau,
    read_table,
    texts,
    value,
    z_row,
)

STYLES = ["minus-z", "zj-cj", "cj-zj", "bottom"]
ENTRY_NAMES = dict(
    zip(STYLES, ["reduced cost", "z_j − c_j", "c_j − z_j", "z_j − c_j"], strict=True)
)
NUMBER = r"[−+\d/()M ]*[\dM]"
EVERY_CASE = [(s, m, sense) for s in STYLES for m in METHODS for sense in ("max", "min")]


@cache
def solved(seed, sense, method):
    return lpcli.solve(exercise(seed, sense), method, trace=True)


def traces(style, method, sense, view="tableau", detail=False, seeds=6):
    for seed in range(seeds):
        result = solved(seed, sense, method)
        yield Board(result.model), result, narrate(result, notation(style, view, detail))


def follow(board, document):
    """Each block with the letter of the objective in force. A bounding row joins the board."""
    letter = "z"
    for block in document:
        text = blocks.plain_text(getattr(block, "text", ""))
        if isinstance(block, blocks.Heading) and re.match(r"Phase|Round", text):
            letter = "z" if text == "Phase II" else "w"
        if bound := re.search(r"Add the row (.*) = M", text):
            board.add_row(dict.fromkeys(bound[1].split(" + "), 1) | {"b": BIG})
        yield block, text, letter


class Expected:
    """The tableau that a book of this style would print at the basis of the one that is drawn."""

    def __init__(self, board, table, style, letter):
        self.style, self.letter, self.drawn = style, letter, read_table(table)
        self.sense = board.model.sense
        self.columns = [j for j in texts(table.header) if re.fullmatch(r"[xsa]\d", j)]
        self.basis = [name for name in self.drawn if name in self.columns]
        self.rows = board.at(self.basis)
        self.costs, constant, self.maximises = board.objective(letter, style == "minus-z")
        self.z = z_row(self.rows, self.costs, constant, self.columns)
        sign = 1 if style in ("zj-cj", "bottom") else -1
        self.entries = {j: sign * (self.z[j] - self.costs.get(j, 0)) for j in self.columns}
        self.improving = "negative" if self.maximises == (sign > 0) else "positive"
        self.ratios = self.drawn.pop("ratio", {})
        self.ratios |= {name: r.pop("ratio") for name, r in self.drawn.items() if "ratio" in r}

    def table(self):
        body = {i: {j: row[j] for j in [*self.columns, "b"]} for i, row in self.rows.items()}
        objective = self.z["b"]
        if self.style == "minus-z":
            return {f"−{self.letter}": self.entries | {"b": -objective}, **body}
        if self.style == "zj-cj":
            return {self.letter: self.entries | {"b": objective}, **body}
        if self.style == "cj-zj":
            return {**body, "z_j": self.z, "c_j − z_j": self.entries}
        body = {name: row | {self.letter: 0} for name, row in body.items()}
        return {**body, self.letter: self.entries | {self.letter: 1, "b": objective}}


def tableaux(board, document, style):
    """Each drawn tableau, what it should be, and the blocks up to the next."""
    found = []
    for block, _, letter in follow(board, document):
        if is_tableau(block):
            found.append((block, Expected(board, block, style, letter), []))
        elif found:
            found[-1][2].append(block)
    return found


@pytest.mark.parametrize(("style", "method", "sense"), EVERY_CASE)
def test_the_numbers_are_the_styles_own(style, method, sense):
    for board, _, document in traces(style, method, sense):
        for table, expected, _ in tableaux(board, document, style):
            assert list(expected.drawn.items()) == list(expected.table().items())
            if style == "cj-zj":
                costs = [expected.costs.get(j, 0) for j in expected.columns]
                assert [value(text) for text in texts(table.above)[2:] if text] == costs
                beside = [value(texts(row)[0]) for row in table.rows[: len(expected.basis)]]
                assert beside == [expected.costs.get(j, 0) for j in expected.basis]


def has_sign(number, word):
    return number < 0 if word == "negative" else number > 0


def check_sentences(text, expected):
    """Yields the kind of each claim that it has checked."""
    entries, rows, name = expected.entries, expected.rows, re.escape(ENTRY_NAMES[expected.style])
    improving = [abs(a) for a in entries.values() if has_sign(a, expected.improving)]
    in_m = " in M" in text
    its_entry = rf"its {name}(?: =)? ({NUMBER}) is the (most|only|first) (\w+)"
    if claim := re.search(rf"(\w+) (?:enters|should enter).*? {its_entry}", text):
        assert (value(claim[2]), claim[4]) == (entries[claim[1]], expected.improving)
        assert has_sign(entries[claim[1]], claim[4])
        assert in_m or claim[3] != "most" or abs(entries[claim[1]]) == max(improving)
        assert in_m or claim[3] != "only" or len(improving) == 1
        yield "enters"
    if claim := re.search(rf"(\w+) (?:leaves|should leave), as its value ({NUMBER}) is", text):
        assert value(claim[2]) == rows[claim[1]]["b"] == min(row["b"] for row in rows.values()) < 0
        yield "leaves"
    if claim := re.search(rf"(\w+) (enters|leaves), as its ratio ({NUMBER}) is", text):
        first = re.search(r"(\w+) (?:enters|leaves)", text)[1]
        if claim[2] == "leaves":
            ratios = {i: row["b"] / row[first] for i, row in rows.items() if row[first] > 0}
        else:
            ratios = {j: abs(a / rows[first][j]) for j, a in entries.items() if rows[first][j] < 0}
        assert expected.ratios == ratios
        assert value(claim[3]) == ratios[claim[1]] == min(ratios.values())
        yield "ratio"
    if claim := re.search(rf"(No|Some) {name} is (\w+)", text):
        assert claim[2] == expected.improving
        assert in_m or bool(improving) == (claim[1] == "Some")
        yield "stops"
    if claim := re.search(rf"(?:with|but) [zw] = ({NUMBER})|least w is ({NUMBER})", text):
        assert value(claim[1] or claim[2]) == expected.z["b"]
        yield "value"
    if claim := re.search(r"(grows|falls) (?:without limit|as M grows)", text):
        assert (claim[1] == "grows") == (expected.style != "minus-z" and expected.sense == "max")
        yield "unbounded"


@pytest.mark.parametrize(("style", "method", "sense"), EVERY_CASE)
def test_each_sentence_agrees_with_the_tableau_above_it(style, method, sense):
    claims, pivots = Counter(), 0
    for board, result, document in traces(style, method, sense):
        pivots += result.iterations
        for _, expected, following in tableaux(board, document, style):
            for block in following:
                if isinstance(block, blocks.Paragraph):
                    claims.update(check_sentences(blocks.plain_text(block.text), expected))
    assert claims["enters"] + claims["leaves"] > pivots / 2
    assert claims["ratio"] and claims["value"] + claims["unbounded"]


def operate(rows, line, label):
    """Carry out `row x ← row x − 3 × row y` on rows of numbers, by their `label` pattern."""
    target, right = line.split(" ← ")
    match = re.fullmatch(rf"(?:({label}) ([−+]) )?(−?)(?:(.*) × )?({label})", right)
    own, sign, minus, factor, source = match.groups()
    factor = value(factor or "1") * (-1 if "−" in (sign, minus) else 1)
    start = rows[own] if own else dict.fromkeys(rows[source], 0)
    rows[target] = {j: a + factor * rows[source][j] for j, a in start.items()}


@pytest.mark.parametrize(("style", "method", "sense"), EVERY_CASE)
def test_the_row_operations_give_the_next_tableau(style, method, sense):
    checked = 0
    for board, _, document in traces(style, method, sense, seeds=4):
        drawn = tableaux(board, document, style)
        for (_, before, following), (_, after, _) in pairwise(drawn):
            for block in [b for b in following if isinstance(b, blocks.Equations)]:
                rows = {f"row {name}": row for name, row in before.drawn.items()}
                for line in [line for line in block.rows if len(line) > 1]:
                    operate(rows, " ".join(texts(line)), r"row \S+")
                for name in after.drawn.keys() - {"z_j", "c_j − z_j"}:
                    assert rows[f"row {name}"] == after.drawn[name]
                checked += 1
    assert checked


@pytest.mark.parametrize(("style", "method", "sense"), EVERY_CASE)
def test_in_detail_each_tableau_follows_from_the_one_before(style, method, sense):
    checked = 0
    for _, _, document in traces(style, method, sense, detail=True, seeds=4):
        rows, operations = {}, []
        for block in document:
            if is_tableau(block):
                drawn = read_table(block, label=0)
                drawn = {name: row for name, row in drawn.items() if name}
                for row in drawn.values():
                    row.pop("ratio", None)
                for line in operations:
                    if " ↔ " in line:
                        a, b = line.split(" ↔ ")
                        rows[a], rows[b] = rows[b], rows[a]
                    else:
                        operate(rows, line, r"R\d")
                assert not operations or rows == drawn
                checked, rows, operations = checked + len(operations), drawn, []
            elif isinstance(block, blocks.Paragraph):
                operations += re.findall(r"R\d ← .*R\d", blocks.plain_text(block.text))
            elif isinstance(block, blocks.Equations) and re.search(
                "[←↔]", str(texts(block.rows[0]))
            ):
                operations += [" ".join(texts(line)) for line in block.rows]
    assert checked


@pytest.mark.parametrize(("style", "method", "sense"), EVERY_CASE)
def test_the_dictionary_keeps_the_sense_of_the_style(style, method, sense):
    checked = 0
    for board, _, document in traces(style, method, sense, "dictionary", seeds=4):
        for block, text, letter in follow(board, document):
            if isinstance(block, blocks.Equations) and texts(block.rows[0])[1:2] == ["="]:
                lines = {line[0]: dictionary_line(line) for line in map(texts, block.rows)}
                objective, rows = lines.pop(letter), board.at([n for n in lines if n != letter])
                costs, constant, maximises = board.objective(letter, style == "minus-z")
                z = z_row(rows, costs, constant, objective.keys() - {"b"})
                assert objective == {
                    j: a if j == "b" else costs.get(j, 0) - a for j, a in z.items()
                }
                for name, line in lines.items():
                    assert line == {j: rows[name][j] * (1 if j == "b" else -1) for j in line}
                checked += 1
            elif claim := re.match(
                rf"(\w+) enters, as its [a-z ]+({NUMBER}) is the \w+ (\w+)", text
            ):
                assert value(claim[2]) == objective[claim[1]]
                assert claim[3] == ("positive" if maximises else "negative")
    assert checked


def dictionary_line(pieces):
    line = {"b": value(pieces[2])}
    for sign, product in zip(pieces[3::2], pieces[4::2], strict=False):
        if product:
            size, _, name = product.rpartition(" ")
            line[name] = value(size or "1") * (-1 if sign == "−" else 1)
    return line


@pytest.mark.parametrize(
    ("style", "lines"),
    [
        ("minus-z", ["-z │ 0 0 2/3 0 11/3 │ 82"]),
        ("zj-cj", ["z │ 0 0 2/3 0 11/3 │ 82"]),
        ("cj-zj", ["z_j │ 13 10 2/3 0 11/3 │ 82", "c_j - z_j │ 0 0 -2/3 0 -11/3 │"]),
        ("bottom", ["z │ 0 0 2/3 0 11/3 1 │ 82"]),
    ],
)
def test_the_last_tableau_of_the_perfume_model(style, lines):
    text = printed(narrate(lpcli.solve(sample("perfume"), trace=True), notation(style)))
    assert set(lines) <= {" ".join(line.split()) for line in text.splitlines()}


@pytest.mark.parametrize(
    ("name", "options", "passage"),
    [
        ("perfume", {"view": "dictionary"}, "z = 82 - 2/3 s1 - 11/3 s3"),
        ("perfume", {"view": "matrix"}, "y = c_B B⁻¹ = (2/3, 0, 11/3), and z = 82."),
        ("perfume", {"view": "matrix"}, "z_j - c_j = yA - c │ 2/3 11/3"),
        ("perfume", {"view": "matrix", "style": "cj-zj"}, "c - yA │ -2/3 -11/3"),
        ("perfume", {}, "Standard form: max cx, Ax = b, x ≥ 0"),
        ("perfume", {"method": "dual"}, "Keep every z_j - c_j ≥ 0"),
        ("perfume", {"method": "dual", "style": "cj-zj"}, "Some c_j - z_j is positive"),
        ("perfume", {"method": "primal-dual"}, "with the greatest cost, 13, as multiplier"),
        ("perfume", {"method": "primal-dual"}, "y = (2/3, 0, 11/3, 0), with the objective at 82"),
        ("perfume", {"method": "primal-dual"}, "y - αȳ = "),
        ("perfume", {"method": "primal-dual", "detail": True}, "min 24 y1 + 20 y2 + 18 y3 + M y4"),
        ("perfume", {"style": "minus-z"}, "the opposite signs to those of the result"),
        ("perfume", {"detail": True}, "18 ÷ 3 = 6 ←"),
        ("diet", {"method": "primal"}, "They cost M,"),
        ("diet", {"method": "two-phase"}, "Minimise their sum, w = a1 + a2 + a3."),
        ("diet", {"method": "dual"}, "Multiply energy, protein and calcium by -1"),
        ("diet", {"method": "two-phase", "detail": True}, "own costs. With the costs as they are"),
        (
            "diet",
            {"detail": True, "view": "dictionary", "method": "two-phase"},
            "is w = a1 + a2 + a3. Put in the row",
        ),
        ("many-optima", {"detail": True}, "from (4, 4, 3, 0, 0) to (2, 7, 0, 5/2, 0)"),
        ("many-optima", {"detail": True, "form": "inequality"}, "from (4, 4) to (2, 7)"),
        ("perfume", {"detail": True, "basis": ["x1", "s2", "s1"]}, "For the basis {x1, s2, s1}"),
    ],
)
def test_wording(name, options, passage):
    assert passage in told(name, **{"style": "zj-cj", **options})


def test_a_big_m_maximum_has_the_cost_minus_m():
    result = lpcli.solve(
        lpcli.parse("max x + y\nx + y >= 1\nx + 2y <= 4\nx, y >= 0"), "big-m", trace=True
    )
    assert "They cost -M," in printed(narrate(result, notation("cj-zj")), 500)
    assert "They cost M," in printed(narrate(result), 500)


@pytest.mark.parametrize("form", ["standard", "inequality"])
@pytest.mark.parametrize("method", METHODS)
def test_the_next_optimum_is_shown_exactly_where_there_is_one(method, form):
    for name, has_another in [
        ("many-optima", True),
        ("perfume", False),
        ("degenerate-optimum", False),
    ]:
        assert (
            "Another optimal vertex" in told(name, detail=True, method=method, form=form)
        ) == has_another


def test_a_round_in_detail_writes_out_three_programs():
    text = told("primal-dual", method="primal-dual", detail=True)
    second = text.split("Round 2")[1].split("Iteration")[0]
    assert "The dual: max 7 y1 + 5 y2 x1: 3 y1 + 2 y2 ≤ 2" in second
    assert "min a1 + a2 R1: 2 x3 + a1 = 7 R2: x3 + a2 = 5 x3, a1, a2 ≥ 0" in second
    assert "max 7 ȳ1 + 5 ȳ2 x3: 2 ȳ1 + ȳ2 ≤ 0 a1: ȳ1 ≤ 1 a2: ȳ2 ≤ 1 ȳ1, ȳ2 free" in second
