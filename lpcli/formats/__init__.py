"""Reading and writing model files. Each format's module is imported only when it is needed."""

import os
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from typing import NamedTuple, get_args

from lpcli.errors import InputError, OptionError
from lpcli.formats.decode import check_size, decode, read_limited, tidy
from lpcli.formats.detect import could_be_mathprog, detect
from lpcli.formats.draft import Draft
from lpcli.formats.expressions import NO_PARAMETER, Parameter
from lpcli.formats.limits import TYPED_SIZE
from lpcli.model import DefaultSign, Format, Model, Note

WRITABLE: tuple[Format, ...] = ("textbook", "lpsolve", "cplex", "mps")

FilePath = str | os.PathLike[str]
# The other files of a MathProg model, by path: the bytes of each, or why it cannot be read.
Companions = Mapping[str, bytes | str]


class Surroundings(NamedTuple):
    """What a MathProg model is read with, beside its own text. Other formats need none of it."""

    data: Sequence[str] = ()
    sent: Companions | None = None  # in place of the disk
    time_limit: float | None = None


_NO_SURROUNDINGS = Surroundings()


def read(
    path: str | os.PathLike[str],
    *,
    format: Format | None = None,
    default_sign: DefaultSign | None = None,
    needs_objective: bool = True,
    data: FilePath | Sequence[FilePath] = (),
) -> Model:
    """Read a model from a file, or from standard input if `path` is "-".

    `data` is the data file of a MathProg model, or several.
    """
    file, content = named_content(path)
    paths = [data] if isinstance(data, str | os.PathLike) else data
    model = parse(
        content,
        format=format,
        default_sign=default_sign,
        file=file,
        needs_objective=needs_objective,
        surroundings=Surroundings([os.fspath(path) for path in paths]),
    )
    if paths and model.source.format != "mathprog":
        raise OptionError(f"data is for MathProg models, and this is {model.source.format}")
    return model


def companions(
    content: bytes, file: str, format: Format | None, surroundings: Surroundings
) -> Companions:
    """The other files that a worker with no shared disk needs to read this one."""
    with suppress(InputError):  # the worker will report it
        text = tidy(decode(content)[0])
        if (format or (could_be_mathprog(text) and detect(text)[0])) == "mathprog":
            from lpcli.formats import mathprog

            return mathprog.companions(text, file, surroundings)
    return {}


def named_content(path: str | os.PathLike[str]) -> tuple[str, bytes]:
    """What messages call the file, and its bytes. Raises InputError."""
    file = "<stdin>" if path == "-" else os.fspath(path)
    try:
        return file, read_bytes(path)
    except InputError as error:
        raise InputError(error.message, file=file) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise InputError(f"cannot read the file: {reason.lower()}", file=file) from None


def parse(
    text: str | bytes,
    *,
    format: Format | None = None,
    default_sign: DefaultSign | None = None,
    file: str | None = None,
    needs_objective: bool = True,
    parameter: Parameter = NO_PARAMETER,
    surroundings: Surroundings = _NO_SURROUNDINGS,
) -> Model:
    """Read a model from text, or from a file's bytes.

    `file` is for messages, and its suffix tells Markdown. Without `needs_objective`, a textbook
    model may be constraints alone. Only a textbook model can multiply by a `parameter`.
    """
    content, code_page = "", None
    try:
        check_size(len(text))
        content, code_page = (text, None) if isinstance(text, str) else decode(text)
        content = tidy(content)
        model = _draft(
            content, format, default_sign, file, needs_objective, parameter, surroundings
        ).model()
    except InputError as error:
        shown = _line_of(content, error.line) if error.line else None
        if error.file:  # a data file, or another that the model names
            file, shown = error.file, error.source_line
        message = "".join(c if c.isprintable() else "\ufffd" for c in error.message)
        if code_page and not error.file and not (shown or "").isascii():
            message += ". If this line looks garbled, save the file as UTF-8"
        raise InputError(message, error.line, error.column, file, shown) from None
    except MemoryError:
        raise InputError("the model is too large for the memory available", file=file) from None
    warnings = (*_code_page_warning(model, code_page), *model.source.warnings)
    return replace(model, source=model.source._replace(file=file, warnings=warnings))


def write(model: Model, format: Format) -> tuple[str, list[Note]]:
    """The model as text, and a warning for each thing that the format made us change."""
    if format not in WRITABLE:
        raise OptionError(f"cannot write {format}; choose one of {', '.join(WRITABLE)}")
    warnings: list[Note] = []
    return import_module(f"lpcli.formats.writers.{format}").write(model, warnings), warnings


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    if path != "-":
        with open(path, "rb") as stream:
            return read_limited(stream)
    if sys.stdin is None:
        raise InputError("standard input is closed")
    if not hasattr(sys.stdin, "buffer"):  # a notebook, or a caller's StringIO
        return sys.stdin.read().encode(errors="replace")
    return read_limited(sys.stdin.buffer)


def _draft(
    text: str,
    format: Format | None,
    default_sign: DefaultSign | None,
    file: str | None,
    needs_objective: bool,
    parameter: Parameter,
    surroundings: Surroundings,
) -> Draft:
    if format is not None and format not in get_args(Format):
        raise InputError(f"there is no format named {format!r}")
    if not text or text.isspace():
        raise InputError("the file is empty; a model starts like this: max 3x + 2y", 1, 1)
    format, is_certain = (format, True) if format else detect(text)
    if format == "textbook":
        from lpcli.formats.textbook import reader

        return reader.read(text, default_sign, file, needs_objective, parameter)
    if format == "mathprog":
        from lpcli.formats import mathprog

        return mathprog.read(text, file, surroundings)
    draft: Draft = import_module(f"lpcli.formats.{format}").read(text)
    if not is_certain and len(text) <= TYPED_SIZE:
        from lpcli.formats.lookalike import warn_if_textbook_differs

        warn_if_textbook_differs(draft)
    return draft


def _line_of(text: str, number: int) -> str:
    start = 0
    for _ in range(number - 1):
        start = text.find("\n", start) + 1
    end = text.find("\n", start)
    return text[start:] if end < 0 else text[start:end]


def _code_page_warning(model: Model, code_page: str | None) -> list[Note]:
    """A guessed code page can only misspell names, so it is worth a word only if there are any."""
    if code_page:
        for name in [v.name for v in model.variables] + [row.name for row in model.rows]:
            if not name.isascii():
                text = (
                    f"the file is not UTF-8 and was read as Windows-{code_page[2:]}; "
                    f"if a name such as {name} looks wrong, save the file as UTF-8"
                )
                return [Note(text)]
    return []
