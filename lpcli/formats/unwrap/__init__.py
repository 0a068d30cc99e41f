"""Taking a model out of what it was pasted in. Each module here undoes one kind of wrapper.

They edit a `Passage`, which keeps positions, until its code is a typed model. None of them
evaluates anything: what they leave, the grammar reads or refuses.
"""

from lpcli.formats.textbook.passage import Passage
from lpcli.formats.unwrap import arrays, latex, lingo, lists, markdown, prose, tables, typeset


def remove_markup(passage: Passage, is_markdown: bool) -> None:
    """Before the grammar sees the text, since it could take markup for arithmetic."""
    typed = passage.code
    if not lingo.unwrap(passage):
        markdown.unwrap(passage, is_markdown)
        latex.unwrap(passage)
        typeset.unwrap(passage)
        arrays.unwrap(passage)
    passage.unwrapped = passage.code != typed
    lists.label_numbered_rows(passage, is_typed=not passage.unwrapped)
    typeset.warn_of_thousands_dots(passage)


def find_model(passage: Passage, needs_objective: bool) -> bool:
    """After the grammar has refused the text. Returns whether there is something new to read."""
    refused = passage.code
    lists.label_numbered_rows(passage, is_typed=False)
    tables.unwrap(passage)
    typeset.repair(passage)
    prose.unwrap(passage, needs_objective)
    passage.unwrapped |= passage.code != refused
    return passage.code != refused
