"""A matrix as MATLAB, Python or LaTeX writes it."""

import re

Matrix = list[list[str]]  # of numbers as they are spelt, or of the variables' names

TRANSPOSE = r"(?: ?(?:\^ ?[Tt⊤]|ᵀ|⊤|\.?'|\.T\b))"
BRACKETS = r"[\[(][^\[\]()]*+[\])]"
for _ in range(4):
    BRACKETS = rf"[\[(](?:[^\[\]()]|{BRACKETS})*+[\])]"
LITERAL = rf"(?:(?:np\.|numpy\.)?(?:array|matrix|zeros|ones))?{BRACKETS}"
ENTRY = r"[-+]?(?:[\d.]++(?:[eE][-+]?\d++)?(?:/\d++)?|(?i:(?:np\.)?inf|∞|none))"
_INNER = r"[\[(]([^\[\]()]*+)[\])]"


def matrix_in(text: str) -> Matrix | None:
    """The entries of a literal, or None if it is none."""
    if filled := re.fullmatch(r"(?:\w+\.)?(zeros|ones)\(+(?:1, *)?(\d{1,4})(?:, *1?)?\)+", text):
        return [["1" if filled[1] == "ones" else "0"] * int(filled[2])]
    text = re.sub(r"(?s)\A(?:\w+\.)?(?:array|matrix)\((.*)\)\Z", r"\1", text).strip()
    text = re.sub(r"\(\( *+([\d.]++) *+\)/\( *+(\d++) *+\)\)", r"\1/\2", text)  # from \frac
    if not re.fullmatch(r"(?s)[\[(].*[\])]", text):
        return None
    rows = [_entries(row) for row in _rows(text[1:-1].replace("...\n", " ")) if row.strip()]
    entries = [entry for row in rows for entry in row]
    are_numbers = all(re.fullmatch(ENTRY, entry) for entry in entries)
    are_names = len(entries) > 1 and all(map(str.isidentifier, entries))
    return rows if are_numbers or are_names else None


def _rows(body: str) -> list[str]:
    if not re.sub(rf"{_INNER}|[\s,;]", "", body):  # [[3, 2], [1, 2]]
        return re.findall(_INNER, body)
    is_one_list = ";" not in body and re.search(r", *+\n", body)
    return [body] if is_one_list else re.split(r"[;\n]", body)


def _entries(row: str) -> list[str]:
    row = re.sub(r"(^|,) *+- ++", r"\1-", row.strip(" \t\n,"))
    return re.split(r"\s*+,\s*+|\s++", row)


def changed(rows: Matrix, sign: str, is_transposed: bool) -> Matrix:
    """A ragged matrix stays as it is, so that its rows are refused."""
    rows = [[sign + entry for entry in row] for row in rows]
    if is_transposed and len(set(map(len, rows))) == 1:
        return [list(column) for column in zip(*rows, strict=True)]
    return rows
