"""LaTeX, from one command in a typed row to a whole document."""

import re
from collections import Counter
from itertools import pairwise

from lpcli.formats.textbook.passage import Edit, Passage
from lpcli.formats.textbook.words import DIRECTION_WITH_SUBSCRIPT
from lpcli.formats.unwrap import latex_commands as commands
from lpcli.model import Note

_END = r"(?![a-zA-Z])"  # of a command's name
_GROUP = r"\{[^{}]*+\}"
for _ in range(4):
    _GROUP = rf"\{{(?:[^{{}}]|{_GROUP})*+\}}"
_INSIDE = _GROUP[2:-2]
_ARGUMENT = rf"\s*+(?:{_GROUP}|\\[a-zA-Z]++|[^\s{{}}\\])"
_OPTION = r"(?:\[[^\[\]\n]{0,80}\])?"
_ROW_BREAK = r"\\\\\*?(?:\[ *-?[\d.]++ *\w\w *\])?|\\(?:cr|newline|tabularnewline)" + _END
_RELATION = r"[<>=]|\\(?:[lg]e|[lg]t\b|in\b)"
_GAP = "\x1f"  # a wide space, which may part two rows
_OPEN, _CLOSE = "⦃", "⦄"  # \{ and \}, while the other braces only group
_LONGEST_MACRO = 200


def unwrap(passage: Passage) -> None:
    if not re.search(rf"[\\$]|{DIRECTION_WITH_SUBSCRIPT}", passage.code):
        return
    if not re.search(r"(?<!\\)\\[a-zA-Z]", passage.code):  # escaped twice, as in JSON
        passage.drop(r"(\\)(?=\\(?:[lg]eq?|begin|end|text|quad|max|min|frac)\b)")
    _comments(passage)
    _document(passage)
    passage.replace(r"\\\\|\\([{}])", lambda m: {"{": _OPEN, "}": _CLOSE}.get(m[1], m[0]))
    passage.replace(
        r"\\[a-zA-Z]++(?=[\\$])", r"\g<0> "
    )  # so that dropping what follows joins no words
    _optidef(passage)
    _matrices(passage)
    _rows(passage)
    _styles(passage)
    _fractions(passage)
    passage.replace(r"\\(?:([a-zA-Z]++)\*?|(.)|$)", lambda command: _symbol(passage, command))
    _scripts(passage)
    _what_is_optimised_over(passage)
    passage.replace(r"[{}]", " ")
    _gaps(passage)
    passage.drop(r"(?<= )( ++)")
    passage.replace(rf"{_OPEN}|{_CLOSE}", lambda brace: "{" if brace[0] == _OPEN else "}")


def _comments(passage: Passage) -> None:
    """After a number, % may be a percentage, which the grammar refuses."""
    edits = []
    for line in re.finditer(r"^((?:[^\\%\n]|\\.)*+)%(.*)", passage.code, re.MULTILINE):
        if not re.search(r"\d\Z" if "\\" in line[1] else r"\d *\Z", line[1][-9:]):
            passage.comments.append(Note(line[2].strip(" %"), passage.line_at(line.start(2))))
            edits.append((line.end(1), line.end(), ""))
    passage.edit(edits)


def _document(passage: Passage) -> None:
    """Put in what the macros without arguments stand for, and drop the preamble."""
    macros: dict[str, str] = {}

    def define(definition: re.Match[str]) -> str:
        is_simple = not definition[2] and len(definition[3]) < _LONGEST_MACRO
        macros[definition[1]] = definition[3] if is_simple else rf"\{definition[1]}"
        return ""

    passage.replace(
        r"\\(?:(?:re)?newcommand|providecommand|def|DeclareMathOperator)\*?\s*+\{?\\([a-zA-Z]++)\}?"
        rf"\s*+((?:\[\w*+\]\s*+)*+)\{{({_INSIDE})\}}",
        define,
    )
    if macros:
        passage.replace(
            r"\\\\|\\([a-zA-Z]++)", lambda m: f"{macros[m[1]]} " if m[1] in macros else m[0]
        )
    if "\\documentclass" in passage.code and (begin := passage.code.find("\\begin{document}")) > 0:
        passage.edit([(passage.code.find("\\documentclass"), begin, "")])


