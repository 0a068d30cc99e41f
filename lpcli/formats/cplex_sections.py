"""Where the sections of a CPLEX LP file begin. Each keyword can also be a name."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lpcli.formats.draft import Draft
from lpcli.formats.text import Text, Token

# Each keyword's terminal in the grammar or, for what we do not solve, the feature's name.
SECTIONS = {
    word: section
    for section, words in {
        "DIRECTION": "max maximize maximise maximum min minimize minimise minimum",
        "_SUBJECT_TO": "st s.t. s.t st. subjectto suchthat",
        "more rows": "lazyconstraints usercuts",
        "_BOUNDS": "bounds bound",
        "_GENERALS": "general generals gen gens integer integers int ints",
        "_BINARIES": "binary binaries bin bins",
        "semi-continuous variables": "semi semis semi-continuous semicontinuous semi-integer",
        "SOS constraints (special ordered sets)": "sos sos1 sos2",
        "general constraints": "generalconstraints generalconstraint gencons genconstrs",
        "piecewise-linear terms": "pwlobj pwl",
        "end": "end",
    }.items()
    for word in words.split()
}
_KEYWORD = (
    r"\n[ \t]*+(?=[BbEeGgIiLlMmPpSsUu])((?ai:subject\s*+to|such\s*+that|s\.t\.?|st\.?|end|bounds?"
    r"|general[ \t]++constraints?|gen(?:erals?|s|cons(?:trs)?)?|int(?:egers?|s)?|pwl(?:obj)?"
    r"|bin(?:ary|aries|s)?|semi(?:s|[- ]?continuous|-integer)?|sos[12]?|user[ \t]++cuts"
    r"|lazy[ \t]++constraints|m(?:ax|in)(?:imi[sz]e|imum)?))(?![^\s:+-])"
)
_DIRECTION = r"\s*+((?i:m(?:ax|in)(?:imi[sz]e|imum)?))(?![^\s:+-])(?:[ \t]*+:)?"
_LISTS = ("_GENERALS", "_BINARIES")


class _Keyword(NamedTuple):
    """A keyword at the start of a line, with the start of what follows it on that line."""

    kind: str
    word: str
    start: int
    rest: str

    @property
    def end(self) -> int:
        return self.start + len(self.word)


class Sections:
    def __init__(self, text: Text, draft: Draft) -> None:
        self.text, self.code, self.draft = text, text.code, draft
        self.keywords = list(map(self._keyword, re.finditer(_KEYWORD, self.code)))
        self._variables: dict[str, bool] = {}

    def headers(self) -> Iterator[Token]:
        """A token's value is where its section's body starts."""
        direction = re.match(_DIRECTION, self.code)
        if not direction:
            start = len(self.code) - len(self.code.lstrip())
            raise self.text.error("a CPLEX LP file starts with Minimize or Maximize", start)
        current = Token("DIRECTION", direction[1], direction.start(1), direction.end())
        yield current
        rows_seen = False
        for index, keyword in enumerate(self.keywords):
            if keyword.start < current.value or self._is_term_due(keyword, current):
                continue
            if keyword.kind == "_SUBJECT_TO":
                if rows_seen or self._has_better_rival(index):
                    continue
                rows_seen = True
            elif self._is_name(keyword, current):
                continue
            has_colon = keyword.rest.startswith(":")
            body = self.code.index(":", keyword.end) + 1 if has_colon else keyword.end
            current = Token(keyword.kind, keyword.word, keyword.start, body)
            yield current
            if keyword.kind == "end":
                return

    def _keyword(self, match: re.Match[str]) -> _Keyword:
        rest = self.code[match.end() : match.end() + 200].partition("\n")[0].strip()
        kind = SECTIONS["".join(match[1].lower().split())]
        return _Keyword(kind, match[1], match.start(1), rest)

    def _is_term_due(self, keyword: _Keyword, section: Token) -> bool:
        """After a sign, or after a row's label, the next word is a variable."""
        before = self.code[max(section.value, keyword.start - 200) : keyword.start].rstrip()
        return before.endswith(("+", "-", ":") if section.type == "_SUBJECT_TO" else ("+", "-"))

    def _has_better_rival(self, index: int) -> bool:
        """`st - x` may be the objective, if a plainer header follows."""
        keyword, *later = self.keywords[index : index + 20]
        return (keyword.word.isalpha() and bool(keyword.rest)) and any(
            other.kind == "_SUBJECT_TO" and not (other.rest and other.word.isalpha())
            for other in later
        )

    def _is_name(self, keyword: _Keyword, section: Token) -> bool:
        kind, word, _, rest = keyword
        if rest.lower() == "free":
            return True
        if rest.startswith(("+", "-", "<", ">", "=")):
            opens_bound = re.match(r"(?i)[+-]\s*+([\d.]++|inf\w*+)\s*+[<>]\D*+[^\W\d]", rest)
            return not (kind == "_BOUNDS" and opens_bound)
        if rest.startswith(":"):  # a label, though some people write `Bounds:`
            return rest != ":" or word.islower() or kind not in ("_BOUNDS", *_LISTS)
        if section.type in _LISTS and self._is_variable(word, section):
            return self._is_listed(keyword, section)
        return kind == section.type == "DIRECTION" and not rest

    def _is_variable(self, word: str, section: Token) -> bool:
        """Whether the word stands beside an operator or a coefficient, above this list."""
        if word not in self._variables:
            name = re.escape(word)
            uses = re.compile(rf"{name}(?![^\s<>=+-])(?<![^\s\d+-]{name})")
            alone = (k.start for k in self.keywords if k.word == word and not k.rest)
            first_alone = next(alone, section.start)
            before = self.code[max(0, first_alone - 200) : first_alone].rstrip()
            is_used = uses.search(self.code, 0, first_alone) or before.endswith(("+", "-"))
            self._variables[word] = bool(is_used)
        return self._variables[word]

    def _is_listed(self, keyword: _Keyword, header: Token) -> bool:
        """In a list of names, a variable that is called `bin` looks just like a header."""
        if keyword.kind == "end":
            return keyword is not self.keywords[-1]
        is_indented = self._indent(header.start) < self._indent(keyword.start)
        if is_indented or keyword.word.islower() != header.text.islower():
            return True
        self.draft.warn(
            f"'{keyword.word}' is read as a section's header; indent it if it is the variable",
            self.text.line_at(keyword.start),
        )
        return False

    def _indent(self, offset: int) -> int:
        return offset - self.code.rfind("\n", 0, offset)
