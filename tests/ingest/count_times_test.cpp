#include "count_tables.h"

namespace aedescast::ingest {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

using CountTimes = CountTables;

TEST_F(CountTimes, KnowsTheSpellingsOfAWeek) {
  for (const char* text :
       {"week,cases\n2024W5,1\n", "period,cases\n2024-W05,1\n", "week,cases\n2024-05,1\n",
        "week,cases\n202405,1\n", "week,cases\n05/2024,1\n", "when,cases\nWeek 5 2024,1\n",
        "year,week,cases\n2024,5,1\n", "Año;Semana;Casos\n2024;S05;1\n",
        "year,month,week,cases\n2024.0,2,5.0,1\n", "time_period,cases\n2024-01-29/2024-02-04,1\n",
        "Year,Reporting week,cases\n2024,5,1\n2024,Total,1\n",
        "dates,cases\n29/1/2024 to 4/2/2024,1\n",
        "week,start.date,end.date,cases\n5,1/29/2024,2/4/2024,1\n"}) {
    EXPECT_THAT(rows(text), ElementsAre("2024-01-29 2024-02-04 1")) << text;
  }
}

TEST_F(CountTimes, KnowsTheSpellingsOfAMonth) {
  for (const char* text :
       {"period,cases\n202401,1\n202402,2\n", "Month,Cases\nJan-24,1\nFeb-24,2\n",
        "time,cases\n2024M01,1\n2024M02,2\n", "Year,Month,Cases\n2024,January,1\n2024,February,2\n",
        "ano;mes;casos\n2024;ene;1\n2024;feb;2\n", "Year,Month,Cases\n2024,1,1\n,2,2\n"}) {
    EXPECT_THAT(rows(text), ElementsAre("2024-01-01 2024-01-31 1", "2024-02-01 2024-02-29 2"))
        << text;
  }
  EXPECT_THAT(rows("period,cases\n2024Q2,1\n"), ElementsAre("2024-04-01 2024-06-30 1"));
  EXPECT_THAT(rows("year,cases\n2024,1\n"), ElementsAre("2024-01-01 2024-12-31 1"));
  EXPECT_THAT(error("date,cases\nJan-17,1\nJan-24,2\nJan-31,3\n"), HasSubstr("a day with no year"));
  EXPECT_THAT(error("date,cases\n2024-12,1\n2024-13,2\n"), HasSubstr("counts.csv:3"));
}

TEST_F(CountTimes, TellsMmwrWeeksFromIsoWeeks) {
  EXPECT_THAT(rows("week,cases\n2014W53,1\n2015W1,2\n"),
              ElementsAre("2014-12-28 2015-01-03 1", "2015-01-04 2015-01-10 2"));
  EXPECT_THAT(rows("epiweek,cases\n201553,1\n"), ElementsAre("2015-12-28 2016-01-03 1"));
  EXPECT_EQ(rows("week,cases\n2015W52,1\n2016W1,2\n")[1], "2016-01-03 2016-01-09 2");
  EXPECT_THAT(rows("SE,casos\n202401,1\n"), ElementsAre("2023-12-31 2024-01-06 1"));
  EXPECT_THAT(log.text(), testing::Not(HasSubstr("warning")));

  EXPECT_THAT(rows("week,cases\n2015W2,1\n"), ElementsAre("2015-01-05 2015-01-11 1"));
  EXPECT_THAT(log.text(), HasSubstr("in 2015 ISO and MMWR weeks are six days apart"));
  file.format.weeks = WeekSystem::mmwr;
  EXPECT_THAT(rows("week,cases\n2015W2,1\n"), ElementsAre("2015-01-11 2015-01-17 1"));
  EXPECT_THAT(error("week,cases\n2023W53,1\n"), HasSubstr("2023 has no such week"));
  file.format.weeks = WeekSystem::january;
  EXPECT_THAT(rows("week,cases\n2023W53,1\n2024W52,2\n"),
              ElementsAre("2023-12-31 2023-12-31 1", "2024-12-23 2024-12-31 2"));
}

TEST_F(CountTimes, KnowsDatesThatEndTheirWeek) {
  for (const std::string name : {"Date (week ending)", "Week ending date", "WeekEndingDate",
                                 "Week ending Saturday", "W/E", "date_to"}) {
    EXPECT_EQ(rows(name + ",cases\n2023-01-07,1\n2023-01-14,2\n")[0], "2023-01-01 2023-01-07 1")
        << name;
  }
  EXPECT_EQ(rows("week,week_end,cases\n2023-W01,2023-01-07,1\n2023-W02,2023-01-14,2\n")[0],
            "2023-01-01 2023-01-07 1");
  EXPECT_EQ(rows("start,end,cases\n2023-01-01,2023-01-08,1\n2023-01-08,2023-01-15,2\n2023-01-15,"
                 "2023-01-22,2\n")[0],
            "2023-01-01 2023-01-07 1");
}

TEST_F(CountTimes, KnowsMonthsByTheirMiddles) {
  std::string text = "date,cases\n";
  for (int month = 1; month <= 6; ++month) text += fmt::format("2023-0{}-15,4\n", month);
  EXPECT_EQ(rows(text).at(1), "2023-02-01 2023-02-28 4");
  file.dated_by = DatedBy::first_day;
  EXPECT_EQ(rows(text).at(1), "2023-02-15 2023-03-14 4");
}

TEST_F(CountTimes, WarnsOfBuddhistYearsAndOfLocalMidnightInUtc) {
  panel("year,month,cases\n2566,1,4\n");
  EXPECT_THAT(log.text(), HasSubstr("Buddhist era"));
  panel("date,cases\n2023-01-01T18:30:00Z,4\n2023-01-08T18:30:00Z,4\n");
  EXPECT_THAT(log.text(), HasSubstr("local midnight"));
}

TEST_F(CountTimes, DoesNotAdviseAddingUpDifferentTimes) {
  EXPECT_THAT(error("year,month,week,cases\n2023,1,1,4\n2023,2,1,5\n"),
              testing::AllOf(HasSubstr("differ only in 'month'"), testing::Not(HasSubstr("sum"))));
}

TEST_F(CountTimes, KeepsEachIntervalsLabel) {
  const auto label = [&](const std::string& text) { return panel(text).labels.begin()->second; };
  EXPECT_EQ(label(",time_period,disease_cases\n0,2003-12-29/2004-01-04,1.0\n"),
            "2003-12-29/2004-01-04");
  EXPECT_EQ(label("time_period,disease_cases\n2023W1,1\n"), "2023W1");
  EXPECT_EQ(label("year,month,cases\n2023,1,1\n"), "2023-01");
}

TEST_F(CountTimes, LeavesOutAYearAmongItsWeeks) {
  EXPECT_THAT(rows("start,end,cases\n2023-01-01,2023-01-07,1\n2023-01-01,2023-12-31,9\n2023-01-08,"
                   "2023-01-14,2\n"),
              ElementsAre("2023-01-01 2023-01-07 1", "2023-01-08 2023-01-14 2"));
  EXPECT_THAT(log.text(), HasSubstr("counts.csv:3: left out as the total of a year"));
}

TEST_F(CountTimes, CountsAbsentWeeksAndMakesThemZerosOnRequest) {
  const std::string text = "date,cases\n2023-01-02,1\n2023-01-23,-\n2023-02-06,NA\n2023-03-06,4\n";
  EXPECT_THAT(rows(text), ElementsAre("2023-01-02 2023-01-08 1", "2023-01-23 2023-01-29 nan",
                                      "2023-02-06 2023-02-12 nan", "2023-03-06 2023-03-12 4"));
  EXPECT_THAT(log.text(), HasSubstr("8 of 10 intervals are gaps (6 absent, 2 without a count)"));
  file.absent = AbsentCounts::zero;
  const auto filled = rows(text);
  ASSERT_EQ(filled.size(), 10U);
  EXPECT_EQ(filled[1], "2023-01-09 2023-01-15 0");
  EXPECT_EQ(filled[3], "2023-01-23 2023-01-29 0");
  EXPECT_EQ(filled[5], "2023-02-06 2023-02-12 nan");
  EXPECT_THAT(rows("month,place,cases\n2023-01,A,1\n2023-02,B,2\n"),
              ElementsAre("A 2023-01-01 2023-01-31 1", "A 2023-02-01 2023-02-28 0",
                          "B 2023-01-01 2023-01-31 0", "B 2023-02-01 2023-02-28 2"));
}

TEST_F(CountTimes, NewCasesWinOverARunningTotal) {
  for (const std::string names :
       {"total_cases,new_cases", "Cases (cumulative),Weekly cases", "Cumulative cases,This week"}) {
    EXPECT_EQ(rows("month," + names + "\n2023-01,3,3\n2023-02,5,2\n2023-03,9,4\n")[2],
              "2023-03-01 2023-03-31 4")
        << names;
  }
}

TEST_F(CountTimes, TakesTheRisesOfARunningTotal) {
  EXPECT_THAT(
      rows("month,cumulative cases\n2022-11,50\n2022-12,60\n2023-01,4\n2023-02,9\n2023-04,20\n"),
      ElementsAre("2022-11-01 2022-11-30 nan", "2022-12-01 2022-12-31 10",
                  "2023-01-01 2023-01-31 4", "2023-02-01 2023-02-28 5",
                  "2023-04-01 2023-04-30 nan"));
  std::string rising;
  for (int month = 1; month <= 12; ++month) rising += fmt::format("2023-{},{}\n", month, 3 * month);
  EXPECT_THAT(error("month,total_cases\n" + rising), HasSubstr("like a running total"));
  EXPECT_EQ(rows("month,cases\n" + rising).back(), "2023-12-01 2023-12-31 36");
  EXPECT_THAT(log.text(), HasSubstr("like a running total"));
  file.cumulative = Cumulative::yes;
  EXPECT_EQ(rows("month,total_cases\n" + rising).back(), "2023-12-01 2023-12-31 3");
}

}  // namespace
}  // namespace aedescast::ingest
