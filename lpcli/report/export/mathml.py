"""A formula as MathML, which browsers draw by themselves."""

from html import escape

from lpcli.core.formula import Formula, MathAtom, MathLetter, MathNumber, MathSign, MathWord
from lpcli.report.export.typesetting import can_be_set, unbroken_parts, visible_atoms
from lpcli.report.spelling import printable

# Few fonts have the letter ready made.
_Y_BAR = '<mover accent="true"><mi>y</mi><mo stretchy="false">¯</mo></mover>'


def mathml(formula: Formula) -> str:
    """A browser never breaks a `math` element, so a long formula is several."""
    if not can_be_set(formula):
        return escape(printable(str(formula)))
    return "<wbr>".join(
        _math(part, continued=k > 0) for k, part in enumerate(unbroken_parts(formula))
    )


def _math(formula: Formula, *, continued: bool) -> str:
    atoms = list(visible_atoms(formula))
    elements = [
        _atom(atom, left=continued or k > 0, right=k < len(atoms) - 1)
        for k, atom in enumerate(atoms)
    ]
    return f"<math>{''.join(elements)}</math>" if elements else ""


def _atom(atom: MathAtom, *, left: bool, right: bool) -> str:
    """`left` and `right` say whether anything stands on that side."""
    match atom:
        case MathNumber(_, digits, denominator, exponent):
            code = f"<mn>{digits}</mn>"
            if denominator:
                return f"<mfrac>{code}<mn>{denominator}</mn></mfrac>"
            return (
                f"{code}<mo>·</mo><msup><mn>10</mn><mn>{exponent}</mn></msup>" if exponent else code
            )
        case MathLetter(_, letter, subscript, superscript):
            tag = "m" + "sub" * bool(subscript) + "sup" * bool(superscript)
            scripts = "".join(map(_script, filter(None, (subscript, superscript))))
            base = _Y_BAR if letter == "ȳ" else f"<mi>{letter}</mi>"
            return f"<{tag}>{base}{scripts}</{tag}>" if scripts else base
        case MathSign(_, "space"):
            return '<mspace width="0.25em"></mspace>'
        case MathSign(text, role):
            space = {"relation": 0.28, "operation": 0.22}.get(role, 0)
            before, after = space * left, 0.2 if text == "," else space * right
            spacing = f'lspace="{before:g}em" rspace="{after:g}em"'
            return f'<mo {spacing} stretchy="false">{escape(text)}</mo>'
        case MathWord(text, italic):
            tag = "mi" if italic else "mtext"
            return f"<{tag}>{escape(printable(text))}</{tag}>"


def _script(text: str) -> str:
    return f"<mi>{text}</mi>" if text.isalpha() else f"<mn>{text}</mn>"
