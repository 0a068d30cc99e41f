"""A worked solution as a file: each module draws the same blocks in its own language."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import PurePath

from lpcli.core.options import View
from lpcli.report.blocks import Block, Heading, Listing
from lpcli.report.solution import result_blocks
from lpcli.report.trace import narrate
from lpcli.result import Result

# In our own notation: a subscript, or an inverse.
SCRIPT = re.compile(r"_(\w)|⁻¹")


def worked_solution(result: Result, view: View | None) -> list[Block]:
    """The model, its conversion, every step, the result and the proof."""
    file = result.model.source.file
    name = PurePath(file).name if file and file != "<stdin>" else result.model.name
    title = Heading(f"Worked solution of {name}" if name else "Worked solution", 1)
    body = [*narrate(result, view), *result_blocks(result, headed=True, whole=True)]
    return [title, *_merge_listings(body)]


def _merge_listings(document: Iterable[Block]) -> Iterator[Block]:
    """The same blocks, with listings that follow each other made into one."""
    for is_listing, run in groupby(document, lambda block: isinstance(block, Listing)):
        if is_listing:
            yield Listing([line for one in run if isinstance(one, Listing) for line in one.lines])
        else:
            yield from run
