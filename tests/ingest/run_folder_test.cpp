#include "ingest/results/run_folder.h"

#include "aedescast/core/error.h"
#include "ingest/results/period_reader.h"
#include "support/files.h"
#include "support/made_run.h"

namespace aedescast::ingest {
namespace {

using test::made_variable;
using test::MadeRun;
using testing::ElementsAre;
using testing::HasSubstr;

auto is_named(std::string_view name) { return testing::Field(&Variable::name, name); }

std::string error_on_opening(const std::string& directory) {
  return test::error_from<InputError>([&] { RunFolder(directory, test::made_variables()); });
}

TEST(RunFolder, ReadsPartYearsInA360DayCalendar) {
  const test::Scratch scratch;
  const MadeRun made{.calendar = Calendar::day_360,
                     .first = {2021, 11, 11},
                     .last = {2022, 2, 30},
                     .log = "note: read t2m\nwarning: a gap was filled\n",
                     .settings = "# comment = 1\n[mosquito]\nreference_area_ha = 4.0\n"};
  const RunFolder run(made.write(scratch / "run"), test::made_variables());

  EXPECT_THAT(run.years(), ElementsAre(2021, 2022));
  EXPECT_TRUE(run.land().matches(made.land()));
  EXPECT_EQ(run.period(2021).days(), 50);
  EXPECT_EQ(to_string(run.period().last, run.calendar()), "2022-02-30");
  EXPECT_THAT(run.variables(),
              ElementsAre(is_named("adults"), is_named("infections"), is_named("r0")));
  EXPECT_EQ(run.reference_area_ha(), 4);
  ASSERT_EQ(run.record().log.size(), 2);
  EXPECT_EQ(run.record().log[1].level, Log::Level::warning);
  EXPECT_EQ(run.record().log[1].text, "a gap was filled");
  ASSERT_EQ(run.steps().size(), 4);
  // The fourth land cell is the grid's fifth, and February's days are 31 to 60.
  EXPECT_EQ(run.population(2022)[3], 5e6);
  EXPECT_EQ(run.read(made_variable("adults"), run.steps()[3])[3], 4045.5);
}

TEST(RunFolder, ReadsAPlaneOfOneCell) {
  const test::Scratch scratch;
  const MadeRun made{.grid = plane_grid(1, 30, 18.4, -66), .sea = {}};
  const RunFolder run(made.write(scratch / "run"), test::made_variables());
  EXPECT_TRUE(run.grid().matches(made.grid));
  EXPECT_EQ(run.land().area_km2()[0], 900);
}

TEST(RunFolder, RefusesFoldersThatAreNotOneRun) {
  const test::Scratch scratch;
  EXPECT_THAT(error_on_opening(scratch / "none"), HasSubstr("no such folder"));
  EXPECT_THAT(error_on_opening(scratch.path()), HasSubstr("holds no run"));
  scratch.write("text/abundance_2021.nc", "not NetCDF");
  EXPECT_THAT(error_on_opening(scratch / "text"), HasSubstr("abundance_2021.nc: cannot be opened"));

  MadeRun{}.write(scratch / "gap");
  MadeRun{.first = {2023, 1, 1}, .last = {2023, 1, 9}}.write(scratch / "gap");
  EXPECT_THAT(error_on_opening(scratch / "gap"), HasSubstr("before end on 2021-12-31"));

  MadeRun{}.write(scratch / "grids");
  MadeRun{.grid = plane_grid(2, 5, 0, 0), .first = {2022, 1, 1}, .last = {2022, 1, 9}}.write(
      scratch / "grids");
  EXPECT_THAT(error_on_opening(scratch / "grids"), HasSubstr("another grid"));

  MadeRun{}.write(scratch / "stale");
  MadeRun{.last = {2021, 6, 1}, .variables = {"adults"}}.write(scratch / "stale");
  EXPECT_THAT(error_on_opening(scratch / "stale"), HasSubstr("dengue_2021.nc: has other days"));
}

TEST(RunFolder, SaysHowToGetAVariableThatItLacks) {
  const test::Scratch scratch;
  const RunFolder run(MadeRun{.variables = {"adults"}}.write(scratch / "run"),
                      test::made_variables());
  EXPECT_THAT(test::error_from<InputError>([&] { run.variable("r0"); }),
              HasSubstr("did not write r0; add it to output.variables"));
}

TEST(PeriodReader, SplitsAWeekBetweenMonthsAndReadsItOnce) {
  const test::Scratch scratch;
  const RunFolder run(
      MadeRun{.last = {2021, 2, 28}, .frequency = Frequency::weekly}.write(scratch / "run"),
      test::made_variables());
  std::size_t reads = 0;
  PeriodReader reader(run, made_variable("infections"), run.period(),
                      [&](const Step&, const Field&) { ++reads; });

  // Days 1 to 28, and three sevenths of the week whose mean is 32.
  const double january = 28 * 29 / 2.0 + 3 * 32;
  EXPECT_DOUBLE_EQ(reader.read(month_period(2021, 1, run.calendar()))[0], january);
  EXPECT_DOUBLE_EQ(reader.read(month_period(2021, 2, run.calendar()))[0], 59 * 30 - january);
  EXPECT_DOUBLE_EQ(reader.whole()[0], 59 * 30);
  EXPECT_EQ(reads, run.steps().size());
  // The last week has three days, and a mean must weigh it so.
  EXPECT_DOUBLE_EQ(PeriodReader(run, made_variable("adults"), run.period()).read(run.period())[0],
                   30);
}

}  // namespace
}  // namespace aedescast::ingest
