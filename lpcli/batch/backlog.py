"""The models that wait for a worker, handed out in chunks."""

from collections import deque
from collections.abc import Iterable, Sequence

from lpcli.batch.task import Finished, Task

# What every way of running a batch yields: a task's position and its end, in any order, with a
# None several times a second so that the caller can redraw.
Arrival = tuple[int, Finished] | None
TICK = 0.1

_BYTES_PER_SECOND = 500_000  # roughly, to read and solve a small model


class Backlog:
    """A chunk is about `seconds` of work, which spreads the cost of a message over many models.

    Chunks shrink towards the end, so that the workers finish together.
    """

    def __init__(self, tasks: Sequence[Task], seconds: float) -> None:
        self._tasks, self._seconds = tasks, seconds
        self._waiting = deque(range(len(tasks)))
        self._pace = seconds  # per model, lately; until it is known, they go one at a time

    def __len__(self) -> int:
        return len(self._waiting)

    def note(self, finished: Finished) -> None:
        """Learn from how long a model took."""
        self._pace += (finished.case.seconds - self._pace) / 4

    def take(self, workers: int) -> list[int]:
        chunk = [self._waiting.popleft()]
        most, work = len(self._waiting) // (2 * workers), self._work(chunk[0])
        while len(chunk) < most and (work := work + self._work(self._waiting[0])) <= self._seconds:
            chunk.append(self._waiting.popleft())
        return chunk

    def put_back(self, positions: Iterable[int]) -> None:
        self._waiting.extendleft(sorted(positions, reverse=True))

    def _work(self, position: int) -> float:
        return max(self._pace, self._tasks[position].size / _BYTES_PER_SECOND, 0.001)
