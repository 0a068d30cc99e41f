"""What the typeset media share: which formulas they set, where those break, and which trees fit."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from lpcli.core.formula import Formula, MathAtom, MathLetter, MathSign, MathWord
from lpcli.report.blocks import Block, Tree
from lpcli.report.outline import children_of

LONGEST_ATOM = 44  # characters; a longer number or name has to break, as only plain text can
LONGEST_UNBROKEN = 30  # a longer formula may break between its terms
MOST_LEAVES, MOST_LEVELS = 5, 7  # of a tree that is drawn from the top down


def can_be_set(formula: Formula) -> bool:
    return all(len(atom.text) <= LONGEST_ATOM for atom in formula.atoms)


def with_distinct_names(document: Iterable[Block]) -> list[Block]:
    """Names that would look alike, such as s1 and s_1, are set as they are spelled."""
    blocks = list(document)
    looks = Counter(letter[1:] for letter in set(_letters(blocks)) if letter.is_name)
    clashes = {look for look, count in looks.items() if count > 1}

    def spelled(part: Any) -> Any:
        if isinstance(part, MathLetter) and part[1:] in clashes:
            return MathWord(part.text, italic=True)
        if hasattr(part, "_make"):  # a block, a span or an atom
            return part._make(map(spelled, part))
        return type(part)(map(spelled, part)) if isinstance(part, list | tuple) else part

    return list(map(spelled, blocks)) if clashes else blocks


def _letters(part: object) -> Iterator[MathLetter]:
    if isinstance(part, MathLetter):
        yield part
    elif isinstance(part, list | tuple) and not isinstance(part, MathAtom):
        for item in part:
            yield from _letters(item)


def unbroken_parts(formula: Formula) -> list[Formula]:
    """A short formula is one part. A long one is cut after a comma, and before a sign."""
    if len(str(formula)) <= LONGEST_UNBROKEN:
        return [formula]
    parts: list[list[MathAtom]] = [[]]
    for atom, following in zip(formula.atoms, (*formula.atoms[1:], None), strict=True):
        if atom.text == " " and parts[-1] and following is not None:
            begins_term = isinstance(following, MathSign) and _spaces_itself(following)
            if parts[-1][-1].text == "," or (begins_term and following.text not in "×÷"):
                parts.append([])
                continue
        parts[-1].append(atom)
    return [Formula(tuple(part)) for part in parts]


def visible_atoms(formula: Formula) -> Iterator[MathAtom]:
    """Without the spaces that a typesetter makes by itself: only those beside a word are left."""
    atoms = formula.atoms
    for k, atom in enumerate(atoms):
        if isinstance(atom, MathSign) and atom.role == "space":
            beside = atoms[max(k - 1, 0) : k] + atoms[k + 1 : k + 2]
            is_spaced = any(isinstance(a, MathSign) and _spaces_itself(a) for a in beside)
            if is_spaced or not any(isinstance(a, MathWord) for a in beside):
                continue
        yield atom


def _spaces_itself(sign: MathSign) -> bool:
    return sign.role in ("relation", "operation") or sign.text == ","


class Place(NamedTuple):
    """Of a node in a tree that is drawn from the top down. Leaves are one apart."""

    across: float
    level: int


def places(tree: Tree) -> list[Place] | None:
    """Each node is centred over its children. None if the tree is too large for a page."""
    children = children_of(tree)
    leaves = [position for position, below in enumerate(children) if not below]
    levels: list[int] = []
    for node in tree.nodes:
        levels.append(0 if node.parent is None else levels[node.parent] + 1)
    if len(leaves) > MOST_LEAVES or max(levels) >= MOST_LEVELS or levels.count(0) > 1:
        return None
    across = {position: k + 0.5 for k, position in enumerate(leaves)}
    for position, below in reversed(list(enumerate(children))):
        if below:
            across[position] = (across[below[0]] + across[below[-1]]) / 2
    return [Place(across[position], level) for position, level in enumerate(levels)]
