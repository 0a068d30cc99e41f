"""The reader of lp_solve's LP format."""

import math
import re
from collections.abc import Iterator
from itertools import pairwise

from lpcli.core.wording import listed
from lpcli.errors import InputError
from lpcli.formats.algebra import AlgebraReader, Relation
from lpcli.formats.draft import NOT_LINEAR, DefiniteError, Draft, PunctuationError, unsupported
from lpcli.formats.numbers import Limit
from lpcli.formats.text import BLOCK_COMMENT, Token, Tree

OPENING_COMMENT = "/* Objective function */"  # lp_solve and its editor start every file so
KINDS = {"int": "int", "integer": "int", "bin": "bin", "binary": "bin", "free": "free"}
UNSUPPORTED = {
    "sec": "semi-continuous variables",
    "sin": "semi-continuous variables",
    **dict.fromkeys(["sos", "sos1", "sos2"], "SOS constraints (special ordered sets)"),
}

_DIRECTION = r"\s*+((?i:m(?:ax|in)(?:imi[sz]e|imum)?))\s*+:"
_LABEL = r"\s*+({ROW_NAME})\s*+:"
_KEYWORD = r"\s*+([A-Za-z]++[12]?)(?:\s++(?=[^\W\d])|\s*+(?=;))"
_PLAIN_ROW = r"\s*+((?:({ROW_NAME})\s*+:)?)([^<>=:;]++)({RELATION})\s*+({SIGN}?\s*+{NUMBER})\s*+;"


def read(content: str) -> Draft:
    reader = _LpSolveReader(content)
    try:
        return reader.read()
    except DefiniteError:
        raise
    except InputError as error:
        raise reader.missing_semicolon(error) or error from None


