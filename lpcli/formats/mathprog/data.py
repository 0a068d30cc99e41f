"""Data blocks: lists, slices, tables and the tabbing format."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, TypeVar

from lark import Token

from lpcli.core.wording import counted, listed
from lpcli.errors import InputError
from lpcli.formats.mathprog.entities import Computed, ParameterEntity, SetEntity, VariableEntity
from lpcli.formats.mathprog.scope import Universe
from lpcli.formats.mathprog.set_expressions import distinct
from lpcli.formats.mathprog.syntax import Instruction, TextPlace
from lpcli.formats.mathprog.values import Atom, Key, atom_of, member_name, spelled, unquoted

Receiver = TypeVar("Receiver", bound=Computed)
# None is the dot that stands for no value, or in a slice the star.
Datum = Atom | None

_NEXT_BLOCK = re.compile(r"\n[ \t]*+(?:set|param)\b\s*+(\w*+)")


class _Atoms(dict[str, Datum]):
    """Each word is converted once."""

    def __missing__(self, word: str) -> Datum:
        if re.fullmatch(r"\d*+\.\.\w*+", word):
            raise InputError("a range cannot stand in the data; put it in the set's declaration")
        atom = self[word] = None if word == "." else atom_of(word)
        return atom


class _Stretch(NamedTuple):
    """Values that follow one slice, or one table's heading."""

    values: list[Datum]
    pattern: list[Datum] | None
    columns: list[Datum] | None
    is_transposed: bool


def load_data(universe: Universe, blocks: list[Instruction]) -> None:
    reader = _DataReader(universe)
    for block in blocks:
        reader.read(block)


def receiver(universe: Universe, name: str, kind: type[Receiver]) -> Receiver:
    """The set or parameter that data are for."""
    entity = universe.entities.get(name)
    if not isinstance(entity, kind):
        what = "set" if kind is SetEntity else "parameter"
        raise InputError(f"there are data for {name}, but the model declares no such {what}")
    if not entity.takes_data:
        raise InputError(
            f"{name} is computed in the model, so it takes no data; "
            "declare it with 'default' to allow both"
        )
    if entity.is_in_use:
        raise InputError(f"{name} is used before these data are read")
    return entity


def give_set(entity: SetEntity, key: Key, members: list[Key], place: TextPlace) -> None:
    if not entity.given:
        entity.given.append((place, {}))
    if key in (sets := entity.given[0][1]):
        raise InputError(f"{member_name(entity.name, key)} is given twice")
    sets[key] = distinct(members)


def give_values(
    entity: ParameterEntity, pairs: Iterable[tuple[Key, Datum]], place: TextPlace
) -> None:
    values: dict[Key, Any] = {}
    for key, value in pairs:
        if value is not None:
            if key in values or key in entity.given_keys:
                raise InputError(f"{member_name(entity.name, key)} is given twice")
            values[key] = entity.datum(key, value) if type(value) is str else value
    entity.given.append((place, values))
    entity.given_keys.update(values)


def key_from(atoms: list[Datum]) -> Key:
    if None in atoms:
        raise InputError("a dot stands for a missing value, and cannot be a subscript or a member")
    return atoms[0] if len(atoms) == 1 else tuple(atoms)


