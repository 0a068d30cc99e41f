"""A blackboard: tableaux worked out from the model by plain elimination, and traces read back.

It shares no code with the solver or the styles. M is a very large number here.
"""

import random
import re
from fractions import Fraction

import lpcli
from lpcli.report import blocks

BIG = Fraction(10**12)


def exercise(seed, sense):
    """A small model with x ≥ 0 and rows of every kind."""
    rng = random.Random(seed)
    count = rng.randint(2, 3)

    def linear(least):
        return " ".join(f"{rng.choice([least, 1, 2, 3, 5]):+} x{j + 1}" for j in range(count))

    rows = [
        f"{linear(-2)} {rng.choice(['<=', '<=', '<=', '>=', '='])} {rng.randint(-2, 12)}"
        for _ in range(rng.randint(2, 3))
    ]
    signs = ", ".join(f"x{j + 1}" for j in range(count))
    return lpcli.parse("\n".join([f"{sense} {linear(-4)} + {seed % 3}", *rows, f"{signs} >= 0"]))


def value(text):
    """`−3/2`, or `4 − 5M/3`."""
    text = text.replace("−", "-").replace(" ", "").replace("(", "").replace(")", "")
    text = re.sub(r"(\d*)M(/\d+)", lambda match: f"{match[1] or 1}{match[2]}M", text)
    assert re.fullmatch(r"[-+\d/M]+", text), text
    return sum(
        Fraction(sign + (size or "1")) * (BIG if m else 1)
        for sign, size, m in re.findall(r"([-+]?)([\d/]*)(M?)", text)
        if size or m
    )


class Board:
    """The standard form of a model, with an artificial column for each row in case it is needed."""

    def __init__(self, model):
        self.model, self.rows = model, []
        for i, row in enumerate(model.rows, 1):
            terms = {model.variables[j].name: a for j, a in row.terms.items()}
            if row.relation != "=":
                terms[f"s{i}"] = 1 if row.relation == "<=" else -1
            terms["b"] = row.lower if row.upper is None else row.upper
            sign = -1 if terms["b"] < 0 else 1
            self.add_row({name: sign * a for name, a in terms.items()})

    def add_row(self, terms):
        self.rows.append({**terms, f"a{len(self.rows) + 1}": 1})

    def objective(self, letter, negates):
        """The costs and the constant of w or z, and whether that is maximised."""
        artificials = [f"a{i + 1}" for i in range(len(self.rows))]
        if letter == "w":
            return dict.fromkeys(artificials, 1), 0, False
        model = self.model
        sign = -1 if negates and model.sense == "max" else 1
        maximises = model.sense == "max" and not negates
        costs = {model.variables[j].name: sign * c for j, c in model.objective.items()}
        costs |= dict.fromkeys(artificials, -BIG if maximises else BIG)
        return costs, sign * model.constant, maximises

    def at(self, basis):
        """The row of each basic variable, by column. An equation that is left over is redundant."""
        columns = {name for row in self.rows for name in row}
        left = [{name: Fraction(row.get(name, 0)) for name in columns} for row in self.rows]
        done = {}
        for basic in basis:
            row = left.pop(next(i for i, row in enumerate(left) if row[basic]))
            row = {name: a / row[basic] for name, a in row.items()}
            for other in [*left, *done.values()]:
                factor = other[basic]
                other.update({name: other[name] - factor * a for name, a in row.items()})
            done[basic] = row
        return done


def z_row(rows, costs, constant, columns):
    """z_j for each column, and under b the objective."""
    z = {j: sum(costs.get(basic, 0) * row[j] for basic, row in rows.items()) for j in columns}
    return z | {"b": sum(costs.get(basic, 0) * row["b"] for basic, row in rows.items()) + constant}


def texts(line):
    return [blocks.plain_text(blocks.cell(entry).text) for entry in line]


def read_table(table, label=-1):
    """The numbers of a drawn table, by the row's label and the column's heading."""
    header, found = texts(table.header)[table.labels :], {}
    for line in map(texts, table.rows):
        entries = zip(header, line[table.labels :], strict=True)
        name = line[: table.labels][label]
        found[name] = {column: value(text.split("=")[-1]) for column, text in entries if text}
    return found


def is_tableau(block):
    return isinstance(block, blocks.Table) and "b" in texts(block.header)
