#include "study/sweep/sweep.h"

#include "aedescast/core/error.h"
#include "core/parallel.h"
#include "ingest/settings/settings.h"
#include "pipeline/inputs.h"
#include "pipeline/simulation.h"
#include "small_study.h"

namespace aedescast::study {
namespace {

using testing::AllOf;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

class SweepTest : public testing::Test {
 protected:
  SweepResult run(const std::string& tables, const pipeline::RunOptions& options = {},
                  const Progress& progress = {}) {
    return sweep(test::small_study(scratch, tables), options, log, progress);
  }

  std::string refusal(const std::string& tables, const pipeline::RunOptions& options = {}) {
    return test::error_from<ConfigError>([&] { run(tables, options); });
  }

  std::string written() const { return test::read_file(scratch / "out/sweep.csv"); }
  bool holds(const std::string& name) const { return std::filesystem::exists(scratch / name); }

  const std::string warmings = "[sweep]\nscenario.warming = [0, 1, 2]\n";
  test::Scratch scratch;
  Log log;
};

TEST_F(SweepTest, RunsEveryCombinationInTheOrderOfTheFile) {
  const Table table = run(R"([sweep]
    "scenario.warming" = [1.5, 0]
    [sweep.climate.wet]
    scenario.rain_factor = 2
    [sweep.climate."as in 2.0"]
    [sweep.climate."ssp2-4.5"]
    synthetic.seasonal = false)")
                          .table;
  EXPECT_THAT(std::span(table.columns).first(3),
              ElementsAre("scenario.warming", "climate", "days"));
  EXPECT_THAT(table.numbers("scenario.warming"), ElementsAre(1.5, 1.5, 1.5, 0, 0, 0));
  EXPECT_THAT(table.texts("climate"),
              ElementsAre("wet", "as in 2.0", "ssp2-4.5", "wet", "as in 2.0", "ssp2-4.5"));
  EXPECT_EQ(written(), to_csv(table));

  const auto config = pipeline::read_config(
      test::small_study(scratch, "[scenario]\nwarming = 1.5\nrain_factor = 2"));
  const auto alone = summarise(simulate(config, *open_source(config, log), log));
  for (std::size_t i = 0; i < alone.size(); ++i) {
    EXPECT_EQ(table.rows[0][2 + i], Cell(alone[i])) << table.columns[2 + i];
  }
}

TEST_F(SweepTest, RunsThatShareFilesGetWhatEachWouldReadAlone) {
  for (const int degrees : {24, 29}) {
    std::string csv = "date,temperature,precipitation\n";
    for (int day = 10; day <= 30; ++day) {
      csv += "2021-06-" + std::to_string(day) + "," + std::to_string(degrees + day % 3) + ",6\n";
    }
    scratch.write(std::to_string(degrees) + ".csv", csv);
  }
  const auto document = parse_document(R"(
    output.directory = "out"
    input.site.latitude = 10
    [sweep]
    input.site.weather = ["absent.csv", "24.csv", "29.csv"]
    scenario.warming = [0, 1, 2])",
                                       scratch / "site.toml");
  const auto adults = sweep(document, {}, log).table.numbers("mean_adults");
  for (std::size_t row = 3; row < 9; ++row) {
    Document single = document;
    single.add_typed("input.site.weather", scratch / (row < 6 ? "24.csv" : "29.csv"), "--set");
    single.add_typed("scenario.warming", std::to_string(row % 3), "--set");
    const pipeline::Config config = pipeline::read_config(single);
    EXPECT_EQ(adults[row], summarise(simulate(config, *open_source(config, log), log))[2]) << row;
  }
}

TEST_F(SweepTest, CountsInfectionsAvertedAgainstTheMatchingRun) {
  const Table table = run(R"([sweep]
    scenario.warming = [0, 1]
    [sweep.vaccine]
    cities = { vaccination = { doses_per_year = 1e7, strategy = "high_density" } }
    none = {})")
                          .table;
  const auto infections = table.numbers("infections");
  EXPECT_GT(infections[1], infections[0]);
  EXPECT_THAT(table.numbers("infections_averted"),
              ElementsAre(infections[1] - infections[0], 0, infections[3] - infections[2], 0));

  const auto unmatched = run("[sweep]\nvaccination.doses_per_year = [1, 2]", {.overwrite = true});
  EXPECT_THAT(unmatched.table.numbers("infections_averted"), Each(IsNan()));
}

TEST_F(SweepTest, GivesTheSameBitsForAnyThreadCount) {
  const int threads = thread_count();
  set_thread_count(1);
  const Table serial = run(warmings).table;
  set_thread_count(3);
  EXPECT_EQ(run(warmings, {.overwrite = true}).table.rows, serial.rows);
  set_thread_count(threads);
}

TEST_F(SweepTest, RefusesMistakesBeforeAnythingStarts) {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"", "nothing to vary"},
      {"scenario.warmin = [1, 2]", "did you mean scenario.warming?"},
      {"warming = [1, 2]", "did you mean scenario.warming?"},
      {"season.off.synthetic.seasnal = false", "did you mean synthetic.seasonal?"},
      {"scenario.warming = []", "sweep.scenario.warming is an empty list"},
      {"scenario.warming = [1, 1.0]", "twice"},
      {"scenario.warming = [1, 'hot']", "scenario.warming = \"hot\" is not allowed"},
      {"dengue.step_days = [1, 0.3]", "run 2 (dengue.step_days = 0.3)"},
      {"output.directory = ['a', 'b']", "cannot vary"},
      {"scenario.warming = [1, 2]\nheat.high.scenario.warming = 3", "changed by both"},
      {"population.few.synthetic.cities = 1", "rename these groups"},
      {"max_runs = 5\nscenario.warming = [0, 1]\nsynthetic.seed = [1, 2, 3]", "2 × 3 = 6 runs"}};
  for (const auto& [keys, message] : mistakes) {
    EXPECT_THAT(refusal("[sweep]\n" + keys), HasSubstr(message));
  }
  EXPECT_FALSE(holds("out"));
}

