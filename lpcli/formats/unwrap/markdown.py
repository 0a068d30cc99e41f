"""Markdown, with the HTML that it may hold. Its tables are in `tables`, its lists in `lists`."""

import html
import re

from lpcli.formats.textbook.passage import Passage
from lpcli.formats.textbook.words import keyword
from lpcli.formats.unwrap import lists
from lpcli.model import Note

_TAGS = "p|br|div|ul|ol|li|h[1-6]|pre|center|blockquote|tr|table|tbody|thead|body|html"
_INLINE_TAGS = "b|i|u|em|strong|code|span|var|sub|tt|font"
_ATTRIBUTES = r"""(?: +[\w-]++="[^"\n]*+")*+ *+/?>"""


# The groups are the marks. A star that touches a number or a name on both sides multiplies.
_EMPHASIS = (
    r"(`++)",
    r"(?<![\w)*])(\*\*\*?)(?=[^\s*])(?:[^*\n]|\*(?!\*))++(\*\*\*?)",  # **bold**
    r"(?<=\d)(\*\*)[^\W\d]\w*+(\*\*)(?![\w(])",  # 3**x**
    r"(?<!\w)(__)[^\W_][^_\n]*+(__)(?!\w)",
    r"(?<![\w)*}] )(?<![\w)*}])(\*)[^\W_][^*\n]*+(?<! )(\*)(?![\w(*])",  # *italics*
    r"(?<=[\w:] )(\*)[^\W\d][\w ]*+(?<! )(\*)(?![\w(*])",  # Maximize *P*
    r"(?<=\d)(\*)[^\W\d]\w*+(\*)(?= *+(?:[+<>=]|- |$))",  # 3*x* + 2*y*
)


def unwrap(passage: Passage, is_markdown: bool) -> None:
    _headings(passage, is_markdown)
    if re.search(r"</\w+>|<br|<!--|&#?\w+;", passage.code):
        _html(passage)
    # `> 4` alone is the end of a row, and not a quote.
    if is_markdown or re.search(r"(?m)^[ \t]*+>(?!=).*(?:[<>=]|(?i:m(?:ax|in)))", passage.code):
        quotes = re.finditer(r"(?m)^[ \t]*+(?:>(?!=) ?)++", passage.code)
        passage.edit((*q.span(), "") for q in quotes if passage.as_typed(q.end() - 1) in "> ")
    lists.remove_bullets(passage, is_markdown)
    passage.drop(r"^([ \t]*+(?:```|~~~)[`~]*+ *+[\w+-]*+[ \t]*+)$")
    for pattern in _EMPHASIS:
        passage.drop(pattern)
    if is_markdown:
        passage.drop(r"(?<![\w}])(_)[^\W_][^_\n]*+(_)(?!\w)")
    passage.drop(r"(?<!\\)(\\)[*<+=.-]")
    passage.drop(r"(!?\[)[^\[\]\n]*+(\]\(https?: *+)$")  # the rest of the link is a comment


def _headings(passage: Passage, is_markdown: bool) -> None:
    """A heading is a comment, unless it gives the direction or holds a formula."""
    is_fenced, edits = False, []
    pattern = rf"(?m)^[ \t]*+(?:(```|~~~)|#{{{1 if is_markdown else 2},6}}+[ \t]++(.*))"
    for found in re.finditer(pattern, passage.content):
        is_fenced ^= bool(found[1])
        text = (found[2] or "").rstrip("# ")
        has_formula = re.search(r"[$`].*[$`]", text) and re.search(r"[<>=≤≥\\]", text)
        if is_fenced or "expect" in text.lower():
            continue
        if has_formula or (is_markdown and _is_direction(text.strip("*_ "))):
            edits.append((found.start(2), found.start(2) + len(text), Passage(text).code))
    passage.edit(edits)


def _is_direction(text: str) -> bool:
    direction = keyword("MAXIMISE", "MINIMISE").match(text)
    rest = text[direction.end() :] if direction else "?"
    return not rest.strip(": ") or bool(direction and re.search(r"[+=]|\d[^\W\d]", rest))


def _html(passage: Passage) -> None:
    def keep_comment(comment: re.Match[str]) -> str:
        passage.comments.append(Note(comment[1].strip(), passage.line_at(comment.start(1))))
        return ""

    passage.replace(r"<!--\s*+((?:[^<-]|<(?!!--)|-(?!->))*+)-->", keep_comment)
    passage.replace(rf"</?(?:{_TAGS}){_ATTRIBUTES}", "\n")
    passage.replace(rf"</?(?:{_INLINE_TAGS}){_ATTRIBUTES}|</sup>", "")
    passage.replace(rf"</?t[dh]{_ATTRIBUTES}", " ")
    passage.replace(r"<sup>", "^")
    passage.replace(r"&[a-z]{2,8};", lambda entity: Passage(html.unescape(entity[0])).code)
