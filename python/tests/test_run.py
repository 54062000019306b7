"""Results and settings."""

import datetime
import pickle
import tempfile

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import aedescast
from conftest import BRIEF, ROOT, SAMPLE, brief_run, command

WORLD = {"synthetic": {"cells": 5}, "dengue.start": "naive", "start": 2021, "end": "2022-02-15"}


def test_the_dataset_is_what_the_command_writes(tmp_path):
    changes = ["--years", "2021:2022", "--set", "output.establishment=true"]
    command("run", SAMPLE, *changes, "--set", "output.frequency=weekly", "--output", tmp_path)
    maps = aedescast.run(SAMPLE, end=2022, output={"establishment": True, "frequency": "weekly"})

    names = set()
    for path in [*tmp_path.glob("[ade]*_*.nc")]:
        file = xr.load_dataset(path)
        year = int(path.stem[-4:])
        if path.name.startswith("establishment"):
            file = file.squeeze("time").drop_vars(["time", "time_bnds"])
        own = maps.sel(time=str(year)).sel(year=year, drop=True)
        for name in file.data_vars:
            xr.testing.assert_identical(own[name], file[name])
            assert own[name].dtype == file[name].dtype
            names.add(name)
    assert names == set(maps.data_vars) >= {"adults", "infections", "population", "e0"}

    attributes = xr.load_dataset(tmp_path / "abundance_2022.nc").attrs
    assert maps.attrs.keys() == attributes.keys()
    differing = {name for name in attributes if maps.attrs[name] != attributes[name]}
    assert differing <= {"history", "settings"}


def test_without_output_no_file_is_left(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    maps = aedescast.run(WORLD)
    assert not list(tmp_path.iterdir())
    assert maps.adults.max() > 0


def test_a_folder_is_read_on_demand_and_can_be_resumed(tmp_path):
    whole = aedescast.run(WORLD)
    first_year = aedescast.run(WORLD, end=2021, output=tmp_path)
    with pytest.raises(aedescast.ConfigError, match="overwrite=True"):
        aedescast.run(WORLD, output=tmp_path)
    lazy = aedescast.run(WORLD, output=tmp_path, resume=True)

    for places in (
        {"time": slice(360, 370)},
        {"time": slice(None, None, -50), "lon": 3},
        {"time": [400, 2, 3, 364, 365], "lat": [4, 0, 1]},
        {"time": slice(0, 0)},
    ):
        xr.testing.assert_identical(lazy.adults.isel(places), whole.adults.isel(places))
    xr.testing.assert_equal(pickle.loads(pickle.dumps(lazy)).copy(deep=True), whole)
    xr.testing.assert_equal(aedescast.open_maps(tmp_path, chunks={"time": 100}).compute(), whole)

    aedescast.run(WORLD, warming=2, output=tmp_path, overwrite=True)
    with pytest.raises(aedescast.InputError, match="has been replaced"):
        first_year.adults.load()


def test_time_goes_on_across_1850():
    time = aedescast.run(WORLD, start="1849-12-30", end="1850-01-02").time
    assert list(time.dt.strftime("%Y-%m-%d")) == [
        "1849-12-30",
        "1849-12-31",
        "1850-01-01",
        "1850-01-02",
    ]


def test_maps_beyond_memory_are_refused_before_the_run():
    with pytest.raises(aedescast.ResultTooLargeError, match="output="):
        aedescast.run(WORLD, {"synthetic.cells": 400}, end=3000)


@pytest.mark.parametrize(
    "warmer",
    [
        {"warming": 2},
        {"scenario__warming": np.float32(2)},
        {"scenario": {"warming": 2.0}},
        {"settings": {"scenario.warming": 2}},
    ],
)
def test_a_setting_has_several_spellings(from_files, warmer):
    maps = aedescast.run(
        BRIEF | {"input.population.density": 50},
        **warmer,
        temperature=ROOT / "data/sample/t2m_{year}.nc",
        precipitation=[ROOT / "data/sample/tp_2021.nc"],
    )
    xr.testing.assert_allclose(maps.temperature, from_files.temperature + 2)


def test_dates_lists_of_tables_and_odd_paths_are_settings(from_files, tmp_path):
    folder = tmp_path / 'São "Paulo", #1 '
    spraying = {"action": "adulticide", "mortality": 0.5, "start": datetime.date(2021, 6, 20)}
    maps = brief_run(control=[spraying], end=pd.Timestamp("2021-06-25"), output=folder)
    share = (maps.adults.sum(["lat", "lon"]) / from_files.adults.sum(["lat", "lon"])).values
    assert (share[:19] == 1).all() and (share[19:] < 1).all() and len(share) == 25
    assert (folder / "summary.csv").exists()


def test_a_site_takes_its_weather_from_a_dataframe():
    weather = pd.read_csv(ROOT / "data/sample/town/weather.csv", index_col="date", parse_dates=True)
    site = {"weather": weather.loc["2013"].rename_axis(None), "latitude": 10}
    maps = aedescast.run(
        input={"site": site}, dengue__enabled=False, output__variables=["temperature"]
    )
    np.testing.assert_allclose(maps.temperature.squeeze()[:20], weather.tmean_c[:20], rtol=1e-6)


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"scenario__warmth": 1}, aedescast.ConfigError, "did you mean scenario.warming"),
        ({"warming": "much"}, ValueError, "a number"),
        ({"temperature": np.zeros((2, 2, 2))}, aedescast.ConfigError, "or a DataArray"),
        ({"warming": object()}, aedescast.ConfigError, "of type object"),
        ({"resume": True}, aedescast.ConfigError, "output="),
        ({"threads": -1}, aedescast.ConfigError, "threads"),
        ({"temperature": "absent.nc"}, aedescast.InputError, "absent.nc"),
        ({"output": SAMPLE / "inside"}, aedescast.Error, "sample.toml"),
    ],
)
def test_errors_are_exceptions(keywords, error, message):
    with pytest.raises(error, match=message):
        brief_run(**keywords)
