import pytest

from tests.formats.examples import EXAMPLES, read_as, warnings_of

PLAIN = "max 3x +2y | R1: x +y [,4] | x y"


def test_the_example():
    assert read_as("textbook", EXAMPLES["textbook"]) == (
        "max 3x1 +2x2 -x3 (4) | wood: x1 +x2 +1/2x3 [,8]; mix: x1 -x3 [1,6]; "
        "R3: x1 +2x2 +x3 [2,]; R4: x2 [,5] | x1 x2! x3"
    )
    assert warnings_of(EXAMPLES["textbook"]) == []


@pytest.mark.parametrize(
    "objective",
    [
        *("max {}", "MAXIMISE z = {}", "max: {}", "Max. Z = {}", "maxz={}", "max z(x) = {}"),
        *("max f(x, y): {}", "max\nz = {}", "max z =\n{}", "Maximizar: Z = {}", "Máx {}"),
        *("massimizzare {}", "Maximiere {}", "z = max {}", "z = {} -> max", "Zmax = {}"),
        *("Função objetivo: max {}", "Objective function\nmax {};", "max({})"),
    ],
)
def test_objectives(objective):
    assert read_as("textbook", objective.format("3x + 2y") + "\nx + y <= 4\nx, y >= 0") == PLAIN


@pytest.mark.parametrize("gap", [" ", "\n", ":\n", ": "])
@pytest.mark.parametrize(
    "header",
    [
        *("s.t.", "st", "S.T", "Subject  To", "such that", "s.v.", "s.a.", "sujeto a", "s.c."),
        *("sujeito a", "vincoli", "Restrições", "restricoes", "u.d.N.", "sous les contraintes"),
    ],
)
def test_headers(header, gap):
    text = f"max z = 3x + 2y\n{header}{gap}-x + y <= 4\nx, y >= 0\nend"
    assert read_as("textbook", text) == "max 3x +2y | R1: -x +y [,4] | x y"


@pytest.mark.parametrize(
    "text",
    [
        "max 3x + 2y s.t. x + y <= 4, x, y >= 0",
        "max 3x + 2y; x + y <= 4; x >= 0; y >= 0;",
        "max 3x +\n2y\nx\n+ y\n<=\n4\nx,\ny >= 0",
        "max 3x + 2y\nx + y <= 4\nx >= 0  y >= 0 end",
        "max 3x + 2y\n-----\nx + y <= 4\nCondições de não negatividade:\nx >= 0 and y >= 0.",
        "# a\nmax 3x /* b\nc */ + 2y // d\nx + y <= 4 # e\nall variables are non-negative",
        "max 3·x + 2×y\nx\u00a0+ y ⩽ 4\nx, y ≥ 0",
        "max 3 x + 2*y\n4 >= x + y\n0 <= x, y => 0",
    ],
)
def test_layouts(text):
    assert read_as("textbook", text) == PLAIN
    assert warnings_of(text) == []


@pytest.mark.parametrize(
    ("typed", "row"),
    [
        ("1/2x + y/4 < .5", "R1: 1/2x +1/4y [,1/2]"),
        ("0.1x − 1e3y == 1/3", "R1: 1/10x -1000y [1/3,1/3]"),
        ("2(x - (y + 1)) + x =< y - -3", "R1: 3x -3y [,5]"),
        ("(x + y)/2 + x*3 >= 2*-y", "R1: 7/2x +5/2y [0,]"),
        ("8 >= x + y + 1 >= 2", "R1: x +y [1,7]"),
        ("8 <= x + y <= 2", "R1: x +y [8,]; R2: x +y [,2]"),
        ("1 <= x <= y", "R1: x [1,]; R2: x -y [,0]"),
        ("2,5x + y <= 0,75", "R1: 5/2x +y [,3/4]"),
        ("(x) - 1e308 y >= 0", f"R1: x -{10**308}y [0,]"),
        ("x - x + y >= -inf", "R1: y [,]"),
        ("wood: x + y <= 4", "wood: x +y [,4]"),
        ("machine time:\nx + y <= 4", "machine time: x +y [,4]"),
        ("x + y <= 4 (wood)", "wood: x +y [,4]"),
        ("x + y <= 4(wood)", "wood: x +y [,4]"),
        ("x <= 4(y)", "R1: x -4y [,0]"),
        ("(1) x + y <= 4\n(2) x <= 3", "1: x +y [,4]; 2: x [,3]"),
        ("1. x + y <= 4\n2. x <= 3", "1: x +y [,4]; 2: x [,3]"),
        ("(2) x + y <= 4", "R1: 2x +y [,4]"),
        ("x <= 1\nR1: y <= 2\nR1: y <= 3", "R1_2: x [,1]; R1: y [,2]; R1_3: y [,3]"),
        ("x\n- -2y <= 3", "R1: x +2y [,3]"),
        ("0 <= x, y <= 3", "R1: x [,3]; R2: y [,3]"),
        ("x <= 4\n-x\n- y <= 3", "R1: x [,4]; R2: -x -y [,3]"),
        ("y <= 7, -y <= 0, a: x >= 0, x = 0", "R1: y [,7]; R2: -y [,0]; a: x [0,]; R4: x [0,0]"),
    ],
)
def test_rows(typed, row):
    assert read_as("textbook", f"max x + y\n{typed}\nx, y >= 0") == f"max x +y | {row} | x y"


