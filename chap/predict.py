"""Runs `aedescast forecast` on CHAP's history, and writes the draws that CHAP asks for.

It uses the standard library alone, since CHAP runs it with whichever Python is on PATH.
"""

import argparse
import calendar
import csv
import datetime
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile

Key = tuple[str, str]  # a period and a location


def last_day(period: str) -> datetime.date:
    """A day by which the period has ended, whichever day its weeks start on."""
    if month := re.fullmatch(r"(\d{4})-?(\d\d)", period):
        year, number = int(month[1]), int(month[2])
        return datetime.date(year, number, calendar.monthrange(year, number)[1])
    if week := re.fullmatch(r"(\d{4})-?[A-Za-z]+(\d\d?)", period):
        return datetime.date(int(week[1]), 1, 3) + datetime.timedelta(weeks=int(week[2]))
    first, _, last = period.partition("/")
    return datetime.date.fromisoformat(last or first) + datetime.timedelta(days=0 if last else 6)


def read_request(future: pathlib.Path) -> tuple[list[Key], datetime.date]:
    """The rows that are asked for, and the last day that they reach."""
    try:
        with future.open(newline="", encoding="utf-8-sig") as file:
            keys = [(row["time_period"], row["location"]) for row in csv.DictReader(file)]
        return keys, max(last_day(period) for period, _ in keys)
    except (OSError, KeyError, ValueError) as error:
        sys.exit(f"{future}: cannot be read ({error}); give rows with a location and a "
                 "time_period such as 2023-01, 2023-W01 or 2023-01-02/2023-01-08")


def read_delay(config: pathlib.Path) -> str:
    """The one option in CHAP's YAML. The forecaster checks its value."""
    found = re.search(r"""^[^#\n]*\bdelay["']?: *([^\s,}]+)""", config.read_text(), re.MULTILINE)
    return found[1] if found else "0"


def forecast(history: pathlib.Path, until: datetime.date, delay: str) -> dict[Key, list[str]]:
    if not shutil.which("aedescast"):
        sys.exit("aedescast: not on PATH; install it where CHAP runs its models")
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(
            ["aedescast", "forecast", f"--table={history}", f"--until={until}",
             f"--output={folder}", f"--set=observations.delay={delay}",
             "--set=observations.date_column=time_period",
             "--set=observations.place_column=location",
             "--set=observations.value_column=disease_cases"],
            stdout=subprocess.DEVNULL, check=False)
        if done.returncode != 0:
            sys.exit(done.returncode)
        samples = pathlib.Path(folder, "forecast_samples.csv")
        with samples.open(newline="", encoding="utf-8") as file:
            return {(row[0], row[1]): row[2:] for row in list(csv.reader(file))[1:]}


def draws_for(key: Key, draws: dict[Key, list[str]], future: pathlib.Path) -> list[str]:
    period, location = key
    # A name that a spreadsheet would take for a formula is written behind an apostrophe.
    if own := draws.get((period, location.strip())) or draws.get((period, f"'{location.strip()}")):
        return own
    others = [values for (other, _), values in draws.items() if other == period]
    if not others:
        sys.exit(f"{future}: {period} has no forecast; ask for periods after the history's last "
                 "count, and spell them as the history does")
    # CHAP needs numbers for every place, and zeros would claim that this one is free of dengue.
    print(f"warning: {location} has no counts, so its draws for {period} are a mix of the other "
          "places'", file=sys.stderr)
    return [others[i % len(others)][i] for i in range(len(others[0]))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("historic_data", "future_data", "out_file", "model_config"):
        parser.add_argument(name, type=pathlib.Path)
    files = parser.parse_args()

    keys, until = read_request(files.future_data)
    draws = forecast(files.historic_data, until, read_delay(files.model_config))
    rows = [[*key, *draws_for(key, draws, files.future_data)] for key in keys]
    header = ["time_period", "location", *(f"sample_{i}" for i in range(len(rows[0]) - 2))]
    with files.out_file.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header, *rows])


if __name__ == "__main__":
    main()
