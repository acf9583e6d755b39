"""The `stagewind` command. Each subcommand is the function of its own name in `commands/`."""

import importlib
import io
import pkgutil
import sys

import typer

import commands
from commands import terminal
from commands.start import start

_NOT_SUBCOMMANDS = ("start", "terminal")


def build(arguments: list[str]) -> typer.Typer:
    """Only the subcommand that was asked for is loaded, so that `check` does not wait for the PDF library."""
    app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
    app.callback(invoke_without_command=True)(start)
    names = [module.name for module in pkgutil.iter_modules(commands.__path__) if module.name not in _NOT_SUBCOMMANDS]
    for name in [name for name in names if name in arguments[:1]] or names:
        app.command(name)(getattr(importlib.import_module(f"commands.{name}"), name))
    return app


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # A Windows code page has no √ or μ.
            stream.reconfigure(errors="replace")
    sys.exit(terminal.run(build(sys.argv[1:]), sys.argv[1:]))


if __name__ == "__main__":
    main()
