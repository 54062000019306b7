#include "study/sensitivity/sensitivity.h"

#include "aedescast/core/error.h"
#include "ingest/results/written_csv.h"
#include "ingest/settings/settings.h"
#include "small_study.h"
#include "study/sensitivity/factors.h"

namespace aedescast::study {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class SensitivityTest : public testing::Test {
 protected:
  Table run(const std::string& keys, const pipeline::RunOptions& options = {}) {
    Document document = test::small_study(scratch, "[sensitivity]\n" + keys);
    document.add_typed("run.end", "2021-06-10", "--years");
    return sensitivity(document, options, log);
  }

  test::Scratch scratch;
  Log log;
};

TEST_F(SensitivityTest, GivesAllTheVarianceToTheOnlySettingThatMatters) {
  const Table table = run(R"(samples = 32
    outputs = ["mean_adults", "days"]
    ranges.dengue.latent_days = [4, 8]
    log_ranges.mosquito.reference_area_ha = [1, 2]
    choices.dengue.traits = ["albopictus", "aegypti"])");
  const auto near_one = testing::DoubleNear(1, 0.15);
  const auto none = testing::IsNan();
  EXPECT_THAT(table.numbers("total"), ElementsAre(0, near_one, 0, none, none, none));
  EXPECT_THAT(table.numbers("first_order"), ElementsAre(0, near_one, 0, none, none, none));
  EXPECT_EQ(table.texts("setting")[1], "mosquito.reference_area_ha");
  EXPECT_THAT(log.text(), HasSubstr("days does not vary"));
  EXPECT_EQ(test::read_file(scratch / "out/sensitivity.csv"), to_csv(table));
  EXPECT_EQ(ingest::read_written_csv(scratch / "out/sensitivity_runs.csv").rows.size(), 32U * 5);
}

TEST_F(SensitivityTest, IsSeededAndResumesWithMoreSamples) {
  const std::string range = "\nranges.scenario.warming = [0, 2]";
  const Table whole = run("samples = 16" + range);
  EXPECT_NE(run("samples = 16\nseed = 2" + range, {.overwrite = true}).rows, whole.rows);
  run("samples = 8" + range, {.overwrite = true});
  EXPECT_EQ(run("samples = 16" + range, {.resume = true}).rows, whole.rows);
  EXPECT_THAT(log.text(), HasSubstr("24 of 48 runs are done already"));

  sensitivity(ingest::read_document(scratch / "out/sensitivity_settings.toml"), {.resume = true},
              log);
  EXPECT_THAT(log.text(), HasSubstr("48 of 48 runs are done already"));
}

TEST_F(SensitivityTest, SpreadsValuesAsAsked) {
  SensitivitySettings settings;
  const auto ends = [](double low, double high) { return Value{Value::List{{low}, {high}}}; };
  settings.ranges = {{"scenario.warming", ends(1, 3)}, {"synthetic.cities", ends(1, 3)}};
  settings.log_ranges = {{"mobility.diffusion", ends(0.5, 8)}};
  const std::vector<Factor> factors = read_factors({}, settings);
  const auto values = [](const Factor& factor) {
    std::vector<double> at;
    for (const double share : {0.0, 0.25, 0.5, 0.75}) {
      at.push_back(factor.at(share).value.number().value_or(-1));
    }
    return at;
  };
  EXPECT_THAT(values(factors[0]), ElementsAre(1, 1.5, 2, 2.5));
  EXPECT_THAT(values(factors[1]), ElementsAre(1, 1, 2, 3));
  EXPECT_THAT(values(factors[2]), ElementsAre(0.5, 1, 2, 4));
}

TEST_F(SensitivityTest, RefusesMistakesBeforeAnythingStarts) {
  const std::string range = "ranges.scenario.warming = [0, 2]\n";
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"", "nothing to vary"},
      {"ranges.scenario.warmin = [0, 2]", "did you mean scenario.warming?"},
      {"ranges.scenario.warming = []", "not a range"},
      {"ranges.scenario.warming = [2, 0]", "not a range"},
      {"ranges.scenario.warming = [0, 1, 2]", "not a range"},
      {"ranges.mobility.diffusion = [-1, 1]", "is not allowed"},
      {"ranges.dengue.traits = ['albopictus', 'aegypti']", "[sensitivity.choices]"},
      {"ranges.dengue.step_days = [0.5, 1]", "[sensitivity], at dengue.step_days"},
      {"log_ranges.mobility.diffusion = [0, 1]", "cannot reach zero"},
      {"choices.dengue.traits = ['aegypti']", "two values or more"},
      {range + "choices.scenario.warming = [0, 1]", "keep one"},
      {range + "outputs = ['incidence']", "not a column of summary.csv"},
      {range + "samples = 1000000", "3,000,000 runs"}};
  for (const auto& mistake : mistakes) {
    EXPECT_THAT(test::error_from<ConfigError>([&] { run(mistake.first); }),
                HasSubstr(mistake.second));
  }
  EXPECT_FALSE(std::filesystem::exists(scratch / "out"));
}

TEST_F(SensitivityTest, StopsAtARunThatFails) {
  EXPECT_THAT(
      test::error_from<Error>([&] { run("choices.run.initial_state = ['', 'absent.nc']"); }),
      HasSubstr("absent.nc"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "out/sensitivity.csv"));
}

}  // namespace
}  // namespace aedescast::study
