#!/usr/bin/env python3
"""Turns a spreadsheet of links, saved as CSV, into DOT.

    python3 csv2gv.py links.csv > network.gv

A row names the columns. From and To, or Source and Target, are the ends of a
link, and any other column is an attribute of it, such as weight or label.
Without such names, the first row is the header and its first two columns are
the ends.
"""

import codecs
import csv
import io
import re
import sys
from pathlib import Path

ENDS = [("from", "to"), ("source", "target"), ("src", "dst"), ("tail", "head")]
SEPARATORS = ",;\t"

Row = tuple[int, list[str]]  # a line number, and the cells

codecs.register_error("windows", lambda e: (e.object[e.start : e.end].decode("cp1252", "replace"), e.end))


def decoded(raw: bytes) -> str:
    """Reads UTF-16, or else UTF-8 with any other byte taken for Windows-1252."""
    if raw[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return raw.decode("utf-16")
    return raw.decode("utf-8-sig", "windows")


def split(text: str, separator: str) -> list[Row]:
    """Returns the rows that are not empty."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
    return [(line, cells) for line, cells in rows if any(cells)]


def table(name: str, text: str) -> tuple[list[Row], str, tuple[int, int]]:
    """Returns the rows from the header on, their separator, and the columns of a link's ends."""
    for separator in SEPARATORS:
        rows = split(text, separator)
        for start, (_, cells) in enumerate(rows[:20]):  # titles may stand above the header
            columns = [cell.lower() for cell in cells]
            for tail, head in ENDS:
                if tail in columns and head in columns:
                    return rows[start:], separator, (columns.index(tail), columns.index(head))
    text = re.sub(r"\Asep=.(?=[\r\n])", "", text)  # a hint for Excel
    separator = max(SEPARATORS, key=re.split(r"[\r\n]", text.lstrip())[0].count)
    rows = split(text, separator)
    if rows:
        line, cells = rows[0]
        print(f"{name}:{line}: no columns are named From and To, so {cells} is taken for the header", file=sys.stderr)
    return rows, separator, (0, 1)


def weight(value: str, separator: str) -> str:
    """Reads a number with a decimal point or comma, and perhaps with its thousands apart."""
    digits = re.sub(r"[\s'’]", "", value)
    # Files with decimal commas have another separator, so with commas a point is always decimal.
    if re.fullmatch(r"[1-9]\d{0,2}" + ("," if separator == "," else "[,.]") + r"\d{3}", digits):
        whole, rest = digits[:-4], digits[-3:]
        raise ValueError(f"the weight {value} can be read in two ways; write {whole}{rest} or {whole}.{rest}0")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[1-9]\d{0,2}((\.\d{3})+,\d*|(\.\d{3}){2,})", digits):
        digits = digits.replace(".", "")
    digits = digits.replace(",", ".")
    if not re.fullmatch(r"(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", digits, re.ASCII):
        raise ValueError(f"the weight {value} is not a number from 0 up")
    return digits


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def link(columns: list[str], cells: list[str], separator: str, ends: tuple[int, int]) -> str:
    if any(cells[len(columns) :]):
        raise ValueError(f"the row has more cells than the header; put quotes round a cell that holds {separator!r}")
    if len(cells) <= max(ends) or not all(cells[i] for i in ends):
        raise ValueError("a link needs a name for each of its two ends")
    attributes = ", ".join(
        f"{quoted(column)}={quoted(weight(cell, separator) if column == 'weight' else cell)}"
        for i, (column, cell) in enumerate(zip(columns, cells))
        if i not in ends and column and cell
    )
    return "\t" + " -- ".join(quoted(cells[i]) for i in ends) + (f" [{attributes}]" if attributes else "")


def convert(name: str) -> str:
    rows, separator, ends = table(name, decoded(Path(name).read_bytes()))
    if len(rows) < 2:
        sys.exit(f"{name}: there is no link in it")
    columns = [cell.lower() for cell in rows[0][1]]
    lines = ["graph {"]
    for line, cells in rows[1:]:
        try:
            lines.append(link(columns, cells, separator, ends))
        except ValueError as fault:
            sys.exit(f"{name}:{line}: {fault}")
    return "\n".join([*lines, "}\n"])


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] in ("-h", "--help"):
        sys.exit(__doc__)
    try:
        sys.stdout.buffer.write(convert(sys.argv[1]).encode())
    except (OSError, UnicodeError, csv.Error) as error:
        sys.exit(f"{sys.argv[1]}: {error}")
