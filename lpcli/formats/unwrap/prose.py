"""The words around a model: a title, the story before it, headings, the questions after it.

A line is passed over, with a warning, only if `sentences` finds that it cannot change the model.
"""

import re
from functools import cache
from itertools import product, zip_longest

from lpcli.core.wording import shorten
from lpcli.formats.textbook.advice import NO_DIRECTION, misspelt_header
from lpcli.formats.textbook.parsed import ELLIPSIS, EVERY_VARIABLE, Statement
from lpcli.formats.textbook.passage import Edit, Passage
from lpcli.formats.textbook.words import keyword
from lpcli.formats.unwrap import sentences
from lpcli.formats.unwrap.lines import (
    LONGEST_SENTENCE,
    Line,
    lines_of,
    parsed,
    runs_on,
    statements_in,
    without_remark,
)
from lpcli.formats.unwrap.objective import set_apart
from lpcli.formats.unwrap.sentences import RELATION, Vocabulary, is_definition


def unwrap(passage: Passage, needs_objective: bool) -> None:
    _restore_numbered_labels(passage)
    _split_sentences(passage)
    if (objective := set_apart(passage)) is None:
        lines = lines_of(passage)
        if lines and keyword("MAXIMISE", "MINIMISE").match(lines[0].text):
            return  # the grammar's own error says more
        if needs_objective or not any(re.search(RELATION, line.text) for line in lines):
            raise passage.error(NO_DIRECTION, lines[0].start if lines else 0)
        objective = next(line.start for line in lines if re.search(RELATION, line.text))
        passage.edit([(objective, objective, "min 0\n")])
    _Sorter(passage, objective).sort()


def _restore_numbered_labels(passage: Passage) -> None:
    """The # of `Constraint #1: x <= 4` opens no comment."""
    edits = []
    for found in re.finditer(r"(?m)^[ \t]*+[^\W\d_]++(?: [^\W\d_]++)? ( )", passage.code):
        start = passage.origin(found.start(1))
        if rest := re.compile(r"#(\d.*)").match(passage.content, start):
            end = re.compile(r" *+").match(passage.code, found.start(1))
            edits.append((found.start(1), end.end() if end else found.end(), Passage(rest[1]).code))
    passage.edit(edits)


def _split_sentences(passage: Passage) -> None:
    """A line for each sentence. The dot of an abbreviation, such as s.t. or max., ends none."""
    abbreviation = r"(?<![.\s][^\W\d])(?<!^[^\W\d])(?<!\b(?i:max|min))"
    next_sentence = r"¿?[^\W\d_a-zа-я]|\[\d++ \w|[a-z]\d*+ *+[,<>+]"
    passage.replace(rf"(?<=[\w)\]}}]){abbreviation}[.?!] ++(?={next_sentence})", "\n")
    passage.replace(r"(?<=[-+<>=] [^\W\d])\. ++(?=[A-Z][a-z]++ )", "\n")  # ... + y. Then


