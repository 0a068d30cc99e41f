"""Solving and drawing, for the tests of what people see."""

import io
from fractions import Fraction

from click.testing import CliRunner

import lpcli
from lpcli.cli import lpsolve
from lpcli.core.style import STYLES, Notation
from lpcli.model import Model, Row, Variable
from lpcli.report.solution import solution_blocks
from lpcli.report.terminal import Terminal
from tests.models import SAMPLES

ODD_NAMES = ("in_stock", "50%", "<b>", "[bold]", "$x$", "розы", "水&#{}~^\\", "*`é|ξ`*")


def odd_model():
    """Perfume, with names that mean something in some markup."""
    x, y, *names = ODD_NAMES
    limits = [(3, 4, 24), (1, 4, 20), (3, 2, 18), (1, 1, 30), (1, 2, 40), (2, 1, 50)]
    rows = tuple(
        Row(name, {0: Fraction(a), 1: Fraction(b)}, upper=Fraction(limit))
        for name, (a, b, limit) in zip(names, limits, strict=True)
    )
    return Model("max", {0: Fraction(13), 1: Fraction(10)}, (Variable(x), Variable(y)), rows)


def sample(name):
    return lpcli.read(SAMPLES / f"{name}.lp")


def printed(document, width=80, encoding="utf-8"):
    file = io.TextIOWrapper(io.BytesIO(), encoding)
    Terminal(file=file, width=width).show(document)
    return file.buffer.getvalue().decode(encoding)


def prose(document):
    """On one line, so that a test need not know where lines break."""
    return " ".join(printed(document, width=2000).split())


def notation(style="minus-z", view="tableau", detail=False):
    return Notation(STYLES[style], view, detail)


def told(name, view="tableau", style="minus-z", detail=False, **options):
    return prose(
        solution_blocks(
            lpcli.solve(sample(name), trace=True, **options),
            notation(style, view, detail),
            trace=True,
        )
    )


def run(*arguments, stdin=None, **environment):
    return CliRunner().invoke(
        lpsolve, list(map(str, arguments)), stdin, environment, catch_exceptions=False
    )
