"""Which format a text is in: that of the first row of MARKS that fits it.

The choice is made once. What bears no tool's marks is a textbook model, typed or pasted.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from lpcli.errors import InputError
from lpcli.formats.foreign import refuse_other_languages
from lpcli.model import Format

# A pattern to search the outline for, in any case and with ^ and $ at each line; or a test of it.
Evidence = str | Callable[[str], bool]

# Pieces of the patterns. In the outline, a comment is only its opening mark.
_START = r"\A(?:\s++|/\*!?\*/|//|[\\!#])*+"
_DIRECTION = r"m(?:ax|in)(?:imi[sz]e|imum)?(?![^\W\d])"
_HEADER = r"(?:s\.t\b\.?|st\b\.?|subj(?:ect)?\s*+to\b|such\s*+that\b)"
_NAME = r"(?<![\w.])[\d.]*+[^\W\d][\w.]*+"  # with any coefficient that touches it
_KINDS = r"(?:int|integers?|bin|binary|binaries|gen|generals?|free|sec|sin|sos[12]?)\b"

# What the tools' files have.
MPS_START = r"\A(?:\s++|[*#].*+)*+(?-i:NAME|ROWS|OBJSENSE)(?![\w:,])"
MPS_SECTIONS = r"^[ \t]*+(?:rows[ \t]*+\n\s*+[nlge*]\s|columns[ \t]*+$)"
DIRECTION_FIRST = _START + _DIRECTION
DIRECTION_AND_COLON = DIRECTION_FIRST + r"\s*+:"
DIRECTION_ALONE = DIRECTION_FIRST + r"(?:[ \t]*+$|\s*+obj)"
MAX_OR_MIN = _START + r"m(?:ax|in)(?![^\W\d])"
HEADER = rf"\b{_HEADER}"
HEADER_LINE = rf"^[ \t]*+{_HEADER}"
END = r"\send\b(?![ \t]*+[-+<>=:])"
BACKSLASH_FIRST = r"\A\s*+\\$"
BACKSLASH_COMMENT = r"\\$"
CPLEX_SECTION = r"^[ \t]*+(?:bounds?|generals?|binary|binaries|semi\S*+|sos|lazy con.*+)[ \t]*+$"
CPLEX_OBJECTIVE = DIRECTION_FIRST + r"\s++obj\w*+:"
SECTION_BEFORE_ROWS = r"\A[^<>=≤≥]*?" + CPLEX_SECTION
LINOPY = r"\Am(?:ax|in)\n\nobj:\n\n"
LPSOLVE_COMMENT = r"\A\s*+/\*!\*/"  # /* Objective function */
SUM_AND_SEMICOLON = _START + r"[-+\w.\s*\[\]]*+;[^<>=]*+[<>=]"
LINDO_COMMENT = r"(?<![^\W\d])!$"
LINDO_TITLE = _START + r"title\b(?!:).*+[\s!]*+" + _DIRECTION
LINDO_STATEMENT = r"\bend\s++(?:title|gin|int\w*+|free|slb|sub)[ \t]++\w"
LINDO_LABEL = r"^[ \t]*+\w++\)"

# What people type or paste, and no tool's format has.
LATEX = r"\\latex"
NAMED_OBJECTIVE = DIRECTION_FIRST + r"[\s:]*+[\w']++(?:\(.*\))? *+="  # max z = ...
OTHER_COMMENT = r"(?<!\S)(?:#|//|/\*!?\*/)$"
LIST_OF_SIGNS = (  # x, y >= 0
    rf"^(?![ \t]*+{_KINDS})(?:[^\n(\[,]++|\([^\n()]*+\)|\[[^\n\[\]]*+\]|,(?=\S))*+"
    r",[^\n;<>≤≥]*+[<>≤≥]"
)
BRACKETS = r"(?:^|[\s+*-])[\d.]*+\("  # 2(x + y), and not x(1)
FRACTION = r"(?<![\w.])[\d.]++ *+/ *+\d|\w *+\* *+\d| / "  # or x * 2
SET_OR_DOTS = r"[∈…]|[\s,+]\.\.\."
ROW_AND_COMMA = r"[<>=][ +-]*+[\d.]++[ \t]*+[,;](?!\d)|;[ \t]*+$"
KIND_AMONG_ROWS = r"\A(?:(?![ \t]*+(?:bound|gen|bin|int)).*+\n)*?[\w ]+ (?:free|integer|binary) *+$"
TYPESET = "[−·×≤≥⩽⩾₀-₉𝐀-𝟿]"
NUMBERED_ROW = r"^[ \t]*+\d++\.[ \t]"
BULLETED_ROWS = rf"{_HEADER}:?(?:\s*?\n[ \t]*+- .*+){{2,}}+\s*+\Z"
LINE_OF_HEADER = rf"(?:^|;)[ \t]*+{_HEADER}(?![ \t]*+[<>=+-])(?!:.*[<>=])"
KIND_LAST = rf"\w[ \t]++(?:{_KINDS}|unrestricted|urs|real|non-?(?:neg|pos)\w++)[ \t]*+(?:;|$)"

# What a tool might take for a name or for another row, but a person means otherwise.
VARIABLE_ON_THE_RIGHT = r"[<>=][ \t+-]*+(?:[\d.]++(?:e[+-]?\d++)?+[ \t*]*+)?(?!inf|end\b)[^\W\d]"
END_AFTER_ROW = r"[<>=][ \t\d.+-]*+end\b"
END_AS_VARIABLE = r"\A(?!(?s:.*)^[ \t]*+end[ \t]*+$)(?s:.*)\bend[ \t]*+[-+<>=]"  # and not alone
CONSTANT_LAST = rf"[+-]\s*+[\d.]++\s++{_HEADER}"
WORDS_AFTER_END = END + r"[\s!]*+(?!(?:go|leave|quit|title|gin|int\w*+|free|slb|sub)\b|\Z)"
LIST_OF_KINDS = r"\A(?:(?!\s*+end\b).*+\n)*?[ \t]*+(?:int|bin|gen|bound)\w*+[ \t\n]++\w"
NAMES_AND_COMMAS = r"^[ \t]*+\w++(?:,[^\W\d]\w*+)++ *+[<>]"
DIVISION = r"[\w)][ \t]*+/[ \t]*+[\d.(]"


def could_be_mathprog(text: str) -> bool:
    """A quick test, which spares most texts the patterns."""
    return any(word in text for word in ("var", "param", "set", "model", "include"))


def has_declarations(outline: str) -> bool:
    """MathProg's `var x >= 0;` or `set I;`, or the `model plan.mod;` of an AMPL script."""
    if not could_be_mathprog(outline):
        return False
    declaration = (
        r"(?:var|param|set)\s++[^\W\d]\w*+(?:[ \t]*+(?:'[^'\n]*+'|\"[^\"\n]*+\"))?"
        r"(?:\s*+(?:[;{]|:=)|(?:\s*+(?:[<>]=?|[=,])"
        r"|\s++(?:integer|binary|symbolic|default|dimen|within|ordered)\b)[^;\n]*+;)"
    )
    script = r"(?:model|include)[ \t]++(?:[^\s;]+\.mod\b|\S+\.\w++['\"]?[ \t]*+;|['\"].*\.mod['\"])"
    return bool(re.search(rf"(?m)(?:^|;|\*/)[ \t]*+(?:{declaration}|{script})", outline))


