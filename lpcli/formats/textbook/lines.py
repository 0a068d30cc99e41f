"""The layout of a typed model: its objective, its headers, and the lines that run on."""

import re
from collections import Counter
from functools import cached_property
from typing import NamedTuple

from lpcli.formats.draft import Draft
from lpcli.formats.text import Text, Token
from lpcli.formats.textbook import words
from lpcli.formats.textbook.words import fold

_WORD = re.compile(r"([^\W\d_]++)(\.|/(?=t))?[ \t]*+")
_OBJECTIVE_NAME = re.compile(r"[\s:]*+(?:\(?([^\W\d][\w ]*+)(?:\([\w, .…]*+\))?\)?\s*+[:=]=?)?")
_NAMED_DIRECTION = r"[A-Za-z][_( ]?((?i:max|min))\)?\s*+="
_INDEX_LINE = r"\(?(?:∀|for |para )?(?:all )?[ijk] *+= *+\d++ *+(?:,|\.\.)[\d\s,.…nm)]*+"
_SUFFIX_DIRECTION = r"(?:-+>|→|=>?)\s*+([^\W\d_]++)[!.]?\Z"
_INLINE_HEADER = r"(?i)[\s,;](?:s\.[tavc]\b\.?|subject to\b|such that\b|st(?=\s+[\w(])):?"
_NAME = r"[^\W\d]\w*+"
_RUNS_ON = "+-*/<>=(["
NO_DIRECTION = "a model starts with its direction and objective, such as: max 3x + 2y"


class StatementSpan(NamedTuple):
    """One statement, or several with commas between. `kind` is objective, relation or bounds."""

    kind: str
    start: int
    end: int


