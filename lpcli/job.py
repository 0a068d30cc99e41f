"""Everything that `lpsolve solve` does to one model, alone or in a batch, short of printing."""

import time
from dataclasses import replace
from typing import NamedTuple

from lpcli import formats
from lpcli.analysis import explain
from lpcli.api import solve_model
from lpcli.errors import InputError, OptionError
from lpcli.model import DefaultSign, Format, Model
from lpcli.options import Options
from lpcli.result import Result
from lpcli.steps import Observer


class Reading(NamedTuple):
    """How every command reads a model."""

    format: Format | None = None
    default_sign: DefaultSign | None = None
    relax: bool = False
    strict: bool = False

    def load(self, file: str, content: bytes | None = None) -> Model:
        """Read `file`, or `content` under that name."""
        if content is None:
            model = formats.read(file, format=self.format, default_sign=self.default_sign)
        else:
            model = formats.parse(
                content, format=self.format, default_sign=self.default_sign, file=file
            )
        source = model.source
        if self.strict and source.warnings:
            note = source.warnings[0]
            raise InputError(f"{note.text} (an error under --strict)", note.line, file=source.file)
        return model.relaxed() if self.relax else model


class Job(NamedTuple):
    reading: Reading = Reading()
    options: Options = Options()
    sensitivity: bool = False
    conflict: bool = False

    def load(self, file: str, content: bytes | None = None) -> tuple[Model, float]:
        """The model, and the seconds that it took to read."""
        started = time.perf_counter()
        return self.reading.load(file, content), time.perf_counter() - started

    def solve(self, model: Model, read_seconds: float, observe: Observer | None = None) -> Result:
        if self.sensitivity or self.conflict:
            require_lp(model, "--sensitivity" if self.sensitivity else "--conflict")
        deadline = self.options.limits().deadline
        result = solve_model(model, self.options, observe)
        if result.search is None:
            result = explain(
                result,
                deadline,
                sensitivity=self.sensitivity,
                conflict=self.conflict,
                prefer_exact=self.options.arithmetic == "exact",
                observe=observe,
            )
        return replace(result, seconds={"read": read_seconds, **result.seconds})


def require_lp(model: Model, purpose: str) -> None:
    if model.has_integers:
        raise OptionError(
            f"{purpose} is for linear programs, and this model has integer variables. "
            "Add --relax to ignore them"
        )
