"""Reports as files: each module draws the same blocks in its own language."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import PurePath

from lpcli.core.style import DEFAULT_NOTATION, Notation
from lpcli.model import Model
from lpcli.report.blocks import Block, Heading, Listing
from lpcli.report.solution import result_blocks
from lpcli.report.trace import narrate
from lpcli.result import Result


def title_of(kind: str, model: Model) -> Heading:
    """`Worked solution of perfume.lp`."""
    file = model.source.file
    name = PurePath(file).name if file and file != "<stdin>" else model.name
    return Heading(f"{kind} of {name}" if name else kind, 1)


def worked_solution(
    result: Result, notation: Notation = DEFAULT_NOTATION, plot: Iterable[Block] = ()
) -> list[Block]:
    """The model, its conversion, every step, the plot, the result and the proof."""
    body = [*narrate(result, notation), *plot, *result_blocks(result, headed=True, whole=True)]
    return [title_of("Worked solution", result.model), *merge_listings(body)]


def merge_listings(document: Iterable[Block]) -> Iterator[Block]:
    """The same blocks, with listings that follow each other made into one."""
    for is_listing, run in groupby(document, lambda block: isinstance(block, Listing)):
        if is_listing:
            yield Listing([line for one in run if isinstance(one, Listing) for line in one.lines])
        else:
            yield from run
