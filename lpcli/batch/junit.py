"""A batch as JUnit XML, in the dialect that Jenkins, GitLab and GitHub's actions all read."""

import html
import os
from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from lpcli.batch.case import Case
from lpcli.report.spelling import printable

_ELEMENTS = {"failed": "failure", "error": "error"}


def junit_lines(cases: Collection[Case], not_run: Sequence[str], seconds: float) -> Iterator[str]:
    counts = Counter(case.verdict for case in cases)
    totals = (
        f'name="lpsolve" tests="{len(cases) + len(not_run)}" failures="{counts["failed"]}" '
        f'errors="{counts["error"]}" time="{seconds:.3f}"'
    )
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield f'<testsuites {totals}>\n  <testsuite {totals} skipped="{len(not_run)}">\n'
    for case in cases:
        start = _start(case.file, case.seconds)
        if element := _ELEMENTS.get(case.verdict):
            yield (
                f'{start}><{element} type="{case.status}" message="{_text(case.reason)}">'
                f"{_text(f'{case.place}: {case.complaint}')}</{element}></testcase>\n"
            )
        else:
            yield f"{start}/>\n"
    for file in not_run:
        yield f'{_start(file, 0)}><skipped message="the run was interrupted"/></testcase>\n'
    yield "  </testsuite>\n</testsuites>\n"


def _start(file: str, seconds: float) -> str:
    """CI servers group cases by class, whose parts they split at dots."""
    folders = [part for part in os.path.dirname(file).split(os.sep) if part.strip(".")]
    group, name = _text(".".join(folders) or "lpsolve"), _text(file)
    return f'    <testcase classname="{group}" name="{name}" file="{name}" time="{seconds:.3f}"'


def _text(text: str) -> str:
    """XML has no way at all to write most control characters, or a byte that is not UTF-8."""
    return html.escape(printable(text))
