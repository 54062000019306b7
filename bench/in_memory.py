"""Runs the benchmarks that are written in C++, and prints their tables in docs/performance.md."""

import argparse
import json
import pathlib
import subprocess

KERNELS = {
    "life_cycle_day/diurnal:0": "Life cycle and suitability",
    "life_cycle_day/diurnal:1": "The same with the daily temperature cycle",
    "dengue_day_without_movement": "Dengue without movement",
    "diffusion_of_five_fields": "Diffusion of five compartments",
    "dispersal_of_two_fields": "Dispersal of two compartments",
}
OTHER_WORK = {
    "site_twenty_years/diurnal:0/read_csv:0/real_time": "Twenty years of one site",
    "site_twenty_years/diurnal:0/read_csv:1/real_time": "The same with reading its CSV",
    "site_twenty_years/diurnal:1/read_csv:0/real_time": "The same with the daily cycle instead",
    "grid_study_matrix/threads:1/real_time": "The grid study's matrix of 108 runs, on one thread",
    "grid_study_matrix/threads:2/real_time": "The same on two threads",
    "patches/counts/500": "500 patches, all linked, as counts: R0, the steady state and two years",
    "patches/proportions/500": "The same as proportions",
}
MILLISECONDS = {"ns": 1e-6, "us": 1e-3, "ms": 1, "s": 1e3}


def duration(milliseconds: float) -> str:
    if milliseconds >= 100:
        return f"{milliseconds / 1000:.2f} s"
    return f"{milliseconds:.{2 if milliseconds < 10 else 0}f} ms"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=pathlib.Path)
    report = subprocess.run([parser.parse_args().program.resolve(), "--benchmark_format=json"],
                            stdout=subprocess.PIPE, check=True).stdout
    times = {one["name"]: one["real_time"] * MILLISECONDS[one["time_unit"]]
             for one in json.loads(report)["benchmarks"]}

    cells = {name: duration(milliseconds) for name, milliseconds in times.items()}
    plain, daily_cycle = list(KERNELS)[:2]
    cells[daily_cycle] += f", or {times[daily_cycle] / times[plain]:.1f} times as long"
    for heading, titles in [("Kernel", KERNELS), ("Work", OTHER_WORK)]:
        print(f"| {heading} | Time |\n|---|---|")
        for name, title in titles.items():
            print(f"| {title} | {cells[name]} |")
        print()


if __name__ == "__main__":
    main()
