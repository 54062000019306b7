"""Times forecasts by district, and prints their table in docs/performance.md."""

import argparse
import pathlib
import statistics

import numpy
from table import measure

WEEKS = 15 * 52


def make_table(path: pathlib.Path, places: int) -> pathlib.Path:
    """Made-up weekly cases and weather, at places of very different sizes."""
    if path.exists():
        return path
    random = numpy.random.default_rng(1)
    weeks = numpy.datetime64("2008-01-07") + 7 * numpy.arange(WEEKS)
    season = numpy.sin(2 * numpy.pi * numpy.arange(WEEKS) / 52.18)

    def wave() -> numpy.ndarray:
        return numpy.convolve(random.normal(size=WEEKS), 0.2 * 0.96 ** numpy.arange(100))[:WEEKS]

    shared = wave()
    unfinished = path.with_suffix(".part")
    with unfinished.open("w") as file:
        file.write("time_period,location,disease_cases,mean_temperature,rainfall\n")
        for place in range(places):
            cases = random.poisson(numpy.exp(random.normal(0, 1.5) + season + shared + wave()))
            temperature = 25 + 3 * season + random.normal(size=WEEKS)
            rain = random.gamma(2, 15 + 10 * season)
            file.writelines(f"{week},place {place},{count},{degrees:.2f},{mm:.1f}\n"
                            for week, count, degrees, mm in zip(
                                weeks.astype(str), cases, temperature, rain, strict=True))
    return unfinished.rename(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=pathlib.Path)
    parser.add_argument("folder", type=pathlib.Path, help="keeps the tables for the next time")
    parser.add_argument("--thailand", type=pathlib.Path, help="its table, timed if it exists")
    parser.add_argument("--repeats", type=int, default=3, help="rounds to take the median of")
    arguments = parser.parse_args()

    arguments.folder.mkdir(parents=True, exist_ok=True)
    cases = {}
    if arguments.thailand and arguments.thailand.exists():
        cases["Thailand, forecast"] = [arguments.thailand]
        cases["Thailand, hindcast"] = [arguments.thailand, "--hindcast"]
    for places in (1392, 5570):
        table = make_table(arguments.folder / f"weeks_{places}.csv", places)
        cases[f"{places:,} places by 15 years of weeks"] = [table]

    scratch = arguments.folder / "results"
    print("| Case | Time | Peak memory |\n|---|---|---|")
    for title, options in cases.items():
        command = [arguments.program.resolve(), "forecast", "--quiet", "--threads", "2",
                   "--days", "184", "--output", scratch, "--table", *options]
        seconds, megabytes = zip(*(measure(command, scratch) for _ in range(arguments.repeats)),
                                 strict=True)
        print(f"| {title} | {statistics.median(seconds):.2f} s | {max(megabytes):.0f} MB |")


if __name__ == "__main__":
    main()
