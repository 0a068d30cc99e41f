"""The reader of classic LINDO."""

import math
import re
from itertools import islice
from typing import Any

from lark import Token, v_args

from lpcli.core.wording import shorten
from lpcli.formats.algebra import Algebra, Operand
from lpcli.formats.draft import Draft
from lpcli.model import ONE, ZERO


def read(content: str) -> Draft:
    return _Lindo(content).read()


@v_args(inline=True)
class _Lindo(Algebra):
    format = "lindo"
    comment = r"!.*"

    def __init__(self, content: str) -> None:
        super().__init__(content)
        self.spellings: dict[str, str] = {}  # names have no case; the first spelling is kept

    def start(self, *_: None) -> None:
        self._warn_of_negative_uppers("add SLB or FREE")
        lists = [name for name in self._names_like(r"[^\n,]*+,") if self._is_a_list(name)]
        self._warn_of_arithmetic(self._names_like(r"[^\n/]*+/[\d.]++\n") + lists)

    def title(self, title: Token) -> None:
        self.draft.name = title[len("title") :].strip()

    def row(self, label: Token | None, *parts: Any) -> None:
        super().row(label, *parts)
        # LINDO takes the y of `x <= 2 y` for the start of the next row.
        stray = re.compile(r"[ \t]*+(?!(?i:end)\b|\w++\))([^\s<>=][^\n<>=]*+)(?![<>=])")
        if rest := stray.match(self.text.code, parts[-1].end):
            self.draft.warn(
                f"'{shorten(rest[1].strip())}' is read as the start of the next row; if it "
                "belongs to this one, move it to the left of the relation",
                self.text.line_at(rest.start()),
                kind="row after row",
            )

    def declaration(self, kind: Token, subject: Token) -> None:
        draft, line = self.draft, kind.line or 1
        if subject.type == "NUMBER":  # INT 3 means the first three variables
            count = min(int(self._number(subject)), len(draft.columns))
            names = list(islice(draft.columns, count))
        else:
            names = [self._known(subject)]
        if kind.lower() != "free":
            draft.set_integers(names, line)
        for name in names:
            if kind.lower() == "free":
                draft.set_bounds(name, -math.inf, math.inf, line)
            elif kind.lower() != "gin":
                draft.set_bounds(name, ZERO, ONE, line)

    def bound(self, side: Token, name: Token, limit: Operand) -> None:
        value = limit.infinity or limit.value.constant
        lower, upper = (value, None) if side.lower() == "slb" else (None, value)
        self.draft.set_bounds(self._known(name), lower, upper, side.line or 1)

    def _name(self, name: Token) -> str:
        return self.spellings.setdefault(name.casefold(), str(name))

    def _known(self, name: Token) -> str:
        if name.casefold() not in self.spellings:
            raise self._error(f"there is no variable named {name}; check the spelling", name)
        return self._name(name)

    def _is_a_list(self, name: str) -> bool:
        return all(part in self.spellings for part in name.casefold().split(","))