TEST_F(SweepTest, RefusesAFlagThatTheSweepWouldOverrule) {
  Document document = test::small_study(scratch, warmings);
  document.add_typed("scenario.warming", "3", "--warming");
  EXPECT_THAT(test::error_from<ConfigError>([&] { sweep(document, {}, log); }),
              HasSubstr("--warming: scenario.warming is varied by [sweep]"));
}

TEST_F(SweepTest, AFailedRunLosesNoOtherAndIsTriedAgain) {
  const std::string tables = "[sweep]\nrun.initial_state = ['absent.nc', '']";
  const SweepResult result = run(tables);
  EXPECT_THAT(result.table.numbers("days"), ElementsAre(IsNan(), 60));
  EXPECT_THAT(result.table.texts("error"), ElementsAre(HasSubstr("absent.nc"), ""));
  EXPECT_THAT(result.failure.value_or(Failure{}).message, HasSubstr("1 of 2 runs failed"));
  EXPECT_EQ(written(), to_csv(result.table));

  EXPECT_TRUE(run(tables, {.resume = true}).failure);
  EXPECT_THAT(log.text(), HasSubstr("1 of 2 runs are done already"));
}

TEST_F(SweepTest, ResumesAnInterruptedSweepToTheSameBits) {
  const std::string tables = "[sweep]\nsynthetic.seed = [1, 2, 3, 4, 5, 6, 7, 8]";
  const Table whole = run(tables).table;
  const std::string before = written();
  const Progress interrupt = [](double, const std::string& label) {
    if (label == "3 of 8 runs") throw std::range_error("enough");
  };
  EXPECT_THROW(run(tables, {.overwrite = true}, interrupt), std::range_error);
  EXPECT_EQ(written(), before);
  EXPECT_EQ(run(tables, {.resume = true}).table.rows, whole.rows);
  EXPECT_THAT(log.text(), testing::ContainsRegex("[3-8] of 8 runs are done already"));
}

TEST_F(SweepTest, TheFinishedTableAndItsSettingsOutliveAnInterruptedResume) {
  run(warmings);
  const auto both = [&] {
    return written() + test::read_file(scratch / "out/sweep_settings.toml");
  };
  const std::string before = both();
  const std::string more = "[sweep]\nscenario.warming = [0, 1, 2, 3.25]";
  const Progress interrupt = [](double, const std::string&) { throw std::range_error("enough"); };
  EXPECT_THROW(run(more, {.resume = true}, interrupt), std::range_error);
  EXPECT_EQ(both(), before);
  run(more, {.resume = true});
  EXPECT_THAT(written(), HasSubstr("\n3.25,"));
  EXPECT_THAT(test::read_file(scratch / "out/sweep_settings.toml"), HasSubstr("3.25"));
}

TEST_F(SweepTest, ResumeTakesNewValuesButNotOtherSettings) {
  run(warmings);
  const std::string before = written();
  EXPECT_THAT(refusal(warmings), AllOf(HasSubstr("--resume"), HasSubstr("--overwrite")));
  EXPECT_THAT(refusal("latent_days = 4\n" + warmings, {.resume = true}),
              HasSubstr("3 of its 3 finished runs have other settings"));
  EXPECT_EQ(written(), before);

  run("[sweep]\nscenario.warming = [0, 0.5, 1, 2]", {.resume = true});
  EXPECT_THAT(log.text(), HasSubstr("3 of 4 runs are done already"));
}

TEST_F(SweepTest, InputsThatNoRunCanReadLeaveEarlierResultsAlone) {
  run(warmings);
  const std::string before = written();
  EXPECT_THROW(run("[sweep]\nrun.initial_state = ['a.nc', 'b.nc']", {.overwrite = true}),
               InputError);
  EXPECT_EQ(written(), before);
}

TEST_F(SweepTest, KeepsMapsOnRequestAndOverwritesThemAll) {
  const Table in_memory = run(warmings).table;
  EXPECT_FALSE(holds("out/runs"));
  EXPECT_EQ(run(warmings + "keep_maps = true", {.overwrite = true}).table.rows, in_memory.rows);
  EXPECT_TRUE(holds("out/runs/run_0003/dengue_2021.nc"));
  EXPECT_THAT(test::read_file(scratch / "out/runs/run_0003/run.toml"), HasSubstr("warming = 2.0"));

  scratch.write("out/runs/notes.txt", "mine");
  run("[sweep]\nkeep_maps = true\nscenario.warming = [5]", {.overwrite = true});
  EXPECT_FALSE(holds("out/runs/run_0003"));
  EXPECT_TRUE(holds("out/runs/notes.txt"));
}

TEST_F(SweepTest, ItsRecordRepeatsIt) {
  Document document = test::small_study(scratch, R"([sweep.rain]
    usual = {}
    "x1.5" = { scenario.rain_factor = 1.5 })");
  document.add_typed("sweep.vaccination.strategy", "uniform,high_density", "--set");
  document.add_typed("synthetic.cells", "3", "--set");
  sweep(document, {}, log);
  const std::string first = written();
  sweep(ingest::read_document(scratch / "out/sweep_settings.toml"), {.resume = true}, log);
  EXPECT_THAT(log.text(), HasSubstr("4 of 4 runs are done already"));
  EXPECT_EQ(written(), first);
}

}  // namespace
}  // namespace aedescast::study
