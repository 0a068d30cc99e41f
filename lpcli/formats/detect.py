"""Which format a text is in.

Cheap marks pick the formats that a text could be in, so that a run seldom loads more than one
grammar. The first that reads it wins, and a tool's format is tried before the textbook's.
"""

import re
from importlib import import_module

from lpcli.errors import InputError
from lpcli.formats.draft import DefiniteError, Draft, PunctuationError
from lpcli.formats.limits import TYPED_SIZE
from lpcli.model import DefaultSign, Format

# The first word, after any format's comments.
_OPENING = re.compile(r"(?:\s*+(?:[\\!*#].*|//.*|/\*(?s:.*?)\*/)){0,9999}\s*+")
_COMMENT = re.compile(r"(\\|!(?!=)|//|(?<!\S)#).*|/\*(?s:.*?)(?:\*/|\Z)")
_FIRST_WORD = re.compile(r"[^\W\d_]*+")
_DIRECTIONS = {way + ending for way in ("max", "min") for ending in ("", "imize", "imise", "imum")}
_TYPESET = "−·×≤≥⩽⩾₀₁₂₃₄₅₆₇₈₉∈"

_MPS_SECTION = r"(?im)^[ \t]*+(?:ROWS|COLUMNS)[ \t]*+$"
_HEADER = r"(?i)\b(?:s\.t\b|st\b|subject\s*+to\b|such\s*+that\b)"
_END = r"(?i)\send\b"
_CPLEX_SECTION = r"(?i)\n[ \t]*+(?:bounds?|generals?|binary|binaries|semi\S*+|sos)[ \t]*+\n"
_LINDO_MARK = r"(?im)!(?!=)|^[ \t]*+(?:\w++\)|(?:title|gin|slb|sub)[ \t]++\w)|\bend\s++\w"


def read_text(text: str, format: Format | None, default_sign: DefaultSign | None) -> Draft:
    if _code_start(text) == len(text):
        what = "holds nothing but comments" if text.strip() else "is empty"
        raise InputError(f"the file {what}; a model starts like this: max 3x + 2y", 1, 1)
    if format:
        return _read_as(format, text, default_sign)
    errors: dict[Format, InputError] = {}
    outline = _outline(text)
    for candidate in _candidates(outline):
        try:
            draft = _read_as(candidate, text, default_sign)
        except DefiniteError:
            raise
        except InputError as error:
            if isinstance(error, PunctuationError) and _resembles(candidate, outline):
                raise
            errors[candidate] = error
        else:
            if draft.distinctive or candidate == "textbook" or "textbook" in errors:
                return draft
            from lpcli.formats.ambiguity import settle

            return settle(draft, text, default_sign)
    raise _likeliest(outline, errors)


def _read_as(format: Format, text: str, default_sign: DefaultSign | None) -> Draft:
    if format == "textbook":
        from lpcli.formats.textbook import reader

        return reader.read(text, default_sign)
    if format not in ("lpsolve", "cplex", "lindo", "mps"):
        raise InputError(f"there is no format named {format!r}")
    draft: Draft = import_module(f"lpcli.formats.{format}").read(text)
    return draft


def _code_start(text: str) -> int:
    start = 0
    while (opening := _OPENING.match(text, start)) and opening.end() > start:
        start = opening.end()
    return start


def _outline(text: str) -> str:
    """The text with only the marker of each comment, since what a comment says is no evidence."""
    if len(text) > TYPED_SIZE:
        return text
    return _COMMENT.sub(lambda comment: comment[1] or "/**/", text)


def _candidates(text: str) -> list[Format]:
    start = _code_start(text)
    first = _FIRST_WORD.match(text, start)
    assert first
    word, comments = first[0].lower(), text[:start].lstrip()
    rest = text[first.end() : first.end() + 200]
    if word not in _DIRECTIONS:
        if first[0] in ("NAME", "ROWS", "OBJSENSE") or re.search(_MPS_SECTION, text):
            return ["mps"]
        if word == "title":
            return ["lindo"]
        if comments.startswith("\\"):
            return ["cplex"]
        from lpcli.formats.textbook.words import MAXIMISE, MINIMISE, fold

        has_direction = fold(word) in MAXIMISE | MINIMISE
        return ["lpsolve", "textbook"] if ";" in text and not has_direction else ["textbook"]
    if comments.startswith("#") or ("=" in rest and re.match(r"[\s:]*+\w++(\(.*\))? *+=", rest)):
        return ["textbook"]
    tools: list[Format] = []
    if rest.lstrip().startswith(":"):
        if ";" in text:
            tools.append("lpsolve")
        if _has_cplex_marks(text):
            tools.append("cplex")
    elif not comments.startswith("/"):
        tools = _tools_with_headers(text, word, rest)
    is_typeset = not text.isascii() and any(symbol in text for symbol in _TYPESET)
    if is_typeset and tools and not _resembles(tools[0], text):
        return ["textbook", *tools]
    return [*tools, "textbook"]


def _tools_with_headers(text: str, direction: str, rest: str) -> list[Format]:
    """CPLEX LP or LINDO. With no `end` and no mark of either, a model is taken as typed.

    The tests for a substring come first because they spare the start-up a regular expression.
    """
    if "\\" in text:
        return ["cplex", "lindo"] if "!" in text else ["cplex"]
    has_tool_layout = not rest.partition("\n")[0].strip() or rest.lstrip().lower().startswith("obj")
    is_labelled = has_tool_layout and ":" in text and "!" not in text
    if is_labelled and ("Subject To" in text or re.search(_HEADER, text)):
        return ["cplex"]
    lower = text.lower()
    ends = "end" in lower and re.search(_END, text)
    if ("bound" in lower or "gen" in lower or "bin" in lower) and _has_cplex_marks(text):
        return ["cplex"]
    if not (ends or has_tool_layout or "!" in text or ")" in text) or not re.search(_HEADER, text):
        return ["cplex"] if ends and has_tool_layout else []
    if re.search(_LINDO_MARK, text) or (ends and len(direction) == 3 and ":" not in text):
        return ["lindo", "cplex"] if ends else ["lindo"]
    return ["cplex", "lindo"] if ends or has_tool_layout else []


def _has_cplex_marks(text: str) -> bool:
    return "\\" in text or bool(re.search(_CPLEX_SECTION, text))


def _resembles_lpsolve(text: str) -> bool:
    """Whether most statements end with a semicolon, and no header stands between them."""
    code = re.sub(r"//.*|/\*(?s:.*?)(?:\*/|\Z)", "", text)
    ends = [line.rstrip()[-1] for line in re.findall(r"\S.*", code)]
    semicolons = ends.count(";") + (ends[:1] == [";"]) / 2
    return 2 * semicolons > len(ends) and not re.search(_HEADER, code)


def _resembles(format: Format, text: str) -> bool:
    if format == "lpsolve":
        return _resembles_lpsolve(text)
    if format == "cplex":
        return _has_cplex_marks(text) or bool(re.search(r"(?im)^[ \t]*+obj\w*+:", text))
    return format == "lindo" and bool(re.search(_LINDO_MARK, text))


def _likeliest(text: str, errors: dict[Format, InputError]) -> InputError:
    """The error of the format that the text most resembles, or else the furthest one."""
    if "lpsolve" not in errors:  # its marks are weak: people end typed lines with semicolons too
        for format, error in errors.items():
            if _resembles(format, text):
                return error
    first = "lpsolve" if "lpsolve" in errors and _resembles_lpsolve(text) else "textbook"
    return errors[max(errors, key=lambda name: (errors[name].line or 0, name == first))]
