"""Connecting to a Dask scheduler, and saying why that failed."""

import asyncio
import sys
import warnings
from collections.abc import Callable
from typing import Any

from lpcli.core.wording import joined
from lpcli.errors import OptionError

CONNECT_SECONDS = 10.0

_SAME_VERSIONS = "Install the same versions here, on the scheduler and on every worker"


def connect(address: str, warn: Callable[[str], None]) -> Any:
    """A Dask client."""
    try:
        import distributed
    except ImportError:
        raise OptionError(
            "--cluster needs Dask. Install it from lpsolve's source folder: "
            'pip install ".[cluster]"'
        ) from None
    if not address.strip():  # Dask would start a cluster of its own
        raise OptionError("--cluster needs a scheduler's address, such as tcp://127.0.0.1:8786")
    dask: Any = distributed
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", dask.versions.VersionMismatchWarning)
            client = dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        if not isinstance(error, OSError) and (mismatch := _mismatch(dask, address)):
            raise OptionError(
                f"{mismatch}, and they cannot work together. {_SAME_VERSIONS}"
            ) from None
        raise OptionError(
            f"cannot reach a Dask scheduler at {address}: {error}. "
            "Give the address that `dask scheduler` prints"
        ) from None
    if any(warning.category is dask.versions.VersionMismatchWarning for warning in caught):
        mismatch = _mismatch(dask, address) or "Dask reports a version mismatch in the cluster"
        warn(f"{mismatch}. {_SAME_VERSIONS}")
    return client


def _mismatch(dask: Any, address: str) -> str | None:
    """How the scheduler's versions differ from ours. It says them even to a client it refuses."""

    async def ask() -> Any:
        async with dask.rpc(address, timeout=CONNECT_SECONDS) as scheduler:
            return await asyncio.wait_for(scheduler.versions(), CONNECT_SECONDS)

    try:
        packages = asyncio.run(ask())["packages"]
        theirs = {"Dask": packages["distributed"], "Python": packages["python"].rsplit(".", 3)[0]}
    except Exception:
        return None
    ours = {"Dask": dask.__version__, "Python": "{}.{}".format(*sys.version_info)}
    if not (names := [name for name in ours if ours[name] != theirs[name]]):
        return None
    there, here = (joined(f"{name} {side[name]}" for name in names) for side in (theirs, ours))
    return f"version mismatch: the scheduler at {address} has {there}, and this machine has {here}"
