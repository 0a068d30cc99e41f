"""Finding the objective among words, as in `Find the maximum of z = 3x + 2y, given that ...`."""

import re
from itertools import islice, zip_longest
from typing import NamedTuple

from lpcli.formats.textbook.advice import ONE_OBJECTIVE
from lpcli.formats.textbook.passage import Edit, Passage
from lpcli.formats.textbook.words import keyword
from lpcli.formats.unwrap import sentences
from lpcli.formats.unwrap.lines import Line, lines_of, parsed, runs_on, without_remark

_MARK = "\x1e"  # stands before the objective, while the text around it changes
_SUFFIX = r"(?i)(?:=>?|->|→|\(|,) *+(m(?:ax|in)\w*+)[)!. ]*+(?=[,;]|\Z)"
_NAMED = r"(?<!\w)[^\W\d][\w*]*+(?:\([^()]*+\))? *+="
_FILLER = re.compile(
    r"(?i)(?:[ ,:]*+(?:the|of|value|objective|linear|function|expression|following|given by"
    r"|la|el|le|funci[oó]n|fun[cç][aã]o|fonction|funzione|objetivo|objectif|obiettivo)\b"
    r"(?! *+[-+=]))*+[ ,:]*+"
)
_LINK = (
    r"(?i)(?<=[\s,])(?:given|under|over|where|with|when)\b(?: that| the| following| con\w{5,})*+:?"
)


class Candidate(NamedTuple):
    line: Line
    edits: list[Edit]  # they leave a typed objective on a line of its own; offsets are the line's
    passed_over: str = ""  # the words after the direction, if the formula is on the next line


def set_apart(passage: Passage) -> int | None:
    """Put the objective at the start of a line, and return its offset."""
    lines, direction = lines_of(passage), keyword("MAXIMISE", "MINIMISE")
    pairs = [pair for pair in zip_longest(lines, lines[1:]) if direction.search(pair[0].text)]
    found = [c for line, below in pairs if (c := _with_suffix(line) or _with_prefix(line, below))]
    found = [candidate for candidate in found if not candidate.passed_over] or found[-1:]
    if len(found) > 1:
        raise passage.error(ONE_OBJECTIVE, found[1].line.start)
    if not found:
        return next((line.start for line, _ in pairs if _is_broken_objective(line.text)), None)
    [(line, edits, passed_over)] = found
    if passed_over:
        passage.guess(f"'{passed_over[:40]}' is passed over, for the line below", line.start)
    passage.edit((line.start + start, line.start + end, text) for start, end, text in edits)
    offset = passage.code.index("\n" + _MARK) + 1
    passage.replace(rf"(?<=\n){_MARK} *+", "")
    return offset


def _is_broken_objective(text: str) -> bool:
    has_formula = re.search(r"\d[^\W\d]|[+*^|(]", text) and not re.search("[<>]", text)
    return bool(has_formula and keyword("MAXIMISE", "MINIMISE").match(text))


def _is_objective(text: str) -> bool:
    """A direction and a formula. A word alone, as in `maximise profit`, is no formula."""
    model = parsed(text) or parsed(without_remark(text))
    if not model or not (side := model.objective.side).value.terms:
        return False
    are_words = all(len(name) > 2 and name.isalpha() for name in side.value.terms)
    is_named_sum = "=" in text[: side.start] and len(side.value.terms) > 1
    return not are_words or is_named_sum or bool(re.search(r"[\d+]", text[side.start :]))


def _with_suffix(line: Line) -> Candidate | None:
    """`Goal: z = 3x + 2y = max!`."""
    if not (suffix := re.search(_SUFFIX, line.text)):
        return None
    before = line.text[: suffix.start()]
    names = list(re.finditer(_NAMED, before))
    start = names[-1].start() if names else before.rfind(":") + 1
    if not _is_objective(f"{before[start:]} -> {suffix[1]}"):
        return None
    return Candidate(line, [(start, start, "\n" + _MARK), (*suffix.span(), f" -> {suffix[1]}")])


def _with_prefix(line: Line, below: Line | None) -> Candidate | None:
    text = line.text
    for word in islice(keyword("MAXIMISE", "MINIMISE").finditer(text), 5):
        named = re.search(rf"{_NAMED} *+\Z", text[: word.start()])
        start = named.start() if named else word.start()
        lead = text[:start].rstrip()
        is_minutes = lead[-1:].isdigit() and word[0].rstrip(".") == "min"
        is_operand = runs_on(lead) or re.search(r"(?i)\bm(?:ax|in)\Z", lead)  # -min, or min max
        if is_operand or is_minutes:
            continue
        filler = _FILLER.match(text, word.end())
        assert filler
        header = _header_in(text, filler.end())
        body = text[filler.end() : header.start() if header else None]
        opening = (start, start, "\n" + _MARK)
        if _is_objective(f"{text[start : word.end()]} {body}"):
            headers = [(*header.span(), "\ns.t. ")] if header else []
            return Candidate(line, [opening, (word.end(), filler.end(), " "), *headers])
        if below and not header and _heads_formula(body, below.text):
            is_name = body.endswith("=")
            edits = [opening, (word.end(), below.start - line.start, " " + body * is_name)]
            if header := _header_in(below.text, 1):
                shift = below.start - line.start
                edits.append((shift + header.start(), shift + header.end(), "\ns.t. "))
            return Candidate(line, edits, "" if is_name else body)
    return None


def _heads_formula(words: str, below: str) -> bool:
    """`Maximise the profit:`, and on the next line `P = 3x + 2y`."""
    if re.search(r"[\d+*/<>]|=.", re.sub(r"\([^()]*+\)", "", words)):
        return False
    header = _header_in(below, 1)
    formula = below[: header.start() if header else None]
    return not sentences.changes_a_formula(words) and _is_objective(f"max {formula}")


def _header_in(text: str, start: int) -> re.Match[str] | None:
    """Where `subject to` or one of its kin follows the objective on its line."""
    headers = (h for h in keyword("HEADER").finditer(text, start) if not _is_term(h))
    found = [next(headers, None), re.compile(_LINK).search(text, start)]
    return min(filter(None, found), key=lambda header: header.start(), default=None)


def _is_term(header: re.Match[str]) -> bool:
    """In `3 NY + 2 SA`, SA is no header."""
    before = header.string[max(header.start() - 40, 0) : header.start()]
    return header[0].isalpha() and bool(re.search(r"[-+*][\d./ ]*+\Z", before))