@pytest.mark.parametrize(
    ("typed", "variables"),
    [
        ("x1, ..., x3 >= 0", "x1 x2 x3"),
        ("x1 … xn ≥ 0", "x1 x2 x3"),
        ("x1, ..., x5 >= 0", "x1 x2 x3 x4 x5"),
        ("x >= 0", "x1 x2 x3"),
        ("x_j >= 0 for all j", "x1 x2 x3"),
        ("xi >= 0, i = 1, 2\nx3 <= 0", "x1 x2 x3[,0]"),
        ("xi >= 0\ni = 1..2\nx3 urs", "x1 x2 x3[,]"),
        ("xi >= 0\nx2 is unrestricted in sign", "x1 x2[,] x3"),
        ("xi >= 0\nx2 ∈ R", "x1 x2[,] x3"),
        ("x ∈ ℝ³\nx1 >= 0", "x1 x2[,] x3[,]"),
        ("x1, x2 ∈ Z+; x3 ∈ {0, 1}", "x1! x2! x3[0,1]!"),
        ("x >= 0\nint x1 x2\nbinary x3", "x1! x2! x3[0,1]!"),
        ("int x1; x2, x3, x1 >= 0", "x1! x2 x3"),
        ("x1 >= 0, x2 >= 0, integer\nfree x3", "x1! x2! x3[,]"),
        ("x1 >= 0,\nx2 >= 0, integer\nx3 >= 0", "x1! x2! x3"),
        ("x1; x2; x3 >= 0", "x1 x2 x3"),
        ("x1 >= 0, ..., x3 >= 0", "x1 x2 x3"),
        ("x1, x2, x3 >= 0, where x1 and x2 are integers", "x1! x2! x3"),
        ("x1, x2, x3 >= 0 e inteiros", "x1! x2! x3!"),
        ("x >= 0\nGenerals\nx1 x2\nx3", "x1! x2! x3!"),
        ("bounds\n1 <= x1 <= 2\nx2 >= -3\n-inf <= x3 <= 4", "x1[1,2] x2[-3,] x3[,4]"),
        # With no stated sign.
        ("", "x1 x2 x3"),
        ("x1 >= 0", "x1 x2[,] x3[,]"),
        ("x1 >= 0, x2 free", "x1 x2[,] x3"),
        ("x2 >= -3", "x1 x2[,] x3"),
        ("-2x2 >= 1", "x1 x2[,] x3"),
        ("0 <= x1 <= 4", "x1 x2 x3"),
    ],
)
def test_signs(typed, variables):
    picture = read_as("textbook", f"max z = x1 + x2 + x3\nx1 + x2 + x3 <= 4\n{typed}")
    assert picture.split(" | ")[-1] == variables


@pytest.mark.parametrize(("sign", "variables"), [("free", "x y[,]"), ("nonnegative", "x y")])
def test_default_sign_replaces_the_guess_and_its_warning(sign, variables):
    text = "max x + y\nx + y <= 4\ny >= -1\nx >= 0"
    assert read_as("textbook", text, default_sign=sign).endswith(f"| {variables}")
    assert warnings_of(text, default_sign=sign) == []


@pytest.mark.parametrize(
    "name", ["y", "e", "st", "bin", "free", "end", "all", "con", "стол", "椅子"]
)
def test_a_keyword_can_be_a_name(name):
    text = f"max z = x + 2 {name}\n{name} + x <= 4\nx, {name} >= 0\nx, {name} integer"
    assert read_as("textbook", text) == f"max x +2{name} | R1: x +{name} [,4] | x! {name}!"


