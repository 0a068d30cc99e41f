"""A formula in TeX's notation, for LaTeX and for Markdown.

Nothing here is a backslash before punctuation, which Markdown would take for its own escape.
"""

from collections.abc import Callable

from lpcli.core.formula import Atom, Formula, MathLetter, MathNumber, MathSign, MathWord
from lpcli.report.export.latex_text import MATH
from lpcli.report.export.typesetting import visible_atoms

_COMMANDS = MATH | {
    "{": r"\lbrace", "}": r"\rbrace", "|": r"\vert", "…": r"\ldots", "ȳ": r"\bar{y}",
    "←": r"\leftarrow", "↔": r"\leftrightarrow", " ": "~",
}  # fmt: skip


def tex(formula: Formula, escape: Callable[[str], str]) -> str:
    """Without the dollar signs. `escape` makes a word safe inside `\\text`."""
    atoms = list(visible_atoms(formula))
    # A later part of a long formula begins with its sign, which TeX must take as a binary one.
    begins_with_sign = (
        len(atoms) > 1 and isinstance(atoms[0], MathSign) and atoms[0].role == "operation"
    )
    return "{}" * begins_with_sign + " ".join(_atom(atom, escape) for atom in atoms)


def _atom(atom: Atom, escape: Callable[[str], str]) -> str:
    match atom:
        case MathNumber(_, digits, denominator, exponent):
            code = rf"\frac{{{digits}}}{{{denominator}}}" if denominator else digits
            return rf"{code} \cdot 10^{{{exponent.replace('−', '-')}}}" if exponent else code
        case MathLetter(_, letter, subscript, superscript):
            below = (
                rf"\mathit{{{subscript}}}"
                if len(subscript) > 2 and subscript.isalpha()
                else subscript
            )
            above = superscript.replace("−", "-").replace("′", r"\prime")
            return (
                _COMMANDS.get(letter, letter)
                + f"_{{{below}}}" * bool(below)
                + f"^{{{above}}}" * bool(above)
            )
        case MathSign(text, role):
            return "{-}" if role == "prefix" else _COMMANDS.get(text, text)
        case MathWord(text, italic):
            return rf"\{'textit' if italic else 'text'}{{{escape(text)}}}"
