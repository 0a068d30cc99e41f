"""Runs pytest on the source of the compiled modules: `python -m tests.sparse.interpreted ARGS`."""

import sys
from importlib.machinery import SOURCE_SUFFIXES, FileFinder, SourceFileLoader
from pathlib import Path


def source_only(folder):
    if any(Path(folder).glob("*.pxd")) and "lpcli" in Path(folder).parts:
        return FileFinder(folder, (SourceFileLoader, SOURCE_SUFFIXES))
    raise ImportError


def ignore_compiled_modules():
    sys.path_hooks.insert(0, source_only)
    sys.path_importer_cache.clear()


if __name__ == "__main__":
    import pytest

    ignore_compiled_modules()
    sys.exit(pytest.main(sys.argv[1:]))
