"""Text in the characters that a terminal can show."""

import unicodedata

# For an encoding that lacks them.
_ASCII = {
    "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "×": "*", "·": "*", "÷": "/", "±": "+-",
    "∞": "inf", "∈": "in", "∅": "{}", "Σ": "sum", "⁻": "^-", "¹": "1", "ᵀ": "^T",
    "ξ": "xi", "η": "eta", "α": "alpha", "λ": "lambda", "θ": "theta", "ȳ": "ybar",
    "↔": "<->", "→": "->", "←": "<-", "↓": "v", "↑": "^", "•": "*", "…": "...", "–": "-", "—": "--",
    "“": '"', "”": '"', "‘": "'", "’": "'", "✓": "ok", "✗": "x", "′": "'",
    "─": "-", "═": "=", "│": "|", "┼": "+", "├": "+", "└": "`",
}  # fmt: skip


class Spelling:
    """With `ascii_signs`, signs such as ≤ are spelled out even if the encoding has them."""

    def __init__(self, encoding: str, *, ascii_signs: bool = False) -> None:
        self._encoding = encoding
        # A plain minus always, so that a number can be copied and searched for.
        self._signs = str.maketrans({"−": "-"} | (_ASCII if ascii_signs else {}))

    def __call__(self, text: str) -> str:
        text = printable(text)
        if not text.isascii():
            text = text.translate(self._signs)
        if text.isascii() or self._encoding == "utf-8":
            return text
        return "".join(map(self._character, text))

    def _character(self, character: str) -> str:
        try:
            character.encode(self._encoding)
        except UnicodeEncodeError:
            return _ASCII.get(character) or escaped(character)
        return character


def printable(text: str) -> str:
    """With control characters spelled out: a name could use them to rewrite the screen."""
    if text.isprintable():
        return text
    return "".join(escaped(c) if _is_control(c) else c for c in text)


def escaped(character: str) -> str:
    return character.encode("unicode_escape").decode()


def _is_control(character: str) -> bool:
    """Also true of a lone surrogate, and of a character that reorders or breaks a line."""
    reorders = "\u202a" <= character <= "\u202e" or "\u2066" <= character <= "\u2069"
    return reorders or unicodedata.category(character) in ("Cc", "Cs", "Cn", "Zl", "Zp")
