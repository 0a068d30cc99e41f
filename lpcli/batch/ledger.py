"""The cases of a batch, put back in the order of its tasks."""

import marshal
from collections.abc import Collection, Iterator

from lpcli.batch.case import Case
from lpcli.batch.task import Finished


class Ledger(Collection[Case]):
    """Cases are kept packed, at about a hundred bytes each."""

    def __init__(self) -> None:
        self.arrived = 0
        self.unfinished: list[int] = []
        self._packed: list[bytes] = []
        self._early: dict[int, Finished] = {}
        self._next = 0

    def add(self, position: int, finished: Finished) -> None:
        self._early[position] = finished
        self.arrived += 1

    def due(self) -> Iterator[Finished]:
        """Enter those whose turn has come."""
        while self._next in self._early:
            finished = self._early.pop(self._next)
            self._next += 1
            self._packed.append(marshal.dumps(tuple(finished.case)))
            yield finished

    def rest(self, total: int) -> Iterator[Finished]:
        """Enter all that have arrived, and give up on the others."""
        yield from self.due()
        while self._next < total:
            self.unfinished.append(self._next)
            self._next += 1
            yield from self.due()

    def __iter__(self) -> Iterator[Case]:
        return (Case._make(marshal.loads(packed)) for packed in self._packed)

    def __len__(self) -> int:
        return len(self._packed)

    def __contains__(self, case: object) -> bool:
        return any(case == own for own in self)
