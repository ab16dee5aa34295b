#!/usr/bin/env python3
"""Turns a spreadsheet of links, saved as CSV, into DOT.

    python3 csv2gv.py links.csv > network.gv

The first row names the columns. The first two columns are the ends of a link,
and each further one is an attribute of it, such as weight or label.
"""

import csv
import io
import re
import sys
from pathlib import Path


def decoded(raw: bytes) -> str:
    """Reads the encodings in which spreadsheets save."""
    if raw[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return raw.decode("utf-16")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("cp1252", errors="replace")


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def attribute(name: str, value: str) -> str:
    if name == "weight" and re.fullmatch(r"\d+,\d\d?", value):
        value = value.replace(",", ".")
    return f"{quoted(name)}={quoted(value)}"


def convert(name: str) -> str:
    text = decoded(Path(name).read_bytes()).lstrip("\r\n")
    separator = max(",;\t", key=text.partition("\n")[0].count)
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    columns = [column.strip().lower() for column in next(rows, [])]
    lines = ["graph {"]
    for row in rows:
        cells = [cell.strip() for cell in row]
        if not any(cells):
            continue
        if len(cells) < 2 or not all(cells[:2]):
            sys.exit(f"{name}:{rows.line_num}: a link needs a name in each of the first two columns")
        attributes = ", ".join(attribute(*pair) for pair in zip(columns[2:], cells[2:]) if all(pair))
        lines.append(f"\t{quoted(cells[0])} -- {quoted(cells[1])}" + (f" [{attributes}]" if attributes else ""))
    return "\n".join([*lines, "}\n"])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        sys.stdout.buffer.write(convert(sys.argv[1]).encode())
    except (OSError, csv.Error) as error:
        sys.exit(f"{sys.argv[1]}: {error}")
