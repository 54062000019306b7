"""Python's keywords and values, as the library's dotted keys and TOML."""

import datetime
import json
import numbers
import os
from collections.abc import Mapping

import numpy as np
import pandas as pd

from aedescast._errors import ConfigError

FilePath = str | os.PathLike[str]
Config = FilePath | Mapping[str, object] | None

_SHORT_KEYS = {
    "temperature": "input.temperature.path",
    "temperature_min": "input.temperature_min.path",
    "temperature_max": "input.temperature_max.path",
    "precipitation": "input.precipitation.path",
    "population": "input.population.path",
    "output": "output.directory",
    "preset": "run.preset",
    "start": "run.start",
    "end": "run.end",
    "warming": "scenario.warming",
    "table": "forecast.table",
    "days": "forecast.days",
    "until": "forecast.until",
    "observations": "observations.path",
    "regions": "observations.regions",
    "region": "observations.region",
}


def dotted_keys(settings: Mapping[str, object], table: str = "") -> dict[str, object]:
    """Flatten nested mappings, spell out short keywords and leave out what is None."""
    if not isinstance(settings, Mapping):
        raise ConfigError(f"the settings are of type {type(settings).__name__}; give a mapping")
    flat: dict[str, object] = {}
    for name, value in settings.items():
        key = table + str(name).replace("__", ".")
        # A Dataset is a Mapping too, but a value.
        if isinstance(value, Mapping) and not hasattr(value, "data_vars"):
            flat |= dotted_keys(value, key + ".")
        elif value is not None:
            flat[_SHORT_KEYS.get(key, key)] = value
    return flat


def as_toml(key: str, value: object) -> str:
    is_input = key.startswith("input.") and key.endswith(".path")
    if is_input and not isinstance(value, str | os.PathLike | list | tuple):
        raise ConfigError(
            f"{key}: cannot take a value of type {type(value).__name__}; give the path of files, "
            "or a DataArray with latitudes and longitudes"
        )
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, numbers.Real):
        return str(value) if isinstance(value, numbers.Integral) else repr(float(value))
    if isinstance(value, str | os.PathLike):
        return json.dumps(os.fspath(value), ensure_ascii=False)
    if isinstance(value, datetime.date | np.datetime64):
        return str(pd.Timestamp(value).date())
    if isinstance(value, list | tuple | range) or (isinstance(value, np.ndarray) and value.ndim):
        return "[" + ", ".join(as_toml(key, item) for item in value) + "]"
    if isinstance(value, Mapping):
        pairs = (f"{as_toml(key, name)} = {as_toml(key, item)}" for name, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    raise ConfigError(
        f"{key}: cannot take a value of type {type(value).__name__}; give a number, text, a date, "
        "a path or a list of them, or a DataFrame for a table"
    )
