#include "support/program.h"

namespace aedescast::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class TableCommands : public testing::Test {
 protected:
  Scratch scratch;
  const std::string counts =
      scratch.write("counts.csv",
                    "district,month,cases,rain\nA,2023-01,1,90\nA,2023-02,,80\nA,2023-03,2,70\nB,"
                    "2023-01,70,60\nB,2023-02,80,50\nB,2023-03,95,40\n");
  const std::string weather = scratch.write(
      "weather.csv", "month,temp,rain\n2023-01,27,150\n2023-02,28,90\n2023-03,29,200\n");
};

TEST_F(TableCommands, InspectSaysWhatWasUnderstood) {
  EXPECT_THAT(run_aedescast({"inspect", counts}).out,
              AllOf(HasSubstr("A, B"), HasSubstr("cases from 'cases'"),
                    HasSubstr("1 of 6 intervals are gaps")));
  EXPECT_THAT(run_aedescast({"inspect", weather}).out,
              AllOf(HasSubstr("a site's weather"), HasSubstr("28.0 °C")));
  EXPECT_EQ(run_aedescast({"inspect", counts, "--warming", "2"}).status, 2);
}

TEST_F(TableCommands, InspectPrintsTheRowsAsRead) {
  EXPECT_EQ(run_aedescast(
                {"inspect", counts, "--tidy", "--region", "a", "--set", "observations.absent=zero"})
                .out,
            "location,start,end,value,precipitation\nA,2023-01-01,2023-01-31,1,90\nA,2023-02-01,"
            "2023-02-28,0,80\nA,2023-03-01,2023-03-31,2,70\n");
}

TEST_F(TableCommands, ScoreTakesOnePlaceOfATable) {
  const std::string site = scratch.write(
      "site.toml",
      "[run]\nspin_up_years = 0\n[input.site]\nweather = 'weather.csv'\nlatitude = 10\n");
  const Words score{"score",         site,    "--observations",     counts, "--output",
                    scratch / "out", "--set", "dengue.enabled=true"};
  EXPECT_THAT(run_aedescast(score).err, HasSubstr("holds 2 places; choose one with --region"));
  const Outcome scored = run_aedescast(score + Words{"--region", "B"});
  ASSERT_EQ(scored.status, 0) << scored.err;
  EXPECT_THAT(read_file(scratch / "out/score_series.csv"), HasSubstr(",95,"));
}

}  // namespace
}  // namespace aedescast::test
