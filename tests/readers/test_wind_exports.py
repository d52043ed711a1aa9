"""Synthetic exports of loggers and services, in the forms that their real files take."""

import numpy as np
import pytest

from tests.readers.samples import file
from windworth.errors import AmbiguousInput, InputError
from windworth.project import ReadChoices
from windworth.readers.kinds import read_any
from windworth.readers.wind import read_wind


def test_an_nrg_logr_describes_its_channels_above():
    sensors = [
        (1, "Tilt meter", "deg", "0.00"),
        (2, "NRG 200M Vane 58m", "deg", "0.00"),
        (10, "12V", "V", "99.00"),
        (101, "Station WS300", "deg_C", "0.00"),
        (401, "Cup A", "m/s", "80.10"),
        (402, "Cup B", "m/s", "80.15"),
        (403, "Cup_40m", "m/s", "0.00"),
    ]
    text = "NRG Systems Data Logger\nTime Zone:\t-5\n\nSensor History\n" + "".join(
        "Channel:\t{}\nDescription:\t{}\nUnits:\t{}\nHeight:\t{}\n\n".format(*s) for s in sensors
    )
    text += "Timestamp\tCh1_Avg_deg\tCh2_Gust_Dir_deg\tCh2_Avg_deg\tCh101_Avg_deg_C\t"
    text += "Ch10_Avg_V\t"
    text += "Ch401_Avg_m/s\tCh402_Avg_m/s\tCh403_Avg_m/s\n"
    text += "".join(
        f"2021-03-01T0{h}:00:00Z\t1\t2\t200\t4.5\t12\t7.5\t0.1\t6.5\n" for h in range(3)
    )
    series = read_any(file(text))
    assert (series.speed_ms[0], series.direction_deg[0], series.temperature_c[0]) == (7.5, 200, 4.5)
    assert (list(series.speeds_by_height_ms), series.utc_offset_hours) == ([40, 80.1], 0)
    assert "could also be taken from Ch402_Avg_m/s" in series.understood.notes[0]


def test_windpro_statuses_mark_single_readings():
    text = """
        windPRO Meteo Data Export
        UTC offset [minutes]:;+60

        TimeStamp;MeanWindSpeedUID_90.0m|Mean wind speed;DirectionUID_90.0m|Wind direction;SampleStatus_90.0m;DataStatus_MeanWindSpeedUID_90.0m
        ;[m/s];[Degrees];;
        2021-03-01 01:00;5.0;10;0;0
        2021-03-01 02:00;0.3;20;0;1
        2021-03-01 03:00;0.4;30;1;0
    """  # noqa: E501
    series = read_any(file(text))
    np.testing.assert_equal(series.speed_ms, [5, np.nan, np.nan])
    np.testing.assert_equal(series.direction_deg, [10, 20, np.nan])
    assert (series.height_m, series.utc_offset_hours) == (90, 1)


def test_windpro_leaves_out_disabled_rows():
    text = """
        WindPRO time series export version 1
        62,5
        ;Time stamp;MeanWindSpeedUID;DirectionUID
        Disabled;Time stamp;Mean wind speed;Wind direction
        ;dd.MM.yyyy hh:mm;m/s;Degrees
        ;01.03.2021 01:00;5,5;10
        1;01.03.2021 02:00;0,3;20
        ;01.03.2021 03:00;7,5;30
    """
    series = read_any(file(text))
    assert (list(series.speed_ms), series.height_m) == ([5.5, 7.5], 62.5)
    assert series.understood.dropped == {"disabled in windPRO": 1}


def test_open_meteo_with_many_locations_is_no_layout():
    text = "location_id,latitude,longitude,elevation,utc_offset_seconds,timezone\n"
    text += "".join(f"{n},50.{n},4.5,10.0,{3600 * n},Somewhere\n" for n in range(9))
    text += "\nlocation_id,time,wind_speed_100m (m/s)\n"
    text += "".join(f"{n},2021-03-01T0{h}:00,{n}.5\n" for n in range(9) for h in range(9))
    with pytest.raises(AmbiguousInput, match="9 series"):
        read_any(file(text))
    series = read_wind(file(text), ReadChoices(series="2"))
    assert (set(series.speed_ms), series.utc_offset_hours) == ({2.5}, 2)


@pytest.mark.parametrize(
    "names",
    [
        "PTemp_Avg,Tair_Avg",
        "temperature_500hPa (°C),temperature_2m",
        "Dry-bulb source,Dry-bulb",
        "Upper Temp. (C),Met Air Temp. (C)",
    ],
)
def test_the_temperature_is_the_air_s_near_the_ground(names):
    series = read_any(file(f"time,speed,{names}\n2021-03-01 01:00,5,-20,4.5\n"))
    assert list(series.temperature_c) == [4.5]


def test_a_weekday_between_date_and_time():
    series = read_any(file("Stamp\tSpeed\n2021/3/1 Monday 23:50:00\t5\n"))
    assert str(series.times[0]) == "2021-03-01T23:50:00"


def test_a_zone_in_decimal_hours():
    text = "Hub-Height=80  Timezone=-03.5\n\nYYYYMMDD HHMM M(m/s) D(deg)\n20210301 0100 5.0 99\n"
    assert read_any(file(text)).utc_offset_hours == -3.5


@pytest.mark.parametrize(("year", "offset"), [(1999, 1), (2000, 0)])
def test_dwd_ten_minute_stamps_changed_zone_in_2000(year, offset):
    text = f"STATIONS_ID;MESS_DATUM;QN;FF_10;DD_10;eor\n1;{year}03010110;3;5.5;200;eor\n"
    assert read_any(file(text)).utc_offset_hours == offset


def test_monthly_nasa_power_says_what_to_download():
    text = "NASA/POWER Monthly\n-END HEADER-\nPARAMETER,YEAR,JAN,FEB,ANN\nWS50M,2020,7.5,6.5,7\n"
    with pytest.raises(InputError, match="Download hourly data"):
        read_any(file(text))
