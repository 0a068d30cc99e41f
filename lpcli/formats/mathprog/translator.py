"""Takes a program through its stages: compile, load data, generate, and print after the solve."""

from collections.abc import Callable
from typing import Any

from lpcli.errors import InputError
from lpcli.formats.draft import Draft
from lpcli.formats.mathprog.data import load_data
from lpcli.formats.mathprog.declarations import declare
from lpcli.formats.mathprog.entities import RowEntity, VariableEntity
from lpcli.formats.mathprog.expansion import Expansion
from lpcli.formats.mathprog.limits import ExpansionBudget
from lpcli.formats.mathprog.printing import ACTIONS, Printer
from lpcli.formats.mathprog.scope import Universe
from lpcli.formats.mathprog.sources import DECLARATIONS, Folder, ParsedProgram
from lpcli.formats.mathprog.syntax import FAULTS, Instruction, TextPlace
from lpcli.formats.mathprog.tables import table_reader
from lpcli.model import Printed, Script, SolvedValues

_Steps = list[tuple[TextPlace, Callable[[], None]]]


class Translator:
    def __init__(self, program: ParsedProgram, folder: Folder, time_limit: float | None) -> None:
        self._program, self._folder = program, folder
        self._universe = Universe(ExpansionBudget(time_limit))
        self._printer, self._expansion = Printer(self._universe), Expansion(self._universe)
        self._tables: _Steps = []
        self._before: _Steps = []
        self._after: _Steps = []
        statements = program.statements
        if statements and statements[-1].kind == "reset":  # it only tidies up
            statements = statements[:-1]
        for statement in statements:
            try:
                self._compile(statement)
            except FAULTS as fault:
                raise statement.place.blame(fault) from None

    def _compile(self, statement: Instruction) -> None:
        universe, (kind, parts, place) = self._universe, statement
        steps = self._after if universe.after_solve else self._before
        if kind in DECLARATIONS:
            if isinstance(entity := declare(universe, statement), RowEntity):
                steps.append((place, self._expansion.generator(entity)))
        elif kind in ACTIONS:
            steps.append((place, self._printer.compile(statement)))
        elif kind == "table_in":
            steps = self._after if universe.after_solve else self._tables
            steps.append((place, table_reader(universe, statement, self._folder)))
        elif kind == "table_out":
            text = f"the table {parts[0]} is passed over: a model may not write a file"
            universe.warnings.append(place.note(text))
        elif kind == "solve" and not universe.after_solve:
            universe.after_solve = True
        else:
            what = "a second 'solve'" if kind == "solve" else "'reset' after a declaration"
            raise InputError(f"{what} is not supported: lpsolve solves one model, once")

    def load(self) -> None:
        """Read the data blocks and the tables."""
        load_data(self._universe, self._program.blocks)
        _run(self._tables)

    def draft(self) -> Draft:
        universe, draft = self._universe, Draft("mathprog")
        has_variables = any(isinstance(e, VariableEntity) for e in universe.entities.values())
        if not (has_variables or self._before or self._after):
            message = "no variable is declared; if this is a data file, give it with --data"
            raise InputError(message, 1, 1)
        _run(self._before)
        self._expansion.write(draft, keep=bool(self._after))
        if has_variables and not draft.columns:
            draft.warn("no variable is in any row or in the objective; is a set empty?", None)
        if self._program.relaxed:
            draft.integers.clear()
        for note in (*self._program.warnings, *universe.warnings):
            # Statements that are passed over for one reason often come by the dozen.
            draft.warn(note.text, note.line, kind=note.text)
        after_solve = self if self._after else None
        draft.script = Script(self._program.found_data, self._printer.take(), after_solve)
        return draft

    def __call__(self, outcome: SolvedValues) -> Printed:
        """Run the statements after `solve`. Once only: what they compute is remembered."""
        universe = self._universe
        universe.outcome, universe.warnings = outcome, []
        universe.budget.renew()
        try:
            _run(self._after)
        except InputError as error:
            return Printed(self._printer.take(), universe.warnings, error)
        return Printed(self._printer.take(), universe.warnings)

    def __reduce__(self) -> tuple[Any, ...]:
        """Closures cannot be pickled, so a model's copy has no statements after `solve`."""
        return type(None), ()


def _run(steps: _Steps) -> None:
    for place, step in steps:
        try:
            step()
        except FAULTS as fault:
            raise place.blame(fault) from None
