"""Rows in a list, where a bullet looks like a sign and a number like a coefficient."""

import re
from itertools import pairwise

from lpcli.formats.textbook.passage import Passage
from lpcli.formats.textbook.words import keyword, kinds_among
from lpcli.formats.unwrap.sentences import is_definition

_RELATION = r"[<>=∈]|\\(?:[lg]e|in\b)"
# In code and in displayed mathematics, a dash is a minus.
_VERBATIM = (
    r"(?s:```.*?(?:```|\Z)|\$\$.*?(?:\$\$|\Z)|\\\[.*?(?:\\\]|\Z)|\\begin\{(?!doc).*?(?:\\end\{|\Z))"
)
# No minus is followed by these: markup, a label, or a list of names.
_ONLY_AFTER_BULLET = r"[$`*]|\\\(|\w[\w ()]*+:|[^\W\d][\w{}]*+ *+(?:,| and )"
# After a line break that follows no operator, after a header, or after a semicolon.
_ROW_START = r"(?m)(?:(?<![-+=]\n)(?<![-+=] \n)^|(?<=[:.to] )|(?<=;))[ \t]*+"
_OBJECTIVE = r"(?i:m(?:ax|in)(?:im[a-z]*+)?+)(?![^\W\d]|[\w ]{2,}+:.*(?:[<>]|=[-\d. ]++\W*$))"
_NUMBERING = rf"(?:\((\w{{1,4}})\)|(\d{{1,4}})\.)(?=[ \t]++(?![*/<>=\n]|\Z|{_OBJECTIVE}))"
_SIGN = r"[^-+]*[>e]=?q? *0\W*(?:\(.*)?"


def remove_bullets(passage: Passage, is_markdown: bool) -> None:
    code = re.sub(_VERBATIM, lambda block: re.sub(".", " ", block[0]), passage.code)
    lines = list(re.finditer(r"(?m)^[ \t]*+(?:([-+*◦▪●○■‣])[ \t]++)?(.*)", code))
    stars = [line for line in lines if line[1] and line[1] not in "+-"]
    is_list = is_markdown or len(stars) > 1
    # One star may be the times sign of a row that runs on.
    bullets = [star for star in stars if is_list or not _multiplies(passage, star)]
    bullets += _dashes(passage, [line for line in lines if line[2]], is_markdown)
    passage.edit((line.start(1), line.start(2), "") for line in bullets)
    glued = re.finditer(r"(?m)^[ \t]*+(\*)", passage.code)
    passage.edit((*dot.span(1), "") for dot in glued if passage.as_typed(dot.start(1)) == "•")


def _multiplies(passage: Passage, star: re.Match[str]) -> bool:
    above = passage.code[: star.start()].rstrip().rpartition("\n")[2]
    is_open = re.search(r"[\d)]\Z|[-+] *\w+\Z", above) and not re.search("[<>]", above)
    return bool(is_open) and passage.as_typed(star.start(1)) in "*×·"


def _dashes(passage: Passage, lines: list[re.Match[str]], is_markdown: bool) -> list[re.Match[str]]:
    """The lines whose dash is a bullet. Each line has its bullet and its text as groups."""
    direction = keyword("MAXIMISE", "MINIMISE")
    dashed = [line for line in lines if line[1] in ("-", "+") and line[2].strip("-+ ")]
    sure = {line for line in dashed if re.match(_ONLY_AFTER_BULLET, line[2]) or _is_words(line[2])}
    if is_markdown or len(dashed) > 1:
        sure |= {line for line in dashed if direction.match(line[2]) and "<" not in line[2]}
        sure |= {line for line in dashed if re.match(r"-[\w.]", line[2])}  # - -x + y <= 2
    rows = [line for line in lines if re.search(_RELATION, line[2]) and not is_definition(line[2])]
    directed = [line for line in lines if direction.search(line[2])]
    # After the first such line, `- maxC = 4` and `Max hours: x <= 4` are rows.
    later = [line for line in directed[1:] if not re.search(r"[<>]|\\[lg]e", line[2])]
    objectives = {*directed[:1], *(line for line in later if not line[1] or line in sure)}
    rows = [row for row in rows if row not in objectives]
    signs = {row for row in rows if re.fullmatch(_SIGN, row[2][:200])}
    others = [row for row in rows if row not in signs]
    is_list = is_markdown or not sure.isdisjoint(rows)
    if others and all(row[1] for row in others):
        if is_list or any(kinds_among(line[2]) for line in sure):
            return [*sure, *(row for row in rows if row[1])]
        if signs and all(row[1] for row in signs):
            message = "every row has a dash, the signs too, so it is read as a list's bullet"
            passage.guess(message, rows[0].start())
            return [*sure, *rows]
    elif not is_list:
        return list(sure)
    if minuses := [row for row in rows if row[1] == "-" and row not in sure]:
        message = "the dash that starts a row is read as a minus; if it is a bullet, remove it"
        passage.guess(message, minuses[0].start())
    return list(sure)


def _is_words(text: str) -> bool:
    return bool(re.match(r"[^\W\d]\w*+ ++[^\W\d]|[^\W\d]\w*+ *= *[^\W\d]{2,}+ [^\W\d]", text))


def label_numbered_rows(passage: Passage, is_typed: bool) -> None:
    """`1.` and `(1)` become `1)`, where they count the rows and are no coefficients."""
    found = list(re.finditer(_ROW_START + _NUMBERING, passage.code))
    marks = [numbering[1] or numbering[2] for numbering in found]
    pairs = set(pairwise(marks))
    counts_up = any(a.isdecimal() and b == str(int(a) + 1) for a, b in pairs)
    has_numbers = "1" in marks or counts_up
    has_letters = bool(pairs & {("a", "b"), ("i", "ii"), ("A", "B"), ("I", "II")})
    is_named = re.compile(r" *+\w[\w ()]*+:").match
    edits = [
        (*numbering.span(), "" if is_named(passage.code, numbering.end()) else f" {mark})")
        for numbering, mark in zip(found, marks, strict=True)
        if (has_numbers if mark.isdecimal() else has_letters)
        # In a typed model, `1. wood:` is a label as it stands, and scripts know the row by it.
        if not is_typed or numbering[1] or not is_named(passage.code, numbering.end())
    ]
    if edits and counts_up and "1" not in marks:
        passage.guess("the numbers that start these lines are read as labels", edits[0][0])
    if not has_numbers:
        _warn_of_lone_number(passage, found)
    passage.edit(edits)


def _warn_of_lone_number(passage: Passage, numberings: list[re.Match[str]]) -> None:
    """`(7) x + y <= 9` has 7x, as `(7) x + (2) y` has. But there the 7 may be the row's number."""
    plain_row = re.compile(r" ++(?:[-+]|[^\W\d])(?:(?!\(\d++\) |\d\. )[^\n:])*?[<>=]")
    for numbering in numberings:
        mark = numbering[1] or numbering[2]
        if mark.isdecimal() and plain_row.match(
            passage.code, numbering.end(), numbering.end() + 999
        ):
            message = f"{mark} is read as a part of the row; if it names the row, write {mark})"
            passage.guess(message, numbering.end())
