import numpy as np
import pytest

from tests.readers.samples import file, workbook
from windworth.errors import AmbiguousInput, InputError
from windworth.project import ReadChoices
from windworth.readers.kinds import read_any
from windworth.readers.layouts import read_layout

# Lengths of 0.01° on the WGS 84 ellipsoid at 60° of latitude, from the standard tables.
EAST_M, NORTH_M = 558.0, 1114.1


def offsets(layout):
    return [layout.x_m - layout.x_m[0], layout.y_m - layout.y_m[0]]


@pytest.mark.parametrize(
    ("sample", "names"),
    [
        (file("x,y\n0,0\n500,0\n0,700"), "123"),
        (file("0 0\n500 0\n0 700"), "123"),
        (file("A\t423000\t6151000\t90\nB\t423500\t6151000\t90\nC\t423000\t6151700\t90"), "ABC"),
        (file("1,423000,6151000\n2,423500,6151000\n4,423000,6151700"), "124"),
        (file("# UTM 32\n423000,5 6151000,5\n423500,5 6151000,5\n423000,5 6151700,5"), "123"),
        (
            file(
                "WEA;Hochwert;Rechtswert\nA;6.151.000;423.000\nB;6.151.000;423.500\nC;6.151.700;423.000"
            ),
            "ABC",
        ),
        (file("id,x (km),y (km)\nA,1,1\nB,1.5,1\nC,1,1.7"), "ABC"),
        (
            workbook(
                S=[
                    ["Site plan"],
                    [],
                    ["Name", "Easting", "Northing"],
                    ["A", 0, 0],
                    ["B", 500, 0],
                    ["C", 0, 700],
                ]
            ),
            "ABC",
        ),
    ],
)
def test_metres(sample, names):
    layout = read_any(sample)
    assert layout.names == tuple(names)
    np.testing.assert_allclose(offsets(layout), [[0, 500, 0], [0, 0, 700]])


@pytest.mark.parametrize(
    "text",
    [
        "Latitude,Longitude\n60,-2.01\n60,-2\n60.01,-2.01",
        "case_id,xlong,ylat\n1,179.995,60\n2,-179.995,60\n3,179.995,60.01",
        "Lat (°N),Lon (°W)\n60,2.01\n60,2\n60.01,2.01",
        "X,Y\n10.1,60\n10.11,60\n10.1,60.01",
        "60,-120.01\n60,-120\n60.01,-120.01",
        "lat;lon\n60°00'00\"N;2°00'36\"W\n60°00'00\"N;2°00'00\"W\n60°00'36\"N;2°00'36\"W",
        "lat,lon\n60.01 S,2.00 E\n60.01 S,2.01 E\n60.00 S,2.00 E",
    ],
)
def test_latitude_and_longitude(text):
    expected = [[0, EAST_M, 0], [0, 0, NORTH_M]]
    np.testing.assert_allclose(offsets(read_any(file(text))), expected, atol=0.3)


def test_bare_degrees_get_a_question():
    sample = file("60,10.1\n60,10.11")
    with pytest.raises(AmbiguousInput) as asked:
        read_layout(sample)
    assert asked.value.choice == "axis_order"
    layout = read_layout(sample, ReadChoices(axis_order="north_first"))
    assert np.ptp(layout.x_m) == pytest.approx(EAST_M, abs=0.1)


def test_unknown_names_get_a_question_for_each_axis():
    sample, choices = file("a,b\n0,100\n500,800"), ReadChoices()
    for answer in "ba":
        with pytest.raises(AmbiguousInput) as asked:
            read_layout(sample, choices)
        choices = choices.answered({asked.value.choice: answer})
    assert read_layout(sample, choices).x_m.tolist() == [100, 800]


def test_a_spreadsheet_error_in_a_name_does_not_cost_a_turbine():
    assert len(read_layout(file("name,x,y\n#REF!,0,0\n#2,500,0\nC,0,700")).names) == 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,x,y\nA,0,0\nB,500,0\nC,500,0.2", r"B \(line 3\) and C \(line 4\) stand on the same"),
        ("name,x,y\nA,10,10\nB,10,10", "A .* and B .* same spot"),
        ("name,x,y\nA,0,0\nB,500,", "line 3, column y: an empty cell"),
        ("name,lat,lon\nA,120,10\nB,120.01,10", "swapped"),
        ("name,x,y\nA,423000,6151000\nB,423500,6151000\nC,0,0", r"C \(line 4\) is 6,166 km"),
        ("x,y\n0,0\n0,7\n7,0", "too close for metres"),
        ("x,y\n" + "\n".join(f"{100 * n},0" for n in range(5001)), "between 1 and 5,000"),
    ],
    ids=range(7),
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read_layout(file(text))
