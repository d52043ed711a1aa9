"""What the commands share: options, project loading, progress and output."""

import json
import math
import shutil
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Any

import typer

from windworth.basics import Progress, no_progress
from windworth.checks import Check
from windworth.cli.text_table import table_lines
from windworth.errors import InputError
from windworth.project import Project, load_project
from windworth.project.yaml_text import parse_yaml

if TYPE_CHECKING:
    from windworth.simulation.appraisal import Appraisal

ProjectName = Annotated[
    str, typer.Argument(metavar="PROJECT", help="A project file, or a bundled example's name.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Set a dotted key; null removes it."),
]
Paths = Annotated[int | None, typer.Option("--paths", help="Number of Monte Carlo paths.")]
Seed = Annotated[int | None, typer.Option("--seed", help="Seed of the random numbers.")]
Workers = Annotated[
    int | None, typer.Option("--workers", min=1, help="Threads to use. Default: every core.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")]
Strict = Annotated[
    bool, typer.Option("--strict", help="Exit with status 3 if a check leaves no verdict (a stop).")
]


def parse_settings(
    settings: Iterable[str] | None, paths: int | None = None, seed: int | None = None
) -> dict[str, Any]:
    """`--set`, `--paths` and `--seed` as overrides, in the order given."""
    overrides: dict[str, Any] = {}
    for setting in settings or ():
        key, equals, text = setting.partition("=")
        if not equals or not text.strip():
            raise InputError(f"--set {setting}: write KEY=VALUE, such as farm.turbines=40.")
        overrides.pop(key.strip(), None)
        try:
            overrides[key.strip()] = parse_yaml(text)
        except InputError as error:
            raise InputError(f"--set {setting}: {error}") from None
    shortcuts = {"simulation.paths": paths, "simulation.seed": seed}
    return overrides | {key: value for key, value in shortcuts.items() if value is not None}


def open_project(
    name: str, settings: Iterable[str] | None, paths: int | None, seed: int | None
) -> Project:
    """The project file or example, with `--set`, `--paths` and `--seed` applied."""
    return open_overridden(name, parse_settings(settings, paths, seed))


def open_overridden(name: str, overrides: Mapping[str, Any]) -> Project:
    """The project with these keys set, and a warning if that relabels its sums."""
    project = load_project(name, overrides)
    warn_of_relabelling(name, overrides)
    return project


def warn_of_relabelling(name: str, overrides: Mapping[str, Any]) -> None:
    """Say so if the overrides give the project's sums another currency."""
    if not (currency := overrides.get("currency")):
        return
    try:
        written = load_project(name, {k: v for k, v in overrides.items() if k != "currency"})
    except InputError:  # The file's own currency may be what is corrected.
        return
    if "currency" in written.model_fields_set and written.currency != currency:
        print(
            f"Warning: --set currency converts nothing: {name}'s sums in {written.currency} are "
            f"taken to be in {currency}. The dashboard's Overview converts at an exchange rate.",
            file=sys.stderr,
        )


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    """Progress on stderr, drawn only where that is a terminal."""
    if not sys.stderr.isatty():
        yield no_progress
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=1.0)
        yield lambda share: bar.update(task, completed=share)


def json_ready(value: Any) -> Any:
    """Plain data in which a value that does not exist is None."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, dict):
        return {name: json_ready(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [json_ready(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def print_json(result: Any) -> None:
    """Print as strict JSON, with null for what does not exist."""
    print(json.dumps(json_ready(result), indent=2, allow_nan=False))


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A table whose cells stay text, folded where the terminal is too narrow."""
    room = shutil.get_terminal_size().columns if sys.stdout.isatty() else 140
    print(title, "", *table_lines(header, rows, room), "", sep="\n")


def print_notes(notes: Iterable[str]) -> None:
    """Print each remark on a line of its own."""
    for note in notes:
        print(f"Note: {note}")


def print_checks(checks: Iterable[Check]) -> None:
    """Each on a line of its own, after its level."""
    for check in checks:
        print(f"{check.level.capitalize()}: {check.message}")


def exit_on_stop(checks: Iterable[Check], strict: bool) -> None:
    """With `--strict`, exit with status 3 if a stop is among the checks. Call it last."""
    if strict and (stops := [check.message for check in checks if check.level == "stop"]):
        print("Stopped by --strict:", *stops, file=sys.stderr)
        raise typer.Exit(3)


def print_verdicts(appraisal: "Appraisal") -> None:
    """The verdicts, with the stops and warnings that qualify them."""
    print(*(verdict.sentence for verdict in appraisal.verdicts))
    print_checks(check for check in appraisal.checks if check.level != "note")
    print()
