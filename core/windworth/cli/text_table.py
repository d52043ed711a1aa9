"""Tables as plain text. Rich's would take a twentieth of a short run to load and draw."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len

_GAP = "   "
_LONGEST_WORD = 40
_CONTROL_CODES = dict.fromkeys([*range(32), *range(127, 160)], " ")


def table_lines(
    header: Sequence[str], rows: Iterable[Sequence[object]], room: int
) -> Iterator[str]:
    """The first column is set left and the others right. The widest fold, between words."""
    cells = [[str(cell).translate(_CONTROL_CODES) for cell in row] for row in (header, *rows)]
    columns = list(zip_longest(*cells, fillvalue=""))
    widths = [max(map(cell_len, column)) for column in columns]
    narrowest = [
        min(max(map(cell_len, ["", *" ".join(column).split()])), _LONGEST_WORD)
        for column in columns
    ]
    margins = len(_GAP) * (len(widths) - 1) + 2
    for _ in range(min(sum(widths) + margins - room, sum(widths) - sum(narrowest))):
        foldable = [index for index, width in enumerate(widths) if width > narrowest[index]]
        widths[max(foldable, key=widths.__getitem__)] -= 1
    yield from _row_lines(cells[0], widths)
    yield "  " + "─" * (sum(widths) + margins - 2)
    for row in cells[1:]:
        yield from _row_lines(row, widths)


def _row_lines(row: list[str], widths: list[int]) -> Iterator[str]:
    folded = (
        [cell] if cell_len(cell) <= width else textwrap.wrap(cell, width, break_on_hyphens=False)
        for cell, width in zip(row, widths, strict=False)
    )
    for parts in zip_longest(*folded, fillvalue=""):
        pads = [" " * (width - cell_len(part)) for part, width in zip(parts, widths, strict=False)]
        set_right = (pad + part for pad, part in zip(pads[1:], parts[1:], strict=True))
        yield "  " + _GAP.join([parts[0] + pads[0], *set_right]).rstrip()
