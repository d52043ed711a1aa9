"""The `windworth` command. Each command is the function `command` in the module of its name."""

import importlib
import io
import sys

import typer

from windworth.errors import InputError

_COMMANDS = (
    "app",
    "run",
    "optimize",
    "sensitivity",
    "inspect",
    "energy",
    "screen",
    "schedule",
    "operations",
    "study",
    "report",
    "batch",
)


def build_app() -> typer.Typer:
    app = typer.Typer(
        help="Economic appraisal of wind farms and their improvements.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    app.callback()(lambda: None)
    for name in _COMMANDS:
        app.command(name)(importlib.import_module(f"windworth.cli.{name}").command)
    return app


def main(arguments: list[str] | None = None) -> None:
    """Run a command and exit: with 0, or with 2 and a message after bad input."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # A Windows pipe cannot take every character.
    try:
        build_app()(arguments, prog_name="windworth")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