class LineLayout:
    """Splits the lines of a model into its direction and its statements."""

    def __init__(self, text: Text, draft: Draft) -> None:
        self.text, self.code, self.draft = text, text.code, draft
        self.direction = Token("DIRECTION", "", 0)
        self.spans: list[StatementSpan] = []
        self._header_seen = False
        # Lines that start with a sign and hold no relation: they may end a statement or begin one.
        self._loose: list[StatementSpan] = []
        self._is_open = False  # the last statement is a constraint that still lacks its relation
        self._may_join = False
        self._read()

    @cached_property
    def objective_names(self) -> set[str]:
        _, start, end = self.spans[0]
        return set(re.findall(_NAME, re.split(r"[;<>=]|, ", self.code[start:end], maxsplit=1)[0]))

    def is_variable(self, word: str) -> bool:
        """A guess, for words that could be something else: a variable comes more than once."""
        return self._word_counts[word.lower()] > 1

    @cached_property
    def _word_counts(self) -> Counter[str]:
        return Counter(re.findall(_NAME, self.code.lower()))

    def _read(self) -> None:
        lines = self.text.lines()
        for start, end in lines:
            line = self.code[start:end]
            if len(line) > 2 and not line.strip("-=_*~ "):
                continue
            if not self.spans:
                self._objective(start, end)
            elif fold(line.rstrip(".;")) in words.ENDS and not self._awaits_operand():
                break
            elif line[-4:].lower() == " end" and self._closes_with_end(line):
                self._line(start, start + len(line[:-3].rstrip()))
                break
            else:
                self._line(start, end)
        self._attach_loose(len(self._loose))
        for start, end in lines:
            if self.code[start:end].strip("-=_*~ "):
                raise self.text.error("nothing may follow 'end'; move this line up", start)
        if not self.spans:
            raise self.text.error(NO_DIRECTION, len(self.code.rstrip()))

    def _closes_with_end(self, line: str) -> bool:
        """`x >= 0 end`."""
        follows_number = re.search(r"[<>=] *+-?[\d.]++ ++...\Z", line[-40:])
        return bool(follows_number) and not self.is_variable("end")

    def _objective(self, start: int, end: int) -> None:
        code = self.code
        if self._take_direction(start, end):
            return
        # A heading or a name may come first: `Objective: max ...`, `(P) max ...`, `z = max ...`.
        if lead := re.compile(r"\(\w++\)\s*+|([^\W\d][\w .()]*+)[:=]\s*+").match(code, start, end):
            if self._take_direction(lead.end(), end):
                if lead[0].rstrip().endswith("="):
                    self.draft.objective_name = lead[1].partition("(")[0].strip()
                return
            if lead.end() == end and lead[0].endswith(":"):
                return
        if named := re.compile(_NAMED_DIRECTION).match(code, start, end):
            self._is_direction(named[1], named.start(1))
            self._start_objective(named.end(), end)
            return
        suffix = re.compile(_SUFFIX_DIRECTION).search(code, max(start, end - 40), end)
        if suffix and self._is_direction(suffix[1], suffix.start(1)):
            self._start_objective(start, suffix.start())
        elif not self._is_title(code[start:end]):
            raise self.text.error(NO_DIRECTION, start)

    def _is_title(self, line: str) -> bool:
        folded = fold(line)
        return folded.replace(" ", "").isalpha() and any(s in folded for s in words.OBJECTIVE_STEMS)

    def _take_direction(self, start: int, end: int) -> bool:
        word = _WORD.match(self.code, start, end)
        if not word:
            return False
        spelling = word[1]
        if len(spelling) == 4 and self.code[word.end() : word.end() + 1] in ("=", "("):
            spelling = spelling[:3]  # maxz = ...
        if not self._is_direction(spelling, start):
            return False
        self._start_objective(start + len(spelling), end)
        return True

    def _is_direction(self, word: str, start: int) -> bool:
        folded = fold(word)
        self.draft.sense = "max" if folded in words.MAXIMISE else "min"
        self.direction = Token("DIRECTION", word, start)
        return folded in words.MAXIMISE or folded in words.MINIMISE

    def _start_objective(self, start: int, end: int) -> None:
        """The objective may begin on the next line, and the constraints on this one."""
        if self.code.startswith(".", start) and not self.code[start + 1 : start + 2].isdigit():
            start += 1
        head = _OBJECTIVE_NAME.match(self.code, start)
        assert head
        if head[1] and self._header_end(head.start(1), head.end()) is None:
            self.draft.objective_name = head[1].strip()
            start = head.end()
        else:
            start += len(head[0]) - len(head[0].lstrip(" \t\n:"))
        self.spans.append(StatementSpan("objective", start, start))
        self._may_join = True
        if start < end:
            self._extend_objective(start, end)

    def _extend_objective(self, start: int, end: int) -> None:
        header = None
        if self._has_relation(start, end) or self.code[end - 1] in ".:oO":
            header = re.compile(_INLINE_HEADER).search(self.code, start, end)
        self._join(header.start() if header else end)
        if header:
            self._header_seen, self._may_join = True, False
            self._line(end - len(self.code[header.end() : end].lstrip()), end)

    def _line(self, start: int, end: int) -> None:
        code, last = self.code, self.spans[-1]
        if end <= last.start or start >= end:
            return  # the objective's name was on a line of its own
        if self._awaits_operand():
            if last.kind == "objective":
                self._extend_objective(max(start, last.start), end)
            else:
                self._continue(start, end)
            return
        if code[start] in "(∀fpijk" and self._is_index_line(start, end):
            self._join(end)
            return
        if code[start] == "{" and "}" not in code[start:end]:  # the brace before a system
            self._line(end - len(code[start + 1 : end].lstrip(" \t{")), end)
            return
        if code[start].isalpha() and (after := self._after_keyword(start, end)) is not None:
            self._attach_loose(len(self._loose))
            self._may_join = self._is_open = False
            if after == end:
                return
            start = after
        if not self._may_join or code[start] not in "+-*/<>=)":
            self._attach_loose(len(self._loose))
            self._begin(start, end)
        elif self._is_open or (code[start] not in "+-" and not self._loose):
            self._continue(start, end)
        elif self._has_relation(start, end):
            self._split_loose(StatementSpan("relation", start, end))
        else:
            self._loose.append(StatementSpan("relation", start, end))

    def _is_index_line(self, start: int, end: int) -> bool:
        """`i = 1, ..., n` on the line below `xi >= 0`."""
        above = self.code[max(self.spans[-1].end - 20, 0) : self.spans[-1].end]
        if not above.endswith(("0", "0,")) or not re.search(r"[ijk]\W*+0,?\Z", above):
            return False
        return bool(re.compile(_INDEX_LINE).fullmatch(self.code, start, end))

    def _awaits_operand(self) -> bool:
        last = self._loose[-1] if self._loose else self.spans[-1]
        if not self._may_join or last.start == last.end:
            return self._may_join
        tail = self.code[max(last.start, last.end - 10) : last.end]
        if tail[-1] == ":":  # a label awaits its row, but `integer:` is complete
            return not words.kinds_of(self.code[last.start : last.end - 1][-200:].split())
        # The plus of `x ∈ R+` is no operator.
        return tail[-1] in _RUNS_ON and not re.search(r"(?:∈| in) *I?[RZℝℤ][_^]?\+\Z", tail)

    def _has_relation(self, start: int, end: int) -> bool:
        line = self.code[start:end]
        return "<" in line or ">" in line or "=" in line

    def _begin(self, start: int, end: int) -> None:
        self.spans.append(StatementSpan("relation", start, end))
        self._is_open, self._may_join = not self._has_relation(start, end), True

    def _continue(self, start: int, end: int) -> None:
        if not self._loose:
            self._join(end)
            self._is_open &= not self._has_relation(start, end)
        elif self._has_relation(start, end):
            self._split_loose(self._loose.pop()._replace(end=end))
        else:
            self._loose[-1] = self._loose[-1]._replace(end=end)

    def _join(self, end: int) -> None:
        self.spans[-1] = self.spans[-1]._replace(end=end)

    def _attach_loose(self, count: int) -> None:
        if count:
            if self._ends_in_number(self.spans[-1]):
                self.draft.warn(
                    "this line has no relation, so it is read as more of the right-hand side above",
                    self.text.line_at(self._loose[0].start),
                )
            self._join(self._loose[count - 1].end)
        self._loose = []

    def _ends_in_number(self, span: StatementSpan) -> bool:
        """Such a constraint is complete; any other statement could go on."""
        right_side = re.compile(r"[<>=][\s+-]*+[\d./,]++;?\Z")
        return span.kind != "objective" and bool(right_side.search(self.code, span.start, span.end))

    def _split_loose(self, final: StatementSpan) -> None:
        """Choose the line, among the loose ones and `final`, with which a new relation begins."""
        code, last = self.code, self.spans[-1]
        lines = [line for line in (*self._loose, final) if code[line.start] in "+-"]
        first = 0
        if len(lines) > 1 and not self._ends_in_number(last):
            ends = [last.end, *(line.end for line in lines)]
            gaps = [i for i, at in enumerate(lines) if code.count("\n", ends[i], at.start) > 1]
            minuses = [i for i, line in enumerate(lines) if code[line.start] == "-"]
            first = (gaps or minuses or [len(lines) - 1])[-1]
            if len(gaps) != 1:
                self.draft.warn(
                    "a new constraint is taken to begin here, though the lines could be joined "
                    "another way; to be clear, end a line that runs on with its operator",
                    self.text.line_at(lines[first].start),
                )
        self._attach_loose(first)
        self._begin(lines[first].start, final.end)

    def _after_keyword(self, start: int, end: int) -> int | None:
        """Where the line goes on, if it opens with a header or is a heading."""
        line = self.code[start:end]
        if fold(line.rstrip(": ")) in words.BOUNDS:
            self._attach_loose(len(self._loose))
            self.spans.append(StatementSpan("bounds", start, end))
            return end
        if line.endswith(":") and not self._has_relation(start, end):
            folded = fold(line)
            if any(stem in folded for stem in words.ANSWER_STEMS):
                raise self.text.error("an answer is no part of a model; make it a comment", start)
            if any(stem in folded for stem in words.HEADING_STEMS):
                return end
        after = self._header_end(start, end)
        self._header_seen |= after is not None
        if line[0] in "mM" and self._is_second_objective(line):
            raise self.text.error("a model has only one objective; remove this one", start)
        return after

    def _is_second_objective(self, line: str) -> bool:
        word = _WORD.match(line)
        if not word or fold(word[1]) not in words.MAXIMISE | words.MINIMISE:
            return False
        rest = line[word.end() :]
        if rest.startswith(":"):
            return not any(relation in rest for relation in "<>=")
        return rest[:1].isalnum() and word.end() > word.end(1) and ":" not in rest

    def _header_end(self, start: int, end: int) -> int | None:
        code, phrase, found, position = self.code, "", None, start
        for count in range(1, 6):
            if not (word := _WORD.match(code, position, end)):
                break
            phrase, position = phrase + fold(word[1]), word.end()
            glued = position == word.end(1) < end and code[position] in "0123456789_['("
            if not glued and (phrase in words.HEADERS or phrase in words.LINKS):
                found = phrase, position, count == 1 and not word[2]
        if found is None:
            return None
        phrase, position, could_be_name = found
        rest = code[position:end]
        if could_be_name and rest and self._is_name(code[start:position].strip(), rest, start):
            return None
        return end - len(rest.lstrip(" \t:,{"))

    def _is_name(self, word: str, rest: str, start: int) -> bool:
        """Whether a header of one plain word is here a label or a variable: `st + x <= 4`."""
        is_header = fold(word) in words.HEADERS
        if rest[0].isalnum():
            return is_header and fold(rest) in words.KINDS
        is_due = is_header and not self._header_seen and len(self.spans) < 2
        if rest[0] == ":":
            return not is_due and rest != ":"
        if not is_due or rest[0] not in "+-({." or self.is_variable(word):
            return True
        if rest[0] == "+" or (rest[0] == "-" and word.lower() != "st"):
            self.draft.warn(
                f"{word} is read as the header 'subject to'; if it is a variable, write 1 {word}",
                self.text.line_at(start),
            )
        return False
