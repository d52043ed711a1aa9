"""The rows of a text table as columns of text, without the rows that hold no data."""

import io
import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from windworth.basics import Bools, Ints
from windworth.readers.numbers import matching
from windworth.readers.outline import COMMENT, SPACES, Row, is_value, split_line

_PADDING = " \t\xa0\u200b\u3000"
_NOTHING = r"^[-=_\s]*$"
_SUMMARY = r"(?i)^(grand )?(totals?|sum|summe|gesamt|mean|average)\b[^\d]{0,12}$"


@dataclass(frozen=True, eq=False)
class Cells:
    columns: list[pa.ChunkedArray]
    lines: Ints  # of each row in the file, counted from 1
    dropped: dict[str, int]


def trimmed(column: pa.ChunkedArray) -> pa.Array:
    cells = pc.utf8_trim(column, _PADDING).combine_chunks()
    # Arrow leaves the quotes on a cell that has a space before its opening quote.
    return pc.utf8_trim(cells, '"') if matching(cells[:50], '^".*"$').any() else cells


def read_cells(data: bytes, separator: str, width: int, header: Row, first_line: int) -> Cells:
    """`data` starts at the first row, which is `first_line` of the file, counted from 1."""
    if separator == SPACES:
        data, separator = _tab_separated(data), "\t"
    table, overlong = _parse(data, separator, width, max(width, len(header)))
    keep, dropped = np.ones(table.num_rows, dtype=bool), {}
    for reason, rows in _without_data(table, header, overlong).items():
        if reason and (count := int((rows & keep).sum())):
            dropped[reason] = count
        keep &= ~rows
    if not keep.all():
        table = table.filter(keep)
    return Cells(table.columns, np.flatnonzero(keep) + first_line, dropped)


def _tab_separated(data: bytes) -> bytes:
    if b'"' in data:
        lines = data.decode().split("\n")
        return "\n".join("\t".join(split_line(line, SPACES)) for line in lines).encode()
    return b"\n".join([b"\t".join(line.split()) for line in io.BytesIO(data)])


def _parse(data: bytes, separator: str, width: int, full_width: int) -> tuple[pa.Table, Bools]:
    """Every row at `full_width`, and which rows had figures beyond it."""
    ragged: dict[int, Row] = {}

    def set_aside(row: csv.InvalidRow) -> str:
        ragged[row.number - 1] = split_line(row.text.replace("\n", " "), separator)
        return "skip"

    quoted = b'"' in data and not _has_unclosed_quote(data, separator)
    names = [str(index) for index in range(full_width)]
    table = csv.read_csv(
        pa.BufferReader(data),
        csv.ReadOptions(column_names=names[:width], use_threads=False, block_size=1 << 24),
        csv.ParseOptions(
            delimiter=separator,
            quote_char='"' if quoted else False,
            newlines_in_values=quoted,
            ignore_empty_lines=False,
            invalid_row_handler=set_aside,
        ),
        csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
    )
    for name in names[width:]:
        table = table.append_column(name, pa.repeat("", table.num_rows))
    overlong = np.zeros(table.num_rows + len(ragged), dtype=bool)
    if not ragged:
        return table, overlong
    regular = ~overlong
    regular[list(ragged)] = False
    overlong[list(ragged)] = [any(map(is_value, row[full_width:])) for row in ragged.values()]
    padded = {
        name: [row[index] if index < len(row) else "" for row in ragged.values()]
        for index, name in enumerate(names)
    }
    places = np.concatenate([np.flatnonzero(regular), np.flatnonzero(~regular)])
    return pa.concat_tables([table, pa.table(padded)]).take(np.argsort(places)), overlong


def _has_unclosed_quote(data: bytes, separator: str) -> bool:
    """A cell that opens a quote and never closes it would swallow the rest of the file."""
    if data.count(b'"') % 2 == 0:
        return False
    last = data.rfind(b'"')
    opens = last == 0 or data[last - 1 : last] in (separator.encode(), b"\n")
    return opens and b"\n" in data[last:].rstrip()


def _without_data(table: pa.Table, header: Row, overlong: Bools) -> dict[str, Bools]:
    """Rows to leave out, by reason. Blank rows and comments need none."""
    first = trimmed(table.column(0))
    blank, comment, summary, repeat, second = np.zeros((5, table.num_rows), dtype=bool)
    rows = np.flatnonzero(~matching(first, r"^-?\d"))
    labels = first.take(rows)
    comment[rows] = matching(labels, "^" + COMMENT)
    summary[rows] = matching(labels, _SUMMARY)
    empty = rows[matching(labels, _NOTHING)]
    for column in table.columns[1:]:
        empty = empty[matching(column.take(empty).combine_chunks(), _NOTHING)]
    blank[empty] = True
    if header and header[0]:
        for row in rows[matching(labels, f"^#? ?{re.escape(header[0])}$")][:1000]:
            names = [column[row].as_py().strip() for column in table.columns[1 : len(header)]]
            if names == header[1:]:
                repeat[row] = True
            elif not any(map(is_value, names)):
                second[row:] = True
                break
    return {
        "": blank | comment | repeat,
        "in a second table with other columns": second,
        "totals or averages": summary,
        "more cells than the header has names": overlong,
    }
