"""Any text, as LaTeX that pdflatex sets with its basic fonts."""

import re
import unicodedata

from lpcli.report.spelling import printable

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho "
    "varsigma sigma tau upsilon varphi chi psi omega"
)
_GREEK_CAPITALS = (
    "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P - Sigma T Upsilon Phi X Psi Omega"
)
MATH = {
    "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "−": "-", "×": r"\times",
    "·": r"\cdot", "÷": r"\div", "±": r"\pm", "∞": r"\infty", "∈": r"\in", "∅": r"\emptyset",
    "→": r"\to", "←": r"\gets", "↓": r"\downarrow", "↑": r"\uparrow", "•": r"\bullet",
    "′": "{}'", "✓": r"\checkmark", "✗": r"\times", "<": "<", ">": ">", "|": "|", "$": r"\$",
    "{": r"\{", "}": r"\}", "⁻": "{}^{-}", "ᵀ": "{}^{T}", "°": r"{}^{\circ}", "µ": r"\mu",
    **{chr(code): f"{{}}_{digit}" for digit, code in enumerate(range(0x2080, 0x208A))},
    **{sign: f"{{}}^{digit}" for digit, sign in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{
        chr(code): f"\\{name}" if len(name) > 1 else rf"\mathrm{{{name}}}"
        for first, names in ((0x3B1, _GREEK), (0x391, _GREEK_CAPITALS))
        for code, name in enumerate(names.split(), first)
    },
}  # fmt: skip
# The places of the letters in the Cyrillic font of the AMS.
_CYRILLIC = dict(
    zip(
        "абвгдеёжзийклмнопрстуфхцчшщъыьэюяієђјљњћџѕАБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯІЄЂЈЉЊЋЏЅ",
        b"abvgde\x1b\x19zi\x1aklmnoprstufhcqxw\x7fy~\x0b\x18\x1f\x0c\x0d\x0ej\x09\x08\x0f\x0a\x1e"
        b"ABVGDE\x13\x11ZI\x12KLMNOPRSTUFHCQXW_Y^\x03\x10\x17\x04\x05\x06J\x01\x00\x07\x02\x16",
        strict=True,
    )
)
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
        "`'^~=u.\"rHvdc",
        strict=True,
    )
)
_LETTERS = dict(
    zip("ßæÆøØœŒłŁı", ("ss", "ae", "AE", "o", "O", "oe", "OE", "l", "L", "i"), strict=True)
)
_SPELLED = {
    **{sign: f"\\{sign}" for sign in "%&#"},
    **{sign: rf"\ascii{{{ord(sign)}}}" for sign in '\\_^~"`'},
    # In braces, so that none joins its neighbour or is read as an option of the line before.
    **{sign: f"{{{sign}}}" for sign in "[]*-"},
    "…": r"\ldots{}", "–": "--", "—": "---", "“": "``", "”": "''", "‘": "`", "’": "'",
    **{sign: rf"\ensuremath{{{code}}}" for sign, code in MATH.items()},
    **{letter: f"\\{name}{{}}" for letter, name in _LETTERS.items()},
    **{letter: rf"\cyrillic{{{code}}}" for letter, code in _CYRILLIC.items()},
}  # fmt: skip
LONGEST_WORD = 24


def escape(text: str) -> str:
    """A character that the fonts lack is written as its code point: [U+4E2D]."""
    words = re.findall(rf"\S{{1,{LONGEST_WORD}}}\s*|\s+", printable(text))
    # A number of a thousand digits must be able to break, and TeX reads only so long a line.
    return "".join(
        "".join(map(_character, word)) + ("\\maybreak%\n{}" if _is_cut(word) else "")
        for word in words
    )


def _is_cut(word: str) -> bool:
    return len(word) == LONGEST_WORD and not word[-1].isspace()


def _character(character: str) -> str:
    if character in _SPELLED:
        return _SPELLED[character]
    if character.isascii():
        return character
    base, *marks = list(unicodedata.normalize("NFD", character))
    if marks and all(mark in _ACCENTS for mark in marks) and (base.isascii() or base in _SPELLED):
        code = r"\i" if base == "i" else _character(base)
        for mark in marks:
            code = f"\\{_ACCENTS[mark]}{{{code}}}"
        return code
    return rf"{{[}}U+{ord(character):04X}{{]}}\maybreak{{}}"