class _Sorter:
    """Sorts the lines into the model's and the others."""

    def __init__(self, passage: Passage, objective: int) -> None:
        self.passage = passage
        lines = lines_of(passage)
        at = next(place for place, line in enumerate(lines) if line.end > objective)
        self.before, self.objective, self.after = lines[:at], lines[at], lines[at + 1 :]
        self.read = cache(statements_in)
        self.words = self._vocabulary()
        self.edits: list[Edit] = []
        self.passed: list[Line] = []

    def _vocabulary(self) -> Vocabulary:
        text = self.objective.text
        model = parsed(text) or parsed(without_remark(text))
        names = set(model.variables if model else re.findall(r"[^\W\d]\w*+", text)[1:])
        rows = [text]
        for line in [*self.before, *self.after]:
            statements = [] if is_definition(line.text) else self.read(line.text) or []
            sides = [side for s in statements if s.relations for side in s.sides]
            names.update(name for side in sides for name in (*side.value.terms, *side.names))
            rows += [line.text] if any(map(_says_something, statements)) else []
        return Vocabulary(names, "\n".join(rows))

    def sort(self) -> None:
        has_rows = any(map(self._is_row, self.after))
        early = [line for line in self.before if self._is_early_row(line, has_rows)]
        self._trim_objective()
        above, rows = self.objective, 0
        prose: Line | None = None  # the last, if the model may have ended with it
        for line, below in zip_longest(self.after, self.after[1:]):
            if runs_on(above.text) or self._is_model(line, below) or self._trim(line, not rows):
                if prose and not sentences.may_follow_prose(line.text, prose.text):
                    raise self.passage.error(sentences.AFTER_PROSE, line.start)
                above, rows = line, rows + bool(re.search(RELATION, line.text))
            elif self.words.is_formula(line.text):
                above = line  # the grammar says what is wrong with it
            else:
                self._pass_over(line, is_before=False)
                if rows and not sentences.is_heading(line.text, below.text if below else ""):
                    prose = line
        self._warn()
        self._apply(has_early_rows=bool(early))

    def _is_row(self, line: Line) -> bool:
        return any(s.relations and not s.sides[0].names for s in self.read(line.text) or ())

    def _is_early_row(self, line: Line, has_rows: bool) -> bool:
        """Above the objective may stand signs and kinds, or all the rows. The rest is story."""
        lead = re.match(r"(?i)(?:(?:let|given|for) (?=.*[<>∈]))?", line.text)
        assert lead
        row = Line(line.start + lead.end(), line.text[lead.end() :])
        statements = self.read(row.text) or []
        if statements and all(map(_says_something, statements)) and self._is_model(row, None):
            are_signs = all(s.sides[0].names and "=" not in dict(s.relations) for s in statements)
            if are_signs or not has_rows or keyword("HEADER").match(row.text):
                self.edits.append((line.start, row.start, ""))
                return True
        self._pass_over(line, is_before=True)
        return False

    def _is_model(self, line: Line, below: Line | None) -> bool:
        statements = self.read(line.text)
        if statements is None or is_definition(line.text):
            return False
        if (
            not statements
            and line.text.endswith(":")
            and not keyword("HEADER").fullmatch(line.text)
        ):
            is_label = line.text.count(" ") < 4 and not self.words.variable_in(line.text)
            return is_label and bool(
                below and self.read(below.text) and self._is_model(below, None)
            )
        return all(self._has_no_prose(statement, line) for statement in statements)

    def _has_no_prose(self, statement: Statement, line: Line) -> bool:
        """A word or two may pass for names, or for a product such as `2 marks`."""
        if statement.relations or not statement.sides:
            return True
        side = statement.sides[0]
        names = set(side.names or side.value.terms) - {ELLIPSIS, EVERY_VARIABLE}
        return all(map(self.words.is_variable, names)) or ("+" in line.text and not side.names)

    def _trim(self, line: Line, is_first: bool) -> bool:
        """Read a row that has words before it or after it, if they are harmless."""
        text = line.text
        if len(text) > LONGEST_SENTENCE or is_definition(text):
            return False
        for start, end in product(
            self.words.starts_of_row(text, is_first), self.words.ends_of_row(text)
        ):
            row = Line(line.start + start, text[start:end])
            statements = self.read(row.text)
            if (
                statements
                and all(s.relations or s.kinds.tokens for s in statements)
                and self._is_model(row, None)
            ):
                self._cut(line.start, row.start)
                self._cut(row.end, line.end)
                return True
        return False

    def _trim_objective(self) -> None:
        start, text = self.objective
        formula = without_remark(text)
        if not parsed(text) and parsed(formula) and self.words.is_remark(text[len(formula) :]):
            self._cut(start + len(formula), self.objective.end)

    def _cut(self, start: int, end: int) -> None:
        if words := self.passage.code[start:end].strip():
            self.passage.guess(f"'{shorten(words)}' is passed over{misspelt_header(words)}", start)
            self.edits.append((start, end, ""))

    def _pass_over(self, line: Line, is_before: bool) -> None:
        if objection := self.words.objection_to(line.text, is_before):
            raise self.passage.error(objection, line.start)
        self.edits.append((line.start, line.end, ""))
        if any(map(str.isalnum, line.text)) and not sentences.is_known_heading(line.text):
            self.passed.append(line)

    def _warn(self) -> None:
        """Once for each run of lines."""
        passage, runs = self.passage, list[list[Line]]()
        for line in self.passed:
            if not runs or re.search(r"\w", passage.code[runs[-1][-1].end : line.start]):
                runs.append([])
            runs[-1].append(line)
        for run in runs:
            (start, text), last = run[0], passage.line_at(run[-1].start)
            extent = f", with all up to line {last}" if last > passage.line_at(start) else ""
            passage.warn(
                f"'{shorten(text)}' is passed over as prose{extent}{misspelt_header(text)}", start
            )

    def _apply(self, has_early_rows: bool) -> None:
        """Blank what is passed over, and move the rows above the objective to below the others."""
        passage, start = self.passage, self.objective.start
        passage.edit((begin, end, " " * (end - begin)) for begin, end, _ in self.edits)
        if has_early_rows:
            ending = re.compile(r"(?im)^[ \t]*+(?:end|bounds)\b|\Z").search(passage.code, start)
            assert ending
            end, rest = ending.start(), (ending.start(), len(passage.code), None)
            passage.rearrange([(start, end, None), (end, end, "\n"), (0, start, None), rest])


def _says_something(statement: Statement) -> bool:
    return bool(statement.relations or (statement.kinds.tokens and statement.sides))
