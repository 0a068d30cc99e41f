import csv
import os
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from lpcli.analysis.expectation import Malformed
from lpcli.batch.table import ExpectationTable
from lpcli.batch.task import Task
from lpcli.errors import InputError
from tests.batch.folders import in_empty_folder, write  # noqa: F401


def stated(file="a.lp", table="t.csv"):
    [task] = ExpectationTable.read(table).apply([Task(file)])
    [one] = task.stated
    return one


def recorded(file, objective, path="t.csv"):
    write({file: ""})
    table = ExpectationTable(path)
    table.record(file, "optimal", objective)
    table.write()
    with open(path, encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream))[1]


@pytest.mark.parametrize(
    ("objective", "cell", "back"),
    [
        (Fraction(-82), "-82", Fraction(-82)),
        (Fraction(7, 2), "exactly 7/2", Fraction(7, 2)),
        (Fraction(123456789012), "exactly 123456789012", Fraction(123456789012)),
        pytest.param(
            Fraction(10**5000, 3), f"exactly 1{'0' * 5000}/3", Fraction(10**5000, 3), id="long"
        ),
        (82.0, "about 82.0", Decimal(82)),
        (-1.5e-20, "about -1.5e-20", Decimal("-1.5e-20")),
    ],
)
def test_objectives_are_written_as_a_spreadsheet_will_keep_them(objective, cell, back):
    assert recorded("a.lp", objective) == ["a.lp", "optimal", cell]
    assert stated().objective == back
    assert type(stated().objective) is type(back)


def test_a_number_too_long_for_a_cell_is_rounded():
    assert recorded("a.lp", 1 + Fraction(1, 10**20_000))[2].startswith("about 1.000")
    assert stated().objective == 1


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("a b & <c>.lp", "a b & <c>.lp"),
        ("=1+1.lp", "./=1+1.lp"),
        ("-a.lp", "./-a.lp"),
        ("@a.lp", "./@a.lp"),
        ("#a.lp", "./#a.lp"),
        (" a.lp", "./ a.lp"),
        ("1.5", "./1.5"),
        ('a,"b";c.lp', 'a,"b";c.lp'),
        ("größe 100%25.lp", "größe 100%25.lp"),
        ("file:a.lp", "./file:a.lp"),
        ("a\nb%.lp", "file:a%0Ab%25.lp"),
        ("a\\b.lp", "file:a%5Cb.lp"),
        (os.fsdecode(b"caf\xe9.lp"), "file:caf%E9.lp"),
    ],
)
def test_names_come_back_and_are_never_formulas(name, cell):
    assert recorded(name, Fraction(1))[0] == cell
    assert stated(name).objective == 1


def test_paths_are_relative_to_the_table(monkeypatch):
    os.mkdir("tables")
    assert recorded("m/a.lp", Fraction(1), "tables/t.csv")[0] == "../m/a.lp"
    monkeypatch.chdir("m")
    assert stated("a.lp", "../tables/t.csv").objective == 1


def test_a_table_in_a_linked_folder():
    os.makedirs("deep/tables")
    os.symlink("deep/tables", "link")
    assert recorded("a.lp", Fraction(1), "link/t.csv")[0] == "../../a.lp"
    assert stated("a.lp", "link/t.csv").objective == 1


@pytest.mark.parametrize(
    "content",
    [
        "\ufeffmodel;status;objective\r\n;;\r\nm/é.lp;optimal;3,5\r\n\r\n;;\r\n".encode(),
        "sep=;\nModel;Status;Objective;;\nm\\é.lp;Optimal;about 3,5;;\n".encode("cp1252"),
        "model\tstatus\tobjective\r\nm/é.lp\toptimal\t3.5\r\n".encode("utf-16"),
        'Results\r\r"model","status","objective"\r"m/é.lp","optimal","3,5"\r'.encode(),
        "status, note, objective, file\n# later\noptimal, ok, '7/2, m/é.lp\n".encode(),
        ",model,status,objective\n,m/é.lp,optimal,3.50E+00\n".encode(),
    ],
)
def test_reads_what_spreadsheets_save(content):
    write({"t.csv": content})
    assert stated("m/é.lp")[:2] == ("optimal", Fraction(7, 2))


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("1.234,5", "1234.5"),
        ("1,234.5", "1234.5"),
        ("1\xa0234,5", "1234.5"),
        ("1.234.567", "1234567"),
        ("1,234", "1.234"),
        ("0,125", "0.125"),
        ("−1,5E-03", "-0.0015"),
    ],
)
def test_reads_numbers_in_local_spellings(cell, value):
    write({"t.csv": f"model;status;objective\na.lp;optimal;{cell}\n"})
    assert stated().objective == Decimal(value)


@pytest.mark.parametrize(
    "rest",
    [
        "optimal,02-Jul",
        "optimal,7/2/2025",
        "optimal,07.02.2025",
        "optimal,9 5/14",
        "optimal,#VALUE!",
        'optimal,"1,234"',
        "optimal,3,5",
        "optimum,3",
        ",3",
        "infeasible,3",
    ],
)
def test_a_malformed_row_is_placed(rest):
    write({"t.csv": f"model,status,objective\n\na.lp,{rest}\n"})
    assert isinstance(stated(), Malformed)
    assert stated()[1:] == (3, "t.csv")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "not a table"),
        ("model,status,objectve\na.lp,optimal,3\n", "not a table"),
        (b"PK\x03\x04", "save the table as CSV"),
        ("model,status,objective\n,optimal,3\n", "t.csv:2: this row names no model"),
        ('model,status,objective,note\na.lp,optimal,3,"x\nb.lp,optimal,4\n', "t.csv:2: a quot"),
    ],
)
def test_a_table_that_cannot_be_read(content, message):
    write({"t.csv": content})
    with pytest.raises(InputError, match=message):
        ExpectationTable.read("t.csv")


def test_rows_outside_the_run_fail_only_if_gone_or_malformed():
    rows = "model,status,objective\nb.lp,optimal,1\ngone.lp,optimal,1\nc.lp,maybe,\n"
    write({"t.csv": rows, "b.lp": "", "c.lp": ""})
    tasks = ExpectationTable.read("t.csv").apply([Task("a.lp")])
    assert [(task.file, task.fault and task.fault.line) for task in tasks] == [
        ("a.lp", None),
        ("gone.lp", 3),
        ("c.lp", 4),
    ]


def test_recording_again_keeps_other_rows_and_the_users_columns():
    rows = "model;status;objective;owner\nb.lp;optimal;1,5;B\na.lp;optimal;1;A\ngone.lp;optimal;;\n"
    write({"t.csv": rows, "a.lp": "", "b.lp": "", "c.lp": ""})
    table = ExpectationTable.read("t.csv")
    table.record("a.lp", "infeasible", None)
    table.record("c.lp", "optimal", Fraction(2))
    table.write()
    assert Path("t.csv").read_text() == (
        "model;status;objective;owner\na.lp;infeasible;;A\nb.lp;optimal;1,5;B\nc.lp;optimal;2;\n"
    )
