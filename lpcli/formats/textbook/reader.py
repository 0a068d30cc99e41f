"""The reader of the textbook format: unwrap the text, parse it, and fill the draft."""

import re

from lpcli.core.wording import listed
from lpcli.errors import InputError
from lpcli.formats.draft import Draft
from lpcli.formats.expressions import NO_PARAMETER, Parameter
from lpcli.formats.numbers import NumberError
from lpcli.formats.textbook import doubts
from lpcli.formats.textbook.declarations import Constraint, Declaration
from lpcli.formats.textbook.names import VariableNames
from lpcli.formats.textbook.parsed import Objective
from lpcli.formats.textbook.passage import Passage
from lpcli.formats.textbook.run_on import with_rows_joined
from lpcli.formats.textbook.signs import Signs
from lpcli.formats.textbook.statements import Statements
from lpcli.formats.textbook.transformer import parse
from lpcli.formats.textbook.words import DIRECTION_WITH_SUBSCRIPT
from lpcli.model import DefaultSign

# Markup that the grammar must not see, since it could take some of it for arithmetic.
_MARKUP = (
    r"(?m)[\\$`@!]|\*\*|__|&\w+;|</|<br|~~~|linprog|\w\*(?!\w)|^ *+(?:\*\s|>)"
    r"|(?:\(\w+\)|\d\.)[ \t]+[-+(\w]|[-.]{2} *+\("  # the numbers of rows
    r"|\d\.\d\d0\b|=\s*+(?:\[|[\w.]++\()"  # thousands, and arrays
    r"|(?i:m(?:ax|in)\s*=.*;)"  # LINGO
    f"|{DIRECTION_WITH_SUBSCRIPT}"
)
_TYPESET = frozenset("×•◦▪●○■‣—…")
_MATHEMATICAL_A = "\U0001d400"
_DASH = r"(?m)^[ \t]*+[-+]\s"
_ROW_WITHOUT_DASH = r"(?m)^[ \t]*+(?![-+]\s)[^-+\n]{0,99}+[-+][^<>=\n]*+[<>=]"


def read(
    content: str,
    default_sign: DefaultSign | None = None,
    file: str | None = None,
    needs_objective: bool = True,
    parameter: Parameter = NO_PARAMETER,
) -> Draft:
    """`file` matters for its suffix. Without `needs_objective`, the objective may be left out."""
    passage = Passage(content, parameter)
    is_markdown = (file or "").lower().removesuffix(".gz").endswith((".md", ".markdown"))
    if is_markdown or _has_markup(passage):
        from lpcli.formats.unwrap import remove_markup

        remove_markup(passage, is_markdown)
    warnings, guesses = list(passage.warnings), list(passage.guesses)
    try:
        return _read(passage, default_sign)
    except InputError:
        from lpcli.formats.unwrap import find_model

        passage.warnings, passage.guesses = warnings, guesses
        if not find_model(passage, needs_objective):
            raise
    return _read(passage, default_sign)


def _has_markup(passage: Passage) -> bool:
    code, content = passage.code, passage.content
    if not content.isascii() and (
        max(content) >= _MATHEMATICAL_A or not _TYPESET.isdisjoint(content)
    ):
        return True
    may_be_list = re.search(_DASH, code) and not re.search(_ROW_WITHOUT_DASH, code)
    return bool(may_be_list or re.search(_MARKUP, code))


def _read(passage: Passage, default_sign: DefaultSign | None) -> Draft:
    draft = Draft("textbook")
    try:
        parsed = with_rows_joined(passage, parse(passage))
        statements = Statements(passage, parsed)
        items = statements.declarations.items
        signs = Signs(draft, passage.parameter.spellings, statements.only_on_the_right)
        _fill(draft, passage, parsed.objective, items, signs)
        signs.finish(default_sign or passage.default_sign)
    except NumberError as error:  # a sum of numbers that are each within the limits
        raise passage.error(str(error), len(passage.code) - len(passage.code.lstrip())) from None
    doubts.check_objective(passage, parsed.objective, draft)
    doubts.warn_of_odd_names(passage, draft, statements.units)
    draft.comments, draft.unwrapped = passage.comments, passage.unwrapped
    draft.warnings += passage.warnings + doubts.with_readings(passage.guesses, draft)
    return draft


def _fill(
    draft: Draft,
    passage: Passage,
    objective: Objective,
    items: list[Constraint | Declaration],
    signs: Signs,
) -> None:
    terms, constant = objective.side.value
    rows = [item.terms for item in items if isinstance(item, Constraint)]
    names = VariableNames(passage, draft, [terms, *rows])
    groups = iter(names.settle([item for item in items if isinstance(item, Declaration)]))
    draft.sense, draft.objective_name = objective.sense, objective.name
    draft.objective, draft.constant = names.columns_of(terms), constant
    draft.objective_line = passage.line_at(objective.side.start)
    for item in items:
        line = passage.line_at(item.start)
        if isinstance(item, Constraint):
            draft.add_row(item.label, names.columns_of(item.terms), *item.limits, line)
            continue
        group = next(groups)
        label = item.label if len(group) == 1 else ""
        is_family = len(item.names) == 1 and not any(group.values())
        if is_family and item.makes_rows and not item.indices:
            draft.warn(f"{item.names[0]} is read as each of {listed(group)}", line)
        for name, by_name in group.items():
            if item.limits and item.is_bound and not label:
                signs.bound(name, item.limits, line)
            elif item.limits:
                signs.limit(name, by_name, label, item.limits, line)
            signs.declare(name, by_name, item.kinds, line)