class _LpSolveReader(AlgebraReader):
    format = "lpsolve"
    comment = rf"//.*|{BLOCK_COMMENT}"

    def tokens(self) -> Iterator[Token]:
        code, position = self.code, 0
        self.draft.distinctive = OPENING_COMMENT in self.text.content
        if direction := re.compile(_DIRECTION).match(code):
            yield Token("DIRECTION", direction[1], direction.start(1))
            position = direction.end()
        tokens = self._statement(position)
        while tokens:
            yield from tokens
            position = yield from self.plain_rows(_PLAIN_ROW, tokens[-1].end, len(code))
            tokens = self._declaration(position) or self._statement(position, labelled=True)

    def _statement(self, position: int, labelled: bool = False) -> list[Token]:
        """The tokens up to the next semicolon."""
        tokens = []
        if labelled and (label := self.grammar.pattern(_LABEL).match(self.code, position)):
            position = label.end()
            is_row = re.compile(r"[^;<>=\n]*+[<>=]").match(self.code, position)
            kind = "DIRECTION" if re.fullmatch(_DIRECTION, label[0]) and not is_row else "LABEL"
            tokens.append(Token(kind, label[0].lstrip(), label.start(1), label[1]))
        while token := self.symbol(position, len(self.code)):
            tokens.append(token._replace(type="_STOP") if token.text == ";" else token)
            position = token.end
            if token.type == "OTHER":
                break
        return tokens

    def _declaration(self, position: int) -> list[Token]:
        keyword = re.compile(_KEYWORD).match(self.code, position)
        word = keyword[1].lower() if keyword else ""
        if not keyword or (word not in KINDS and word not in UNSUPPORTED):
            return []
        if word in UNSUPPORTED and not self.code.startswith(";", keyword.end()):
            raise unsupported(UNSUPPORTED[word], *self.text.place(keyword.start(1)))
        tokens = [Token("KIND", keyword[1], keyword.start(1), KINDS.get(word))]
        position, name = keyword.end(), self.grammar.pattern(r"[\s,]*+(?:({NAME})|(\S))")
        while match := name.match(self.code, position):
            position = match.end()
            if match[2]:
                return [
                    *tokens,
                    Token("_STOP" if match[2] == ";" else "OTHER", match[2], position - 1),
                ]
            tokens.append(Token("NAMES", match[1], match.start(1)))
        return tokens

    def build(self, tree: Tree) -> None:
        objective, *statements = tree.children
        self.set_objective(objective.children)
        self._warn_of_missing_signs(objective)
        self.places: dict[str, int] = {}  # of the rows, by name
        declarations = []
        for statement in statements:
            if isinstance(statement, Token):
                for relation in statement.value:
                    self._add(relation)
            elif statement.data == "declaration":
                declarations.append(statement.children)
            else:
                relation = self.relation(statement)
                self._warn_of_missing_signs(statement)
                if isinstance(statement.children[1], Token) and relation.label:
                    self._add_range(relation)
                else:
                    self._add(relation)
        for kind, *names in declarations:
            self._declare(kind, names)
        self._check_direction(objective, bool(statements))
        self.warn_of_negative_uppers("to allow negative values, declare it free")
        self._check_names()

    def _check_direction(self, objective: Tree, has_statements: bool) -> None:
        if objective.children and isinstance(objective.children[0], Token):
            return
        start = len(self.code) - len(self.code.lstrip())
        if not has_statements:
            raise self.text.error("a model starts with max: or min: and its objective", start)
        self.draft.sense = "max"
        self.draft.warn(
            "the objective has no direction, so it is maximised; write max: or min: before it",
            self.text.line_at(start),
        )

    def _add(self, relation: Relation) -> None:
        run = relation.run
        if relation.label or len(run.columns) > 1 or (run.values and run.values[0] == 0):
            self.places[relation.label or f"R{len(self.draft.rows) + 1}"] = len(self.draft.rows)
            self.add_row(relation)
        elif not run.columns:
            raise self.text.error("this relation has no variable; add one", relation.start)
        else:
            self._add_bound(self.draft.name_of(run.columns[0]), relation)

    def _add_bound(self, name: str, relation: Relation) -> None:
        """Of two bounds on one side, the tighter one holds."""
        draft, line = self.draft, self.text.line_at(relation.start)
        self.start = relation.start
        lower, upper = self.bounds_of(relation)
        if lower is not None and ((old := draft.lower.get(name)) is None or lower > old):
            draft.set_lower(name, lower, line)
        if upper is not None and ((old := draft.upper.get(name)) is None or upper < old):
            draft.set_upper(name, upper, line)

    def _add_range(self, relation: Relation) -> None:
        """`name: <= 6;` gives an earlier row its other limit."""
        draft, name = self.draft, relation.label
        if name not in self.places:
            message = f"there is no row named {name} above; a range must come after its row"
            raise self.text.error(message, relation.start)
        place = self.places[name]
        row = draft.rows[place]
        limits: list[Limit | None] = [row.lower, row.upper]
        for side, limit in enumerate(relation.limits):
            if limit is not None and limits[side] is not None:
                message = f"{name} already has a limit on this side; a range adds the other one"
                raise self.text.error(message, relation.start)
            limits[side] = limits[side] if limit is None else limit
        count, line = len(draft.rows), self.text.line_at(relation.start)
        draft.add_row(row.name, dict(row.terms), limits[0], limits[1], line)
        draft.rows[place] = draft.rows.pop(count)
        draft.row_lines.pop(count)

    def _declare(self, kind: Token, names: list[Token]) -> None:
        draft, line = self.draft, self.text.line_at(kind.start)
        if unknown := [name.text for name in names if name.text not in draft.columns]:
            for before, token in pairwise(names):
                if token.text.lower() in KINDS and token.text not in draft.columns:
                    raise self.text.error(_NO_SEMICOLON, before.end, PunctuationError)
            draft.warn(f"{listed(unknown)}: declared, but not in the model, so ignored", line)
        for name in (token.text for token in names if token.text in draft.columns):
            if kind.value == "int":
                draft.set_integer(name)
            elif kind.value == "bin":
                draft.set_binary(name, line)
            elif draft.lower.get(name) is None:
                draft.set_lower(name, -math.inf, line)
            else:
                draft.warn(f"{name} is declared free, but its lower bound is kept", line)

    def _warn_of_missing_signs(self, statement: Tree) -> None:
        for tree in statement.children:
            for left, right in pairwise(getattr(tree, "children", ())):
                if "SIGN" in (left.type, right.type):
                    continue
                before, after = left.last_word, right.first_word
                for word, at in ((before, left.end - len(before)), (after, right.start)):
                    if word.lower() in KINDS and self._starts_line(at):
                        end = len(self.code[:at].rstrip())
                        raise self.text.error(_NO_SEMICOLON, end, PunctuationError)
                self.draft.doubtful = True
                self.draft.warn(
                    f"'{before} {after}' is read as a sum, {before} + {after}; "
                    "if it is one name, write it without the space",
                    self.text.line_at(right.start),
                )

    def _starts_line(self, offset: int) -> bool:
        return self.code[max(0, offset - 80) : offset].rstrip(" \t").endswith("\n")

    def _check_names(self) -> None:
        for name in self.names_matching(r"[^\n^/]*+[\^/][\d.]++\n"):
            if "^" in name:
                raise self.text.error(
                    f"a power is {NOT_LINEAR}", self.text.find(name) + name.index("^")
                )
            self.draft.doubtful |= name.partition("/")[0] in self.draft.columns
            self.warn_of_name(name)

    def missing_semicolon(self, error: InputError) -> InputError | None:
        """The better error, if a statement was complete at a line's end before `error` arose."""
        lines = self.code.split("\n", error.line or 1)[: error.line]
        offset = sum(map(len, lines[:-1])) + len(lines) - 1 + (error.column or 1) - 1
        start = self.code.rfind(";", 0, offset) + 1
        complete = start == 0  # an objective needs no relation
        spans = self.text.lines(start)
        line = next(spans, None)
        while line and line[1] <= offset:
            text, end = self.code[line[0] : line[1]], line[1]
            line = next(spans, None)
            complete |= bool(re.search(r"[<>=]|^(?i:int|bin|free)\w* ", text))
            following = self.code[line[0] : line[1]] if line else ""
            runs_on = text[-1] in "+-*<>=:," or following.startswith(("<", ">", "=", "*", ";"))
            if following.startswith(("+", "-")) and not re.search("[<>=]", following):
                runs_on = True
            if complete and not runs_on:
                return self.text.error(_NO_SEMICOLON, end, PunctuationError)
        return None


_NO_SEMICOLON = "a semicolon is missing here; in lp_solve's format, every statement ends with one"
