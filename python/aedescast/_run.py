"""A simulation, from its settings to its maps."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

import xarray as xr

from aedescast import _core
from aedescast._errors import ResultTooLargeError
from aedescast._job import Job
from aedescast._maps import open_maps
from aedescast._progress import Progress
from aedescast._settings import Config, FilePath

Input = xr.DataArray | xr.Dataset | FilePath | Sequence[FilePath] | None


def run(
    config: Config = None,
    settings: Mapping[str, object] | None = None,
    *,
    temperature: Input = None,
    precipitation: Input = None,
    population: Input = None,
    output: FilePath | Mapping[str, object] | None = None,
    resume: bool = False,
    overwrite: bool = False,
    threads: int | None = None,
    progress: Progress = None,
    **keywords: object,
) -> xr.Dataset:
    """Simulate mosquitoes and dengue, and return the maps.

    Args:
        config: A TOML file of settings, or a mapping of them.
        settings: Changes to it, as `{"scenario.warming": 2}` or `{"scenario": {"warming": 2}}`.
        temperature: An array, which may be lazy, or the path of files.
        precipitation: The same for rain.
        population: The same for people.
        output: A folder for all that `aedescast run` writes. The maps are then read from it on
            demand. Without it they are held in memory, and no file is left.
        resume: Go on from the last finished year in that folder.
        overwrite: Replace the results in it.
        threads: How many to use; by default, one for each core.
        progress: Whether to show a bar, or a function that is told the share done. By default,
            a bar shows in a terminal or a notebook.
        **keywords: Further settings, as `scenario__warming=2` or `scenario={"warming": 2}`.
            `preset`, `start`, `end`, `warming`, `temperature_min` and `temperature_max` are short.

    Raises:
        ConfigError: For a bad setting.
        InputError: For an input that is missing, damaged, ambiguous or implausible.
        ResultTooLargeError: Before the run, if the maps need a folder.
    """
    inputs = {"temperature": temperature, "precipitation": precipitation, "population": population}
    with Job("run") as job:
        job.configure(config, settings, keywords, inputs, {"output": output})
        options = job.options(threads, overwrite, resume)
        if not job.keeps_folder:
            options.on_map_bytes = _refuse_beyond_memory
        job.compute(_core.run_to_maps, options, progress)
        maps = open_maps(job.folder)
        return maps if job.keeps_folder else maps.load()


def _refuse_beyond_memory(map_bytes: int) -> None:
    # Masking the sea copies each variable as it is loaded.
    if 2 * map_bytes > (free := _free_memory()):
        raise ResultTooLargeError(
            f"the maps would take {map_bytes / 1e9:,.1f} GB, which is over half of the "
            f"{free / 1e9:,.1f} GB of free memory; give a folder as output=, and they are read "
            "from it on demand, or ask for less with output.frequency and output.variables"
        )


def _free_memory() -> int:
    """In bytes: the machine's, or the limit of this container or batch job if that is less."""
    kibibytes = re.findall(r"MemAvailable: *(\d+)", Path("/proc/meminfo").read_text())
    limits = [1024 * int(kibibytes[0])]
    with suppress(OSError):
        for line in Path("/proc/self/cgroup").read_text().splitlines():
            own = Path(line.split(":", 2)[2].lstrip("/"))
            for group in own, *own.parents:
                for file in group / "memory.max", "memory" / group / "memory.limit_in_bytes":
                    with suppress(OSError, ValueError):
                        limits.append(int(Path("/sys/fs/cgroup", file).read_text()))
    return min(limits)
