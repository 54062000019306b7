"""Scores forecasts on eight countries' tables, and prints the figures of docs/validation.md."""

import argparse
import csv
import datetime
import pathlib
import subprocess
import tempfile

import numpy

# The first day that is scored: half-way through each table. The method was chosen on earlier days.
FIRST_SCORED = {
    "brazil": "2009-07-01", "colombia": "2013-01-01", "malaysia": "2009-01-01",
    "mexico": "2009-02-01", "nicaragua": "2013-06-03", "peru": "2011-02-01",
    "sri_lanka": "2016-09-24", "thailand": "2008-01-01",
}
# 1, 3 and 6 months in monthly and in weekly tables, and about 15 months.
LEAD_DAYS = [("31", "28"), ("93", "91"), ("186", "182")]
LONG_LEAD_DAYS = [("465", "469")]

Row = dict[str, str]


def read_rows(path: pathlib.Path) -> list[Row]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


class Scorer:
    """Forecasts each table with a prior that is fitted on the other seven."""

    def __init__(self, program: pathlib.Path, tables: pathlib.Path, scratch: pathlib.Path) -> None:
        self.program, self.tables, self.scratch = program, tables, scratch
        for name in FIRST_SCORED:
            others = [f"--table={self.table(other)}" for other in FIRST_SCORED if other != name]
            self.run("fit-prior", *others, f"--output={scratch / name}")

    def table(self, name: str) -> pathlib.Path:
        return self.tables / f"{name}.csv"

    def run(self, *arguments: str) -> None:
        done = subprocess.run([self.program, *arguments, "--overwrite"], capture_output=True,
                              text=True, check=False)
        if done.returncode != 0:
            raise SystemExit(done.stderr)

    def forecast(self, name: str, result: str, *options: str) -> list[Row]:
        folder = self.scratch / "results"
        self.run("forecast", f"--table={self.table(name)}", f"--output={folder}",
                 f"--set=forecast.prior={self.scratch / name / 'prior.csv'}", *options)
        return read_rows(folder / result)

    def hindcasts(self, *options: str) -> dict[str, list[Row]]:
        return {name: self.forecast(name, "hindcast.csv", "--hindcast", *options,
                                    f"--set=forecast.hindcast_start={start}")
                for name, start in FIRST_SCORED.items()}

    def counts(self, name: str) -> dict[tuple[str, str], float]:
        return {(row["time_period"], row["location"]): float(row["disease_cases"])
                for row in read_rows(self.table(name)) if row["disease_cases"]}


def figures(rows: list[Row], method: str, leads: list[tuple[str, str]],
            columns: tuple[str, ...]) -> numpy.ndarray:
    """In per cent, with a row for each lead."""
    return numpy.array([[100 * float(row[column]) for column in columns] for days in leads
                        for row in rows if row["method"] == method and row["lead_days"] in days])


def print_row(title: str, values: numpy.ndarray, digits: int) -> None:
    cells = (", ".join(f"{value:.{digits}f}" for value in lead) for lead in values)
    print(f"| {title} | {' | '.join(cells)} |", flush=True)


def print_skill(scorer: Scorer) -> None:
    columns = ("skill_vs_seasonal", "log_skill_vs_seasonal", "coverage_90")

    def print_mean(title: str, scores: dict[str, list[Row]], method: str,
                   shown: tuple[str, ...] = columns,
                   leads: list[tuple[str, str]] = LEAD_DAYS) -> None:
        values = [figures(rows, method, leads, shown) for rows in scores.values()]
        print_row(title, numpy.mean(values, axis=0), 1)

    print("Skill in cases and on the log scale, and the coverage of the 90% interval")
    scores = scorer.hindcasts("--days=184")
    for name, rows in scores.items():
        print_row(name, figures(rows, "blend", LEAD_DAYS, columns), 0)
    for method in ("blend", "counts_only", "persistence", "seasonal_average"):
        print_mean(method, scores, method)
    for covariates in ("weather", "mosquitoes"):
        alone = scorer.hindcasts("--days=184", f"--set=forecast.covariates={covariates}")
        print_mean(f"counts and {covariates}", alone, "blend")
    far = scorer.hindcasts("--days=469")
    print_mean("blend at 67 weeks or 15 months", far, "blend", leads=LONG_LEAD_DAYS)
    print("\nBrier skill, and the shares of alarms missed and false")
    for method in ("blend", "persistence", "seasonal_average"):
        print_mean(method, scores, method, ("brier_skill", "alarms_missed", "alarms_false"))


def draws_of(row: Row) -> numpy.ndarray:
    return numpy.array([float(value) for key, value in row.items() if key.startswith("sample_")])


def crps(draws: numpy.ndarray, observed: float) -> float:
    ordered = numpy.sort(draws)
    weights = 2 * numpy.arange(1, len(draws) + 1) - len(draws) - 1
    return float(numpy.abs(draws - observed).mean() - weights @ ordered / len(draws) ** 2)


def day_before(year: int, month: int) -> datetime.date:
    return datetime.date(year, month, 1) - datetime.timedelta(days=1)


def print_thai_crps(scorer: Scorer) -> None:
    """As EWARS was scored: from 1998, for one to three months from the end of each quarter."""
    counts = scorer.counts("thailand")
    for years in ([2008, 2009], [2010]):
        rows = [row for year in years for month in (1, 4, 7, 10)
                for row in scorer.forecast("thailand", "forecast_samples.csv", "--days=92",
                                           f"--years=1998:{day_before(year, month)}")]
        scores = [crps(draws_of(row), counts[key]) for row in rows
                  if (key := (row["time_period"], row["location"])) in counts]
        print(f"Thailand {years}: CRPS {numpy.mean(scores):.2f} over {len(scores)} province-months")


def print_coverage_of_totals(scorer: Scorer) -> None:
    """Of six months' cases in a whole country, forecast every half year from the monthly tables."""
    inside = []
    for name, start in FIRST_SCORED.items():
        counts = scorer.counts(name)
        periods = {period for period, _ in counts}
        for year in range(int(start[:4]) + 1, int(max(periods)[:4]) + 1):
            for before in (day_before(year, 1), day_before(year, 7)):
                if f"{before:%Y-%m}" not in periods:
                    continue
                rows = [row for row in scorer.forecast(name, "forecast_samples.csv", "--days=181",
                                                       f"--years=:{before}")
                        if (row["time_period"], row["location"]) in counts]
                if rows:
                    low, high = numpy.quantile(sum(draws_of(row) for row in rows), [0.05, 0.95])
                    total = sum(counts[row["time_period"], row["location"]] for row in rows)
                    inside.append(low <= total <= high)
    print(f"National half-year totals inside their 90% interval: {sum(inside)} of {len(inside)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=pathlib.Path)
    parser.add_argument("tables", type=pathlib.Path, help="holds brazil.csv and the others")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        scorer = Scorer(arguments.program.resolve(), arguments.tables, pathlib.Path(scratch))
        print_skill(scorer)
        print()
        print_thai_crps(scorer)
        print_coverage_of_totals(scorer)


if __name__ == "__main__":
    main()