def _optidef(passage: Passage) -> None:
    r"""\begin{maxi}{x}{objective}{label}{name} and \addConstraint{left}{right}{remark}."""
    group = rf"\s*+({_GROUP})"
    begin = rf"\\begin\{{(max|min)i[e!*]{{0,2}}\}}(?:\|\w\|)?{_OPTION}(?:<\w>)?{group * 4}"
    edits: list[Edit] = []
    for found in re.finditer(begin, passage.code):
        edits += [
            (found.start(), found.start(2), f"\n{found[1]}_"),
            (found.end(3), found.end(), "\n"),
        ]
    passage.edit(edits)
    passage.replace(rf"\\addConstraint{_END}", "\n")
    passage.replace(rf"\\breakObjective{_END}", " ")


def _matrices(passage: Passage) -> None:
    """As MATLAB has them: [3, 2; 1, 2]."""
    cells = r"((?:[^\\]|\\(?!begin|end).)*+)\\end\{\w++\*?\}"
    matrix = rf"\\begin\{{[bp](?:small)?matrix\*?\}}{_OPTION}{cells}"
    array = rf"\\begin\{{(?:array\}}\s*+{_GROUP}|matrix\}}){cells}"

    def rewritten(found: re.Match[str]) -> str:
        rows = [row for row in re.split(_ROW_BREAK, found[1] or found[2] or "") if row.strip()]
        if re.search(_RELATION, found[0]):  # only a way to align rows
            return r"\\".join(["", *rows, ""])
        return "[" + "; ".join(" ".join(row.replace("&", ",").split()) for row in rows) + "]"

    passage.replace(rf"{matrix}|\\left[(\[]\s*+{array}\s*+\\right[)\]]", rewritten)


def _join_source_lines(passage: Passage) -> None:
    r"""Between two \\ of an alignment, a line break of the source ends no row."""
    code, edits = passage.code, list[Edit]()
    bound = rf"(?P<row>{_ROW_BREAK})|\\(?:(?P<begin>begin)|(?P<end>end))\{{|\$\$|\\[\[\]]"
    for left, right in pairwise(re.finditer(bound, code)):
        row = code[left.end() : right.start()]
        is_row = (left.lastgroup, right.lastgroup) in {
            ("begin", "row"),
            ("row", "row"),
            ("row", "end"),
        }
        relations = sum(bool(re.search(_RELATION, line)) for line in row.split("\n"))
        if is_row and "&" in row and relations < 2:
            edits.append((left.end(), right.start(), row.replace("\n", " ")))
    passage.edit(edits)


def _rows(passage: Passage) -> None:
    """A line for each row, without the environments and delimiters around them."""
    _join_source_lines(passage)
    with_columns = r"(?:array|tabular|alignat|alignedat|IEEEeqnarray|minipage|subarray)\*?"
    title = r"\[[^\[\]<>=\n]*+\]"
    line_breaks = (
        _ROW_BREAK,
        rf"\\begin\{{{with_columns}\}}{_OPTION}\s*+{_GROUP}",
        rf"\\begin\{{[^{{}}]*+\}}(?:{title}(?= *+$))?",
        rf"\\end\{{[^{{}}]*+\}}|\$\$|\\[\[\]]|\\item{_END}(?:{title})?",
    )
    passage.replace("|".join(line_breaks), "\n")
    passage.replace(r"\$[ \t]++\$|\\\)[ \t]++\\\(|(?<!\\)&", _GAP)
    passage.drop(r"(\\?\$|\\[()])")
    unmatched = rf"\.|(?:{_OPEN}|\\lbrace)(?= *+\n)"  # such as the brace before a system
    passage.drop(rf"(\\(?:left|right|[bB]igg?[lr]?){_END} *+(?:{unmatched})?)")


