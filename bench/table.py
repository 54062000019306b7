"""Times whole runs against cdo, and prints the table of docs/performance.md."""

import argparse
import pathlib
import shutil
import statistics
import subprocess
import time

from make_inputs import FIRST_YEAR, make_inputs

ADULTS = ["--set", "dengue.enabled=false", "--set", "output.variables=adults"]
DENGUE = ["--set", "output.variables=adults,prevalence"]


def measure(command, scratch):
    """Wall time in seconds and peak memory in MB."""
    shutil.rmtree(scratch, ignore_errors=True)
    scratch.mkdir()
    subprocess.run(["sync"], check=True)
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True, text=True)
    seconds = time.perf_counter() - start
    shutil.rmtree(scratch)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return seconds, int(done.stderr.split()[-1]) * 1024 / 1e6


def cases(program, root, scratch):
    def run(inputs, options, years=1):
        folder = root / inputs
        return [program, "run", "--quiet", "--threads", "2", "--output", scratch,
                "--temperature", folder / "t2m_{year}.nc", "--precipitation", folder / "tp_{year}.nc",
                "--population", folder / "pop.nc", "--years", f"{FIRST_YEAR}:{FIRST_YEAR + years - 1}",
                "--set", "input.population.kind=count", "--set", "run.spin_up_years=0", *options]

    inputs = [root / "half" / f"{name}_{FIRST_YEAR}.nc" for name in ("t2m", "tp")]
    return {
        "cdo": ["cdo", "-f", "nc4", "-z", "zip_1", "add", *inputs, scratch / "sum.nc"],
        "adults": run("half", ADULTS),
        "dengue": run("half", DENGUE),
        "tenth": run("tenth", DENGUE),
        "decade": run("half", DENGUE, years=10),
        "along_time": run("along_time", ADULTS),
    }


def print_table(seconds, megabytes):
    def row(title, case, against, bound):
        print(f"| {title} | {seconds[case]:.2f} s | {against} | {megabytes[case]:.0f} MB | {bound} |")

    def ratio(case, other):
        return seconds[case] / seconds[other]

    cell_day_cost = ratio("tenth", "dengue") * 365 / (25 * 30)
    growth = 100 * (megabytes["decade"] / megabytes["dengue"] - 1)
    print("| Case | Time | Against | Peak memory | Aim |\n|---|---|---|---|---|")
    row("`cdo add` of the two inputs", "cdo", "", "")
    row("Global 0.5°, `adults` alone", "adults", f"{ratio('adults', 'cdo'):.2f} of cdo's", "0.4, 400 MB")
    row("Global 0.5°, with dengue", "dengue", f"{ratio('dengue', 'cdo'):.2f} of cdo's", "1.0, 400 MB")
    row("Global 0.1°, with dengue, 30 days", "tenth",
        f"{cell_day_cost:.2f} times the cost of a cell-day at 0.5°", "1.5, 4 GB")
    row("Ten years at 0.5°, with dengue", "decade",
        f"{ratio('decade', 'dengue'):.2f} times one year, {growth:+.0f}% memory", "10.5, +10%")
    row("`adults` alone, inputs chunked along time", "along_time",
        f"{ratio('along_time', 'adults'):.2f} times a chunk a day", "1.5")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=pathlib.Path)
    parser.add_argument("folder", type=pathlib.Path, help="keeps 3 GB of inputs for the next time")
    parser.add_argument("--repeats", type=int, default=3, help="rounds to take the median of")
    arguments = parser.parse_args()

    land_cells = make_inputs(arguments.folder)
    scratch = arguments.folder / "results"
    commands = cases(arguments.program.resolve(), arguments.folder, scratch)
    # Round by round, so that a slow spell of the machine falls on all cases alike.
    rounds = [{case: measure(command, scratch) for case, command in commands.items()}
              for _ in range(arguments.repeats)]
    print(f"{land_cells:,} land cells at 0.5°; median of {arguments.repeats}\n")
    print_table({case: statistics.median(one[case][0] for one in rounds) for case in commands},
                {case: max(one[case][1] for one in rounds) for case in commands})


if __name__ == "__main__":
    main()
