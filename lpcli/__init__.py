"""lpsolve: reads any LP file, shows its work and proves its answer.

`__all__` and `lpcli.pulp` are the whole public API. The other modules may change between releases.
"""

from importlib import import_module
from types import ModuleType

from lpcli.api import solve
from lpcli.errors import InputError, LpError, OptionError, ProofError
from lpcli.formats import parse, read
from lpcli.library import dual, from_arrays, show, write
from lpcli.model import Model
from lpcli.result import Result

__all__ = [
    "InputError",
    "LpError",
    "Model",
    "OptionError",
    "ProofError",
    "Result",
    "dual",
    "from_arrays",
    "parse",
    "read",
    "show",
    "solve",
    "write",
]


def __getattr__(name: str) -> ModuleType:
    """`lpcli.pulp` needs PuLP, so it is imported when it is first used."""
    if name != "pulp":
        raise AttributeError(f"module 'lpcli' has no attribute {name!r}")
    return import_module("lpcli.pulp")