def _styles(passage: Passage) -> None:
    """Drop what only styles or labels, and keep what is styled."""
    for count, names in commands.WITH_UNUSED_ARGUMENTS.items():
        passage.drop(rf"({_any_of(names)}{_OPTION}(?:\s*+{_GROUP}){{{count}}})")
    passage.drop(rf"(\\(?:under|over)brace)\s*+{_GROUP}\s*+([_^]{_ARGUMENT})")
    passage.replace(rf"\\underset\s*+({_GROUP})\s*+({_GROUP})", r"\2_\1")
    passage.replace(r"\\overline\s*+\{ *+(\d++) *+[,;] *+(\w++) *+\}", r"\1..\2")
    passage.drop(r"(?<=\d)(?:(\{)[,.](\})(\\!)?|,(\\!)|(\\,) *+(?=\d{3}(?!\d)))(?=\d)")  # 1{,}5
    _words_after_rows(passage)
    for names, blank in ((commands.FONTS, ""), (commands.TEXTS, " "), (commands.LINES, "\n")):
        styled = re.compile(rf"{_any_of(names)}\s*+(?:(\{{){_INSIDE}(\}}))?")
        for _ in range(3):  # one within another
            passage.edit(e for found in styled.finditer(passage.code) for e in _bare(found, blank))


def _any_of(names: str) -> str:
    return rf"\\(?:{'|'.join(names.split())}){_END}\*?"


def _bare(command: re.Match[str], blank: str) -> list[Edit]:
    """The edits that leave a command's argument between two blanks."""
    if not command[1]:
        return [(*command.span(), "")]
    if command.string.endswith(("_", "^"), 0, command.start()):  # x_\text{a}
        return [(command.start(), command.start(1), "")]
    after = "" if command.string.startswith("_", command.end()) else blank
    return [(command.start(), command.end(1), blank), (*command.span(2), after)]


def _words_after_rows(passage: Passage) -> None:
    r"""`\le 19 \quad \text{wood}` and `\le 19 \tag{a}` become `<= 19 (wood)`."""
    blanks = rf"(?:[ \t{_GAP}~]|\\[ ,;:]|\\q?quad{_END})*+"
    after_number = rf"(?:(?<=[\s{_GAP}=<>qe.\d]\d))"
    text = r"\\(?:text(?:rm|it|bf)?|mbox)\s*+\{ *+([^\W\d][\w ]*+)\}"
    counts = Counter(re.findall(r"\w++", passage.code))

    def as_tag(found: re.Match[str]) -> str:
        words = found[1].strip()
        is_variable = counts[words] > 1
        is_link = re.search(r"\b(?:and|or|for|to|if|st|that)\b", words)
        return found[0] if is_variable or is_link else f" ({words})"

    passage.replace(rf"{after_number}{blanks}{text}(?={blanks}[,.]?{blanks}$)", as_tag)
    tag = re.compile(rf"(?<=[\w}}])[,.]?{blanks}\\tag\*?\{{(\w++)\}}{blanks}$", re.MULTILINE)
    rows = re.finditer(rf"(?m)^(?!.*(?i:max|min))(?=.*(?:{_RELATION})).*\\tag.*", passage.code)
    tags = (tag.search(passage.code, *row.span()) for row in rows)
    passage.edit((*found.span(), f" ({found[1]})") for found in tags if found)
    passage.drop(rf"(\\tag\*?\s*+{_GROUP})")


def _fractions(passage: Passage) -> None:
    fraction = rf"\\(?:[dtcs]|nice)?frac{_END}(?=({_ARGUMENT})({_ARGUMENT}))"
    edits: list[Edit] = []
    for found in re.finditer(fraction, passage.code):
        follows_number = re.search(
            r"(?<![\w}])\d+ *\Z", passage.code[max(found.start() - 9, 0) : found.start()]
        )
        if follows_number and re.fullmatch(r"[\d{} ]+", found[1] + found[2]):
            message = "this could be a mixed number or a product; write one fraction, or \\cdot"
            raise passage.error(message, found.start())
        edits += [
            (*found.span(), "(("),
            (found.end(1), found.end(1), ")/("),
            (found.end(2), found.end(2), "))"),
        ]
    passage.edit(edits)
    passage.replace(rf"\{{([^{{}}\\]*+)\\over{_END}([^{{}}\\]*+)\}}", r"((\1)/(\2))")


