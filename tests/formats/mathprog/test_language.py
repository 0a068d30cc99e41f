"""Expressions, statements and data. What MathProg has is compared with glpsol."""

import pickle
from fractions import Fraction

import pytest

import lpcli
from lpcli.formats.mathprog import limits
from tests.formats.mathprog import glpsol

SETS = """
set A := {4, 7, 9}; set C := {'a', 'b', 'c d'};
set B := {(1,'Jan'), (1,'Feb'), (2,'Mar'), (3,'May'), (6,'Jun')};
set E := {(9,4), (4,9), (7,4), (4,7), (4,4), (5,4)};
param p{i in A} := i / 2;
"""
EXPRESSIONS = """
2 ^ 3 ^ 2, -2 ** 2, 2 ^ -1, 7 div 2 * 2, -7 div 2, -7 mod 3, 7 mod -3, 7.5 mod 2, 3 mod 0
1 + 5 less 2 - 7, 2 less 5, 12 / 3 / 2, 1e3 + .5 + 56.E+1, 2 ^ 0.5, '3' + 4
sum{i in A} i * 2 + 1, 2 * sum{i in A} p[i] - 1, prod{i in A} i, sum{i in 1..0} 1
min{i in A} -i, max(1, 5, 3), max{i in A, j in A: i < j} (j - i), 60 / sum{i in A} i * 3
if 1 > 2 then 3, if 1 then 2 else 3 + 4, 1 + if 0 then 2 else 3 * 4, if 0 then 'a' else 'b' & 1
abs(-2), ceil(2.1), floor(-2.1), round(2.5), round(1234.567, -2), trunc(-2.78, 1), sqrt(2.25)
exp(1), log(10), log10(1000), sin(1), cos(1), tan(1), atan(1), atan(-1, -1), ceil(log(8) / log(2))
length('it''s' & 1.5), substr("abcdef", 3), substr(12345, 2, 2), "a""b" & 1 / 3
str2time('07/14/98 13:47', '%m/%d/%y %H:%M'), time2str(86400 * 400, '%a %b %d %Y %j')
1..10 by 3, 5..1 by -2, 0..1 by 0.25, 1..2.5, card(3..1), 1..2 union 5..6, {}
A union {1, 4}, A diff {7}, A symdiff {9, 1}, {9, 1, 4} inter A, (1..100) inter A, A inter {9, 4}
A cross C, B cross {1}, {A, C}, A union {1} inter {2}, if 1 < 0 then A else {1}
{i in A, (i-1,k) in B}, {(i,j) in B: i > 1}, setof{(i,j) in B} i, setof{i in A} (i, i & 'x')
{i in A, j in A: (i,j) in E}, {i in A, j in A: (j,i) in E and i <> j}, {i in A: (i,i) in E}
{i in A, (j,k) in E: k = i}, {i in A, j in 1..9: i = j}, {i in A, j in A: (i,j) not in E}
{i in A, j in A: (i,j) in E or i = j}, {i in A, (i,j) in E, (j,k) in E}
{A, 1}, sum{i in A, j in A} (i * i + j / 2 + sum{k in A} k * i)
sum{i in A, j in A} (i + Irand224())
4 in A, 5 not in A, (1,'Jan') in B, 5 !in A, {4} within A, A within {4}, 2.5 in 1..5
(4,'a') in A cross C, 'a' in 1..3, 3 in 9..1 by -3, 1 < 'a', 'b' <= 'a', '1' = 1, 1 <> 2
not 1 and 0, 1 or 0 and 0, !0 && 1, forall{i in A} i > 3 and i < 9, exists{i in A} i = 8 or 1
Irand224(), Uniform01(), Uniform(2, 7), Normal01(), Normal(5, 2), sum{i in 1..200} Irand224()
"""
DATA = """
set S; set T dimen 2; set U dimen 3; set V{1..2} dimen 2; set R; set W dimen 2; set X dimen 3;
param n; param name{1..3} symbolic; param a{S}; param b{R}; param c{R} default 9;
param d{S,1..2}; param e{S,1..2}; param f{S,1..2,S}; param g{W}; param h{S};
display S, T, U, V, R, W, X, n, name, a, b, c, d, e, f, g, h['x'], h['y-1'];
data;
set S := x, y-1 'z z' 007;
set T : 1 2 := a + - b + + ;
set U := (1,*,2) a b (*,*,*) 1 2 3, 4 5 6 (7,8,9) (*,0,*) (tr) p q := r + - s + +;
set V[1] := (1,2) (2,3); set V[2] := 1 2 /* one */ 3 4;
set X := (1,*,*) : 1 2 := 1 + - (2,*,*) : 1 2 := 2 - + ;
param n := -1.5e1;
param name := [1] Jan [2] 'Feb 2', [3] 3;
param a := x +1, y-1 .5 # and no more
;
param : R : b c := iron 1 . , tin 2 3;
param d default 0 : 1 := x 1 y-1 . : 2 := x 3 y-1 4;
param e (tr) : x y-1 := 1 5 6 2 7 8 : 7 := 1 9;
param f := [*,*,x] : 1 2 := x 1 2 [x,1,*] y-1 3 7 4 [7,2,7] 5 [*,2,*] (tr) x := y-1 6;
param default 4 : W : g := a b 1 c d 2;
param h default 8 := x 1;
end;
"""
LINEAR = """
set I := 1..3; param w{i in I} := 10 - i; param z := 0;
var x{i in I} >= i, <= 2 * i; var y binary; var k integer >= -3; var f = 2; var unused; var u <= 4;
var gone; var b binary >= 1;
minimize cost 'an alias': sum{i in I} w[i] * x[i] / 4 * 2 - (y - 3 * (k + 1)) + z * gone + b;
maximize other: u;
s.t. one{i in I: i > 1}: x[i] - x[i-1] + 1 >= 2 * x[i] + k - 5;
subject to two: 1 <= -x[1] / 3 + 2 <= 8;
subj to three: 9, >= x[1] + f, >= 2;
four: 5 less 2 + x[2] - x[2] + y = if z then k else 2 * u;
model: sum{i in I} (if i = 2 then x[i]) <= sum{i in I, j in I: i < j} (x[j] + 1);
option{i in 1..0}: y <= 1;
empty: 0 * y <= 1;
"""
PRINTING = r"""
var x{1..2} >= 0, <= 4; var y >= 1;
maximize z: sum{i in 1..2} (5 - 2 * i) * x[i] - y;
s.t. c: x[1] + x[2] <= 5; s.t. r: 1 <= x[2] + y + 1 <= 9;
printf "%d %i|%5.2f|%-6s|%+g|%E|%03d %%\t\\\n", 2.5, -2.5, 1/3, 'ab', 1e10, 2, 7;
for {i in 1..2} { printf "%s:", i; for {j in 1..i} printf " %d", j; printf("\n"); check i < 3; }
solve;
param twice := 2 * z;
display x, y, c, z, r, twice, c.dual, c.ub, r.lb, x[1].dual, y.dual, x[2].ub;
display{i in 1..2: x[i] > 1}: i, x[i], x[i] / 3;
"""


