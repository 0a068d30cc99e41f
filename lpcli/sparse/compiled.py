"""Whether the sparse engine was compiled, found out without importing it."""

from importlib.machinery import ExtensionFileLoader
from importlib.util import find_spec


def is_compiled() -> bool:
    # The build compiles every module or none, so one of them speaks for all.
    spec = find_spec("lpcli.sparse.arrays")
    return spec is not None and isinstance(spec.loader, ExtensionFileLoader)
