"""The files of a model: its own, those that it names, and its data files."""

import os
import re
from collections.abc import Iterator, Sequence

from lpcli.core.wording import shorten
from lpcli.errors import InputError
from lpcli.formats import Companions, read_bytes
from lpcli.formats.decode import decode, tidy
from lpcli.formats.mathprog.limits import MAX_FILES
from lpcli.formats.mathprog.syntax import Instruction, ModelText, instructions, without_comments
from lpcli.model import Note

DATA_BLOCKS = ("set_data", "param_data", "tabbing")
DECLARATIONS = ("set", "param", "var", "constraint", "objective")


class Folder:
    """Reads files for a model. All that it reads is noted in `seen`, to be sent to a worker.

    A worker's folder has only what was `sent`, and never looks at a disk.
    """

    def __init__(self, model_file: str | None, sent: Companions | None = None) -> None:
        self.model_file = None if model_file in ("-", "<stdin>") else model_file
        self.seen: dict[str, bytes | str] = {}
        self._sent = sent

    def given(self, path: str) -> ModelText:
        """A data file that the user named, which may be anywhere."""
        return ModelText(self._text(path, confined=False), path, is_data=True)

    def named(self, name: str) -> ModelText:
        """A file that the model names, which must be in its folder or below it."""
        if self.model_file is None:
            raise InputError(f"cannot read {name}: only a model in a file may name other files")
        path = os.path.join(os.path.dirname(self.model_file), name.replace("\\", "/"))
        return ModelText(self._text(path, confined=True), path)

    def data_beside(self) -> ModelText | None:
        """The .dat file with the model's stem."""
        if self.model_file is None:
            return None
        stem = os.path.splitext(re.sub(r"\.(gz|bz2|xz)$", "", self.model_file))[0]
        for path in (f"{stem}.dat", f"{stem}.DAT"):
            exists = os.path.isfile(path) if self._sent is None else path in self._sent
            if exists and path != self.model_file:
                return self.named(os.path.basename(path))._replace(is_data=True)
        return None

    def _text(self, path: str, *, confined: bool) -> str:
        try:
            if self._sent is None:
                content = self.seen[path] = self._fetch(path, confined=confined)
            else:
                content = self._sent.get(path, "it was not sent with the model")
            if isinstance(content, str):
                raise InputError(content)
            return tidy(decode(content)[0])
        except InputError as error:
            raise InputError(f"cannot read {path}: {error.message}") from None

    def _fetch(self, path: str, *, confined: bool) -> bytes | str:
        """The file's bytes, or why there are none."""
        try:
            if confined:
                folder = os.path.realpath(os.path.dirname(self.model_file or ""))
                path = os.path.realpath(path)
                if not path.startswith(os.path.join(folder, "")):
                    return "a model may read only from its own folder, or below it"
                if os.path.exists(path) and not os.path.isfile(path):
                    return "this is not a regular file"
            return read_bytes(path)
        except InputError as error:
            return error.message
        except (OSError, ValueError) as error:
            return str(getattr(error, "strerror", None) or error).lower()


class ParsedProgram:
    """The statements and the data blocks of a model, from all its files."""

    def __init__(self, content: str, folder: Folder, data: Sequence[str]) -> None:
        self.statements: list[Instruction] = []
        self.warnings: list[Note] = []
        self.found_data: str | None = None  # the data file that nobody named
        self.relaxed = False
        self._folder, self._files = folder, 0
        self.blocks = list(self._blocks(ModelText(content)))
        if data:
            if self.blocks:
                text = "these data are not read: as in glpsol, --data takes their place"
                self.warnings.append(self.blocks[0].place.note(text))
            self.blocks = [block for path in data for block in self._blocks(folder.given(path))]
        elif not self.blocks and self._takes_data() and (beside := folder.data_beside()):
            self.blocks, self.found_data = list(self._blocks(beside)), beside.name

    def _takes_data(self) -> bool:
        return any(
            statement.kind in ("set", "param")
            and all(attribute.children[0] not in (":=", "=") for attribute in statement.parts[3:])
            for statement in self.statements
        )

    def _blocks(self, text: ModelText) -> Iterator[Instruction]:
        """Take in the statements of a text, and yield its data blocks."""
        for instruction in instructions(text):
            kind, parts, place = instruction
            if kind in DATA_BLOCKS:
                yield instruction
            elif kind == "INCLUDE":
                yield from self._blocks(self._included(instruction))
            elif kind == "OPTION":
                self._option(instruction)
            elif kind == "reset":
                if any(statement.kind in DECLARATIONS for statement in self.statements):
                    self.statements.append(instruction)
            elif kind != "END":
                self.statements.append(instruction)
            elif rest := re.sub(r"^\w++", "", without_comments(parts[0])).strip("; \t\n"):
                start = shorten(rest.partition("\n")[0])
                self.warnings.append(place.note(f"the text after the end is not read: {start}"))

    def _included(self, statement: Instruction) -> ModelText:
        command, name = statement.parts[0].split(None, 1)
        self._files += 1
        if self._files > MAX_FILES:
            message = f"over {MAX_FILES} files are included; does one of them include itself?"
            raise statement.place.error(message)
        try:
            text = self._folder.named(name.strip("'\""))
        except InputError as error:
            raise statement.place.blame(error) from None
        return text._replace(named_at=statement.place.own_line, is_data=command == "data")

    def _option(self, statement: Instruction) -> None:
        """Of AMPL's options, only one changes the model."""
        setting = re.search(r"\brelax_integrality\s++['\"]?([-+\d.]++)", statement.parts[0])
        if setting and not any(earlier.kind == "solve" for earlier in self.statements):
            self.relaxed = bool(setting[1].strip("+-0."))
            if self.relaxed:
                text = "relax_integrality is set, so no variable is integer"
                self.warnings.append(statement.place.note(text))
