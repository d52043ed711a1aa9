import pytest

from windworth.analysis.studies import run_study
from windworth.analysis.studies.rows import between, figure_text, finding, numbered_notes, within
from windworth.errors import InputError


@pytest.mark.parametrize(
    ("computed", "agrees"), [(102, True), (97.9, False), (None, False), (float("nan"), False)]
)
def test_within_takes_the_larger_tolerance(computed, agrees):
    row = within("s", "q", 100, computed, absolute=1, relative=0.02, unit="kW", why_not="Because.")
    assert (row.agrees, row.note) == (agrees, "" if agrees else "Because.")
    assert row.criterion == "within 2% or 1 kW"


def test_a_range_includes_its_ends():
    assert [between("s", "q", 4, 6, value).agrees for value in (3.9, 4, 6, 6.1)] == [0, 1, 1, 0]
    assert between("s", "q", 4, 6, 5, decimals=0).published == "4 to 6"


def test_notes_are_numbered_once():
    rows = [finding("s", "q", "up", "up", True, note=note) for note in ("a", "", "b", "a")]
    assert numbered_notes(rows) == {"a": 1, "b": 2}


def test_figures_as_text():
    assert [figure_text(value, 1) for value in (1234.56, None, "up")] == ["1,234.6", "none", "up"]


def test_an_unknown_study_lists_the_known_ones():
    with pytest.raises(InputError, match="lidar, loss-trends"):
        run_study("rows")
