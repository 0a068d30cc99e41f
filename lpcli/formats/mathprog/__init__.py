"""The reader of GNU MathProg, and of AMPL models that stay within it.

sources ─ syntax ─▶ statements ─ declarations ─▶ entities ─ data, tables ─▶ expansion ─▶ Draft

`translator` leads through these stages. Expressions are compiled to closures: see `scope`.
"""

import gc
import os
from contextlib import suppress

from lpcli.errors import LpError
from lpcli.formats import Companions, Surroundings
from lpcli.formats.draft import Draft
from lpcli.formats.mathprog.sources import Folder, ParsedProgram
from lpcli.formats.mathprog.syntax import comments
from lpcli.formats.mathprog.translator import Translator


def read(content: str, file: str | None, surroundings: Surroundings) -> Draft:
    with suppress(MemoryError):
        return _draft(content, file, surroundings)
    gc.collect()  # entities and their closures hold each other, and the message needs memory too
    raise MemoryError


def _draft(content: str, file: str | None, surroundings: Surroundings) -> Draft:
    folder = Folder(file, surroundings.sent)
    draft = _loaded(content, folder, surroundings).draft()
    draft.name = os.path.basename(folder.model_file or "").partition(".")[0]
    draft.comments += comments(content)
    return draft


def companions(content: str, file: str, surroundings: Surroundings) -> Companions:
    """The other files that reading this model takes. Whoever reads it will report any error."""
    folder = Folder(file)
    with suppress(LpError):
        _loaded(content, folder, surroundings)
    return folder.seen


def _loaded(content: str, folder: Folder, surroundings: Surroundings) -> Translator:
    program = ParsedProgram(content, folder, surroundings.data)
    translator = Translator(program, folder, surroundings.time_limit)
    translator.load()
    return translator
