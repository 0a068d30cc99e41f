import ast
from collections import Counter

from tests.models import ROOT


def test_no_two_classes_share_a_name():
    names = Counter(
        node.name.lstrip("_")
        for path in (ROOT / "lpcli").rglob("*.py")
        for node in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(node, ast.ClassDef)
    )
    assert names["Model"] == 1
    assert [name for name, count in names.items() if count > 1] == []
