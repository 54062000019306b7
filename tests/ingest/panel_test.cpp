#include "count_tables.h"

namespace aedescast::ingest {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

using Panels = CountTables;

TEST_F(Panels, AreTheSameLongOrWide) {
  for (const char* text : {
           "time_period,location,disease_cases\n2023-01,B,1\n2023-01,A,3\n2023-02,A,4\n2023-02,B,"
           "2\n",
           "District name,Year,Month,No. of "
           "cases\nB,2023,1,1\nb,2023,2,2\nTotal,2023,1,4\nA,2023,1,3\nA,2023,2,4\n",
           "district,month,cases\nB,2023-01,1\n,2023-02,2\nA,2023-01,3\n,2023-02,4\n",
           "month,MOH,cases\n2023-01,B,1\n2023-02,B,2\n2023-01,A,3\n2023-02,A,4\n",
           "loc,cases,date\n#adm2+name,#affected,#date\nB,1,2023-01\nB,2,2023-02\nA,3,2023-01\nA,4,"
           "2023-02\n",
           "month,B,A,Total\n2023-01,1,3,4\n2023-02,2,4,6\n",
           "Dengue\nMOH,2023-01,2023-02,Total\nB,1,2,3\nA,3,4,7\nTotal,4,6,10\n",
           "district,year,Jan,Feb\nB,2023,1,2\nA,2023,3,4\n",
           ",2023,,\ndistrict,Jan,Feb,Total\nB,1,2,3\nA,3,4,7\n",
       }) {
    EXPECT_THAT(rows(text), ElementsAre("B 2023-01-01 2023-01-31 1", "B 2023-02-01 2023-02-28 2",
                                        "A 2023-01-01 2023-01-31 3", "A 2023-02-01 2023-02-28 4"))
        << text;
  }
  EXPECT_THAT(
      log.text(),
      HasSubstr("cases from 'disease_cases', times from 'time_period', places from 'location'"));
}

TEST_F(Panels, NeedAYearForWeeksAcross) {
  const std::string text = "district,SE 01,SE 02,SE 53\nNorth,1,2,\n";
  EXPECT_THAT(error(text), HasSubstr("observations.year"));
  file.format.year = 2023;
  EXPECT_THAT(error("district,Nov,Dec,Jan\nNorth,1,2,3\n"),
              HasSubstr("a new year starts at the column 'Jan'"));
  EXPECT_THAT(rows(text),
              ElementsAre("North 2023-01-01 2023-01-07 1", "North 2023-01-08 2023-01-14 2"));
}

TEST_F(Panels, TakeTheYearsAboveTheWeeks) {
  EXPECT_THAT(rows(",2022,,2023\nstate,51,52,1\nA,7,5,6\n"),
              ElementsAre("A 2022-12-19 2022-12-25 7", "A 2022-12-26 2023-01-01 5",
                          "A 2023-01-02 2023-01-08 6"));
}

TEST_F(Panels, MayHaveAColumnForEachYear) {
  EXPECT_THAT(rows("Month,2022,2023,Total\nJan,1,3,4\nFeb,2,4,6\nTotal,3,7,10\n"),
              ElementsAre("2022-01-01 2022-01-31 1", "2022-02-01 2022-02-28 2",
                          "2023-01-01 2023-01-31 3", "2023-02-01 2023-02-28 4"));
  EXPECT_THAT(rows("state,week,2020,2021\nA,52,1,3\nA,53,2,\n"),
              ElementsAre("A 2020-12-21 2020-12-27 1", "A 2020-12-28 2021-01-03 2",
                          "A 2021-12-27 2022-01-02 3"));
}

TEST_F(Panels, DoNotTakeOtherCountsForPlaces) {
  for (const char* text :
       {"month,dengue,deaths\n2023-01,7,1\n", "month,male,female,total\n2023-01,3,4,7\n"})
    EXPECT_THAT(rows(text), ElementsAre("2023-01-01 2023-01-31 7")) << text;
  EXPECT_THAT(error("month,last year,this year\n2023-01,3,4\n"), HasSubstr("value_column"));
}

TEST_F(Panels, TellNamesakesApart) {
  EXPECT_EQ(rows("city,year,cases\nGoiana,2023,1\nGoianá,2023,2\n").size(), 2U);
  EXPECT_THAT(log.text(), HasSubstr("'Goiana' and 'Goianá'"));
  EXPECT_THAT(rows("state,city,year,cases\nPI,Bom Jesus,2023,1\nRS,Bom "
                   "Jesus,2023,2\nRS,Canoas,2023,3\nRS,Pelotas,2023,4\n"),
              ElementsAre(HasSubstr("Bom Jesus, PI 2023"), HasSubstr("Bom Jesus, RS 2023"),
                          HasSubstr("Canoas 2023"), HasSubstr("Pelotas 2023")));
}

TEST_F(Panels, WarnOfAPlaceThatIsTheSumOfTheRest) {
  panel("year,state,cases\n2023,Acre,40\n2023,Bahia,70\n2023,Brasil,110\n");
  EXPECT_THAT(log.text(), HasSubstr("'Brasil' has as many counts"));
}

TEST_F(Panels, GiveOnePlaceByItsName) {
  file.path = scratch.write("two.csv", "year,state,cases\n2023,Pará,1\n2023,Goiás,2\n");
  const auto read = [&](const std::string& region) {
    return read_observations(file, table_calendar, log, region);
  };
  EXPECT_EQ(read("GOIAS").at(0).value, 2);
  EXPECT_THAT(test::error_from<InputError>([&] { read(""); }), HasSubstr("--region"));
  EXPECT_THAT(test::error_from<InputError>([&] { read("Goas"); }),
              HasSubstr("did you mean 'Goiás'"));
}

TEST_F(Panels, ChooseOrAddUpTheRowsOfOneInterval) {
  const std::string text = "year,disease,cases\n2023,Dengue,1\n2023,Zika,2\n";
  EXPECT_THAT(error(text), HasSubstr("observations.select = \"disease=Dengue\""));
  file.repeats = RepeatedRows::sum;
  EXPECT_THAT(rows(text), ElementsAre("2023-01-01 2023-12-31 3"));
  file.format.select = {"disease=dengue"};
  EXPECT_THAT(rows(text), ElementsAre("2023-01-01 2023-12-31 1"));
}

TEST_F(Panels, CountALineListByWeek) {
  const std::string text =
      "id,report_date,onset_date,district\n1,2023-02-01,2023-01-17,A\n2,2023-02-01,2023-01-02,A\n"
      "3,2023-02-01,2023-01-08,A\n4,2023-02-01,,A\n5,2023-02-01,2023-01-09,B\n";
  EXPECT_THAT(rows(text), ElementsAre("A 2023-01-02 2023-01-08 2", "A 2023-01-09 2023-01-15 0",
                                      "A 2023-01-16 2023-01-22 1", "B 2023-01-02 2023-01-08 0",
                                      "B 2023-01-09 2023-01-15 1", "B 2023-01-16 2023-01-22 0"));
  EXPECT_THAT(log.text(), HasSubstr("1 of 5 rows have nothing in 'onset_date'"));
  EXPECT_EQ(read_observations(file, table_calendar, log, "B").size(), 3U);
  file.interval_days = 30;
  EXPECT_THAT(rows(text), ElementsAre("A 2023-01-01 2023-01-31 3", "B 2023-01-01 2023-01-31 1"));
  EXPECT_THAT(rows("date,district\n2023-01-02,A\n2023-01-02,A\n"),
              ElementsAre("A 2023-01-01 2023-01-31 2"));
  EXPECT_THAT(error("onset_date,district,enfermos\n2023-01-02,A,5\n2023-01-09,A,7\n"),
              HasSubstr("observations.value_column"));
}

TEST_F(Panels, KeepTheWeatherBesideTheCounts) {
  const auto year_of_rain = [&](double rain) {
    std::string text =
        "time_period,location,disease_cases,population,mean_temperature,rainfall,lat\n";
    for (int month = 1; month <= 12; ++month)
      text += fmt::format("2023-{0},Wet,,900,298.15,{1},-5\n2023-{0},Dry,1,900,280.5,0,9\n", month,
                          rain);
    return panel(text).places.at(0);
  };
  const PanelPlace wet = year_of_rain(124);
  EXPECT_EQ(wet.latitude, -5);
  EXPECT_THAT(wet.rows[0], testing::FieldsAre(testing::_, testing::IsNan(),
                                              testing::DoubleNear(25, 1e-9), 124, 900));
  EXPECT_THAT(log.text(), testing::Not(HasSubstr("mm a year")));
  EXPECT_EQ(year_of_rain(4).rows[0].precipitation, 124);
  EXPECT_THAT(log.text(), HasSubstr("read as mm a day"));
  EXPECT_DOUBLE_EQ(year_of_rain(0.004).rows[0].precipitation, 124);
  EXPECT_DOUBLE_EQ(year_of_rain(0.124).rows[0].precipitation, 124);
  file.precipitation_unit = RainUnit::millimetres;
  EXPECT_EQ(year_of_rain(4).rows[0].precipitation, 4);
}

TEST_F(Panels, MayHaveWeatherAlone) {
  EXPECT_THAT(rows("time_period,location,rainfall\n2023-01,A,90\n"),
              ElementsAre("A 2023-01-01 2023-01-31 nan"));
}

TEST_F(Panels, FindWeatherUnderARowOfDetails) {
  const Panel read = panel(
      "latitude,longitude,elevation,timezone\n1.3,103.8,15,GMT\n\ntime,temperature_2m_mean "
      "(°C),rain_sum (mm)\n2024-01-01,25,3\n2024-01-02,26,4\n");
  EXPECT_EQ(read.places.at(0).rows.at(1).temperature, 26);
}

TEST_F(Panels, DoNotHoldUnusedWeatherAgainstTheCounts) {
  EXPECT_THAT(error("year,cases,temperature\n2023,1,high\n"), HasSubstr("not a number"));
  EXPECT_EQ(read_observations(file, table_calendar, log).size(), 1U);
}

TEST_F(Panels, ReadThePanelOfSriLanka) {
  SKIP_WITHOUT_SHARED_FILES();
  file.path = test::shared_path("data/panels/sri_lanka.csv");
  const Panel read = read_panel(file, table_calendar, log);
  EXPECT_EQ(read.places.size(), 25U);
  EXPECT_EQ(read.labels.size(), 1015U);
  EXPECT_EQ(read.places[0].rows[0].precipitation, 82.9);
}

}  // namespace
}  // namespace aedescast::ingest