class _DataReader:
    def __init__(self, universe: Universe) -> None:
        self._universe, self._atoms = universe, _Atoms()

    def read(self, block: Instruction) -> None:
        self._place = block.place
        self._universe.budget.foresee(0)
        try:
            if block.kind == "set_data":
                self._set(*block.parts)
            elif block.kind == "tabbing":
                self._tabbing(*block.parts)
            elif not isinstance(self._universe.entities.get(block.parts[0]), VariableEntity):
                self._parameter(*block.parts)  # a variable's are starting values, of no use here
        except InputError as error:
            raise block.place.blame(error) from None

    def _values(self, tokens: Iterable[Token]) -> list[Datum]:
        values: list[Datum] = []
        for token in tokens:
            if token.type == "STRING":
                values.append(unquoted(token))
            elif token.type == "STAR":
                values.append(None)
            elif token.type in ("WORD", "WORDS"):
                self._check_semicolon(token)
                values += map(self._atoms.__getitem__, token.replace(",", " ").split())
        return values

    def _check_semicolon(self, words: Token) -> None:
        """Without its semicolon, a block would take the start of the next for values."""
        for found in _NEXT_BLOCK.finditer(f"\n{words}"):
            if not found[1] or found[1] in self._universe.entities:
                raise InputError("the semicolon at the end of this block is missing")
        if words.rstrip().endswith("\nend"):
            text = "'end' is read as part of this block; if it is not, a semicolon is missing"
            self._universe.warnings.append(self._place.note(text))

    def _stretches(self, records: Iterable[Any]) -> Iterator[_Stretch]:
        stretch = _Stretch([], None, None, False)
        for record in records:
            if isinstance(record, Token):
                stretch.values.extend(self._values([record]))
                continue
            yield stretch
            values = self._values(record.children)
            if record.data == "slice":
                stretch = _Stretch([], values, None, False)
            else:
                is_transposed = stretch.is_transposed or record.children[0].type == "TRANSPOSED"
                stretch = _Stretch([], stretch.pattern, values, is_transposed)
        yield stretch

    def _set(self, name: str, *records: Any) -> None:
        entity = receiver(self._universe, name, SetEntity)
        subscripts: list[Datum] = []
        if entity.domain.dimension and records and not isinstance(records[0], Token):
            subscripts, records = self._values(records[0].children), records[1:]
        if len(subscripts) != entity.domain.dimension:
            raise InputError(f"{name} takes {counted(entity.domain.dimension, 'subscript')}")
        members: list[Key] = []
        for stretch in self._stretches(records):
            if stretch.pattern and None not in stretch.pattern:
                members.append(key_from(_pattern(name, stretch, entity.dimension)))
                stretch = stretch._replace(pattern=None)
            for key, sign in _cells(name, stretch, entity.dimension, has_values=False):
                if sign not in ("+", "-"):
                    raise InputError(f"the table of the set {name} may hold only + and -")
                if sign == "+":
                    members.append(key)
        give_set(entity, key_from(subscripts), members, self._place)

    def _parameter(self, name: str, default: Any, *records: Any) -> None:
        entity = self._with_default(name, default)
        dimension, stretches = entity.domain.dimension, list(self._stretches(records))
        if not dimension and sum(len(stretch.values) for stretch in stretches) > 1:
            raise InputError(f"{name} has no subscripts, so it takes one value")
        cells = (c for stretch in stretches for c in _cells(name, stretch, dimension))
        give_values(entity, cells, self._place)

    def _with_default(self, name: str, default: Any) -> ParameterEntity:
        entity = receiver(self._universe, name, ParameterEntity)
        if default and (value := self._values(default.children)[0]) is not None:
            if entity.has_default:
                raise InputError(f"{name} has a default already")
            value = entity.datum((), value)
            entity.formula, entity.has_default = (lambda _: value), True
            entity.requirements += entity.data_requirements
        return entity

    def _tabbing(self, default: Any, *parts: Any) -> None:
        """Its parts are the header of a set, if any, and then each header with its rows."""
        set_name = " ".join(parts[0].children) if len(parts) % 2 else None
        parts = parts[len(parts) % 2 :]
        for header, records in zip(parts[::2], parts[1::2], strict=True):
            entities = [self._with_default(name, default) for name in header.children]
            dimensions = {entity.domain.dimension for entity in entities}
            if len(dimensions) != 1 or 0 in dimensions:
                raise InputError("the parameters of one table need the same number of subscripts")
            name, dimension = listed(header.children), dimensions.pop()
            stretches = self._stretches(records.children)
            rows = [r for s in stretches for r in _keyed_rows(name, s, dimension, len(entities))]
            if set_name is not None and header is parts[0]:
                members = receiver(self._universe, set_name, SetEntity)
                if members.domain.dimension or members.dimension != dimension:
                    raise InputError(f"{set_name} must be a plain set of dimension {dimension}")
                give_set(members, (), [key for key, _ in rows], self._place)
            for column, entity in enumerate(entities):
                give_values(entity, ((key, values[column]) for key, values in rows), self._place)


def _pattern(name: str, stretch: _Stretch, dimension: int) -> list[Datum]:
    if stretch.pattern is not None and len(stretch.pattern) != dimension:
        size = counted(len(stretch.pattern), "component")
        raise InputError(f"{name} has dimension {dimension}, but a tuple or slice here has {size}")
    return stretch.pattern or [None] * dimension


def _rows(name: str, values: list[Datum], width: int) -> list[list[Datum]]:
    if extra := len(values) % width:
        last = " ".join("." if value is None else spelled(value) for value in values[-extra:][:8])
        raise InputError(
            f"the data for {name} come in groups of {width}, and the last has only {extra}: {last}"
        )
    return [values[start : start + width] for start in range(0, len(values), width)]


def _key_maker(pattern: list[Datum]) -> Callable[[list[Datum]], Key]:
    """What puts atoms in place of a slice's stars."""
    if all(atom is None for atom in pattern):
        return key_from

    def key(atoms: list[Datum]) -> Key:
        rest = iter(atoms)
        return key_from([next(rest) if atom is None else atom for atom in pattern])

    return key


def _keyed_rows(
    name: str, stretch: _Stretch, dimension: int, values: int
) -> Iterator[tuple[Key, list[Datum]]]:
    """Of a plain list: each key, with the values that follow it."""
    pattern = _pattern(name, stretch, dimension)
    key, stars = _key_maker(pattern), pattern.count(None)
    for row in _rows(name, stretch.values, stars + values):
        yield key(row[:stars]), row[stars:]


def _cells(
    name: str, stretch: _Stretch, dimension: int, *, has_values: bool = True
) -> Iterator[tuple[Key, Datum]]:
    """Each key with its value. In the list of a set's members, the value is "+"."""
    if (columns := stretch.columns) is None:
        for member, values in _keyed_rows(name, stretch, dimension, has_values):
            yield member, values[0] if values else "+"
        return
    pattern = _pattern(name, stretch, dimension)
    key, stars = _key_maker(pattern), pattern.count(None)
    if stars < 2:
        raise InputError(f"a table needs two free subscripts, and {name} has {stars} here")
    width = stars - 1  # AMPL lets a row have several labels
    for row in _rows(name, stretch.values, width + len(columns)):
        labels = row[:width]
        for column, value in zip(columns, row[width:], strict=True):
            yield key([column, *labels] if stretch.is_transposed else [*labels, column]), value
