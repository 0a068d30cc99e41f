"""A formula in TeX's notation, for LaTeX and for Markdown.

Nothing here is a backslash before punctuation, which Markdown would take for its own escape.
"""

import re
from collections.abc import Callable

from lpcli.core.formula import Formula, MathAtom, MathLetter, MathNumber, MathSign, MathWord
from lpcli.report.export.latex_text import MATH
from lpcli.report.export.typesetting import visible_atoms

_COMMANDS = MATH | {
    "{": r"\lbrace", "}": r"\rbrace", "|": r"\vert", "…": r"\ldots", "ȳ": r"\bar{y}",
    "←": r"\leftarrow", "↔": r"\leftrightarrow", " ": "~",
}  # fmt: skip
_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+$")


def tex(formula: Formula, escape: Callable[[str], str], *, continued: bool = False) -> str:
    """Without the dollar signs. `escape` makes a word safe inside `\\text`.

    A `continued` part of a long formula may begin with a sign, which must stay a binary one.
    """
    atoms, code = list(visible_atoms(formula)), ""
    for before, atom in zip([None, *atoms], atoms, strict=False):
        piece = _atom(atom, escape)
        if isinstance(atom, MathSign) and atom.role == "prefix":
            is_unary_to_tex = before is None or before.text in "(,=≤≥≈←"
            piece = piece if is_unary_to_tex else "{-}"
        elif isinstance(atom, MathSign) and atom.role in ("relation", "operation"):
            piece = f"{'{}' * (continued and before is None)} {piece} "
        code += " " + piece if _ENDS_IN_COMMAND.search(code[-20:]) and piece[0].isalpha() else piece
    return code.strip() + "{}" * code.endswith(",")  # or TeX drops the space after the comma


def _atom(atom: MathAtom, escape: Callable[[str], str]) -> str:
    match atom:
        case MathNumber(_, digits, denominator, exponent):
            code = rf"\frac{{{digits}}}{{{denominator}}}" if denominator else digits
            return rf"{code} \cdot 10{_script('^', exponent)}" if exponent else code
        case MathLetter(_, letter, subscript, superscript):
            is_word = len(subscript) > 2 and subscript.isalpha()
            below = _script("_", rf"\mathit{{{subscript}}}" if is_word else subscript)
            return _COMMANDS.get(letter, letter) + below + _script("^", superscript)
        case MathSign(text):
            return _COMMANDS.get(text, text)
        case MathWord(text, italic):
            return ("\\textit{" if italic else "\\text{") + escape(text) + "}"


def _script(mark: str, text: str) -> str:
    text = text.replace("−", "-").replace("′", r"\prime")
    return text and (mark + text if len(text) == 1 else f"{mark}{{{text}}}")
