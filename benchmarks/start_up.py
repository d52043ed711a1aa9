"""Starting: `windworth run` on each example, and the first verdict after an installation.

With `--against FOLDER`, a checkout of another version, the two take turns.
"""

import argparse
import compileall
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from measure import report

from windworth.locations import ROOT

sys.path.insert(0, str(ROOT))
from tests.browser import driver
from tests.browser.socket_user import SocketUser


def run_seconds(checkout: Path, example: str) -> float:
    command = [sys.executable, "-m", "windworth", "run", example]
    settings = os.environ | {"PYTHONPATH": str(checkout / "core")}
    begun = time.perf_counter()
    subprocess.run(command, env=settings, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - begun


def command_line(other: Path | None, repeats: int) -> None:
    checkouts = [ROOT, other] if other else [ROOT]
    for checkout in checkouts:  # As installed, even where Python is told to write no bytecode.
        compileall.compile_dir(checkout / "core", quiet=1)
    for example in ("offshore", "onshore", "offshore-logistics"):
        rounds = [[run_seconds(each, example) for each in checkouts] for _ in range(1 + repeats)]
        del rounds[0]  # It may have compiled.
        report(f"windworth run {example}: seconds", median(run[0] for run in rounds))
        if other:
            ratio = median(ours / theirs for ours, theirs in rounds)
            report("The same over the other version's", ratio, at_most=0.5)


def first_verdict() -> None:
    """From the command to the page's figures, with no kernel compiled and then with them."""
    with tempfile.TemporaryDirectory() as empty:
        os.environ.update(NUMBA_CACHE_DIR=empty, XDG_CACHE_HOME=empty)
        for name, aim in (("an installation", 25), ("a restart", None)):
            begun, steps = time.perf_counter(), set[int]()
            with driver.server() as address, SocketUser(address) as user:
                user.until(
                    lambda user=user, steps=steps: (
                        steps.update(bar.value for bar in user.all("progress"))
                        or user.all("metric")
                    )
                )
                seconds = time.perf_counter() - begun
            report(f"Seconds to the first verdict after {name}", seconds, at_most=aim)
            report("Steps of progress shown meanwhile", len(steps))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", type=Path, metavar="FOLDER")
    parser.add_argument("--repeats", type=int, default=15, help="0 leaves the command line out")
    options = parser.parse_args()
    if options.repeats:
        command_line(options.against, options.repeats)
    first_verdict()


if __name__ == "__main__":
    main()
