import ast
from collections import defaultdict

from tests.models import ROOT


def type_definitions(path):
    """The name of each class and type alias, with what it stands for."""
    for node in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(node, ast.ClassDef):
            yield node.name.lstrip("_"), f"a class in {path}"
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            name = getattr(target, "id", "").lstrip("_")
            if name[:1].isupper() and not name.isupper():
                yield name, ast.unparse(node.value)


def test_the_name_of_a_type_means_one_thing():
    meanings = defaultdict(set)
    for path in (ROOT / "lpcli").rglob("*.py"):
        for name, meaning in type_definitions(path):
            meanings[name].add(meaning)
    assert {"Model", "Terms"} <= meanings.keys()
    assert {name: found for name, found in meanings.items() if len(found) > 1} == {}
