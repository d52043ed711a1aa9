"""`windworth study`: published figures beside the ones computed now."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from windworth.cli.common import AsJson, print_json, print_table, progress_bar

if TYPE_CHECKING:
    from windworth.analysis.studies import StudyRow


def command(
    name: Annotated[
        str | None,
        typer.Argument(
            metavar="[NAME]",
            help="lidar, loss-trends, condition-monitoring, finance, wakes or logistics. "
            "Default: all of them.",
        ),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Run published cases, and set each published figure beside the computed one."""
    from windworth.analysis.studies import STUDY_TITLES, run_study

    rows: list[StudyRow] = []
    for study in [name] if name else STUDY_TITLES:
        with progress_bar(STUDY_TITLES.get(study, "")) as progress:
            found = run_study(study, progress)
        rows += found
        if not as_json:
            _print(STUDY_TITLES[study], found)
    if as_json:
        print_json({"rows": [asdict(row) for row in rows]})


def _print(title: str, rows: list[StudyRow]) -> None:
    from windworth.analysis.studies.rows import figure_text, numbered_notes

    notes = numbered_notes(rows)
    print_table(
        f"{title}: {sum(row.agrees for row in rows)} of {len(rows)} agree",
        ["Quantity", "Published", "Computed", "Unit", "Agrees", "Note"],
        [
            [
                row.quantity,
                figure_text(row.published, row.decimals),
                figure_text(row.computed, row.decimals),
                row.unit,
                "yes" if row.agrees else "no",
                notes.get(row.note, ""),
            ]
            for row in rows
        ],
    )
    for note, number in notes.items():
        print(f"{number}. {note}")
    print()
