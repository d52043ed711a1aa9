"""The `windworth` command. Each command is the function `command` in the module of its name."""

import atexit
import codecs
import errno
import gc
import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Callable

import typer

from windworth.errors import AmbiguousInput, InputError

_FIRST_IN_HELP = ("app", "new", "run", "recommend", "report")


def build_app(only: str = "") -> typer.Typer:
    """The command line. If `only` names a command, no other is imported."""
    app = typer.Typer(
        help="Economic appraisal of wind farms and their improvements.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    app.callback()(lambda: None)
    modules = [module.name for module in pkgutil.iter_modules(__path__)]
    names = dict.fromkeys([*(name for name in _FIRST_IN_HELP if name in modules), *modules])
    for name in [only] if only in names and _command(only) else names:
        if command := _command(name):
            app.command(name)(command)
    return app


def _command(module: str) -> Callable[..., None] | None:
    return getattr(importlib.import_module(f"{__name__}.{module}"), "command", None)


def _in_plain_letters(error: UnicodeError) -> tuple[str, int]:
    """What a Windows code page lacks is spelt in ASCII, so that a loss keeps its minus sign."""
    from anyascii import anyascii

    assert isinstance(error, UnicodeEncodeError)
    return anyascii(error.object[error.start : error.end]), error.end


def _where_to_answer(question: AmbiguousInput) -> str:
    """Commands that take a data file name their own option, so this file is a project's."""
    choice, _, role = question.choice.partition(".")
    answer = f"{{{role}: ANSWER}}" if role else "ANSWER"
    options = (f'"{each}"' if "," in each else each for each in question.options[:12])
    return (
        f"In the project, add `read: {{{choice}: {answer}}}` beside the file's name, "
        f"with one of: {', '.join(options)}."
    )


def _set_up_process() -> None:
    """Spare a short run the libraries' housekeeping, a tenth of its time."""
    gc.set_threshold(1_000_000)
    # OpenBLAS's idle threads spin on the cores that the paths need.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")


def main(arguments: list[str] | None = None) -> None:
    """Run a command and exit: with 0, or with 2 and a message after bad input."""
    if arguments is not None:
        return _run(arguments)
    _set_up_process()
    status: list[int] = []
    atexit.register(_leave_at_once, status)  # The first to be registered is the last to run.
    try:
        _run(sys.argv[1:])
    except SystemExit as end:
        status += [end.code] if isinstance(end.code, int) else []
        raise


def _leave_at_once(status: list[int]) -> None:
    """After an orderly end, skip taking the libraries apart object by object."""
    if status:
        sys.stderr.flush()
        os._exit(*status)


def _run(arguments: list[str]) -> None:
    codecs.register_error("plain_letters", _in_plain_letters)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plain_letters")
    try:
        try:
            build_app(*arguments[:1])(arguments, prog_name="windworth")
        finally:
            print(end="", flush=True)
    except AmbiguousInput as question:
        print(f"Error: {question} {_where_to_answer(question)}", file=sys.stderr)
        sys.exit(2)
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except BrokenPipeError:  # Its reader has seen enough.
        sys.exit(1)
    except OSError as error:
        if error.filename is None and error.errno != errno.ENOSPC:
            raise
        place = error.filename or "The place of the output"
        print(f"Error: {place} cannot be used: {error.strerror}.", file=sys.stderr)
        sys.exit(2)