def output(text):
    model = lpcli.parse(text, format="mathprog")
    script = model.source.script
    assert model.source.warnings == ()
    if not script.after_solve:
        return script.printed
    after = script.after_solve(lpcli.solve(model))
    assert (after.warnings, after.error) == ([], None)
    return script.printed + after.text


def shown(declarations, items):
    return output(f"{declarations} display {items};").split()[5:]


@glpsol.needs_glpsol
@pytest.mark.parametrize(
    "text",
    [*(f"{SETS} display: {line};" for line in EXPRESSIONS.strip().split("\n")), DATA, PRINTING],
    ids=lambda text: text.strip().split("\n")[-1][:40],
)
def test_it_prints_what_glpsol_prints(text, tmp_path):
    (tmp_path / "m.mod").write_text(text + "\n")
    assert output(text) == glpsol.printed(tmp_path / "m.mod", tmp_path)


@glpsol.needs_glpsol
def test_linear_forms_are_those_of_glpsol(tmp_path):
    (tmp_path / "m.mod").write_text(LINEAR)
    model = lpcli.parse(LINEAR)
    theirs = glpsol.generated(tmp_path / "m.mod", None, tmp_path)
    assert glpsol.differences(glpsol.described(model), theirs) == []
    assert model.constant == 3
    assert [note.line for note in model.source.warnings] == [6]  # the second objective


def test_not_within_is_the_opposite_of_within():
    assert shown(SETS, "A not within {4}, {4} !within A") == ["true", "false"]


def test_a_variable_in_no_row_rests_at_a_bound():
    assert shown("var idle >= 2; var x >= 1; minimize z: x + 4; solve;", "idle + 0, z + 0") == [
        *"25"
    ]


def test_numbers_stay_exact():
    model = lpcli.parse("var x; s.t. c: x / 3 + 0.1 * x <= sqrt(4/9) + (2/3)^-2 + round(1/7, 2);")
    assert model.rows[0].terms == {0: Fraction(13, 30)}
    assert model.rows[0].upper == Fraction(2, 3) + Fraction(9, 4) + Fraction(14, 100)


def test_variables_come_in_the_order_of_their_declarations_and_sets():
    model = lpcli.parse(
        "set C := {'rome', 'a b'}; var s{C, 1..2}; var y;\n"
        "s.t. c{t in 2..1 by -1}:\n y + s['a b',t] + s['rome',t] >= 0;"
    )
    names = ["s[rome,1]", "s[rome,2]", "s['a b',1]", "s['a b',2]", "y"]
    assert [variable.name for variable in model.variables] == names
    assert model.source.row_lines == {"c[2]": 2, "c[1]": 2}


