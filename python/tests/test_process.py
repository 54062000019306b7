"""How a call behaves in its process: warnings, progress, signals, threads and other libraries."""

import io
import logging
import re
import signal
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
import xarray as xr

import aedescast
from conftest import BRIEF, ROOT, SAMPLE, brief_run

# Minutes of work, which each test stops.
LONG = {
    "synthetic.cells": 20,
    "dengue.start": "naive",
    "start": 2001,
    "end": 9000,
    "output.frequency": "yearly",
}


def test_warnings_point_at_the_call_and_notes_are_logged(heat, caplog):
    caplog.set_level(logging.INFO, "aedescast")
    with pytest.warns(aedescast.InputWarning, match="no unit") as caught:
        aedescast.run(SAMPLE, BRIEF, temperature=heat.drop_attrs())
    assert caught[0].filename == __file__
    assert "mean temperature" in caplog.text


def test_a_warning_that_is_an_error_stops_the_work(tmp_path):
    with warnings.catch_warnings():
        warnings.simplefilter("error", aedescast.InputWarning)
        with pytest.raises(aedescast.InputWarning):
            aedescast.run(LONG, dengue__start="endemic", output=tmp_path)
    assert not (tmp_path / "state_9000.nc").exists()


def test_ctrl_c_stops_a_run_and_keeps_its_finished_years(tmp_path):
    # A process that a shell started in the background would ignore the signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    shares = []

    # That Python runs at all meanwhile shows that the GIL is free.
    def interrupt(share):
        shares.append(share)
        if (tmp_path / "state_2002.nc").exists():
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        aedescast.run(LONG, output=tmp_path, progress=interrupt)
    assert shares == sorted(shares) and 0 < shares[-1] < 1
    assert not any(thread.name.startswith("aedescast") for thread in threading.enumerate())

    kept = aedescast.open_maps(tmp_path).year.values
    assert kept[0] == 2001 and kept[-1] < 9000
    resumed = aedescast.run(LONG, end=kept[-1] + 1, output=tmp_path, resume=True)
    assert list(resumed.year) == [*kept, kept[-1] + 1]


def test_long_work_shows_a_bar_in_a_terminal(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

        def flush(self):
            if self.getvalue().endswith(" s"):
                raise KeyboardInterrupt

    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with pytest.raises(KeyboardInterrupt):
        aedescast.run(LONG)
    assert re.fullmatch(r"\rrun \[#* *\] +\d+%, \d+ s\r +\r", terminal.getvalue())


def test_runs_may_share_a_process(heat):
    alone = brief_run(temperature=heat)
    with ThreadPoolExecutor(3) as threads:
        for maps in threads.map(lambda n: brief_run(temperature=heat, threads=n), [1, 2, 3]):
            xr.testing.assert_equal(maps, alone)


@pytest.mark.parametrize("order", [1, -1], ids=["aedescast first", "aedescast last"])
def test_it_lives_beside_other_copies_of_hdf5_and_gdal(order, tmp_path):
    modules = ", ".join(["aedescast", "netCDF4", "h5py", "rasterio"][::order])
    script = f"import {modules}, other_libraries; other_libraries.use_all({str(tmp_path)!r})"
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=ROOT / "python/tests",
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert (done.returncode, done.stderr) == (0, "")