def has_punctuation(outline: str) -> bool:
    """More than terms and relations need, not counting subscripts, labels and `2 * x`."""
    allowed = (
        r"(?<=\w)(?:\([^\s()+]*+\)|\[[^\s\[\]]*+\])|(?m:^[ \t]*+\w++\))|(?<![\w.])[\d.]++ *+\*"
    )
    in_a_name = r"(?<![^\W\d])[^\W\d]\w*+(?:[,#'@$&~]++\d\w*+|[#'@$&~]\w*+)++"
    plain = re.sub(f"{allowed}|{in_a_name}", " ", _before_end(outline))
    return bool(re.search(r"[^\w\s.:<>=+-]|\.\.|[<>=] *+[\d.]++:", plain))


def has_words(outline: str) -> bool:
    """A name that is followed by a name or a number with no sign between, as in `x free`."""
    rows = re.split(r"(?im)^[ \t]*+(?:bounds?\b(?!:)|(?:int|bin|gen)\w*+\s)", _before_end(outline))[
        0
    ]
    rows = re.sub(rf"(?i)(?<![\w.]){_HEADER}|\A\s*+{_DIRECTION}", "+", rows)
    rows = re.sub(r"(?i)(?<![\w.])[\d.]++e[+-]?\d++|\binf(?:inity)?\b", "1", rows)
    return bool(re.search(rf"{_NAME}\s++[\w.]|^[ \t+-]*+[\d.]++[ \t]++[\d.]", rows, re.MULTILINE))