def test_y_is_a_variable_even_outside_the_objective():
    assert read_as("textbook", "max x\nx + y <= 4\nx >= 0\ny free").endswith("| x y[,]")
    assert read_as("textbook", "max x\nx + y <= 4\nx, y integer").endswith("| x! y!")
    assert read_as("textbook", "max x\nx + y <= 4\nint y").endswith("| x y!")


def test_non_minus_negative_is_a_difference():
    assert read_as("textbook", "max (non - negative)") == "max non -negative |  | non negative"


def test_spellings_are_merged_and_numbers_give_the_order():
    text = "max x10 + y + X1 + x_{2}\nx₁ + x_1 + x[2] <= 4"
    assert read_as("textbook", text) == "max x1 +x2 +x10 +y | R1: 2x1 +x2 [,4] | x1 x2 x10 y"


def test_names_that_only_look_alike_stay_apart():
    assert read_as("textbook", "max x_1_2 + x12 + a + A").endswith("| x_1_2 x12 a A")


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("max x + y\nx + y <= 4", 1, "x, y: taken as non-negative; state the sign, or change"),
        ("max x + y\nx + y <= 4\nx >= 0", 3, "y: taken as free"),
        ("max x + y\nx >= -3", 2, "--default-sign nonnegative"),
        ("max x1\nX1 <= 4", 2, "x1, X1 differ only in case"),
        ("max x\n3x + 2e1 <= 4", 2, "for 2 times e1, write 2 e1"),
        ("max x + e1\nx + 2e1x <= 4\nx <= 2e1", 3, "2e1 is read as a number"),
        ("max x\nx <= 40 hours", 2, "if it is a unit"),
        ("max x + y\nxy <= 4", 2, "not as x times y"),
        ("max z = x\nz + x <= 4", 1, "not as the objective's value"),
        ("max x\nx <= 4\nx, w >= 0", 3, "w: declared, but in neither"),
        ("max x + y\nx <= 4\n-x + y", 3, "has no relation"),
        ("max x\n- y\n-x + y <= 4", 3, "a new constraint is taken to begin here"),
        ("max x + y\n0 <= x, y <= 4", 2, "a range of its own"),
        ("max x + y\nx >= 0, y >= 0 integer", 2, "taken for y but not x"),
        ("max x + y\nx <= 4 (y)", 2, "to multiply by y"),
        ("max x\nsa + x <= 4", 2, "if it is a variable, write 1 sa"),
        ("max x1 + x2\nxi <= 4", 2, "each of x1, x2"),
    ],
)
def test_warnings(text, line, words):
    assert any(w.startswith(f"line {line}:") and words in w for w in warnings_of(text))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("free x, y urs", "x free\ny free"),
        ("free x, int y", "x free\ny integer"),
        ("free x and free y", "x free\ny free"),
        ("int x, y free", "x, y integer\nx, y free"),
    ],
)
def test_a_kind_before_its_names_may_be_followed_by_another(line, expected):
    rows = "max 3x + 2y\nx + y <= 4\n"
    assert read_as("textbook", rows + line) == read_as("textbook", rows + expected)
    assert any("both kinds" in str(note) for note in warnings_of(rows + line)) == ("int x" in line)


def test_a_typed_label_keeps_its_number():
    text = "max x\n1. wood: x + y <= 4\n2. min size: x >= 1\n3. cap(1): y <= 2\nx, y >= 0"
    assert read_as("textbook", text) == (
        "max x | 1. wood: x +y [,4]; 2. min size: x [1,]; 3. cap(1): y [,2] | x y"
    )


def test_a_labelled_row_stays_one_above_the_signs():
    text = "max x + y\n1) x + y <= 4,\n2) y <= 0,\nx >= 0\ny >= 0"
    assert read_as("textbook", text) == "max x +y | 1: x +y [,4]; 2: y [,0] | x y"


@pytest.mark.parametrize(
    ("row", "is_doubtful"),
    [("(7) x + 2y", True), ("7. x + 2y", True), ("(7) x + (2) y", False), ("7. x + 2. y", False)],
)
def test_a_number_that_counts_no_rows_is_a_coefficient(row, is_doubtful):
    text = f"max x + y\n{row} <= 9\nx, y >= 0"
    assert read_as("textbook", text) == "max x +y | R1: 7x +2y [,9] | x y"
    assert ["write 7)" in note for note in warnings_of(text)] == [True] * is_doubtful
