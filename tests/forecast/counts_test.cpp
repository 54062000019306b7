#include <gmock/gmock.h>

#include "forecast/counts/earlier_counts.h"
#include "forecast/counts/period_labels.h"
#include "forecast/counts/tally.h"

namespace aedescast::forecast {
namespace {

Day standard_day(int year, int month, int day) {
  return to_day({year, month, day}, Calendar::standard);
}

TEST(IntervalScore, FollowsThePublishedDefinition) {
  const Quantiles forecast{1, 2, 3, 4, 5, 6, 7, 8, 9};
  // Widths 8, 6, 4 and 2, missed by 1, 2, 3 and 4; the median by 5.
  const double expected = (0.5 * 5 + 0.025 * 8 + 0.05 * 6 + 0.1 * 4 + 0.25 * 2 + 10) / 4.5;
  EXPECT_NEAR(weighted_interval_score(forecast, 10), expected, 1e-12);
  EXPECT_NEAR(weighted_interval_score(quantiles_of({3}), 10), 7, 1e-12);
  EXPECT_TRUE(covers(forecast, 0.9, 8));
  EXPECT_FALSE(covers(forecast, 0.9, 8.5));
  EXPECT_FALSE(covers(forecast, 0.5, 3.5));
}

TEST(Tally, ScoresAlarmsAgainstTheBaseRate) {
  Tally tally;
  for (const auto& [chance, observed] :
       {std::pair{0.9, 11.0}, {0.6, 10.0}, {0.2, 12.0}, {0.1, 0.0}}) {
    tally.add({{}, chance, 0, observed, 10});
  }
  const Table row{Tally::columns(), {tally.row(7, "blend", "all", tally, tally)}};
  EXPECT_NEAR(row.numbers("brier_skill")[0], 1 - (0.01 + 0.36 + 0.64 + 0.01) / (4 * 0.25), 1e-12);
  EXPECT_EQ(row.numbers("alarms_missed")[0], 0.5);
  EXPECT_EQ(row.numbers("alarms_false")[0], 0.5);
}

TEST(Intervals, FillGapsAndGoOnAsTheCountsDid) {
  const Intervals weeks({{0, 6}, {7, 13}, {0, 6}, {14, 20}, {35, 41}}, Calendar::noleap);
  EXPECT_EQ(weeks.counted(), 6);
  EXPECT_EQ(weeks[3], (Period{21, 27}));
  EXPECT_EQ(weeks[6], (Period{42, 48}));
  EXPECT_EQ(Intervals({{0, 30}}, Calendar::noleap)[1], (Period{31, 58}));
  EXPECT_EQ(Intervals({{3, 3}, {10, 10}}, Calendar::noleap)[2], (Period{17, 17}));
  // Traps that are emptied on different days of the week.
  EXPECT_EQ(Intervals({{0, 6}, {2, 8}, {7, 13}, {9, 15}}, Calendar::noleap).counted(), 2);
}

TEST(Intervals, LengthenAYearsLastWeekWhereTheCountsDid) {
  std::vector<Period> weeks;
  for (int week = 0; week < 60; ++week) {
    const Day first = 365 * (week / 52) + 7 * (week % 52);
    weeks.push_back({first, first + (week == 51 ? 7 : 6)});
  }
  const Intervals intervals(weeks, Calendar::noleap);
  EXPECT_EQ(intervals.counted(), 60);
  EXPECT_EQ(intervals[103], (Period{722, 729}));
  EXPECT_EQ(intervals[104].first, 730);
}

TEST(PeriodLabels, FollowTheTablesSpelling) {
  const auto next = [](Day first, const std::string& one, const std::string& two) {
    return label_like({{first, one}, {first + 7, two}}, {first + 14, first + 20},
                      Calendar::standard);
  };
  const Day monday = standard_day(2020, 12, 14);
  EXPECT_EQ(next(monday, "2020-W51", "2020-W52"), "2020-W53");
  EXPECT_EQ(next(monday + 7, "2020W52", "2020W53"), "2021W01");
  EXPECT_EQ(next(monday, "2020-12-14/2020-12-20", "2020-12-21/2020-12-27"),
            "2020-12-28/2021-01-03");
  EXPECT_EQ(next(monday, "20/12/2020", "27/12/2020"), "03/01/2021");
  EXPECT_EQ(next(monday, "one", "two"), "2020-12-28");
}

TEST(EndemicChannel, ComesFromTheSameMonthOfTheLatestYears) {
  Place place{"town"};
  for (int month = 0; month < 7 * 12; ++month) {
    const int year = 2010 + month / 12;
    place.counts.push_back({month_period(year, month % 12 + 1, Calendar::standard),
                            month % 12 == 2 ? year - 2000.0 : 1000});
  }
  const CountMatrix counts({&place, 1}, ingest::Observed::cases, Calendar::standard);
  const auto threshold = [&](const ChannelSettings& channel, int origin) {
    return EarlierCounts(counts, channel, origin, 7 * 12 + 2).threshold(0);
  };
  EXPECT_EQ(threshold({}, 83), 15);  // of 12 to 16
  EXPECT_EQ(threshold({}, 70), 14);  // the last March was not yet known
  EXPECT_EQ(threshold({3, 50, {}}, 83), 15);
  EXPECT_NEAR(threshold({5, 75, 2}, 83), 14 + 2 * std::sqrt(2.5), 1e-12);
}

}  // namespace
}  // namespace aedescast::forecast
