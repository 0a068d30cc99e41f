"""The reader of the textbook format: from the parse tree to rows and declarations."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from lpcli.formats.draft import Draft, listed
from lpcli.formats.grammar import grammar
from lpcli.formats.limits import MAX_WARNINGS
from lpcli.formats.numbers import Limit, NumberError, within_limits
from lpcli.formats.terms import (
    FLIPPED,
    Limits,
    closed,
    direction_of,
    number_error,
    stated,
    warn_of_exponents,
)
from lpcli.formats.text import BLOCK_COMMENT, Text, Token, Tree
from lpcli.formats.textbook.expressions import Evaluator, Linear, bare_name, start_of
from lpcli.formats.textbook.names import ELLIPSIS, Names
from lpcli.formats.textbook.scanner import Scanner
from lpcli.formats.textbook.signs import Signs, sign_of
from lpcli.model import ZERO, DefaultSign


class Constraint(NamedTuple):
    label: str
    terms: dict[str, Fraction]
    limits: Limits
    start: int


class Claim(NamedTuple):
    """A statement about bare variables, such as `x1, ..., x8 >= 0` or `xi integer`."""

    names: list[str]
    start: int
    label: str = ""
    limits: Limits | None = None
    kinds: Sequence[str] = ()
    indices: list[str] | None = None
    is_bound: bool = False

    @property
    def makes_rows(self) -> bool:
        return bool(self.limits and (self.label or not sign_of(*closed(self.limits))))


def read(content: str, default_sign: DefaultSign | None = None) -> Draft:
    return _Reader(content).read(default_sign)


class _Reader:
    def __init__(self, content: str) -> None:
        self.text = Text(content, rf"#.*|//.*|{BLOCK_COMMENT}")
        self.grammar = grammar("textbook")
        self.draft = Draft("textbook")
        self.draft.comments = self.text.comments
        self.values = Evaluator(self.text, self.grammar, self.draft)
        self.statements: list[Constraint | Claim] = []
        self.start = 0  # of the item being read
        self.in_bounds = False
        self.units: set[str] = set()
        self.names: list[str] = []  # the list so far, in `x1, x2 >= 0`
        self.opening: Token | None = None  # the kind that opened this list, in `int x1, x2`
        self.opening_is_heading = False

    def read(self, default_sign: DefaultSign | None) -> Draft:
        scanner = Scanner(self.text, self.grammar, self.draft)
        head, *items = self.text.parse(self.grammar, scanner.tokens()).children
        try:
            objective = self._objective(head.children[-1])
            for item in items:
                self._item(item)
            self._end_list(heading_too=True)
            self._build(objective, default_sign)
        except NumberError as error:
            raise number_error(self.text, self.grammar, error, self.start) from None
        warn_of_exponents(self.text, self.draft)
        return self.draft

    def _build(self, objective: Linear, default_sign: DefaultSign | None) -> None:
        draft, statements = self.draft, self.statements
        rows = [item.terms for item in statements if isinstance(item, Constraint)]
        names = Names(self.text, draft, [objective.terms, *rows])
        claims = [item for item in statements if isinstance(item, Claim)]
        groups = [names.meant_by(claim.names, claim.indices, claim.start) for claim in claims]
        in_rows = {name for claim in claims if claim.makes_rows for name in claim.names}
        declared = {name: None for group in groups for name in group if group[name]}
        names.settle([name for name in declared if name not in in_rows])
        draft.objective, draft.constant = names.columns_of(objective.terms), objective.constant
        signs, next_group = Signs(draft), iter(groups).__next__
        for item in statements:
            line = self.text.line_at(item.start)
            if isinstance(item, Constraint):
                draft.add_row(item.label, names.columns_of(item.terms), *closed(item.limits), line)
                continue
            group = {names.chosen[name]: by_name for name, by_name in next_group().items()}
            label = item.label if len(group) == 1 else ""
            if item.makes_rows and len(item.names) == 1 and not any(group.values()):
                draft.warn(f"{item.names[0]} is read as each of {listed(group)}", line)
            for name, by_name in group.items():
                if item.limits and item.is_bound and not label:
                    signs.bound(name, item.limits, line)
                elif item.limits:
                    signs.limit(name, by_name, label, item.limits, line)
                signs.declare(name, by_name, item.kinds, line)
        signs.finish(default_sign)
        self._warn_of_odd_names(objective, rows, names)

    def _warn_of_odd_names(
        self, objective: Linear, rows: list[dict[str, Fraction]], names: Names
    ) -> None:
        """Variables that are likely something else: the objective, a unit, or a product."""
        draft, columns = self.draft, self.draft.columns
        odd = {}
        if (name := draft.objective_name) in columns and name not in objective.terms:
            odd[name] = "is read as a variable of its own, and not as the objective's value"
        if self.units:
            in_use = {name for terms in rows for name, value in terms.items() if value > 0}
            in_use.update(objective.terms, self.draft.lower_lines)
            for name in self.units - in_use:
                odd[name] = "is read as a variable; if it is a unit, leave it out"
        for name in columns:
            half = len(name) // 2
            if 0 < half < 4 and name[:half] in columns and name[half:] in columns:
                odd[name] = f"is read as one variable, not as {name[:half]} times {name[half:]}"
        for name in sorted(odd)[:MAX_WARNINGS]:
            draft.warn(f"{name} {odd[name]}", self.text.line_at(self.text.find(name)))

    def _objective(self, body: Tree) -> Linear:
        self.start = start_of(body)
        self.draft.objective_line = self.text.line_at(self.start)
        if isinstance(body, Token):
            return Linear(self.values.plain(body.text))
        return self.values.sum(body)

    def _item(self, item: Tree) -> None:
        kind = item.type if isinstance(item, Token) else item.data
        if kind == "COMMA":
            return
        if kind == "NEWLINE":
            self._end_list(heading_too=False)
            return
        self.start = start_of(item)
        if kind == "PLAIN_ROW":
            self._plain_row(*item.value)
        elif kind == "relation":
            self._relation(item.children)
        elif kind == "declaration":
            self._declaration(item.children)
        elif kind == "ELLIPSIS":
            self.names.append(ELLIPSIS)
        else:
            self._end_list(heading_too=True)
            self.in_bounds = True

    def _plain_row(self, label: str, run: str, relation: str, side: str) -> None:
        limits = stated(direction_of(relation), self.values.coefficients[side])
        name = run.rstrip()
        if name.isidentifier():
            self._claim([name], label, limits)
        else:
            self._constrain(label, self.values.plain(run), limits)

    def _relation(self, parts: list[Tree]) -> None:
        sums = [part for part in parts if not isinstance(part, Token)]
        tokens = [part for part in parts if isinstance(part, Token)]
        relations = [token for token in tokens if token.type == "RELATION"]
        label = next((t.value for t in tokens if t.type == "LABEL" and t.value), "")
        kinds = [kind for token in tokens if token.type == "KIND" for kind in token.value]
        indices = next((token.value for token in tokens if token.type == "INDICES"), None)
        bare = [name for name in map(bare_name, sums) if name]
        if not relations:
            if not bare:
                raise self._missing_relation(sums[0])
            if kinds:
                self._claim(bare, "", None, kinds, indices)
            else:
                self.names += bare
            return
        sides = [self.values.side(tree) for tree in sums]
        directions = [direction_of(relation.text) for relation in relations]
        self._check_chain(sums, sides, relations)
        variable_sides = [i for i, side in enumerate(sides) if isinstance(side, Linear)]
        if len(variable_sides) == 1 and bare:
            limits = _limits(sides, directions, variable_sides[0])
            self._claim(bare, label, limits, kinds, indices)
        elif kinds or any(token.type == "INDICES" for token in tokens):
            message = "this belongs after a list of variables; put it on a line of its own"
            raise self.text.error(message, tokens[-1].start)
        elif len(variable_sides) == 1:
            side = sides[variable_sides[0]]
            assert isinstance(side, Linear)
            self._constrain(label, side.terms, _limits(sides, directions, variable_sides[0]))
        elif variable_sides or label:
            self._note_unit(sums[-1])
            for (left, right), direction in zip(pairwise(sides), directions, strict=True):
                self._compare(label, left, direction, right)
        else:
            raise self.text.error(
                "this relation has no variable; add one, or remove it", self.start
            )

    def _check_chain(self, sums: list[Tree], sides: list[Linear | Limit], at: list[Token]) -> None:
        """Two constraints with no comma between them look like a range, and must not pass."""
        if len(at) < 2:
            return
        is_range = len(at) == 2 and not any(isinstance(side, Linear) for side in sides[::2])
        if not is_range and not all(map(bare_name, sums[1:-1])):
            raise self.text.error(
                "two constraints run together here; put each on its own line, or a comma "
                "between them (a range has numbers at both ends: 2 <= x + y <= 8)",
                at[1].start,
            )
        if len({direction_of(relation.text) for relation in at}) > 1:
            raise self.text.error(
                "the relations of a range must point the same way, as in 2 <= x + y <= 8",
                at[1].start,
            )

    def _compare(self, label: str, left: Linear | Limit, way: str, right: Linear | Limit) -> None:
        if isinstance(left, Linear) and not isinstance(right, Linear):
            self._constrain(label, left.terms, _limits([left, right], [way], 0))
        elif isinstance(right, Linear) and not isinstance(left, Linear):
            self._constrain(label, right.terms, _limits([left, right], [way], 1))
        elif isinstance(left, Linear) and isinstance(right, Linear):
            difference = left.minus(right)
            self._constrain(label, difference.terms, stated(way, -difference.constant))
        elif isinstance(left, Fraction):
            self._compare(label, Linear({}, left), way, right)
        else:
            raise self.text.error("this relation has no variable; add one", self.start)

    def _declaration(self, tokens: list[Token]) -> None:
        kinds = [kind for token in tokens if token.type == "KIND" for kind in token.value]
        names = [token.text for token in tokens if token.type == "NAME"]
        if self.names and not self.opening and not names:  # x1, x2, free
            self._claim([], "", None, kinds)
            return
        self._end_list(heading_too=True)
        self.opening = Token("KIND", "", self.start, kinds)
        self.opening_is_heading = not names
        self.names = names

    def _end_list(self, heading_too: bool) -> None:
        """A kind that stands alone heads the names on the next lines, or ends the line above."""
        opening, names, self.names = self.opening, self.names, []
        if names and not opening:
            raise self.text.error(
                f"'{names[-1]}' stands alone; add a relation (>= 0) or a kind (free, integer), "
                "or make the line a comment with #",
                self.start,
            )
        if opening and names:
            self.statements.append(Claim(names, self.start, kinds=opening.value))
            self.opening = opening._replace(text="used") if self.opening_is_heading else None
        if self.opening and heading_too:
            if not self.opening.text:
                self._extend_last_claim(self.opening)
            self.opening = None

    def _extend_last_claim(self, kind: Token) -> None:
        last = self.statements[-1] if self.statements else None
        if not isinstance(last, Claim):
            raise self.text.error("say which variables are meant, as in: x, y integer", kind.start)
        self.statements.append(
            Claim(last.names, kind.start, kinds=kind.value, indices=last.indices)
        )

    def _claim(
        self,
        names: list[str],
        label: str,
        limits: Limits | None,
        kinds: list[str] | None = None,
        indices: list[str] | None = None,
    ) -> None:
        """What is said of bare variables, among them those listed before."""
        names, self.names, kinds = self.names + names, [], kinds or []
        if self.opening and len(names) > 1:  # int x, y >= 0
            kinds, self.opening = kinds + self.opening.value, None
        self._end_list(heading_too=True)
        claim = Claim(names, self.start, label, limits, kinds, indices, self.in_bounds)
        self.statements.append(claim)

    def _constrain(self, label: str, terms: dict[str, Fraction], limits: Limits) -> None:
        if self.names or self.opening:
            self._end_list(heading_too=True)
        self.statements.append(Constraint(label, terms, limits, self.start))

    def _missing_relation(self, tree: Tree) -> Exception:
        from lpcli.formats.explain import MISSING_RELATION

        self.values.sum(tree)  # a name with a space in it is the better thing to report
        return self.text.error(MISSING_RELATION, self.start)

    def _note_unit(self, right: Tree) -> None:
        """In `x + y <= 40 hours`, the unit is read as a variable."""
        last = getattr(right.children[-1], "children", [])
        if len(last) == 2 and all(isinstance(token, Token) for token in last):
            number, name = last
            if number.end < name.start and name.text.isalpha():
                self.units.add(name.text)


def _limits(sides: list[Linear | Limit], directions: list[str], at: int) -> Limits:
    """The limits that the constant sides put on the terms of the side `at`."""
    middle = sides[at]
    assert isinstance(middle, Linear)
    lower: Limit | None = None
    upper: Limit | None = None
    for index, side in enumerate(sides):
        if isinstance(side, Linear):
            continue
        if middle.constant is not ZERO and isinstance(side, Fraction):
            side = within_limits(side - middle.constant)
        direction = FLIPPED[directions[index]] if index < at else directions[index - 1]
        if direction != "<":
            lower = side if lower is None else max(lower, side)
        if direction != ">":
            upper = side if upper is None else min(upper, side)
    return lower, upper
