"""`windworth report`."""

from pathlib import Path
from typing import Annotated

import typer

from windworth.basics import part_of
from windworth.cli import common
from windworth.cli.output import check_output, write_output


def command(
    project: common.ProjectName,
    output: Annotated[
        Path,
        typer.Option("--output", "-o", help="FILE.html for a report, FILE.xlsx for a workbook."),
    ],
    settings: common.Settings = None,
    paths: common.Paths = None,
    seed: common.Seed = None,
    workers: common.Workers = None,
    as_json: common.AsJson = False,
) -> None:
    """Write a printable HTML report, or an Excel workbook."""
    loaded = common.open_project(project, settings, paths, seed)

    from windworth.reports.formats import FORMATS
    from windworth.simulation.engine import simulate

    kind = FORMATS[check_output(output, FORMATS)]
    with common.progress_bar("Reporting") as progress:
        appraisal = simulate(loaded, workers=workers, progress=part_of(progress, 0, 2))
        write_output(
            output, kind.write(appraisal, workers=workers, progress=part_of(progress, 1, 2))
        )
    if as_json:
        common.print_json({"output": str(output), **appraisal.summary()})
    else:
        print(f"Wrote {output}")
