"""The models that wait for a worker, handed out in chunks."""

from collections import deque
from collections.abc import Iterable, Sequence

from lpcli.batch.task import Finished, Task

# What a batch yields, locally or on a cluster: a task's position and its result, in any order,
# and a None at least every TICK seconds so that the caller can redraw.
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
        self._pace = seconds  # a moving average per model; the first chunks hold one each

    def __len__(self) -> int:
        return len(self._waiting)

    def record_time(self, finished: Finished) -> None:
        self._pace += (finished.case.seconds - self._pace) / 4

    def take(self, workers: int) -> list[int]:
        """The positions of the next chunk's tasks."""
        chunk = [self._waiting.popleft()]
        most = len(self._waiting) // (2 * workers)
        seconds = self._estimate(chunk[0])
        while len(chunk) < most:
            seconds += self._estimate(self._waiting[0])
            if seconds > self._seconds:
                break
            chunk.append(self._waiting.popleft())
        return chunk

    def put_back(self, positions: Iterable[int]) -> None:
        self._waiting.extendleft(sorted(positions, reverse=True))

    def _estimate(self, position: int) -> float:
        return max(self._pace, self._tasks[position].size / _BYTES_PER_SECOND, 0.001)
