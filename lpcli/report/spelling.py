"""Text in the characters that a terminal can show."""

import unicodedata

# For an encoding that lacks them.
_ASCII = {
    "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "×": "*", "·": "*", "÷": "/", "±": "+-",
    "∞": "inf", "∈": "in", "∅": "{}", "Σ": "sum", "⁻": "^-", "¹": "1", "ᵀ": "^T",
    "ξ": "xi", "η": "eta", "α": "alpha", "λ": "lambda", "θ": "theta", "ȳ": "ybar",
    "→": "->", "←": "<-", "↓": "v", "↑": "^", "•": "*", "…": "...", "–": "-", "—": "--",
    "“": '"', "”": '"', "‘": "'", "’": "'", "✓": "ok", "✗": "x", "′": "'",
    "─": "-", "═": "=", "│": "|", "┼": "+", "├": "+", "└": "`",
}  # fmt: skip


class Spelling:
    """Also disarms control characters, which a file could use to rewrite the screen."""

    def __init__(self, encoding: str) -> None:
        self._encoding = encoding

    def __call__(self, text: str) -> str:
        text = text.replace("−", "-")  # so that a number can be copied, and searched for
        if text.isprintable() and (text.isascii() or self._encoding == "utf-8"):
            return text
        return "".join(map(self._character, text))

    def _character(self, character: str) -> str:
        if is_unsafe(character):
            return escaped(character)
        try:
            character.encode(self._encoding)
        except UnicodeEncodeError:
            return _ASCII.get(character) or escaped(character)
        return character


def is_unsafe(character: str) -> bool:
    """A control character, half of a surrogate pair, or one that reorders or breaks a line."""
    reorders = "\u202a" <= character <= "\u202e" or "\u2066" <= character <= "\u2069"
    return reorders or unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp")


def escaped(character: str) -> str:
    return character.encode("unicode_escape").decode()
