"""A batch as JUnit XML, in the dialect that Jenkins, GitLab and GitHub's actions all read."""

import os
from collections import Counter
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from lpcli.batch.case import Case
from lpcli.report.spelling import printable

_TAGS = {"failed": "failure", "error": "error"}


def junit_xml(cases: Sequence[Case], not_run: Sequence[str], seconds: float) -> str:
    """Text goes through `printable`, since XML has no way to write most control characters."""
    counts = Counter(case.verdict for case in cases)
    root = Element("testsuites", name="lpsolve", tests=str(len(cases) + len(not_run)))
    root.attrib.update(failures=str(counts["failed"]), errors=str(counts["error"]))
    root.set("time", f"{seconds:.3f}")
    suite = SubElement(root, "testsuite", root.attrib, skipped=str(len(not_run)))
    for case in cases:
        test = _add_test(suite, case.file, case.seconds)
        if tag := _TAGS.get(case.verdict):
            fault = SubElement(test, tag, type=case.status, message=printable(case.reason))
            fault.text = printable(f"{case.place}: {case.complaint}")
    for file in not_run:
        SubElement(_add_test(suite, file, 0), "skipped", message="the run was interrupted")
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def _add_test(suite: Element, file: str, seconds: float) -> Element:
    """CI servers group tests by `classname`, so that is the model's folder, with dots."""
    folders = [part for part in os.path.dirname(file).split(os.sep) if part.strip(".")]
    group, name = printable(".".join(folders) or "lpsolve"), printable(file)
    time = f"{seconds:.3f}"
    return SubElement(suite, "testcase", classname=group, name=name, file=name, time=time)
