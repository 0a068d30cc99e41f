"""Each post in posts.txt reads as its model, or is refused at its line."""

import re
from pathlib import Path

import pytest

from lpcli.errors import InputError
from lpcli.formats import parse

SHOP = "max 7x + 5y; 3x + 2y <= 19; x + 2y <= 13"
DIET = "min 4x + 3y; x + y >= 6; 2x + y >= 8"
MODELS = {
    "shop": f"{SHOP}; x, y >= 0",
    "whole-shop": f"{SHOP}; x, y >= 0; x, y integer",
    "fixed-shop": "max 7x + 5y; 3x + 2y <= 19; x + 2y = 13; x, y >= 0",
    "diet": f"{DIET}; x, y >= 0",
    "free-diet": f"{DIET}; x, y free",
    "slope": "max 2x + 3y; -x + y <= 2; 3x + y <= 14; x, y >= 0",
}
_TEXT = (Path(__file__).parent / "posts.txt").read_text(encoding="utf-8")
POSTS = re.findall(r"(?ms)^=== (\S+) (.*?)\n(.*?)(?=^===|\Z)", _TEXT)


def meaning(model):
    """All but the names. A row and its negation are the same."""
    rows = [
        (row.terms, row.lower, row.upper)
        if row.upper is not None
        else ({column: -a for column, a in row.terms.items()}, None, -row.lower)
        for row in model.rows
    ]
    return model.sense, model.objective, model.constant, rows, [v[1:] for v in model.variables]


@pytest.mark.parametrize(("file", "expected", "text"), POSTS, ids=[post[0] for post in POSTS])
def test_post(file, expected, text):
    if expected in MODELS:
        model = parse(text, file=file)
        assert model.source.format == "textbook"
        assert meaning(model) == meaning(parse(MODELS[expected], format="textbook"))
    else:
        with pytest.raises(InputError) as caught:
            parse(text, file=file)
        assert f"refused {caught.value.line}" == expected
