"""Output files, written whole or not at all."""

import os
import shutil
from pathlib import Path

from lpcli.errors import OptionError


def write_whole(path: str | Path, content: str | bytes) -> None:
    """The content takes the place of `path` only once all of it is written."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)  # a device or a pipe, such as /dev/stdout, is not replaced
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".lpsolve-{os.urandom(6).hex()}.tmp")
        try:
            with draft.open("xb") as file:
                file.write(data)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise OptionError(f"cannot write {path}: {error.strerror or error}") from error


def write_packed(path: str, content: bytes) -> None:
    """The same, compressed if the name ends in .gz, .bz2 or .xz."""
    write_whole(path, _packed(content, path.lower()))


def _packed(content: bytes, name: str) -> bytes:
    if name.endswith(".gz"):
        import gzip

        return gzip.compress(content, mtime=0)
    if name.endswith(".bz2"):
        import bz2

        return bz2.compress(content)
    if name.endswith(".xz"):
        import lzma

        return lzma.compress(content)
    return content
