"""Forecasts and hindcasts from DataFrames."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import aedescast
from conftest import ROOT, command

DISTRICTS = ROOT / "data/sample/districts"


@pytest.fixture
def cases():
    table = pd.read_csv(DISTRICTS / "cases.csv", parse_dates=["week_start"])
    return table[table.week_start.between("2016", "2019-07-01")]


def test_the_tables_are_what_the_command_writes(cases, tmp_path):
    cases.to_csv(tmp_path / "cases.csv", index=False)
    words = ["forecast", "--table", tmp_path / "cases.csv", "--days", "28", "--output", tmp_path]
    command(*words)
    command(*words, "--hindcast")

    written = pd.read_csv(tmp_path / "forecast_counts.csv", parse_dates=["start", "end"])
    outlook = aedescast.forecast(cases, days=28)
    pd.testing.assert_frame_equal(outlook, written, check_dtype=False)
    assert len(outlook) == 12 * 4 and outlook.start.min() == pd.Timestamp("2019-07-08")

    scores = aedescast.hindcast(cases, days=28)
    pd.testing.assert_frame_equal(scores, pd.read_csv(tmp_path / "hindcast.csv"), check_dtype=False)
    assert {"blend", "seasonal_average", "persistence"} <= set(scores.method)


@pytest.mark.parametrize(
    "change",
    [
        lambda cases: cases.set_index(["district", "week_start"]),
        lambda cases: cases.set_index("week_start", drop=False),
        lambda cases: cases.sample(frac=1, random_state=1).astype(
            {"cases": float, "district": "category"}
        ),
        lambda cases: cases.assign(week_start=cases.week_start.dt.to_period("W")).rename(
            columns={"week_start": "time_period"}
        ),
        lambda cases: cases.assign(week_start=cases.week_start.dt.tz_localize("Asia/Kolkata")),
    ],
    ids=["index", "both", "shuffled", "periods", "zone"],
)
def test_a_table_in_another_form(cases, change):
    def outlook(table):
        return aedescast.forecast(table, days=14).set_index(["location", "start"]).sort_index()

    pd.testing.assert_frame_equal(outlook(change(cases)), outlook(cases), rtol=1e-6)


def test_names_of_places_stay_text(cases):
    names = ["007", "=1+1", 'São "Tomé", north', "1e5"]
    renamed = cases.assign(
        district=cases.district.map(dict(zip(cases.district.unique(), names, strict=False)))
    )
    tables = aedescast.forecast_tables(renamed.dropna(), days=7)
    assert set(tables["forecast_counts"].location) == set(names)
    assert set(tables["forecast_totals"].location) == {*names, "all"}


def test_a_bad_table_is_named_as_a_dataframe(cases):
    with pytest.raises(aedescast.InputError, match=r"^<forecast\.table DataFrame>.*-5"):
        aedescast.forecast(cases.assign(cases=np.where(cases.index == 30, -5, cases.cases)))


@pytest.mark.filterwarnings("ignore::aedescast.InputWarning")
def test_cases_go_with_weather_from_arrays(tmp_path):
    files = ROOT / "data/sample"
    cases = pd.read_csv(DISTRICTS / "cases.csv")
    settings = {"end": "2022-03-06", "days": 14, "run.spin_up_years": 0, "dengue.start": "naive"}
    keywords = {"config": ROOT / "config/outlook.toml", "settings": settings}
    heat = xr.open_mfdataset(
        sorted(files.glob("t2m_*.nc")), data_vars="minimal", coords="minimal", compat="override"
    ).t2m

    outlook = aedescast.forecast(**keywords, observations=cases, temperature=heat, output=tmp_path)
    pd.testing.assert_frame_equal(outlook, aedescast.forecast(**keywords))
    assert aedescast.open_maps(tmp_path / "forecast.nc").adults.dims == (
        "time",
        "quantile",
        "lat",
        "lon",
    )
    with pytest.raises(aedescast.ConfigError, match="overwrite=True"):
        aedescast.forecast(**keywords, output=tmp_path)
