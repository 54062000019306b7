"""Runs the commands of chap/MLproject as CHAP does, on files in its format."""

import csv
import datetime
import math
import pathlib
import shutil
import statistics
import subprocess

import pytest
import yaml

MODEL = pathlib.Path(__file__).parents[2] / "chap"
SIZES = {"São Paulo, east": 400, "007": 30, "=Lake": 5}


def monday(step):
    return datetime.date(2016, 1, 4) + datetime.timedelta(weeks=step)


SPELLINGS = {
    "months": (12, lambda step: f"{2016 + step // 12}-{step % 12 + 1:02}"),
    "week ranges": (52, lambda step: f"{monday(step)}/{monday(step) + datetime.timedelta(6)}"),
    "ISO weeks": (52, lambda step: f"{monday(step):%G-W%V}"),
}


def usual_cases(size, step, per_year):
    return size * math.exp(math.sin(2 * math.pi * step / per_year))


class Chap:
    """Five years of history, whose next six periods cross the new year."""

    def __init__(self, folder, spelling):
        self.folder = shutil.copytree(MODEL, folder / "model")
        self.per_year, self.spell = SPELLINGS[spelling]
        self.known = range(5 * self.per_year - 2)
        self.future = range(self.known.stop, self.known.stop + 6)

    def write(self, name, header, rows):
        with (self.folder / name).open("w", newline="", encoding="utf-8") as file:
            numbered = ([index, *row] for index, row in enumerate(rows))
            csv.writer(file).writerows([["", *header], *numbered])

    def cases(self, size, step):
        return float(round(usual_cases(size, step, self.per_year)))

    def run(self, cases=None, places=SIZES, config="{}"):
        cases = cases or self.cases
        header = ["time_period", "location", "mean_temperature", "rainfall", "parent", "cases"]

        def row(place, step):
            return [self.spell(step), place, 299.15 + step % 3, 1500 / self.per_year, "-", 1]

        self.write("historic.csv", [*header, "disease_cases"],
                   ([*row(place, step), cases(size, step) if size and step != 9 else ""]
                    for place, size in places.items() for step in self.known))
        self.write("future.csv", header,
                   (row(place, step) for place in places for step in self.future))
        (self.folder / "config.yaml").write_text(config)
        (self.folder / "out.csv").write_text("")
        entry_points = yaml.safe_load((MODEL / "MLproject").read_text())["entry_points"]
        for name in ("train", "predict"):
            command = entry_points[name]["command"].format(
                train_data="historic.csv", model="model", historic_data="historic.csv",
                future_data="future.csv", out_file="out.csv", model_config="config.yaml")
            done = subprocess.run(command, shell=True, cwd=self.folder, capture_output=True,
                                  text=True, check=False)
        return done

    def draws(self):
        with (self.folder / "out.csv").open(newline="", encoding="utf-8") as file:
            header, *rows = csv.reader(file)
        assert header == ["time_period", "location", *(f"sample_{i}" for i in range(1000))]
        return {(row[0], row[1]): [float(value) for value in row[2:]] for row in rows}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_forecasts_every_row_that_is_asked_for(tmp_path, spelling):
    chap = Chap(tmp_path, spelling)
    done = chap.run()
    assert done.returncode == 0, done.stderr
    draws = chap.draws()
    assert list(draws) == [(chap.spell(step), place) for place in SIZES for step in chap.future]
    for place, size in SIZES.items():
        for step in chap.future:
            assert statistics.median(draws[chap.spell(step), place]) == pytest.approx(
                usual_cases(size, step, chap.per_year), rel=0.3, abs=1.5)


def test_a_place_without_counts_gets_finite_draws_and_a_warning(tmp_path):
    chap = Chap(tmp_path, "months")
    done = chap.run(places={**SIZES, "New": None})
    assert "New has no counts" in done.stderr
    draws = chap.draws()[chap.spell(chap.future[0]), "New"]
    assert all(map(math.isfinite, draws))
    assert max(draws) > 0


def test_the_delay_leaves_out_incomplete_counts(tmp_path):
    chap = Chap(tmp_path, "months")
    config = yaml.dump({"user_option_values": {"delay": 1}, "prediction_length": 6})
    chap.run(config=config)
    complete = chap.draws()
    chap.run(lambda size, step: 0.0 if step == chap.known[-1] else chap.cases(size, step),
             config=config)
    assert chap.draws() == complete


def test_a_period_in_the_past_is_refused(tmp_path):
    chap = Chap(tmp_path, "months")
    chap.future = range(chap.known[-1], chap.future.stop)
    done = chap.run()
    assert done.returncode != 0
    assert "future.csv: 2020-10 has no forecast" in done.stderr
    assert (chap.folder / "out.csv").read_text() == ""
