"""Turn a maximum into a minimum, or back."""

from dataclasses import replace

from lpcli.core.answer import Answer
from lpcli.core.sentence import sentence
from lpcli.forms.rewrite import Rewrite
from lpcli.model import Model, Sense


def minimise(model: Model) -> Rewrite | None:
    return _with_sense(model, "min", _note("minimise", "max", "min"))


def maximise(model: Model) -> Rewrite | None:
    return _with_sense(model, "max", _note("maximise", "min", "max"))


def _note(aim: str, old: Sense, new: Sense) -> str:
    template = "Negate the objective, to {aim} it: ${old} f = −{new}(−f)$."
    return sentence(template, aim=aim, old=old, new=new)


def _with_sense(model: Model, sense: Sense, note: str) -> Rewrite | None:
    if model.sense == sense:
        return None
    objective = {j: -cost for j, cost in model.objective.items()}
    negated = replace(model, sense=sense, objective=objective, constant=-model.constant)
    return Rewrite(negated, [note], _undo)


def _undo(answer: Answer) -> Answer:
    if answer.status != "optimal" or answer.multipliers is None:
        return answer  # Farkas multipliers have nothing to do with the objective
    return answer._replace(multipliers=[-y for y in answer.multipliers])
