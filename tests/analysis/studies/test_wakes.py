import pandas as pd
import pytest

from windworth.analysis.studies.wakes import iea37_energy_mwh, rows
from windworth.wakes.layout import FarmLayout, numbered_names

IEA37_MWH = {16: 366_941.57116, 36: 737_883.09851, 64: 1_294_974.2977}


def test_the_study_agrees_from_its_bundled_figures():
    found = rows()
    computed = [row.computed for row in found]
    assert computed[:3] == pytest.approx([744.036, 662.996, 664.386], rel=0.001)
    assert computed[3:] == pytest.approx(list(IEA37_MWH.values()), rel=5e-8)
    assert all(row.agrees for row in found)


@pytest.mark.parametrize("turbines", IEA37_MWH)
def test_iea37_from_the_published_positions(shared, turbines):
    table = pd.read_csv(shared / f"reference/iea37_layout_{turbines}.csv")
    layout = FarmLayout(numbered_names(turbines), table.x_m.to_numpy(), table.y_m.to_numpy())
    assert iea37_energy_mwh(layout) == pytest.approx(IEA37_MWH[turbines], rel=1e-9)
