"""Forecasts of cases and their scores, from and to DataFrames."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import pandas as pd

from aedescast import _core
from aedescast._job import Job
from aedescast._progress import Progress
from aedescast._settings import Config, FilePath

Table = pd.DataFrame | FilePath | None
Settings = Mapping[str, object] | None

_DATE_COLUMNS = {"start", "end", "made_on", "reference_date", "target_end_date"}
_WHOLE_NUMBER_COLUMNS = {"lead_days", "forecasts", "horizon", "weather_year"}


def forecast(table: Table = None, settings: Settings = None, **keywords: Any) -> pd.DataFrame:
    """Forecast the cases of each place in a table.

    Args:
        table: Cases by place and week or month, with or without weather: a DataFrame or a file.
        settings: A mapping, such as `{"forecast.days": 91}`.
        **keywords: Further settings, such as `days=91`, and `config`, `output`, `overwrite`,
            `threads` and `progress`, all as for `run`. To use grids of weather, give the cases as
            `observations=` in place of `table`, with `regions=`, `temperature=` and so on.

    Returns:
        The table of `forecast_counts.csv`: for each place and interval, the quantiles, the
        threshold of an outbreak and the chance of passing it. Without cases, it is that of
        `forecast.csv`.
    """
    tables = _compute("forecast", _core.run_forecast, table, settings, **keywords)
    return _as_frame(tables["forecast_counts" if "forecast_counts" in tables else "forecast"])


def hindcast(table: Table = None, settings: Settings = None, **keywords: Any) -> pd.DataFrame:
    """Forecast from each past date, with the arguments of `forecast`, and score the forecasts.

    Returns:
        The table of `hindcast.csv`: the scores for each lead, beside those of simple baselines.
    """
    return _as_frame(
        _compute("hindcast", _core.run_hindcast, table, settings, **keywords)["hindcast"]
    )


def forecast_tables(
    table: Table = None, settings: Settings = None, **keywords: Any
) -> dict[str, pd.DataFrame]:
    """As `forecast`, but return every table by its file's name, such as `"forecast_totals"`."""
    tables = _compute("forecast", _core.run_forecast, table, settings, **keywords)
    return {name: _as_frame(columns) for name, columns in tables.items()}


def hindcast_tables(
    table: Table = None, settings: Settings = None, **keywords: Any
) -> dict[str, pd.DataFrame]:
    """As `hindcast`, but return every table by its file's name, such as `"hindcast_locations"`."""
    tables = _compute("hindcast", _core.run_hindcast, table, settings, **keywords)
    return {name: _as_frame(columns) for name, columns in tables.items()}


def _compute(
    name: str,
    work: Callable[[_core.Configuration, _core.JobOptions], dict[str, list[_core.ResultColumn]]],
    table: Table,
    settings: Settings,
    *,
    config: Config = None,
    overwrite: bool = False,
    threads: int | None = None,
    progress: Progress = None,
    **keywords: object,
) -> dict[str, list[_core.ResultColumn]]:
    with Job(name) as job:
        job.configure(config, settings, keywords, {"table": table})
        return job.compute(work, job.options(threads, overwrite), progress)


def _as_frame(columns: list[_core.ResultColumn]) -> pd.DataFrame:
    frame = pd.DataFrame({column.name: column.values for column in columns})
    for name in frame:
        # A column stays as it is where it has a gap, or a date such as 30 February.
        with suppress(ValueError):
            if name in _DATE_COLUMNS:
                frame[name] = pd.to_datetime(frame[name], format="%Y-%m-%d")
            elif name in _WHOLE_NUMBER_COLUMNS:
                frame[name] = frame[name].astype(int)
    return frame
