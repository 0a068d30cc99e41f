"""The reader of the textbook format: from the parse tree to rows and declarations."""

from fractions import Fraction
from itertools import pairwise

from lpcli.core.wording import listed
from lpcli.formats.draft import Draft
from lpcli.formats.grammar import grammar
from lpcli.formats.limits import MAX_WARNINGS
from lpcli.formats.numbers import Limit, NumberError, within_limits
from lpcli.formats.terms import (
    FLIPPED,
    Limits,
    direction_of,
    number_error,
    stated,
    warn_of_exponents,
)
from lpcli.formats.text import BLOCK_COMMENT, Text, Token, Tree
from lpcli.formats.textbook.declarations import Constraint, Declaration, Statements
from lpcli.formats.textbook.expressions import Evaluator, Linear, bare_name, spaced_names, start_of
from lpcli.formats.textbook.names import ELLIPSIS, VariableNames
from lpcli.formats.textbook.scanner import Scanner
from lpcli.formats.textbook.signs import Signs
from lpcli.model import DefaultSign


def read(
    content: str,
    default_sign: DefaultSign | None = None,
    file: str | None = None,
    needs_objective: bool = True,
) -> Draft:
    return _TextbookReader(content).read(default_sign)


class _TextbookReader:
    def __init__(self, content: str) -> None:
        self.text = Text(content, rf"#.*|//.*|{BLOCK_COMMENT}")
        self.grammar = grammar("textbook")
        self.draft = Draft("textbook")
        self.draft.comments = self.text.comments
        self.values = Evaluator(self.text, self.grammar, self.draft)
        self.statements = Statements(self.text, self.draft)
        self.start = 0  # of the item being read
        self.units: set[str] = set()

    def read(self, default_sign: DefaultSign | None) -> Draft:
        scanner = Scanner(self.text, self.grammar, self.draft)
        head, *items = self.text.parse(self.grammar, scanner.tokens()).children
        try:
            objective = self._objective(head.children[-1])
            for item in items:
                self._item(item)
            self.statements.close()
            self._build(objective, default_sign)
        except NumberError as error:
            raise number_error(self.text, self.grammar, error, self.start) from None
        warn_of_exponents(self.text, self.draft)
        return self.draft

    def _build(self, objective: Linear, default_sign: DefaultSign | None) -> None:
        draft, statements = self.draft, self.statements.items
        rows = [item.terms for item in statements if isinstance(item, Constraint)]
        names = VariableNames(self.text, draft, [objective.terms, *rows])
        declarations = [item for item in statements if isinstance(item, Declaration)]
        groups = [names.meant_by(d.names, d.indices, d.start) for d in declarations]
        in_rows = {name for d in declarations if d.makes_rows for name in d.names}
        declared = {name: None for group in groups for name in group if group[name]}
        names.settle([name for name in declared if name not in in_rows])
        draft.objective, draft.constant = names.columns_of(objective.terms), objective.constant
        signs, next_group = Signs(draft), iter(groups).__next__
        for item in statements:
            line = self.text.line_at(item.start)
            if isinstance(item, Constraint):
                draft.add_row(item.label, names.columns_of(item.terms), *item.limits, line)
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
        self._warn_of_odd_names(objective, rows)

    def _warn_of_odd_names(self, objective: Linear, rows: list[dict[str, Fraction]]) -> None:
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
            elif name[:2].lower() == "st" and name[2:].lstrip("0123456789") in objective.terms:
                odd[name] = "is read as one variable; if st is the header, put a space after it"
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
            if item.text == ";":
                self.statements.end_declaration()
            return
        if kind == "NEWLINE":
            self.statements.end_line()
            return
        self.start = start_of(item)
        if kind == "PLAIN_ROW":
            self._plain_row(*item.value)
        elif kind == "relation":
            self._relation(item.children)
        elif kind == "declaration":
            self._declaration(item.children)
        elif kind == "ELLIPSIS":
            self.statements.add_names([ELLIPSIS], self.start)
        else:
            self.statements.start_bounds()

    def _plain_row(self, label: str, run: str, relation: str, side: str) -> None:
        limits = stated(direction_of(relation), self.values.coefficients[side])
        name = run.rstrip()
        if name.isidentifier():
            self.statements.declare(Declaration([name], self.start, label, limits))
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
            if self.statements.is_under_heading and not kinds:
                bare = bare or spaced_names(sums[0])
            if not bare:
                raise self._missing_relation(sums[0])
            if kinds:
                self.statements.declare(Declaration(bare, self.start, "", None, kinds, indices))
            else:
                self.statements.add_names(bare, self.start)
            return
        sides = [self.values.side(tree) for tree in sums]
        directions = [direction_of(relation.text) for relation in relations]
        self._check_chain(sums, sides, relations)
        variable_sides = [i for i, side in enumerate(sides) if isinstance(side, Linear)]
        if len(variable_sides) == 1 and bare:
            limits = _limits(sides, directions, variable_sides[0])
            self.statements.declare(Declaration(bare, self.start, label, limits, kinds, indices))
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
        if tokens[0].type == "LABEL" and tokens[0].value.isidentifier() and not names:  # x: free
            self.statements.declare(Declaration([tokens[0].value], self.start, kinds=kinds))
        else:
            self.statements.add_kind(kinds, names, self.start)

    def _constrain(self, label: str, terms: dict[str, Fraction], limits: Limits) -> None:
        self.statements.add_constraint(Constraint(label, terms, limits, self.start))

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
        if middle.constant and isinstance(side, Fraction):
            side = within_limits(side - middle.constant)
        direction = FLIPPED[directions[index]] if index < at else directions[index - 1]
        if direction != "<":
            lower = side if lower is None else max(lower, side)
        if direction != ">":
            upper = side if upper is None else min(upper, side)
    return lower, upper