def _symbol(passage: Passage, command: re.Match[str]) -> str:
    name = command[1] or command[2] or " "
    if name in commands.GAPS:
        return _GAP
    if name in commands.SYMBOLS:
        return {"{": _OPEN, "}": _CLOSE}.get(commands.SYMBOLS[name], commands.SYMBOLS[name])
    advice = commands.ADVICE.get(name, "write the model without it (a comment starts with # or %)")
    raise passage.error(f"the LaTeX command \\{name[:40]} is not read; {advice}", command.start())


def _scripts(passage: Passage) -> None:
    """x_{1} is x_1, and x^{+}_1 is x_1^+. What follows a subscript is another name."""
    passage.drop(r"(?<=[\w}])( +)[_^]|[_^]( +)(?=[\w{])")
    passage.replace(r"\{ *+([^\W\d_]) *+\}(?=_)", r"\1")
    passage.replace(
        r"(?<=\d)\^\{(\d)\}|\^\{ *+([-+]|T|') *+\}", lambda m: f"^{m[1] or m[2]}".replace("^'", "'")
    )
    passage.replace(r"(?<=_)\{ *+(\w++) *+\}(?:(?=(\w)))?", lambda m: m[1] + " " * bool(m[2]))
    passage.replace(r"(?<=_\d)(?=[^\W\d_]_)", " ")
    passage.replace(r"(?<![RZN])(\^[-+])(_\w++)", r"\2\1")
    # These braces are part of a name or a set.
    passage.replace(r"(?<=[_^])\{([^{}\n]*+)\}", rf"{_OPEN}\1{_CLOSE}")


def _what_is_optimised_over(passage: Passage) -> None:
    """Under max stand the variables, or else constraints, which get a line of their own."""
    direction = r"(?i)(\bm(?:ax|in)(?:imi[sz]e)?)[ }]*+_"
    under = rf"{_OPEN}([^\n{_CLOSE}]*+){_CLOSE}|\{{({_INSIDE})\}}|[^\W_]\d*+(?!\w| *+=)"
    edits: list[Edit] = []
    for found in re.finditer(f"{direction}(?:{under})", passage.code):
        edits.append((found.end(1), found.end(), " "))
        if re.search("[<>=∈]", rows := found[2] or found[3] or ""):
            start = passage.code.rfind("\n", 0, found.start()) + 1
            edits.append((start, start, f"s.t. {' '.join(rows.split())}\n"))
    passage.edit(edits)


def _gaps(passage: Passage) -> None:
    """A wide space parts two rows, if a whole one stands before it and another starts after it."""
    code, edits = passage.code, list[Edit]()
    between_terms = re.compile(rf"(?<=[\w)]) *+{_GAP}[ {_GAP}]*+(?=[\w(])")
    for line in re.finditer(r"[^\n;]++", code):
        start, last_relation = line.start(), line.start() + max(map(line[0].rfind, "<>=∈"))
        for gap in between_terms.finditer(code, start, max(last_relation, 0)):
            if _is_whole_row(code[max(start, gap.start() - 500) : gap.start()].rpartition(", ")[2]):
                edits.append((*gap.span(), "; "))
                start = gap.end()
    passage.edit(edits)
    passage.replace(rf"[{_GAP}~]", " ")
    passage.drop(r"(∀ *+)(?![ijk]\b)[^\W\d]")


def _is_whole_row(text: str) -> bool:
    is_equation = "=" in text and not re.search("(?i)max|min", text)
    return bool((is_equation or re.search("[<>∈]", text)) and re.search(r"[^\W\d]", text))