def has_semicolons(outline: str) -> bool:
    """Every statement ends with a semicolon, or else most lines do."""
    if ";" not in outline:
        return False
    code = re.sub(r"//|/\*!?\*/", "", outline)
    ends = [line.rstrip()[-1] for line in re.findall(r"\S.*", code)]
    unended_row = r"[<>=≤≥][ \t+-]*+[\d.]++[ \t]*+\n(?!\s*+(?:[;<>=]|[+-][^<>=\n]*+$))"
    if ends[-1:] == [";"] and not re.search(unended_row, code, re.MULTILINE):
        return bool(re.match(r"[^<>=≤≥]*?;", code)) or 2 * ends.count(";") > len(ends)
    return 2 * ends.count(";") + (ends[:1] == [";"]) > len(ends)


def _before_end(outline: str) -> str:
    return re.split(END, outline, maxsplit=1, flags=re.IGNORECASE)[0]


class Mark(NamedTuple):
    format: Format
    has: tuple[Evidence, ...]
    lacks: tuple[Evidence, ...] = ()
    is_proof: bool = True  # if not, the text may well be a textbook model too


TYPED = (OTHER_COMMENT, LIST_OF_SIGNS, BRACKETS, FRACTION, SET_OR_DOTS, ROW_AND_COMMA, NUMBERED_ROW)
LOOSE = (*TYPED, TYPESET, BULLETED_ROWS, VARIABLE_ON_THE_RIGHT, has_punctuation, has_words)
NEVER_CPLEX = (*TYPED, KIND_AMONG_ROWS, LINDO_LABEL)
HARDLY_CPLEX = (*NEVER_CPLEX, DIVISION, NAMES_AND_COMMAS, VARIABLE_ON_THE_RIGHT, has_words)
NOT_CPLEX = (END_AFTER_ROW, END_AS_VARIABLE, LINDO_LABEL, *LOOSE)
NOT_LINDO = (r"[:(]", LIST_OF_KINDS, CONSTANT_LAST, WORDS_AFTER_END, END_AS_VARIABLE, *LOOSE)
NEVER_LPSOLVE = (r"\bsubject to\b", r"(?<!\S)#$", LIST_OF_SIGNS, BRACKETS, FRACTION, SET_OR_DOTS)
NOT_LPSOLVE = (*NEVER_LPSOLVE, LINE_OF_HEADER, r"\(", DIVISION, KIND_LAST, "[₀-₉]")

MARKS = (
    Mark("mps", (MPS_START,), lacks=(r"[<>≤≥]=? *+[\d.]",)),
    Mark("mps", (MPS_SECTIONS,), lacks=(DIRECTION_FIRST,)),
    Mark("mathprog", (has_declarations,), lacks=(BACKSLASH_FIRST,)),
    Mark("textbook", (LATEX,)),
    Mark("textbook", (NAMED_OBJECTIVE,)),
    # A comment, a section or a statement that only one tool has.
    Mark("cplex", (BACKSLASH_FIRST,)),
    Mark("cplex", (LINOPY,)),
    Mark("lpsolve", (LPSOLVE_COMMENT, DIRECTION_AND_COLON, has_semicolons), NEVER_LPSOLVE),
    Mark("lpsolve", (";", DIRECTION_AND_COLON, has_semicolons), NOT_LPSOLVE, is_proof=False),
    Mark("lindo", (LINDO_COMMENT, DIRECTION_FIRST, HEADER), (DIRECTION_AND_COLON, CPLEX_SECTION)),
    Mark("cplex", (BACKSLASH_COMMENT, DIRECTION_FIRST)),
    Mark("cplex", (CPLEX_SECTION, DIRECTION_FIRST, HEADER_LINE), NEVER_CPLEX),
    Mark("cplex", (CPLEX_SECTION, DIRECTION_FIRST, SECTION_BEFORE_ROWS), NEVER_CPLEX),
    Mark("lindo", ("title", LINDO_TITLE, HEADER), TYPED),
    Mark("lindo", (END, LINDO_STATEMENT, DIRECTION_FIRST, HEADER), TYPED),
    # A tool's layout, with nothing in it that is typed more freely.
    Mark("textbook", (DIRECTION_AND_COLON,)),
    Mark("cplex", (CPLEX_OBJECTIVE, HEADER_LINE), HARDLY_CPLEX, is_proof=False),
    Mark("lindo", (LINDO_LABEL, DIRECTION_FIRST, HEADER), NOT_LINDO, is_proof=False),
    Mark("lindo", (END, MAX_OR_MIN, HEADER), NOT_LINDO, is_proof=False),
    Mark("cplex", (END, DIRECTION_FIRST, HEADER_LINE), NOT_CPLEX, is_proof=False),
    Mark("lindo", (END, DIRECTION_FIRST, HEADER), NOT_LINDO, is_proof=False),
    Mark("cplex", (DIRECTION_ALONE, HEADER_LINE), NOT_CPLEX, is_proof=False),
    Mark("cplex", (DIRECTION_ALONE, END), ("[<>=]", *LOOSE), is_proof=False),
    # lp_solve's objective needs no direction.
    Mark("lpsolve", (";", SUM_AND_SEMICOLON, has_semicolons), (r"\b(?:max|min)", *NOT_LPSOLVE)),
    Mark("textbook", ()),
)

