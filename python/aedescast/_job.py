"""One call of the library: its settings, its thread, and what it reports on the way."""

import logging
import os
import tempfile
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import TypeVar

import pandas as pd
import xarray as xr

from aedescast import _core
from aedescast._arrays import as_group
from aedescast._errors import ConfigError, Error, reworded, warn
from aedescast._progress import Progress, ProgressBar
from aedescast._settings import Config, as_toml, dotted_keys

Result = TypeVar("Result")

_log = logging.getLogger("aedescast")


class Job:
    """A configuration, and a temporary folder that lasts as long as the `with` block."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._channel = _core.Channel()
        self._scratch = tempfile.TemporaryDirectory(prefix="aedescast-")
        self._table_names: dict[str, str] = {}
        self.configuration = _core.Configuration()
        self.folder = Path(self._scratch.name, "results")
        self.keeps_folder = False

    def __enter__(self) -> "Job":
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        self._scratch.cleanup()
        if isinstance(error, Error):
            error.args = (self._with_table_names(str(error)),)

    def configure(self, config: Config, *layers: Mapping[str, object] | None) -> None:
        """Take a file or a mapping, and then mappings that override it in turn."""
        if isinstance(config, str | os.PathLike):
            self.configuration = _core.Configuration(config)
        elif config is not None:
            layers = (config, *layers)
        settings: dict[str, object] = {}
        for layer in layers:
            settings |= dotted_keys(layer or {})

        folder = settings.setdefault("output.directory", self.folder)
        if not isinstance(folder, str | os.PathLike):
            raise ConfigError(f"output is of type {type(folder).__name__}; give a folder's path")
        self.keeps_folder = folder is not self.folder
        self.folder = Path(folder).absolute()

        # Arrays go first, so that the library knows the other settings to be meant for them.
        for key, value in list(settings.items()):
            if isinstance(value, xr.DataArray | xr.Dataset):
                name = key.removeprefix("input.").removesuffix(".path")
                self.configuration.set_input(name, as_group(value, name, self._channel.check))
                del settings[key]
        for key, value in settings.items():
            given = self._as_file(key, value) if isinstance(value, pd.DataFrame) else value
            self.configuration.set(key, as_toml(key, given))

    def options(
        self, threads: int | None, overwrite: bool, resume: bool = False
    ) -> _core.JobOptions:
        existing = _core.IfResultsExist.refuse
        if resume and overwrite:
            raise ConfigError("resume keeps results and overwrite replaces them; give only one")
        if resume or overwrite:
            if not self.keeps_folder:
                raise ConfigError("resume and overwrite apply to a folder; give it as output=")
            existing = _core.IfResultsExist.resume if resume else _core.IfResultsExist.overwrite
        return self._channel.options(existing, threads or 0, f"aedescast.{self._name} (Python)")

    def compute(
        self,
        work: Callable[[_core.Configuration, _core.JobOptions], Result],
        options: _core.JobOptions,
        progress: Progress,
    ) -> Result:
        """Do the work on a thread of its own.

        That leaves this one free for Ctrl-C, warnings and progress. OpenMP's threads also end with
        that thread; left alive, they would hang a process that is forked later.
        """
        bar = ProgressBar(self._name, progress)
        with ThreadPoolExecutor(1, "aedescast") as thread:
            try:
                future = thread.submit(work, self.configuration, options)
                while not wait([future], timeout=0.1).done:
                    self._pass_on_messages(bar)
                    bar.show(min(self._channel.fraction, 1.0))
                self._pass_on_messages(bar)
                result = future.result()
                bar.show(1.0)
                return result
            finally:
                self._channel.stop()
                bar.clear()

    def _pass_on_messages(self, bar: ProgressBar) -> None:
        for is_warning, text in self._channel.take_messages():
            bar.clear()
            tell = warn if is_warning else _log.info
            tell(self._with_table_names(reworded(text)))

    def _as_file(self, key: str, table: pd.DataFrame) -> Path:
        """A DataFrame goes to the readers as CSV, so that one set of rules serves both."""
        if table.columns.nlevels > 1:
            raise ConfigError(f"{key}: the DataFrame has several levels of columns; keep one")
        if isinstance(table.index, pd.DatetimeIndex | pd.PeriodIndex) and table.index.name is None:
            table = table.rename_axis("date")
        table = table.reset_index(
            [name for name in table.index.names if name and name not in table]
        )
        path = Path(self._scratch.name, f"{len(self._table_names)}.csv")
        table.to_csv(path, index=False)
        self._table_names[str(path)] = f"<{key} DataFrame>"
        return path

    def _with_table_names(self, message: str) -> str:
        for path, name in self._table_names.items():
            message = message.replace(path, name)
        return message
