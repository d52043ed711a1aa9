"""The command as a process of its own: its output, its status, and kernels kept on disk."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from windworth.cli.text_table import table_lines


def run(*arguments, stdout=subprocess.PIPE, **settings):
    """Output is buffered, as it is when redirected."""
    environment = os.environ | {"PYTHONUNBUFFERED": ""} | settings
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command, stdout=stdout, stderr=subprocess.PIPE, text=True, env=environment, check=False
    )


def test_all_the_output_is_written_before_the_process_ends():
    done = run("-m", "windworth", "run", "offshore", "--paths", 4)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.endswith("nine paths in ten do better.\n")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs Linux's /dev/full")
def test_output_that_a_full_disk_loses_is_an_error():
    with Path("/dev/full").open("w") as full:
        done = run("-m", "windworth", "run", "offshore", "--paths", 4, stdout=full)
    assert done.returncode == 2
    assert done.stderr.startswith("Error: The place of the output cannot be used")


@pytest.mark.parametrize("wrong", [["--paths", 0], ["--no-such-option"]])
def test_bad_input_ends_the_process_with_status_2(wrong):
    done = run("-m", "windworth", "run", "offshore", *wrong)
    assert (done.returncode, done.stdout, "Error" in done.stderr) == (2, "", True)


_KERNELS = """
import json, sys
import numpy as np
from windworth.compiled import inner_kernel, kernel

@{kind}
def last(values):
    return values[-1]

@kernel
def twice_last(values):
    return 2 * last(values)

called = [globals()[name] for name in sys.argv[1:]]
print(json.dumps([[each(np.arange(4)), len(each.stats.cache_hits)] for each in called]))
"""


@pytest.mark.parametrize("kind", ["kernel", "inner_kernel"])
def test_a_kernel_loaded_from_disk_can_be_compiled_into_another(kind, tmp_path):
    (script := tmp_path / "kernels.py").write_text(_KERNELS.format(kind=kind))

    def results_and_loads(*names):
        return json.loads(run(script, *names, NUMBA_CACHE_DIR=str(tmp_path)).stdout)

    assert results_and_loads("last") == [[3, 0]]
    assert results_and_loads("last", "twice_last") == [[3, 1], [6, 0]]
    assert results_and_loads("twice_last") == [[6, 1]]


def test_a_table_is_aligned_and_its_cells_stay_text():
    rows = [["[red]風車", 1200], ["two\nlines\x1b", "−3"]]
    assert list(table_lines(["Name", "MWh"], rows, 80)) == [
        "  Name          MWh",
        "  ─────────────────",
        "  [red]風車    1200",
        "  two lines      −3",
    ]


def test_a_wide_table_folds_its_widest_column_and_loses_no_word():
    note = "Rests on an assumed shear exponent over open farmland"
    lines = list(table_lines(["Note", "NPV"], [[note, "−$1,234,567"]], 40))
    assert max(map(len, lines)) == 40
    assert " ".join(" ".join(lines[2:]).replace("−$1,234,567", "").split()) == note
    assert "−$1,234,567" in list(table_lines(["Note", "NPV"], [[note, "−$1,234,567"]], 10))[2]