# A backslash is LaTeX's, and opens no comment, where it is one of these.
_LATEX = (
    r"\\(?:[a-zA-Z]++\*?\{|[\[\]()][ \t]*+$|[\[(][ \t]*+(?i:\\|m(?:ax|in))|\(.*\\\)|\[.*\\\]"
    r"|(?:[lg]eq?(?:q|slant)?|[lg]t|neq?|in|to|cdot|times|[lc]?dots|q?quad|left|right|sum|infty"
    r"|forall|[dt]?frac|displaystyle)(?![a-zA-Z])|(?:max|min)(?![a-zA-Z])(?=.*[\d\\]))"
    r"|(?<=\S)[ \t]*+\\\\(?=[ \t]*+$|.*[<>=≤≥\\])"  # a row break
    r"|(?:(?<=[,:])|(?<=s\.t\.)|(?<=ject to))[ \t]*+\\[ ,;](?=.*[<>=≤≥])"  # a space before a row
)
_COMMENT = r"(!(?!=)|//|(?<!\S)#).*|/\*(?s:(.*?))(?:\*/|\Z)"
_FLAGS = re.IGNORECASE | re.MULTILINE
_SAMPLE = 30_000  # characters of a long text that are looked at, at each end


def detect(text: str) -> tuple[Format, bool]:
    """The format, and whether its marks are proof. A language that we do not read is an error."""
    if text.startswith(("NAME  ", "NAME\n")) and "\nROWS" in text[:1000]:
        return "mps", True  # as the first row would find, and most large files are such
    outline = _outline(_sample(text))
    if not re.sub(r"(?m)^[ \t]*+\*.*|/\*!?\*/|//|[\\!#]$", "", outline).strip():
        _refuse_empty(text)
    refuse_other_languages(text[:_SAMPLE])
    seen: dict[Evidence, bool] = {}

    def shows(sign: Evidence) -> bool:
        if sign not in seen:
            seen[sign] = sign(outline) if callable(sign) else _has(sign, outline)
        return seen[sign]

    mark = next(m for m in MARKS if all(map(shows, m.has)) and not any(map(shows, m.lacks)))
    return mark.format, mark.is_proof


def _has(pattern: str, outline: str) -> bool:
    return bool(re.search(pattern, outline, _FLAGS))


def _refuse_empty(text: str) -> None:
    if not re.search(r"(?m)^[ \t]*+\*.*(?:[<>=≤≥]|\\[lg]e)", text):  # stars are Markdown's too
        message = "the file holds nothing but comments; a model starts like this: max 3x + 2y"
        raise InputError(message, 1, 1)


def _outline(text: str) -> str:
    """The text, with only the mark of each comment: what one says is no evidence."""
    if "\\" in text:
        text = re.sub(rf"(?m){_COMMENT}|(?P<latex>{_LATEX}).*|(\\).*", _mark_of, text)
    elif any(mark in text for mark in "!/#"):
        text = re.sub(_COMMENT, _mark_of, text)
    return text


def _sample(text: str) -> str:
    """Of a long text: its two ends, and the headers between them."""
    if len(text) < 3 * _SAMPLE:
        return text
    comments = re.match(r"(?:\s++|[\\!*#].*+|//.*+|/\*(?s:.*?)\*/)*+", text)
    start = (comments.end() if comments else 0) + _SAMPLE
    if (end := len(text) - _SAMPLE) <= start:
        return text
    head, tail = text[:start], text[end:]
    if _has(MPS_START, head):
        return head
    header = re.compile(rf"\n[ \t]*+(?=[SsBbGg])(?i:{_HEADER}|(?:bound|gen|bin)\w*+(?=\s))")
    headers = "".join(header.findall(text, start, end))
    return f"{head.rpartition(' ')[0]} + 0{headers}\n{tail.partition(chr(10))[2]}"


def _mark_of(comment: re.Match[str]) -> str:
    if comment.lastgroup == "latex":
        return r"\latex"
    if comment[2] is None:
        return comment[1] or "\\"
    return "/*!*/" if comment[2] == " Objective function " else "/**/"
