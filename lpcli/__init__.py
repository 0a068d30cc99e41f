"""lpsolve: reads any LP file, shows its work and proves its answer.

`__all__` is the whole public API. The modules below it may change from release to release.
"""

from lpcli.api import solve
from lpcli.errors import InputError, LpError, OptionError, ProofError
from lpcli.formats import parse, read
from lpcli.model import Model
from lpcli.result import Result

__all__ = [
    "InputError",
    "LpError",
    "Model",
    "OptionError",
    "ProofError",
    "Result",
    "parse",
    "read",
    "solve",
]
