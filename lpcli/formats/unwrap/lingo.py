"""LINGO without sets: statements end with a semicolon, and variables are non-negative."""

import re

from lpcli.formats.textbook.passage import Passage
from lpcli.model import Note

_OWN_MARK = r"(?im)@(?:gin|bin|free|bnd)\b|^[ \t]*+(?:model *+:[ \t]*+$|!|\[\w++\])|; *+!"
_OBJECTIVE = r"(?im)(?:^|[;\]:])[ \t]*+m(?:ax|in)\s*+=[^;<>=]*+;"
# A typed model may start the same way, but it gives signs or has a header.
_TYPED = (
    r"(?im)[^\W\d]\w*+ *+(?:,| [^\W\d])|[<>=] *+[\d.]++[ \t]*+$"
    r"|(?:^|[;:.])[ \t]*+[^\W\d]\w*+ *+[<>]=? *+0(?![\d.])"
)
_KINDS = {"gin": "integer", "bin": "binary", "free": "free"}


def unwrap(passage: Passage) -> bool:
    """Returns whether the text is LINGO."""
    code = passage.code
    has_functions = re.search(r"(?i)@(?:gin|bin|free|bnd) *\(", code)
    if not has_functions and not re.search(_OBJECTIVE, code):
        return False
    if not re.search(_OWN_MARK, code) and re.search(_TYPED, code):
        return False
    _comments(passage)
    passage.default_sign = "nonnegative"
    passage.drop(r"(?i)\A\s*+(model *+:)|^[ \t]*+(title\b[^;\n]*+;|```\w*+)|\b(end)\s*+\Z")
    passage.replace(r"\n", " ")
    passage.replace(r";", "\n")
    passage.drop(r"(?i)^ *+(\[\w++\]) *+m(?:ax|in) *+=")
    passage.replace(r"^ *+\[(\w++)\]", r"\1:")
    # A bare variable against 0 is a row here, and leaves its sign as it is.
    passage.replace(r"^ *+([^\W\d]\w*+)(?= *+[<>]=? *+[-+]?[0.]++ *+$)", r"1*\1")
    passage.replace(r"(?<=[<>=]) *+([^\W\d]\w*+)(?= *+$)", r" 1*\1")
    passage.replace(
        r"(?i)@(gin|bin|free) *+\( *+(\w++) *+\)", lambda m: f"{m[2]} {_KINDS[m[1].lower()]}"
    )
    _bounds(passage)
    if unknown := re.search(r"@\w*+", passage.code):
        message = f"LINGO's {unknown[0][:40]} is not read; only @gin, @bin, @free and @bnd are"
        raise passage.error(message, unknown.start())
    return True


def _comments(passage: Passage) -> None:
    """One runs from ! to the next semicolon, even on a later line."""
    comments = list(re.finditer(r"!(?!=)([^;]*+);?", passage.code))
    for comment in comments:
        passage.comments.append(Note(comment[1].rstrip(), passage.line_at(comment.start())))
        if hidden := re.search(r"\n.*?(?:[<>=]|@\w)", comment[1]):
            message = "this line is in the comment above, which only a semicolon ends"
            passage.warn(message, comment.start(1) + hidden.end() - 1)
    passage.edit((*comment.span(), " ") for comment in comments)


def _bounds(passage: Passage) -> None:
    """@bnd(1, x, 5) goes to the end, under `bounds`."""
    part = r" *+([^,()\n]++)"
    calls = list(re.finditer(rf"(?i)@bnd *+\({part},{part},{part}\)", passage.code))
    starts, ends = [0, *(call.end() for call in calls)], [call.start() for call in calls]
    pieces: list[tuple[int, int, str | None]] = [
        (start, end, None) for start, end in zip(starts, [*ends, len(passage.code)], strict=True)
    ]
    pieces += [(*c.span(), c.expand(r"\nbounds\n\1 <= \2 <= \3")) for c in calls]
    passage.rearrange(pieces)
