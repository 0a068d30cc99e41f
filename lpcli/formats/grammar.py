"""The Lark parsers, built from the files in `lpcli.grammars`.

Building LALR tables takes longer than all the rest of a small solve, so they are kept in the
user's own cache folder. They are stored as plain data with a checksum. Lark's own cache is an
unchecked pickle: a foreign one could run code, and a damaged one could load as another parser.

This is the one module that touches Lark's internals: it saves and restores those tables.
"""

import hashlib
import marshal
import os
import pkgutil
import sys
from contextlib import suppress
from functools import cache
from typing import Any

import lark
import platformdirs
from lark.grammar import Rule
from lark.lexer import TerminalDef

from lpcli.errors import OptionError

_SHARED = "linear"
_DIGEST_SIZE = 32


@cache
def parser(name: str, transformer: lark.Transformer[Any, Any] | None = None) -> lark.Lark:
    """The same as `lark.Lark.open("grammars/NAME.lark", parser="lalr", transformer=...)`.

    A parser is made once for each transformer, so pass one that lasts and holds no state.
    """
    tables = _tables(name)
    restore: Any = lark.Lark._load_from_dict
    loaded: lark.Lark = restore(tables["data"], tables["memo"], transformer=transformer)
    return loaded


def _tables(name: str) -> dict[str, Any]:
    path = _cache_file(name)
    tables = _load(path) if path else None
    if tables is None:
        tables = _build(name)
        if path:
            _store(path, tables)
    return tables


def _source(name: str) -> str:
    if data := pkgutil.get_data("lpcli.grammars", f"{name}.lark"):
        return data.decode()
    # Python started in a checkout finds the package there, with the grammars beside it.
    checkout = os.path.join(os.path.dirname(__file__), os.pardir, os.pardir)
    with open(os.path.join(checkout, "grammars", f"{name}.lark"), encoding="utf-8") as file:
        return file.read()


def _build(name: str) -> dict[str, Any]:
    def find_import(_folder: object, file: str) -> tuple[str, str]:
        return file, _source(file.removesuffix(".lark"))

    parser = lark.Lark(_source(name), parser="lalr", import_paths=[find_import])
    data, memo = parser.memo_serialize([TerminalDef, Rule])
    del data["options"]["import_paths"]
    tables: dict[str, Any] = _plain({"data": data, "memo": memo})
    return tables


def _plain(value: Any) -> Any:
    """The same data in built-in types alone; Lark's names are a subclass of str."""
    if isinstance(value, dict):
        return {_plain(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return type(value)(map(_plain, value))
    return str(value) if isinstance(value, str) else value


def _cache_file(name: str) -> str | None:
    """Named after all that the tables depend on. None for a user with no home folder."""
    inputs = lark.__version__ + sys.version + _source(name) + _source(_SHARED)
    key = hashlib.sha256(inputs.encode()).hexdigest()[:24]
    with suppress(RuntimeError):
        if os.path.isabs(folder := platformdirs.user_cache_dir("lpsolve", appauthor=False)):
            return os.path.join(folder, f"{name}-{key}.tables")
    return None


def _load(path: str) -> dict[str, Any] | None:
    """The stored tables, unless they are missing, damaged or someone else's."""
    with suppress(OSError, ValueError, EOFError), open(path, "rb") as file:
        if hasattr(os, "getuid") and os.fstat(file.fileno()).st_uid != os.getuid():
            return None
        digest, payload = file.read(_DIGEST_SIZE), file.read()
        if digest == hashlib.sha256(payload).digest():
            tables: dict[str, Any] = marshal.loads(payload)
            return tables
    return None


def _store(path: str, tables: dict[str, Any]) -> None:
    from lpcli.formats.files import write_whole

    payload = marshal.dumps(tables)
    with suppress(OSError, OptionError):
        os.makedirs(os.path.dirname(path), mode=0o700, exist_ok=True)
        write_whole(path, hashlib.sha256(payload).digest() + payload)
