"""A method that asks for each pivot. To undo one, it runs again with the picks before it."""

from collections.abc import Callable, Iterable

from lpcli.cli.practice.questions import Question
from lpcli.core.answer import Answer, Limits
from lpcli.core.options import Options
from lpcli.core.steps import Choice
from lpcli.core.style import Notation
from lpcli.core.wording import counted
from lpcli.model import Model
from lpcli.proof import verify
from lpcli.report.blocks import Block, Paragraph, Span, Text
from lpcli.report.models import as_read_blocks
from lpcli.report.solution import result_blocks
from lpcli.report.trace import Narrator
from lpcli.result import Result
from lpcli.solver.engines import TableauEngine, uses_tableau
from lpcli.solver.solved import Log, Solved

Show = Callable[[Iterable[Block]], None]
Ask = Callable[[str], str | None]  # None at the end of the input

_COMMANDS = {"hint": ("h", "?", "help"), "undo": ("u",), "quit": ("q", "exit")}
_HELP: Text = [
    "You pick each pivot. Instead of an answer, you can type ",
    *(Span("hint", "code"), ", ", Span("undo", "code"), " or ", Span("quit", "code"), "."),
]


class _Undo(Exception):
    pass


class _Quit(Exception):
    pass


class Session:
    def __init__(
        self, model: Model, options: Options, notation: Notation, show: Show, ask: Ask
    ) -> None:
        uses_tableau(model, options._replace(tableaux_for="practice"))  # refuses a large model
        self._model, self._notation, self._show, self._ask = model, notation, show, ask
        self._engine = TableauEngine(model, options._replace(trace=True))
        self._pivots: list[list[int]] = []  # the picks, one or two for each pivot
        self._replay: list[int] = []
        self._silent = False  # while picks are replayed
        self._narrator = Narrator(model, notation)
        self._mistakes = self._hints = 0

    def run(self) -> Result | None:
        """None if the user quits."""
        self._show([Paragraph(_HELP)])
        while True:
            try:
                result = self._proved(self._solve())
            except _Undo:
                self._replay = [pick for pivot in self._pivots[:-1] for pick in pivot]
                self._pivots, self._silent = [], True
                self._narrator = Narrator(self._model, self._notation)
            except _Quit:
                self._show(as_read_blocks(self._model))
                return None
            else:
                score = (
                    f"{counted(self._mistakes, 'wrong pick')} and {counted(self._hints, 'hint')}"
                )
                self._show([*result_blocks(result, headed=True), Paragraph(f"Done, with {score}.")])
                self._show(as_read_blocks(self._model))
                return result

    def _solve(self) -> Answer:
        for step in self._engine.run(Limits(), self._choose):
            if isinstance(step, Answer):
                self._tell(self._narrator.finish(step.status))
                return step
            self._tell(self._narrator.tell(step))
        raise AssertionError("every method ends with an answer")

    def _proved(self, answer: Answer) -> Result:
        checked, engine = verify(self._model, answer), self._engine
        return Solved(self._model, answer, checked, engine.method, engine.form, Log(), {}).result()

    def _tell(self, document: Iterable[Block]) -> None:
        if not self._silent:
            self._show(document)

    def _choose(self, choice: Choice) -> int:
        self._tell(self._narrator.pose(choice.step))
        rows = [row.name for row in self._engine.conversion.model.rows]
        question = Question(choice, self._narrator.notation_at(choice.step), rows)
        if self._replay:
            pick = self._replay.pop(0)
        else:
            if self._silent:
                self._silent = False
                self._show(self._narrator.pose(choice.step, again=True))
            pick = self._pick(question)
        if question.opens_pivot:
            self._pivots.append([])
        self._pivots[-1].append(pick)
        return pick

    def _pick(self, question: Question) -> int:
        hints = question.hints()
        while True:
            if (reply := self._ask(question.prompt)) is None:
                raise _Quit
            reply = " ".join(reply.split())
            # A variable may be called h, u or even quit; with a slash, it is the command.
            if (pick := question.meaning(reply)) is not None:
                if (objection := question.objection(pick)) is None:
                    self._say([Span("Right", "good"), _aside(question, pick)])
                    return pick
                self._mistakes += 1
                self._say([Span("No", "bad"), f": {objection}"])
                continue
            match _command(reply):
                case "quit":
                    raise _Quit
                case "undo" if self._pivots:
                    raise _Undo
                case "undo":
                    self._say("There is no pick to undo.")
                case "hint":
                    self._hints += 1
                    self._say([Span("Hint.", "strong"), f" {hints[0]}"])
                    hints = hints[1:] or hints
                case _:
                    self._say(f"Type {question.choices()}; or hint, undo or quit.")

    def _say(self, text: Text) -> None:
        self._show([Paragraph(text)])


def _command(reply: str) -> str | None:
    word = reply.lower().removeprefix("/")
    return next((name for name, others in _COMMANDS.items() if word in (name, *others)), None)


def _aside(question: Question, pick: int) -> str:
    preferred = question.choice.preferred
    return "." if pick == preferred else f", though the rule would take {question.name(preferred)}."
