"""`windworth app`."""

import os
import sys
from typing import Annotated

import typer

from windworth.locations import DASHBOARD


def command(
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")] = 8501,
    address: Annotated[
        str, typer.Option(help="The address to listen on; 0.0.0.0 opens it to the network.")
    ] = "localhost",
) -> None:
    """Serve the dashboard."""
    flags = [f"--server.port={port}", f"--server.address={address}"]
    os.execv(sys.executable, [sys.executable, "-m", "streamlit", "run", str(DASHBOARD), *flags])
