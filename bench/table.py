"""Times whole runs against cdo, and prints their table in docs/performance.md."""

import argparse
import contextlib
import pathlib
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from make_inputs import FIRST_YEAR, make_inputs

Command = Sequence[str | pathlib.Path]

NO_SPIN_UP = ["--set", "run.spin_up_years=0"]
ADULTS = [*NO_SPIN_UP, "--set", "dengue.enabled=false", "--set", "output.variables=adults"]
DENGUE = [*NO_SPIN_UP, "--set", "output.variables=adults,prevalence"]
PRESET = ["--preset", "two-vectors"]
# These are too long to repeat, and long enough to even out the machine's slow spells.
TIMED_ONCE = ("decade", "spin_up")


class Cost(NamedTuple):
    seconds: float
    megabytes: float


@contextlib.contextmanager
def emptied(scratch: pathlib.Path) -> Iterator[None]:
    shutil.rmtree(scratch, ignore_errors=True)
    scratch.mkdir()
    subprocess.run(["sync"], check=True)
    yield
    shutil.rmtree(scratch)


def measure(command: Command, scratch: pathlib.Path) -> Cost:
    with emptied(scratch):
        start = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True,
                              text=True, check=False)
        seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return Cost(seconds, int(done.stderr.split()[-1]) * 1024 / 1e6)


@contextlib.contextmanager
def running(command: Command) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def measure_beside_others(command: Command, scratch: pathlib.Path) -> Cost:
    with contextlib.ExitStack() as others:
        for _ in range(4):
            others.enter_context(running([sys.executable, "-c", "while True: pass"]))
        return measure(command, scratch)


def measure_spin_up(command: Command, scratch: pathlib.Path) -> Cost:
    """Stops the run when it begins its first file of maps."""
    with emptied(scratch), running(command) as run:
        start = time.perf_counter()
        while not any(scratch.glob("*abundance*")):
            if run.poll() is not None:
                raise SystemExit("the run ended in its spin-up")
            time.sleep(0.05)
        seconds = time.perf_counter() - start
        status = pathlib.Path(f"/proc/{run.pid}/status").read_text()
    return Cost(seconds, int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6)


def cases(program: pathlib.Path, root: pathlib.Path) -> dict[str, Callable[[], Cost]]:
    scratch = root / "results"
    cdo = ["cdo", "-f", "nc4", "-z", "zip_1"]

    def run(inputs: str, options: list[str], years: int = 1,
            weather: Sequence[str] = ("t2m_{year}.nc", "tp_{year}.nc")) -> Command:
        folder = root / inputs
        return [program, "run", "--quiet", "--threads", "2", "--output", scratch,
                "--temperature", folder / weather[0], "--precipitation", folder / weather[1],
                "--population", folder / "pop.nc", "--set", "input.population.kind=count",
                "--years", f"{FIRST_YEAR}:{FIRST_YEAR + years - 1}", *options]

    fields = [root / "half" / f"{name}_{FIRST_YEAR}.nc" for name in ("t2m", "tp")]
    return {
        "add": lambda: measure([*cdo, "add", *fields, scratch / "sum.nc"], scratch),
        "adults": lambda: measure(run("half", ADULTS), scratch),
        "dengue": lambda: measure(run("half", DENGUE), scratch),
        "busy": lambda: measure_beside_others(run("half", DENGUE), scratch),
        "two_vectors": lambda: measure(run("half", PRESET + DENGUE), scratch),
        "spin_up": lambda: measure_spin_up(run("half", PRESET, years=10), scratch),
        "decade": lambda: measure(run("half", DENGUE, years=10), scratch),
        "along_time": lambda: measure(run("along_time", ADULTS), scratch),
        "tenth": lambda: measure(run("tenth", DENGUE), scratch),
        "daymean": lambda: measure(
            [*cdo, "daymean", root / "hourly" / "era5_land.nc", scratch / "days.nc"], scratch),
        "hourly": lambda: measure(run("hourly", ADULTS, weather=["era5_land.nc"] * 2), scratch),
    }


def print_table(costs: dict[str, Cost]) -> None:
    def row(title: str, case: str, against: str = "") -> None:
        print(f"| {title} | {costs[case].seconds:.1f} s | {against} | "
              f"{costs[case].megabytes:.0f} MB |")

    def ratio(case: str, other: str) -> float:
        return costs[case].seconds / costs[other].seconds

    print("| Case | Time | Against | Peak memory |\n|---|---|---|---|")
    row("`cdo add` of the two inputs at 0.5°", "add")
    for title, case in [("A global year at 0.5°, `adults` alone", "adults"),
                        ("The same with dengue", "dengue"),
                        ("The same with two vectors and establishment", "two_vectors")]:
        row(title, case, f"{ratio(case, 'add'):.2f} of `cdo add`")
    row("The 30 years of spin-up of `two-vectors`", "spin_up",
        f"{ratio('spin_up', 'two_vectors'):.1f} times the year with two vectors")
    row("Ten years with dengue", "decade", f"{ratio('decade', 'dengue'):.1f} times one year")
    row("A year with dengue, beside four busy processes", "busy",
        f"{ratio('busy', 'dengue'):.1f} times the year by itself")
    row("`adults` alone, inputs in chunks of 73 days × 72 × 144", "along_time",
        f"{ratio('along_time', 'adults'):.2f} times a chunk a day")
    row("30 global days at 0.1°, with dengue", "tenth",
        f"{ratio('tenth', 'dengue') * 365 / (25 * 30):.2f} times the cost of a cell-day at 0.5°")
    row("`cdo daymean` of the hourly input", "daymean")
    row("Hourly ERA5-Land, 300 × 300 cells for two months, `adults` alone", "hourly",
        f"{ratio('hourly', 'daymean'):.2f} of `cdo daymean`")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=pathlib.Path)
    parser.add_argument("folder", type=pathlib.Path, help="keeps the inputs for the next time")
    parser.add_argument("--repeats", type=int, default=3, help="rounds to take the median of")
    arguments = parser.parse_args()

    land_cells = make_inputs(arguments.folder)
    timers = cases(arguments.program.resolve(), arguments.folder)
    found: dict[str, list[Cost]] = {case: [] for case in timers}
    # Round by round, so that a slow spell of the machine falls on all cases alike.
    for _ in range(arguments.repeats):
        for case, timer in timers.items():
            if case not in TIMED_ONCE or not found[case]:
                found[case].append(timer())
    print(f"{land_cells:,} land cells at 0.5°; median of {arguments.repeats}\n")
    print_table({case: Cost(statistics.median(cost.seconds for cost in costs),
                            max(cost.megabytes for cost in costs))
                 for case, costs in found.items()})


if __name__ == "__main__":
    main()
