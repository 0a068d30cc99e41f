"""Which models a list of files and folders stands for."""

import os
import re
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from functools import lru_cache
from stat import S_ISREG

from lpcli.analysis.expectation import Verdict
from lpcli.batch.task import Task, unreadable
from lpcli.core import exit_codes
from lpcli.errors import InputError, OptionError
from lpcli.formats import read_bytes

_SUFFIXES = tuple(
    kind + packing for kind in (".lp", ".ltx", ".mps") for packing in ("", ".gz", ".bz2", ".xz")
)


def is_model_name(name: str) -> bool:
    return name.lower().endswith(_SUFFIXES)


def is_included(path: str, patterns: Sequence[str]) -> bool:
    """Whether a pattern of --include fits the file's name or the end of its path, in any case."""
    path = "/" + path.replace(os.sep, "/").lower()
    name = path.rpartition("/")[2]
    return any(
        fnmatchcase(path, "*/" + re.sub(r"^(\./|\*\*/)", "", pattern))
        if "/" in pattern
        else fnmatchcase(name, pattern)
        for pattern in map(str.lower, patterns)
    )


def is_document(path: str) -> bool:
    """Whether a file with LINDO's suffix is LaTeX, which uses it too, and expects no result."""
    if not path.lower().endswith(".ltx") or not os.path.isfile(path):
        return False
    try:
        content = read_bytes(path)
    except (OSError, InputError):
        return False
    is_latex = re.search(rb"(?m)^(?:\xef\xbb\xbf)?\s*+(?:%|\\[a-zA-Z]++\*?[{\[])", content)
    return bool(is_latex) and b"expect:" not in content


def identity(file: str) -> str:
    """A key that every spelling of a path shares. A link to a file has a key of its own."""
    folder, name = os.path.split(file)
    return os.path.normcase(os.path.join(_real(os.path.join(os.getcwd(), folder)), name))


_real = lru_cache(maxsize=256)(os.path.realpath)


def discover(paths: Sequence[str], include: Sequence[str] = ()) -> list[Task]:
    """Each model once: the paths in the order given, and each folder in the order of its names."""
    tasks: dict[str, Task] = {}
    for path in dict.fromkeys(paths):
        found = (
            list(_walk(path, include)) if os.path.isdir(path) else [_file_task(path, named=True)]
        )
        if not found:
            raise OptionError(
                f"no models in {path}: their names end in .lp, .ltx or .mps, with or without "
                ".gz, .bz2 or .xz; --include takes others, as in --include '*.mod'"
            )
        for task in found:
            # With one path, the walk has already ruled out repeats.
            tasks.setdefault(identity(task.file) if len(paths) > 1 else task.file, task)
    return list(tasks.values())


def _file_task(path: str, *, named: bool) -> Task:
    """A pipe or a device is read only if the user named it, since it could wait for ever."""
    if path == "-":
        return Task(path).with_content()
    try:
        status = os.stat(path)
    except OSError as error:
        return Task(path, fault=unreadable("file", error))
    if S_ISREG(status.st_mode):
        return Task(path, status.st_size)
    fault = None if named else Verdict(exit_codes.USAGE, "this is not a regular file")
    return Task(path, fault=fault)


def _walk(root: str, include: Sequence[str]) -> Iterator[Task]:
    entered: set[str] = set()
    stack = [root]
    while stack:
        path = stack.pop()
        if not os.path.isdir(path):
            yield _file_task(path, named=False)
        elif (real := os.path.realpath(path)) not in entered:
            entered.add(real)
            try:
                stack += sorted(_children(path, real, include), reverse=True)
            except OSError as error:
                yield Task(path, fault=unreadable("folder", error))


def _children(folder: str, real: str, include: Sequence[str]) -> Iterator[str]:
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.name.startswith("."):
                continue
            path = entry.name if folder == os.curdir else entry.path
            is_folder = os.path.isdir(path) if entry.is_symlink() else entry.is_dir()
            is_model = is_model_name(entry.name) or (include and is_included(path, include))
            if _is_searched(path, real) if is_folder else is_model:
                yield path


def _is_searched(folder: str, parent: str) -> bool:
    """Whether to enter a folder: not a link back up the tree, nor installed packages."""
    leads_up = os.path.join(parent, "").startswith(os.path.join(os.path.realpath(folder), ""))
    installed = os.path.basename(folder) == "node_modules" or os.path.exists(
        os.path.join(folder, "pyvenv.cfg")
    )
    return not (leads_up or installed)
