"""`table … IN "CSV"`. No other driver is run, and no table is written."""

import re
from collections.abc import Callable, Iterator

from lpcli.core.wording import listed
from lpcli.errors import InputError
from lpcli.formats.mathprog.data import Datum, give_set, give_values, key_from, receiver
from lpcli.formats.mathprog.entities import Computed, ParameterEntity, SetEntity
from lpcli.formats.mathprog.expressions import RULES
from lpcli.formats.mathprog.scope import Scope, Universe
from lpcli.formats.mathprog.sources import Folder
from lpcli.formats.mathprog.syntax import Instruction, ModelText, TextPlace
from lpcli.formats.mathprog.values import Atom, atom_of, text_of, unquoted

# Quotes make a field a symbol, which Python's csv module would not tell us.
_FIELD = r' *+(?:("(?:[^"]|"")*+") *+|([^"{0}]*+))({0}|\Z)'
_RECORD_NUMBER = "RECNO"


def table_reader(universe: Universe, statement: Instruction, folder: Folder) -> Callable[[], None]:
    name, _alias, indexing, arguments, set_name, keys, *fields = statement.parts
    place = statement.place
    if indexing:
        raise place.error("a table that is read takes no indexing expression")
    scope = Scope(universe, place, RULES)
    runs = [scope.symbol(argument) for argument in arguments.children]

    def read() -> None:
        members = receiver(universe, set_name, SetEntity) if set_name else None
        parameters = [receiver(universe, field.children[0], ParameterEntity) for field in fields]
        driver, *others = (text_of(run(scope.frame())) for run in runs)
        if driver != "CSV":
            _pass_over(universe, place, f"the table {name} needs {driver}", members, *parameters)
            return
        if len(others) != 1:
            raise InputError('a CSV table takes one file, as in: table t IN "CSV" "costs.csv"')
        dimension = len(keys.children)
        _check_dimensions(dimension, members, parameters)
        text = folder.named(others[0])
        rows = list(_records(text, [*keys.children, *(field.children[-1] for field in fields)]))
        found = [key_from(row[:dimension]) for row in rows]
        if members is not None:
            give_set(members, (), found, place)
        for column, entity in enumerate(parameters, start=dimension):
            give_values(entity, zip(found, (row[column] for row in rows), strict=True), place)

    return read


def _pass_over(universe: Universe, place: TextPlace, what: str, *entities: Computed | None) -> None:
    reason = f"{what}, and lpsolve reads only CSV tables"
    universe.warnings.append(place.note(f"{reason}; it is passed over"))
    for entity in entities:
        if entity is not None:
            entity.refusal = place.error(f"{reason}; the model depends on it for {entity.name}")


def _check_dimensions(keys: int, members: SetEntity | None, others: list[ParameterEntity]) -> None:
    if members is not None and (members.domain.dimension or members.dimension != keys):
        raise InputError(f"{members.name} must be a plain set of dimension {keys}")
    for entity in others:
        if entity.domain.dimension != keys:
            raise InputError(f"{entity.name} needs as many subscripts as the table has keys")


def _records(text: ModelText, wanted: list[str]) -> Iterator[list[Datum]]:
    """The wanted fields of each record."""
    lines = [(n, line) for n, line in enumerate(text.content.split("\n"), 1) if line.strip(",; \t")]
    header: list[str] = []
    separator = next((mark for mark in ",;\t" if lines and mark in lines[0][1]), ",")
    field_pattern = re.compile(_FIELD.format(separator))
    for record, (number, line) in enumerate(lines or [(1, "")]):
        try:
            fields = _fields(line, field_pattern)
            if not record:
                header = [text_of(field) for field in fields]
                positions = [_position(name, header) for name in wanted]
                continue
            if len(fields) != len(header):
                raise InputError(f"this line has {len(fields)} fields, not {len(header)}")
            row: list[Datum] = [record if p is None else fields[p] for p in positions]
            if "" in row:
                raise InputError(f"the field {wanted[row.index('')]} is empty")
        except InputError as error:
            raise TextPlace(text, number).blame(error) from None
        yield row


def _position(name: str, header: list[str]) -> int | None:
    if header.count(name) > 1:
        raise InputError(f"two columns are named {name}")
    if name not in header and name != _RECORD_NUMBER:
        raise InputError(
            f"there is no column {name}; the first line has {listed(header) or 'none'}"
        )
    return header.index(name) if name in header else None


def _fields(line: str, field: re.Pattern[str]) -> list[Atom]:
    fields: list[Atom] = []
    position = 0
    while found := field.match(line, position):
        fields.append(unquoted(found[1]) if found[1] else atom_of(found[2].strip()))
        if not found[3]:
            return fields
        position = found.end()
    raise InputError("a quotation mark is out of place on this line")
