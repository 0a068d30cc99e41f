"""What each statement says: a constraint, or a declaration about bare variables."""

import re
from collections.abc import Sequence
from itertools import pairwise

from lark import Token

from lpcli.formats.draft import CROSSED_RANGE
from lpcli.formats.expressions import difference
from lpcli.formats.numbers import Limit, within_limits
from lpcli.formats.terms import FLIPPED, StatedLimits, closed, stated
from lpcli.formats.textbook import advice
from lpcli.formats.textbook.declarations import Constraint, Declaration, Declarations
from lpcli.formats.textbook.parsed import NOTHING, Parsed, Side, Statement, start_of
from lpcli.formats.textbook.passage import Passage
from lpcli.formats.textbook.signs import sign_of
from lpcli.formats.textbook.words import ANSWER, HEADING, WHOLE, keyword, kinds_among, kinds_of

_NO_VARIABLE = "this relation has no variable; add one, or remove it"


class Statements:
    """Takes the statements in order, with the labels and breaks between them."""

    def __init__(self, passage: Passage, parsed: Parsed) -> None:
        self.passage, self.variables = passage, parsed.variables
        self.declarations = Declarations(passage)
        self.units: set[str] = set()  # names that could be one, as in `<= 40 hours`
        self._on_the_left = set(parsed.objective.side.value.terms)
        self._on_the_right: set[str] = set()
        self._label, self._label_start = "", 0
        self._is_label_alone = False  # the last label had a line to itself
        self._last_token = ""
        self._has_variable = True  # the last statement
        self._has_begun = self._in_bounds = self._has_ended = False
        for item in parsed.items:
            if isinstance(item, Token):
                self._token(item)
            else:
                self._statement(item)
                self._last_token = ""
        self.declarations.close()
        if self._label:
            raise passage.error("no row follows this label; add one", self._label_start)

    @property
    def only_on_the_right(self) -> set[str]:
        """The names that stand where a parameter would."""
        return self._on_the_right - self._on_the_left

    def _token(self, token: Token) -> None:
        kind, previous, self._last_token = token.type, self._last_token, token.type
        if kind in ("HEADER", "LABEL") and token.endswith(":") and token[:-1].isalpha():
            # `st:` is the header where one is due, and anywhere else the name of a row.
            kind = "HEADER" if not self._has_begun and keyword("HEADER").match(token) else "LABEL"
        if kind == "LABEL":
            self._label = token[:-1].strip() if token.endswith(":") else token.strip("()")
            self._label_start, self._is_label_alone = start_of(token), False
        elif kind == "NEWLINE":
            if previous != "COMMA":
                self.declarations.end_line()
            if self._label:
                self._lone_label()
        elif kind == "GAP" and not self._has_variable:
            message = "two constraints may run together here; write a comma, or 0*x for a term"
            raise self.passage.error(message, start_of(token))
        elif kind == "BOUNDS":
            self.declarations.close()
            self._in_bounds = True
        self._has_begun |= kind == "HEADER"
        self._has_ended |= kind == "END"

    def _lone_label(self) -> None:
        """It names the row below it, unless it is a heading."""
        label, start, self._is_label_alone = self._label, self._label_start, True
        if re.search(ANSWER, label):
            raise self.passage.error("an answer is no part of a model; make it a comment", start)
        if kinds := kinds_of(label):
            self._label = ""
            self.declarations.add_kinds(kinds, start)
        elif re.search(HEADING, label) or keyword("HEADER").fullmatch(label):
            self._take_label("", start)

    def _statement(self, statement: Statement) -> None:
        start, sides, relations, words = statement
        if self._has_ended:
            raise self.passage.error("nothing may follow 'end'; move this line up", start)
        self._has_begun, self._has_variable = True, any(map(_varies, sides))
        if relations:
            self._relation(statement)
        elif sides:
            self._names(sides[0], words.kinds, words.indices)
        elif not self._is_label_alone and re.fullmatch(r"[^\W\d][\w,']*", self._label):
            names, self._label = self._label.split(","), ""  # x, y: free
            self._names(Side(NOTHING, self._label_start, names), words.kinds, words.indices)
        elif self._label and not self._label.isdecimal() and not re.search(HEADING, self._label):
            raise self.passage.error("say which variables are meant, as in: x, y integer", start)
        else:
            self._label = ""
            if words.indices:
                self.declarations.add_indices(words.indices, start)
            if words.kinds:
                self.declarations.add_kinds(words.kinds, start, self._last_token == "AND")

    def _names(self, side: Side, kinds: list[str], indices: str) -> None:
        """Names with no relation. Their kind may also be in a tag, a label or a heading."""
        label, self._label = self._label, ""
        if not side.names:
            raise advice.lone_expression(self.passage, side.start)
        if not all(self._could_be_variable(name, side.is_spaced) for name in side.names):
            raise advice.two_names(self.passage, side.start)
        first, last = side.names[0], side.names[-1]
        if len(first) > 2 and first.istitle() and first not in self.variables and last.islower():
            raise self.passage.error(f"'{first}' is no variable; leave it out", side.start)
        kinds = kinds or kinds_of(side.tag) or kinds_of(label)
        declaration = Declaration(side.names, side.start, kinds=kinds, indices=indices)
        if kinds:
            self.declarations.add(declaration)
        elif self.declarations.heading:
            self.declarations.add_under_heading(declaration)
        elif side.is_spaced:
            raise advice.two_names(self.passage, side.start)
        elif not self.declarations.join(declaration):  # 0 <= x, y
            raise self.passage.error(
                f"'{side.names[-1]}' stands alone; add a relation (>= 0) or a kind (free, "
                "integer), or make the line a comment with #",
                side.start,
            )

    def _could_be_variable(self, word: str, is_spaced: bool) -> bool:
        """`x y integer` has a list of names, and `solve as integer` has none."""
        is_word = len(word) > 1 and word.isalpha() and word not in self.variables
        return not (is_spaced and is_word)

    def _relation(self, statement: Statement) -> None:
        start, sides, relations, words = statement
        self._check_chain(statement)
        ways = [way for way, _ in relations]
        varying = [i for i, side in enumerate(sides) if _varies(side)]
        if indices := self._as_indices(sides, ways):
            self.declarations.add_indices(indices, start)
        elif len(varying) == 1 and sides[varying[0]].names:
            self._bare(statement, varying[0], _limits(sides, ways, varying[0]))
        elif words.tokens:
            message = "this belongs after a list of variables; put it on a line of its own"
            raise self.passage.error(message, start_of(words.tokens[0]))
        elif sides[0].names and not sides[0].value.terms:
            raise self.passage.error("a list of variables needs a number as its limit", start)
        else:
            self._compare(statement, varying, self._take_label(sides[-1].tag, start))

    def _as_indices(self, sides: Sequence[Side], ways: list[str]) -> str:
        """`i = 1` or `1 <= i <= n` after `xi >= 0`, in the form of other indices."""
        family = self.declarations.last
        if not family or ways not in (["="], ["<", "<"]):
            return ""
        texts = [side.names[0] if side.names else str(side.value.constant) for side in sides]
        index = texts.pop(len(ways) - 1)
        is_index = index in ("i", "j", "k") and index not in self.variables
        return f"{index} = {'..'.join(texts)}" if is_index and index in family.names[-1][1:] else ""

    def _bare(self, statement: Statement, at: int, limits: StatedLimits) -> None:
        """Bare names against numbers: signs, or a row for each."""
        start, sides, _, words = statement
        names, tag, kinds = sides[at].names, sides[-1].tag, words.kinds
        if len(names) > 1 and self._label:  # integer: x, y >= 0
            kinds += sorted(WHOLE.intersection(kinds_of(self._label)))
        if tag and kinds_of(tag):
            kinds, tag = kinds + kinds_of(tag), ""
        elif tag and len(names) > 1 and not re.search(r"(?i)negativ|^\w?\d|^[ivx]+$", tag):
            self.passage.warn(f"({tag}) is passed over, and says nothing of these variables", start)
        label = self._take_label(tag, start) if tag or self._label else ""
        typed = self.passage.code[sides[-1].start : sides[-1].start + 4]
        if limits[0] == limits[1] and (
            re.match(f"{ANSWER}|optim", label) or typed.strip() == "0,1"
        ):
            self.passage.guess("this fixes the variable, and is no answer or set of values", start)
        # In a typed model, a label makes a row of a sign. In print, it only numbers the line.
        is_sign = self.passage.unwrapped and sign_of(*closed(limits))
        label = "" if len(names) > 1 or is_sign else label
        declaration = Declaration(
            names, start, label, limits, kinds, words.indices, self._in_bounds, at > 0
        )
        self.declarations.add(declaration, self._is_label_alone)

    def _check_chain(self, statement: Statement) -> None:
        """Two constraints with no comma between them look like a range, and must not pass."""
        _, sides, relations, _ = statement
        if len(relations) < 2:
            return
        second = relations[1][1]
        between = self.passage.code[relations[0][1] : relations[-1][1]]
        middle = (
            between
            if _varies(sides[0])
            else re.sub(r"^[\W\d]*+", lambda m: " " * len(m[0]), between)
        )
        if comma := re.search(r"(?<![\w.,(\[{])\d[\d.]*+,\d[\d.]*+", middle):
            remedy = "or put a space after the comma if it parts two constraints"
            message = f"{advice.comma_advice(comma[0])}, {remedy}"
            raise self.passage.error(message, relations[0][1] + comma.start())
        is_range = len(sides) == 3 and not _varies(sides[0]) and not _varies(sides[2])
        if not is_range and not all(side.names for side in sides[1:-1]):
            raise self.passage.error(
                "two constraints run together here; put each on its own line, or a comma "
                "between them (a range has numbers at both ends: 2 <= x + y <= 8)",
                second,
            )
        if len({way for way, _ in relations}) > 1:
            raise self.passage.error(CROSSED_RANGE, second)

    def _compare(self, statement: Statement, varying: list[int], label: str) -> None:
        """One row, or one for each relation if more than one side has variables."""
        start, sides, relations, _ = statement
        self._on_the_left.update(sides[varying[0]].value.terms if varying else ())
        for later in varying[1:]:
            self._on_the_right.update(sides[later].value.terms)
        if len(varying) == 1:
            terms, limits = (
                sides[varying[0]].value.terms,
                _limits(sides, [w for w, _ in relations], varying[0]),
            )
            self.declarations.add_constraint(Constraint(label, terms, limits, start))
            return
        if not label and not varying:
            raise self.passage.error(_NO_VARIABLE, start)
        for (left, right), (way, _) in zip(pairwise(sides), relations, strict=True):
            at = int(_varies(right))
            if _varies(left) and at:
                gap = difference(left.value, right.value)
                terms, limits = gap.terms, stated(way, -gap.constant)
            elif at or left.infinity is None:
                terms, limits = (left, right)[at].value.terms, _limits([left, right], [way], at)
            else:
                raise self.passage.error(_NO_VARIABLE, start)
            self.declarations.add_constraint(Constraint(label, terms, limits, start))
        after = self.passage.code[sides[-1].start : sides[-1].start + 80]
        if unit := re.match(r"[^\n,;]*?[\d)] +([^\W\d_]+)[ .]*+(?:[\n,;(]|\Z)", after):
            self.units.add(unit[1])

    def _take_label(self, tag: str, start: int) -> str:
        """The row's name. Words in it that could say more than that get a warning."""
        names, self._label = [name for name in (self._label, tag) if name], ""
        for name in names:
            if name.count(" ") > 5 or (" " in name and WHOLE.intersection(kinds_among(name))):
                self.passage.warn(f"'{name}' is read as a name, and says nothing more", start)
        return next((name for name in names if "negativ" not in name.lower()), "")


def _varies(side: Side) -> bool:
    return bool(side.names or side.value.terms) and side.infinity is None


def _limits(sides: Sequence[Side], ways: list[str], at: int) -> StatedLimits:
    """The limits that the other sides, which are numbers, put on the terms of the side `at`."""
    constant = sides[at].value.constant
    lower: Limit | None = None
    upper: Limit | None = None
    for index, side in enumerate(sides):
        if index == at:
            continue
        number = side.value.constant
        limit = side.infinity or (within_limits(number - constant) if constant else number)
        way = FLIPPED[ways[index]] if index < at else ways[index - 1]
        lower = lower if way == "<" else limit if lower is None else max(lower, limit)
        upper = upper if way == ">" else limit if upper is None else min(upper, limit)
    return lower, upper
