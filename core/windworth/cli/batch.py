"""`windworth batch`."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated, Any

import typer

from windworth.checks import Check
from windworth.cli import common
from windworth.cli.output import check_output, write_output
from windworth.errors import InputError
from windworth.formatting import figure, money, percent
from windworth.project.yaml_text import parse_yaml

Run = dict[str, Any]

_HEADER = (
    "",
    "Run",
    "Verdict",
    "NPV",
    "NPV at P90",
    "IRR",
    "Real LCOE",
    "DSCR at P90",
    "Added by measures",
)


def command(
    projects: Annotated[
        list[str], typer.Argument(metavar="PROJECT...", help="Project files, or examples' names.")
    ],
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=V1,V2", help="Run each value. Several give every combination."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the runs to a .csv or .json file.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")
    ] = None,
    settings: common.Settings = None,
    paths: common.Paths = None,
    seed: common.Seed = None,
    workers: common.Workers = None,
    as_json: common.AsJson = False,
    strict: common.Strict = False,
) -> None:
    """Run many projects, or a sweep. If some fail, the rest are kept and the exit code is 2."""
    from windworth.analysis.batch import run_batch, sweep
    from windworth.simulation.cluster import cluster
    from windworth.simulation.pool import Runner

    varied = _parse_varied(vary or ())
    cases = sweep(projects, common.parse_settings(settings, paths, seed), varied)
    if output:
        check_output(output, (".csv", ".json"))
    by_currency = {(case.project, str(case.overrides.get("currency"))): case for case in cases}
    for case in by_currency.values():
        common.warn_of_relabelling(case.project, case.overrides)
    runs: list[Run] = []
    with (
        nullcontext(Runner(workers)) if scheduler is None else cluster(scheduler, workers) as runner
    ):
        try:
            for run in run_batch(cases, runner):
                runs.append(run)
                outcome = f"failed. {run['error']}" if run["error"] else "done"
                print(
                    f"[{len(runs)}/{len(cases)}] {_title(run, varied)}: {outcome}", file=sys.stderr
                )
        finally:  # Ctrl+C, too, keeps what is finished.
            _hand_over(runs, varied, output, as_json)
    if failed := [run for run in runs if run["error"]]:
        raise InputError(
            f"{len(failed)} of {len(runs)} runs failed. "
            f"The first was {_title(failed[0], varied)}: {failed[0]['error']}"
        )
    common.exit_on_stop([Check(**check) for run in runs for check in run["checks"]], strict)


def _parse_varied(options: Iterable[str]) -> dict[str, list[Any]]:
    varied: dict[str, list[Any]] = {}
    for option in options:
        key, _, text = map(str.strip, option.partition("="))
        if key in varied:
            raise InputError(f"--vary {key} is given twice. Put all its values in one list.")
        try:
            values = parse_yaml(f"[{text}]")
        except InputError as error:
            raise InputError(f"--vary {option}: {error}") from None
        if not key or not values or not isinstance(values, list):
            raise InputError(f"--vary {option}: write KEY=V1,V2, such as farm.turbines=40,50.")
        varied[key] = values
    return varied


def _hand_over(runs: list[Run], varied: Iterable[str], output: Path | None, as_json: bool) -> None:
    from windworth.analysis.batch import batch_table
    from windworth.reports.csv_text import csv_bytes

    if not runs:
        return
    if as_json:
        common.print_json({"runs": runs})
    else:
        rows = ([number, _title(run, varied), *_figures(run)] for number, run in enumerate(runs, 1))
        common.print_table("Baseline means", _HEADER, rows)
        _print_caveats(runs)
    if output and output.suffix.lower() == ".csv":
        write_output(output, csv_bytes(batch_table(runs)))
    elif output:
        write_output(output, json.dumps(common.json_ready({"runs": runs}), indent=2).encode())


def _print_caveats(runs: list[Run]) -> None:
    """Each stop or warning once, with the runs that have it."""
    from windworth.analysis.batch import caveats

    numbers: dict[str, list[str]] = {}
    for number, run in enumerate(runs, 1):
        for caveat in caveats(run):
            numbers.setdefault(caveat, []).append(str(number))
    for caveat, found in numbers.items():
        which = "every run" if len(found) == len(runs) else f"run {', '.join(found)}"
        print(f"{caveat} ({which})")


def _title(run: Run, varied: Iterable[str]) -> str:
    values = (f"{key}={json.dumps(run['overrides'][key], default=str)}" for key in varied)
    return " ".join([run["project"], *values])


def _figures(run: Mapping[str, Any]) -> Sequence[str]:
    if run["error"]:
        return ["failed"]
    baseline, currency = run["baseline"], run["currency"]
    added = money(run["delta"] and run["delta"]["npv"]["mean"], currency, signed=True)
    return [
        run["verdict"]["status"],
        money(baseline["npv"]["mean"], currency),
        money(baseline["npv"]["q10"], currency),
        percent(None if baseline["share_without_irr"] > 0.5 else baseline["irr"]["mean"]),
        money(baseline["lcoe_real"]["mean"], currency),
        figure(run["lending"] and min(filter(None, run["lending"]["dscr"]["p90"]), default=None)),
        f"{added} ({run['measures_verdict']['status']})" if run["delta"] else added,
    ]
