"""The README and the manual: examples run and show what is printed, and links lead somewhere."""

import doctest
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.models import ROOT, SAMPLES
from tests.report.drawing import run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def dialogues():
    for page in PAGES:
        fences = re.findall(r"(?ms)^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"))
        for number, (language, text) in enumerate(fences, 1):
            if language == "console":
                yield pytest.param(text, id=f"{page.stem}-{number}")


@pytest.fixture(autouse=True)
def beside_the_samples(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("COLUMNS", "100")
    monkeypatch.setenv("PYTHONIOENCODING", "utf-8")


def shell(command):
    pipes = {"stdin": subprocess.DEVNULL, "capture_output": True, "encoding": "utf-8"}
    return subprocess.run(command, shell=True, errors="replace", **pipes)


def words(text):
    """Without line breaks, the lengths of rules, or times, which differ from run to run."""
    return " ".join(re.sub(r"─+", "─", re.sub(r"[\d.]+ m?s\b", "TIME", text)).split())


@pytest.mark.parametrize("dialogue", list(dialogues()))
def test_a_dialogue_shows_what_is_printed(dialogue):
    for step in re.split(r"(?m)^\$ ", dialogue)[1:]:
        command, _, shown = step.partition("\n")
        if command.startswith("pdflatex") and not shutil.which("pdflatex"):
            pytest.skip("LaTeX is not installed")
        printed = shell(command).stdout
        if "--json" in command:
            assert json.loads(printed) | {"seconds": 0} == json.loads(shown) | {"seconds": 0}
            continue
        rest = words(printed)
        for piece in map(words, shown.split("…\n")):
            assert piece in rest
            rest = rest[rest.index(piece) + len(piece) :]


def commands_on_samples():
    text = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
    return sorted(set(re.findall(r"(?m)(?:^|(?<=`))lpsolve [^`\n]*samples/[^`#\n]*", text)))


@pytest.mark.parametrize("command", commands_on_samples())
def test_a_command_on_the_samples_works(command):
    done = run(*shlex.split(command)[1:], stdin="")
    assert done.exit_code == 0 and done.stdout, done.stderr


def test_the_python_page_shows_what_python_gives():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted > 10 and not outcome.failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_its_heading(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            slugs = [re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings]
            assert anchor in slugs, (file, anchor)
