"""What an MPS file means, where the program that wrote it has a convention of its own."""

import re

from lpcli.formats.draft import Draft


def follow_the_writer(draft: Draft, sense_stated: bool, text: str) -> None:
    """Each of these programs signs its files in the first comments."""
    comments = [note.text for note in draft.comments[:8]]
    if not comments:
        return
    line = draft.comments[0].line
    if comments[0] == "SENSE:Maximize" and not sense_stated:
        _follow_pulp(draft, text, line)
    elif comments[0].startswith("<meta creator='lp_solve"):
        _follow_lp_solve(draft, "<meta origsense='MAX'>" in comments, sense_stated, line)
    elif [comment.partition(":")[0] for comment in comments[:2]] == ["Problem", "Class"]:
        _flip_constant(draft, "GLPK", line)


def _follow_pulp(draft: Draft, text: str, line: int | None) -> None:
    """PuLP 4 negates the objective of a maximum and PuLP 3 does not. Their exponents differ."""
    exponent = re.search(r" -?\d\.\d{12}e(?:(?P<short>\d|-\d\b)|[+]\d|-0\d)", text)
    if exponent and exponent["short"]:
        _restore_maximum(draft, "PuLP 4", line)
        draft.constant = -draft.constant
        return
    draft.sense = "max"
    draft.warn(
        "maximising, as this comment from PuLP says; other solvers ignore it and minimise, so add "
        "an OBJSENSE section",
        line,
    )


def _follow_lp_solve(draft: Draft, was_max: bool, sense_stated: bool, line: int | None) -> None:
    """Its RHS of the objective is the constant of the minimum, even where it writes a maximum."""
    if was_max and not sense_stated:
        _restore_maximum(draft, "lp_solve", line)
    elif draft.sense == "min":
        _flip_constant(draft, "lp_solve", line)


def _restore_maximum(draft: Draft, writer: str, line: int | None) -> None:
    draft.sense = "max"
    draft.objective = {column: -cost for column, cost in draft.objective.items()}
    draft.warn(
        f"{writer} wrote a maximum as the minimum of its negative, and the maximum is restored; "
        "other solvers report the optimum with the opposite sign",
        line,
    )


def _flip_constant(draft: Draft, writer: str, line: int | None) -> None:
    if draft.constant:
        draft.constant = -draft.constant
        draft.warn(
            f"the objective's RHS is read as its constant, as {writer}, which wrote this file, "
            "means it; most solvers read it as minus the constant",
            line,
        )