def test_keywords_may_be_names():
    text = """set set := 1..2; param min{set} := 1; param default := 2; param sum := 3;
    var prod{set} >= default; var integer; var binary{set}; param in_stock := 1; var data;
    minimize max: sum{i in set} binary[i] + (min{i in set} min[i]) * sum * integer + data;
    s.t. check: prod[1] >= in_stock;"""
    assert sorted(lpcli.parse(text).objective.values()) == [1, 1, 1, 3]


def test_a_recursion_may_be_far_deeper_than_the_stack():
    text = "param f{n in 0..20000} := if n = 0 then 0 else f[n-1] + n;"
    assert shown(text, "f[20000] + 0") == ["200010000"]


@pytest.mark.parametrize(
    "total",
    [
        "sum{(i,j) in ARCS} x[i,j]",
        "sum{j in V: (i,j) in ARCS} x[i,j]",
        "sum{(k,j) in ARCS: k = i} x[k,j]",
        "sum{k in V, j in V: k = i and (k,j) in ARCS} x[k,j]",
    ],
)
def test_a_sum_over_sparse_tuples_costs_what_its_members_cost(total, monkeypatch):
    monkeypatch.setattr(limits, "MAX_STEPS", 40_000)  # the product has a million
    model = lpcli.parse(
        "set V := 1..1000; set ARCS within V cross V := setof{i in V, d in 1..2} "
        f"(i, (i + d) mod 1000 + 1); var x{{V,V}}; s.t. out{{i in V}}: {total} <= 1;"
    )
    assert (len(model.rows), model.nonzeros) == (1000, 2000)


def test_ordered_sets():
    sets = "set W ordered = {'a','b','c'}; set R circular = W;"
    items = "first(W), last(W), ord('b', W), next('a', W, 2), prevw('a', W), member(2, W)"
    assert shown(sets, items) == ["a", "c", "2", "c", "c", "b"]
    assert shown("", "sum{i in 1..2, j in i..2} ord(j)") == ["4"]
    assert shown(sets, "setof{t in R} next(t), setof{t in W: ord(t) > 1} prev(t)") == [*"bcaab"]


def test_the_habits_of_ampl():
    model = lpcli.parse("""reset; option solver cplex;
        option cplex_options 'sensitivity'
           'mipgap=0';
        model;
        param n = 3; set T = 1..n; param cap{T} default Infinity; set G{t in T} = {t, 1};
        var make{t in T} >= 0, <= cap[t], := 1;
        var stock{t in T} = make[t] - 2 + if t > 1 then stock[t-1];
        var total = sum{t in union{g in 2..3} {g} union {1}} t * make[t];
        minimize cost: total + 1;
        subject to
          enough{t in T}: stock[t] >= 0;
          never{if n > 5}: total <= 0;
          loose: -Infinity <= total <= Infinity;
        data;
        param cap := 1 5 2 Infinity 3 .;
        var make := 1 0;
        solve;
        printf "%g %g %g", stock[1], total, enough[1].slack;
        quit;""")
    assert [variable.upper for variable in model.variables] == [5, None, None]
    assert [row.lower for row in model.rows] == [2, 4, 6, None]
    result = lpcli.solve(model)
    assert (result.objective, model.source.warnings) == (8, ())
    assert model.source.script.after_solve(result).text == "3 7 3"
    assert pickle.loads(pickle.dumps(model)) == model


@pytest.mark.parametrize(
    "block",
    [
        "param: L: p q := [a,*] b 1 2 c 3 4;",
        "param: L: p q := (a,b) 1 2 (a,c) 3 4;",
        "param: L: p := a b 1 a c 3 : q := a b 2 a c 4;",
    ],
)
def test_the_tabbing_formats_of_ampl(block):
    text = 'set L dimen 2; param p{L}; param q{L}; printf{(i,j) in L} "%s%s%d%d ", i, j, p[i,j], '
    assert output(f"{text} q[i,j]; data; {block}") == "ab12 ac34 "


def test_a_set_counts_once_against_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_MEMBERS", 10_000)
    assert shown("set S := setof{i in 1..5000} i;", "card(S) + card(S) + card(S)") == ["15000"]


def test_an_option_without_its_semicolon_hides_nothing():
    assert len(lpcli.parse("var x;\noption solver cplex\ns.t. c: x <= 1;").rows) == 1


def test_the_option_that_changes_the_model_is_followed():
    model = lpcli.parse("var x binary; maximize z: x; option relax_integrality 1; solve;")
    assert not model.has_integers
    assert "relax_integrality" in model.source.warnings[0].text


@pytest.mark.parametrize(
    ("tail", "words"),
    [
        ("display _varname;", "_varname is not declared"),
        ("display x;", "only after 'solve;'"),
        ("printf '%d %d', 1;", "no value for '%d'"),
        ("expand c;", "AMPL's 'expand'"),
        ("end; s.t. d: x <= 0;", "after the end is not read: s.t. d"),
    ],
)
def test_what_is_passed_over_gets_a_warning(tail, words):
    model = lpcli.parse(f"var x; s.t. c: x <= 1;\n{tail}")
    (warning,) = model.source.warnings
    assert (warning.line, len(model.rows)) == (2, 1)
    assert words in warning.text
