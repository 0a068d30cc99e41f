"""Runs pytest on the source of the compiled modules: `python -m tests.sparse.interpreted ARGS`.

Compiled, an array is a raw pointer, and a bad index reads or writes other memory. Here it raises
IndexError. This module is a pytest plugin, so that it also acts in the workers of `-n`.
"""

import sys
from importlib.machinery import SOURCE_SUFFIXES, FileFinder, SourceFileLoader
from pathlib import Path

import pytest

PLUGIN = "tests.sparse.interpreted"


class CheckedView:
    """Allows what a C pointer allows. A plain memoryview would count −1 from the end."""

    __slots__ = ("view",)

    def __init__(self, view):
        self.view = view

    def __getitem__(self, index):
        if index < 0:
            raise IndexError(f"negative index {index}")
        return self.view[index]

    def __setitem__(self, index, value):
        if index < 0:
            raise IndexError(f"negative index {index}")
        self.view[index] = value


def source_only(folder):
    if any(Path(folder).glob("*.pxd")) and "lpcli" in Path(folder).parts:
        return FileFinder(folder, (SourceFileLoader, SOURCE_SUFFIXES))
    raise ImportError


def ignore_compiled_modules():
    sys.path_hooks.insert(0, source_only)
    sys.path_importer_cache.clear()


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests():
    ignore_compiled_modules()
    from lpcli.sparse import arrays

    assert arrays.__file__.endswith(".py"), "the compiled engine was imported first"
    plain_view = arrays._view
    arrays._view = lambda array: CheckedView(plain_view(array))


if __name__ == "__main__":
    sys.exit(pytest.main(["-p", PLUGIN, *sys.argv[1:]]))
