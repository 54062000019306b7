import shutil
import subprocess
from pathlib import Path

import pytest
import xarray as xr

import aedescast

ROOT = Path(__file__).parents[2]
SAMPLE = ROOT / "config/sample.toml"

# A month without spin-up, for tests of how inputs are read.
BRIEF = {
    "start": "2021-06-01",
    "end": "2021-06-30",
    "run.spin_up_years": 0,
    "dengue.enabled": False,
    "dengue.introductions": [],
    "output.variables": ["temperature", "precipitation", "adults"],
}


def sample(file, variable):
    """As someone might build it by hand, with little more than its unit and dates at midnight."""
    array = xr.load_dataset(ROOT / f"data/sample/{file}_2021.nc")[variable]
    coords = {name: array[name].values for name in array.dims}
    if "time" in coords:
        coords["time"] = array.time.dt.floor("D").values
    return xr.DataArray(array.values, coords, array.dims, variable, {"units": array.units})


def brief_run(**keywords):
    return aedescast.run(SAMPLE, BRIEF, **keywords)


def command(*words):
    subprocess.run([shutil.which("aedescast"), *words, "--quiet"], check=True, capture_output=True)


@pytest.fixture(scope="session")
def from_files():
    return brief_run()


@pytest.fixture
def heat():
    return (sample("t2m", "t2m").astype(float) + 273.15).assign_attrs(units="K")


@pytest.fixture
def rain():
    return sample("tp", "tp")
