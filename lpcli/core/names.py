"""Names: fresh ones for what the solver adds, and the spellings that mean the same one."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from functools import lru_cache

# For `str.translate`: to subscripts, and back.
LOW_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
PLAIN_DIGITS = {low: plain for plain, low in LOW_DIGITS.items()}


class Names:
    """Hands out names that are not in use."""

    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = set(taken)

    def fresh(self, wanted: str) -> str:
        while wanted in self._taken:
            wanted += "_"
        self._taken.add(wanted)
        return wanted


@lru_cache(maxsize=4096)
def name_key(name: str) -> tuple[str, ...]:
    """The stem and the subscripts, so that x1, X1, x_1, x₁, x[1] and x_{1} all have one key."""
    if name.startswith("_") or name.endswith("_") or len(name) > 200:
        return (name.casefold(),)
    plain = name.lower() if name.isascii() else unicodedata.normalize("NFKC", name).casefold()
    parts = re.findall(r"[0-9]+|[^0-9_{}\[\](), ]+", plain)
    if len(parts) == 1 and len(plain) == 2 and plain.isalpha():
        return tuple(plain)  # xa is x_a
    return tuple(parts)


def known_name(spelling: str, known: Collection[str]) -> str | None:
    """The name that a user's spelling means: itself, or else the only one with its key."""
    if spelling in known:
        return spelling
    key = name_key(spelling)
    matches = [name for name in known if name_key(name) == key]
    return matches[0] if len(matches) == 1 else None
