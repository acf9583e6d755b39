"""`stagewind` with no command: the app."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Annotated

import typer

_APP = Path(__file__).resolve().parent.parent / "app.py"


def start(
    context: typer.Context,
    port: Annotated[int | None, typer.Option(min=1, max=65535, help="The port to serve on.")] = None,
    browser: Annotated[bool, typer.Option(help="Open a browser.")] = True,
) -> None:
    """Wind limits and High Wind Action Plans for event structures. With no command, starts the app."""
    if context.invoked_subcommand:
        return
    command = [sys.executable, "-m", "streamlit", "run", str(_APP)]
    command += [f"--server.port={port}"] * (port is not None) + ["--server.headless=true"] * (not browser)
    if os.name == "posix":  # The server takes this process over, so that stopping it leaves nothing behind.
        os.execv(sys.executable, command)
    raise typer.Exit(subprocess.call(command))
