#include "study/verify/verify.h"

#include <cmath>

#include "aedescast/core/error.h"
#include "ingest/results/written_csv.h"
#include "small_study.h"

namespace aedescast::study {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Verify, HalvesTheStepAndRefinesTheGridByDefault) {
  const test::Scratch scratch;
  Log log;
  const Table table = verify(test::small_study(scratch, ""), false, log);
  EXPECT_THAT(table.numbers("step_days"), ElementsAre(1, 0.5, 0.25, 1, 1, 1));
  EXPECT_THAT(table.numbers("cells"), ElementsAre(16, 16, 16, 16, 36, 81));
  EXPECT_EQ(test::read_file(scratch / "out/verify.csv"), to_csv(table));

  const auto per_capita = table.numbers("infections_per_capita");
  EXPECT_EQ(table.numbers("infections_per_capita_change")[4], per_capita[4] - per_capita[3]);
  EXPECT_TRUE(std::isnan(table.numbers("relative_l2_error")[3]));
  EXPECT_EQ(ingest::read_written_csv(scratch / "out/verify_curves.csv").rows.size(), 6U * 60);
  EXPECT_THROW(verify(test::small_study(scratch, ""), false, log), ConfigError);
}

TEST(Verify, SeesTheFourthOrderOfTheReactionsWhereNobodyMoves) {
  const test::Scratch scratch;
  Log log;
  const auto document = test::small_study(scratch, R"([mobility]
    diffusion = 0
    migration = 0
    dispersal_rate = 0
    [verify]
    step_days = [0.25, 0.125, 0.0625])");
  EXPECT_NEAR(verify(document, false, log).numbers("observed_order")[2], 4, 0.2);
}

TEST(Verify, SaysSoWhereNobodyIsInfected) {
  const test::Scratch scratch;
  Log log;
  Document document = test::small_study(scratch, "imports_per_person_year = 0");
  document.add_typed("dengue.initial_prevalence", "0", "--set");
  EXPECT_THAT(verify(document, false, log).numbers("relative_l2_error"),
              testing::Each(testing::IsNan()));
  EXPECT_THAT(log.text(), HasSubstr("nobody is ever infectious"));
}

TEST(Verify, RefusesLevelsThatRefineNothing) {
  const test::Scratch scratch;
  Log log;
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"enabled = false", "switch dengue on"},
      {"[verify]\nstep_days = [0.5]", "verify.step_days: there must be two or more"},
      {"[verify]\nstep_days = [0.5, 1]", "each finer than the last"},
      {"[verify]\nstep_days = [1, 0.3]", "step_days"},
      {"[verify]\ngrid_factors = [1, 1.01]", "verify.grid_factors"}};
  for (const auto& mistake : mistakes) {
    const auto document = test::small_study(scratch, mistake.first);
    EXPECT_THAT(test::error_from<ConfigError>([&] { verify(document, false, log); }),
                HasSubstr(mistake.second));
  }
}

}  // namespace
}  // namespace aedescast::study
