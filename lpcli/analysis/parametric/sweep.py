"""Solve at one value of the parameter, and pivot at each end of a basis's interval."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from lpcli.analysis.parametric.checking import margin
from lpcli.analysis.parametric.symbolic import SymbolicForm, fixed_piece
from lpcli.core.answer import Method
from lpcli.core.bigm import Value
from lpcli.core.findings.parametric import Interval, ParametricModel, ParametricPiece
from lpcli.core.formula import Formula, formula, variable
from lpcli.core.options import Options
from lpcli.core.sentence import ReducedCost, in_a_row, sentence
from lpcli.core.steps import PHASE_TWO, Stage, TableauStep
from lpcli.core.tableau import Tableau
from lpcli.methods import certificates
from lpcli.methods.resuming import Work
from lpcli.methods.rules import PivotRule
from lpcli.methods.simplex import Run, dual_simplex, primal_simplex
from lpcli.model import ZERO
from lpcli.solver.last_tableau import solve_to_tableau

UP, DOWN = 1, -1

_NO_ENTERING = "should leave. But no variable can raise it: there the model is infeasible."
_NO_LEAVING = "should enter. But no basic variable falls as it grows: there the model is unbounded."


class ParameterSweep:
    """`pieces` grows as it runs, in no order. They are not checked yet."""

    def __init__(self, parametric: ParametricModel, options: Options, work: Work) -> None:
        self._parametric, self._options, self._work = parametric, options, work
        self._span, self._t = parametric.span, variable(parametric.name)
        self._method: Method = "dual" if parametric.rhs else "primal"
        self._rule = options.rule or "dantzig"
        self.pieces: list[ParametricPiece] = []

    def run(self) -> None:
        """Look for an optimum. A proof that there is none rules out a stretch of the span."""
        t, why = self._span.nearest(ZERO), "Begin with one value of the parameter."
        while True:
            self._work.record(Stage(sentence("At ${t} = {a}$", t=self._t, a=t), why))
            ending = solve_to_tableau(self._parametric.at(t), self._options, self._work)
            if ending.tableau:
                form = SymbolicForm(self._parametric, t, ending.conversion, ending.tableau)
                self._both_ways(form, t)
                return
            if ending.answer.ray is not None and self._parametric.rhs:
                self._unbounded_where_feasible(ending.answer.ray)
                return
            piece = fixed_piece(ending.answer, self._span)
            room = margin(self._parametric, piece)
            t = -room.constant / room.slope if room.slope else t
            if not room.slope or self._span.nearest(t) != t:
                self.pieces.append(piece)
                return
            direction = UP if room.slope > 0 else DOWN
            self.pieces.append(piece._replace(interval=self._beyond(t, direction)))
            why = sentence(
                "The same proof shows that the model is {status} for {interval}. Solve it again "
                "where that proof ends.",
                status=piece.status,
                interval=self._written(self._beyond(t, direction)),
            )
            low, high, *_ = self._span
            self._span = Interval(low, t) if direction == UP else Interval(t, high)

    def _unbounded_where_feasible(self, ray: Sequence[Fraction]) -> None:
        text = "The ray does not depend on {t}, so the model is unbounded wherever it is feasible. "
        said = sentence(text + "Find out where that is, with no objective.", t=self._t)
        self._work.record(Stage("Where it is feasible", said))
        model = replace(self._parametric.model, objective={})
        level = ParameterSweep(
            self._parametric._replace(model=model, span=self._span), self._options, self._work
        )
        try:
            level.run()
        finally:
            self.pieces += [
                ParametricPiece(piece.interval, "unbounded", piece.point, ray=ray)
                if piece.status == "optimal"
                else piece
                for piece in level.pieces
            ]

    def _both_ways(self, form: SymbolicForm, t: Fraction) -> None:
        first = form.start.tableau
        if form.start.contradiction:
            self._only_at(form, t)
            return
        where = "right-hand sides" if self._parametric.rhs else "costs"
        said = sentence(
            "Keep this basis, and put {t} back into the {where}.", t=self._t, where=where
        )
        self._work.record(Stage(sentence("With {t}", t=self._t), said, first, method=self._method))
        interval = self._add_basis(form, first, self._span)
        self._walk(form, first, interval, UP)
        if interval.low != self._span.low:
            title = sentence("Below ${t} = {a}$", t=self._t, a=interval.low)
            said = sentence("Go back to the tableau for {span}.", span=self._written(interval))
            self._work.record(Stage(title, said, first, method=self._method))
            self._walk(form, first, interval, DOWN)

    def _only_at(self, form: SymbolicForm, t: Fraction) -> None:
        assert form.start.contradiction
        text = "The equations depend on each other, and agree only at ${t} = {a}$. For any other "
        said = sentence(text + "value the model is infeasible.", t=self._t, a=t)
        self._work.record(Stage(sentence("With {t}", t=self._t), said))
        self.pieces.append(form.optimal_piece(form.start.tableau, Interval(t, t)))
        above = certificates.in_order(form.system, form.start.contradiction)
        for direction, end in ((UP, self._span.high), (DOWN, self._span.low)):
            if end != t:
                farkas = [direction * weight for weight in above]
                self.pieces.append(form.infeasible_piece(farkas, self._beyond(t, direction)))

    def _walk(
        self, form: SymbolicForm, tableau: Tableau, interval: Interval, direction: int
    ) -> None:
        """From basis to basis, until the span ends or no pivot is possible."""
        stop = self._span.high if direction == UP else self._span.low
        while (t := interval.high if direction == UP else interval.low) != stop:
            assert t is not None
            end = self._work.follow(self._cross(form, tableau, t, direction), self._method)
            beyond = self._beyond(t, direction)
            if end.move in ("no-entering", "no-leaving"):
                self.pieces.append(form.last_piece(end, beyond))
                return
            tableau = end.tableau
            interval = self._add_basis(form, tableau, beyond)

    def _cross(
        self, form: SymbolicForm, tableau: Tableau, t: Fraction, direction: int
    ) -> Run[TableauStep]:
        """The simplex runs just past t. Its pivots are made, and shown, on the tableau with t."""
        simplex = dual_simplex if self._method == "dual" else primal_simplex
        for step in simplex(
            form.just_past(tableau, t, direction), PivotRule(self._rule), PHASE_TWO
        ):
            if not isinstance(step, TableauStep):
                yield step
                continue
            last = step._replace(tableau=tableau)
            if last.entering is not None or last.leaving is not None:
                yield last._replace(reason=self._why(form, last, t, direction))
            if last.entering is not None and last.leaving is not None:
                tableau = tableau.pivot(last.entering, last.leaving)
        return last

    def _add_basis(self, form: SymbolicForm, tableau: Tableau, within: Interval) -> Interval:
        """Record the piece of a basis, as far as it lies `within` these ends."""
        low, high, *_ = whole = form.interval(tableau)
        interval = Interval(
            within.low if low is None else within.nearest(low),
            within.high if high is None else within.nearest(high),
        )
        self.pieces.append(form.optimal_piece(tableau, interval))
        conditions = form.conditions(tableau).values()
        needs = in_a_row(formula("{value} ≥ 0", value=value) for value in conditions)
        text = "This basis is optimal while {needs}: for {whole}."
        if not needs:
            text = "Nothing that decides on the basis depends on {t}: it is optimal for {whole}."
        reason = sentence(text, needs=needs, t=self._t, whole=self._written(whole))
        self._work.record(TableauStep(PHASE_TWO, tableau, "tidied", self._rule, reason=reason))
        return interval

    def _why(self, form: SymbolicForm, step: TableauStep, t: Fraction, direction: int) -> str:
        names = step.tableau.system.columns
        picked, other = (
            (step.leaving, step.entering) if step.leaves_first else (step.entering, step.leaving)
        )
        assert picked is not None
        value: Value | ReducedCost = form.conditions(step.tableau)[picked]
        if step.leaves_first:
            text = "{side} ${t} = {a}$, the value ${x} = {value}$ is negative, so {x} "
            text += (
                "leaves; {other} enters, as its ratio {ratio} is the least."
                if step.pivots
                else _NO_ENTERING
            )
        else:
            value = ReducedCost(form.conditions(step.tableau)[picked])
            text = "{side} ${t} = {a}$, the {reduced_cost} of {x}, {value}, is {negative}, so {x} "
            text += (
                "enters; {other} leaves, as its ratio {ratio} is the least."
                if step.pivots
                else _NO_LEAVING
            )
        return sentence(
            text,
            side="Above" if direction == UP else "Below",
            t=self._t,
            a=t,
            x=variable(names[picked]),
            value=value,
            other="" if other is None else variable(names[other]),
            ratio=step.length,
        )

    def _beyond(self, t: Fraction, direction: int) -> Interval:
        if direction == UP:
            return Interval(t, self._span.high, open_low=True)
        return Interval(self._span.low, t, open_high=True)

    def _written(self, interval: Interval) -> Formula:
        return interval.written(self._parametric.name)
