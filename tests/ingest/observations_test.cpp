#include "ingest/csv/observations.h"

#include "aedescast/core/error.h"
#include "support/files.h"

namespace aedescast::ingest {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Observations : public testing::Test {
 protected:
  /// Each count as "first last value".
  std::vector<std::string> read(const std::string& csv,
                                Calendar calendar = Calendar::proleptic_gregorian) {
    file.path = scratch.write("counts.csv", csv);
    std::vector<std::string> lines;
    for (const Count& count : read_observations(file, calendar, log)) {
      lines.push_back(to_string(count.days.first, calendar) + " " +
                      to_string(count.days.last, calendar) + " " +
                      testing::PrintToString(count.value));
    }
    return lines;
  }

  std::string error(const std::string& csv) {
    return test::error_from<InputError>([&] { read(csv); });
  }

  test::Scratch scratch;
  ObservationFile file;
  Log log;
};

TEST_F(Observations, CasesRunFromTheirDateToTheNext) {
  EXPECT_THAT(
      read("date,cases\n2020-12-17,1\n2020-12-24,2\n2021-01-01,3\n"),
      ElementsAre("2020-12-17 2020-12-23 1", "2020-12-24 2020-12-31 2", "2021-01-01 2021-01-07 3"));
}

TEST_F(Observations, EggsEndOnCollectionAndDoNotSpanTheWinterBreak) {
  file.kind = Observed::eggs;
  EXPECT_THAT(read("date,eggs\n2011-11-22,1.5\n2011-11-29,0\n2012-03-27,3\n"),
              ElementsAre("2011-11-16 2011-11-22 1.5", "2011-11-23 2011-11-29 0",
                          "2012-03-21 2012-03-27 3"));
}

TEST_F(Observations, AMissingValueOrRowLeavesAGapInAnyOrder) {
  EXPECT_THAT(
      read("date,value\n2020-02-03,4\n2020-01-20,3\n2020-01-13,NA\n2020-01-06,1\n"),
      ElementsAre("2020-01-06 2020-01-12 1", "2020-01-20 2020-01-26 3", "2020-02-03 2020-02-09 4"));
}

TEST_F(Observations, MonthsAreWholeWhicheverEndDatesThem) {
  const auto months = ElementsAre("2020-01-01 2020-01-31 1", "2020-02-01 2020-02-29 2");
  EXPECT_THAT(read("date,value\n2020-01-31,1\n2020-02-29,2\n"), months);
  file.kind = Observed::adults;
  EXPECT_THAT(read("month,value\n2020-01,1\n2020-02,2\n"), months);
}

TEST_F(Observations, IntervalsMayBeGiven) {
  EXPECT_THAT(read("start,end,cases\n2020-01-01,2020-01-03,1\n2020-01-10,2020-01-20,2\n"),
              ElementsAre("2020-01-01 2020-01-03 1", "2020-01-10 2020-01-20 2"));
  file.interval_days = 2;
  file.dated_by = DatedBy::last_day;
  EXPECT_THAT(read("date,cases\n2020-01-10,5\n"), ElementsAre("2020-01-09 2020-01-10 5"));
}

TEST_F(Observations, AWeekEndingHeaderDatesCasesByTheirLastDay) {
  EXPECT_THAT(read("Week ending,Cases\n2020-01-11,1\n2020-01-18,2\n"),
              ElementsAre("2020-01-05 2020-01-11 1", "2020-01-12 2020-01-18 2"));
}

TEST_F(Observations, FollowTheCalendarOfTheWeather) {
  EXPECT_THAT(read("date,cases\n2020-02-28,1\n2020-02-29,2\n2020-03-01,3\n", Calendar::noleap),
              ElementsAre("2020-02-28 2020-02-28 1", "2020-03-01 2020-03-01 3"));
  EXPECT_THAT(read("date,cases\n2021-01-01,1\n2021-02-01,2\n", Calendar::day_360),
              ElementsAre("2021-01-01 2021-01-30 1", "2021-02-01 2021-02-30 2"));
}

TEST_F(Observations, ReadsASpreadsheetsExport) {
  file.kind = Observed::eggs;
  EXPECT_THAT(read("\xEF\xBB\xBFOvitrappole 2020;\r\n\r\nData;Uova\r\n13/07/2020;1,5\r\n"
                   "20/07/2020;2,25\r\n"),
              ElementsAre("2020-07-07 2020-07-13 1.5", "2020-07-14 2020-07-20 2.25"));
}

TEST_F(Observations, RefusesWhatItWouldHaveToGuess) {
  EXPECT_THAT(error("date,cases\n2020-01-06,1\n2020-01-06,2\n"),
              HasSubstr("lines 2 and 3 both count 2020-01-06"));
  EXPECT_THAT(error("date,cases\n2020-01-06,1\n2020-01-13,-2\n"), HasSubstr("negative"));
  EXPECT_THAT(error("date,cases\n2020-01-06,1\n"), HasSubstr("observations.interval_days"));
  EXPECT_THAT(error("date,deaths\n2020-01-06,1\n"), HasSubstr("observations.value_column"));
  EXPECT_THAT(error("start,end,cases\n2020-01-06,2020-01-05,1\n"), HasSubstr("before it starts"));
  file.interval_days = 8;
  EXPECT_THAT(error("date,cases\n2020-01-06,1\n2020-01-13,2\n"), HasSubstr("shorten"));
}

TEST_F(Observations, WarnsOfRatesGivenAsCases) {
  read("date,cases\n2020-01-06,0.4\n2020-01-13,2\n");
  EXPECT_THAT(log.text(), HasSubstr("not whole numbers"));
}

}  // namespace
}  // namespace aedescast::ingest
