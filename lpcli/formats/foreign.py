"""Texts in languages that we do not read: how to know each, and how to get a model out of it."""

import re
from typing import NamedTuple

from lpcli.errors import InputError


class Language(NamedTuple):
    what: str
    words: tuple[str, ...]  # one of them must be there, which spares most texts the pattern
    line: str  # a pattern for the start of a line, in any case
    remedy: str


LANGUAGES = (
    Language(
        "a Python script",
        ("import ",),
        r"(?:import [\w.]++(?: as \w++|, .*+)?[ \t]*+$|from [\w.]++ import )"
        r"(?=(?s:.*)(?:linprog|pulp|pyomo|gurobi|ortools|cvxpy|docplex|linopy|highs|mip|\)))",
        "have it write an LP or MPS file: problem.writeLP('model.lp') in PuLP, or "
        "model.write('model.lp') in Pyomo and gurobipy",
    ),
    Language(
        "an R script",
        ("library(", "require("),
        r"(?:library|require)\([\"']?\w++[\"']?\)",
        "have it write an LP file: write.lp(model, 'model.lp') in lpSolveAPI",
    ),
    Language(
        "a Julia script",
        ("using ", "@variable"),
        r"(?-i:using .*\bJuMP\b|@variables?[( ])",
        'have it write an LP file: write_to_file(model, "model.lp")',
    ),
    Language(
        "a GAMS model",
        ("=e=", "=l=", "=g=", "solve "),
        r"(?:[^\n.]*+\.\.(?!\.)[^;]{0,2000}?=[elg]=|solve \w++ (?:using \w++ m|m\w++ \w++ using ))",
        "run it with the option lp=convert (or mip=convert) and the line 'CplexLP model.lp' in "
        "convert.opt, with optfile=1",
    ),
    Language(
        "an OPL model",
        ("dvar ",),
        r"dvar (?:float|int|boolean)",
        "export an LP file with: oplrun -e model.lp model.mod data.dat",
    ),
    Language(
        "a ZIMPL model",
        ("subto ",),
        r"subto \w++ *+:",
        "export an LP file with: zimpl -t lp model.zpl",
    ),
    Language(
        "a LINGO model with sets",
        ("endsets", "@for", "@sum"),
        r"(?:sets *+:|[^!\n]*?@(?:for|sum) *+\()",
        "export an MPS file from LINGO with File, Export File, MPS Format",
    ),
    Language(
        "a solver's output",
        ("objective", "optimi", "glpsol", "highs", "welcome to", "scip"),
        r"(?:value of objective function:|lp optimum found at step|global optimal solution found"
        r"|objective: ++\S++ = \S++ \(m..imum\)|glpsol(?::|--)|gurobi optimizer version"
        r"|optimize a model with \d|running highs \d|welcome to (?:the cbc|ibm)|scip version \d"
        r"|optimal - objective value|<cplexsolution)",
        "give the model that was solved, which the solver can write as an LP or MPS file",
    ),
)


def refuse_other_languages(text: str) -> None:
    lower = text.lower()
    for language in LANGUAGES:
        if any(word in lower for word in language.words):
            code = re.sub(r"/\*(?s:.*?)(?:\*/|\Z)|(?m:(?:[\\!#]|//|^\*).*)", _line_ends, text)
            if found := re.search(rf"(?im)^[ \t]*+(){language.line}", code):
                raise InputError(
                    f"this is {language.what}, which lpsolve does not read; {language.remedy}",
                    code.count("\n", 0, found.start()) + 1,
                    found.start(1) - found.start() + 1,
                )


def _line_ends(comment: re.Match[str]) -> str:
    return "\n" * comment[0].count("\n")
