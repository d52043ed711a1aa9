"""What a released version has saved must always open whole. The samples are never rewritten."""

import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
import yaml

from windworth import load_project, simulate
from windworth.store import Store
from windworth.store.database import FILE_NAME

SAMPLES = Path(__file__).parent / "samples"


def assert_whole(project):
    assert project.to_data() == yaml.safe_load((SAMPLES / "format-1.yaml").read_text())
    mast = (SAMPLES / "synthetic-mast.csv").read_text()
    assert project.attachment("synthetic-mast.csv").data.decode().splitlines() == mast.splitlines()


@pytest.mark.parametrize("name", ["format-1.yaml", "format-1.zip"])
def test_format_1_opens_whole_and_runs(name):
    project = load_project(SAMPLES / name)
    assert_whole(project)
    assert np.isfinite(simulate(project).delta.npv).sum() == 20


def test_schema_1_opens_whole_and_can_be_edited(tmp_path):
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as database:
        database.executescript((SAMPLES / "schema-1.sql").read_text())
    store = Store(tmp_path)
    (entry,) = store.owned_by("owner")
    work, version, is_own = store.load(entry.id, "owner")
    assert_whole(work.project)
    assert (entry.title, is_own, work.named) == ("Saved sample", True, True)
    without = work.project.with_overrides({"measures": None})
    assert work.scenarios["Without LIDAR"].digest() == without.digest()
    assert store.update("owner", version, work).id == entry.id
