#include "ingest/site/site.h"

#include <fmt/format.h>

#include "aedescast/core/error.h"
#include "support/files.h"

namespace aedescast::ingest {
namespace {

using testing::HasSubstr;

class SiteFile : public testing::Test {
 protected:
  SiteFile() { site.latitude = 18.4; }

  void open(const std::string& text) {
    site.weather = scratch.write("weather.csv", text);
    source = open_site(site, 3, request, log);
  }
  std::string error(const std::string& text) {
    return test::error_from<InputError>([&] { open(text); });
  }
  static Day day(Date date) { return to_day(date, Calendar::proleptic_gregorian); }
  DayWeather on(Date date) const {
    DayWeather weather;
    source->read(day(date), weather);
    return weather;
  }

  const std::string header = "date,tmean_c,precip_mm\n";
  test::Scratch scratch;
  SiteInput site;
  Request request;
  Log log;
  std::unique_ptr<Source> source;
};

TEST_F(SiteFile, IsOneCellThatHoldsItsPeople) {
  site.population = 2.4e6;
  site.density = 2000;
  open(header + "2024-01-02,26,0\n2024-01-01,25,4.5\n");
  const Domain& domain = source->domain();
  ASSERT_EQ(domain.land.size(), 1U);
  EXPECT_NEAR(domain.land.area_km2()[0], 1200, 1e-9);
  EXPECT_EQ(domain.land.latitude(0), 18.4);
  EXPECT_EQ(domain.period, (Period{day({2024, 1, 1}), day({2024, 1, 2})}));
  EXPECT_THAT(source->people(2024), testing::ElementsAre(2.4e6, 0, 0, 0, 0, 0, 0, 0));
  EXPECT_EQ(on({2024, 1, 1}).temperature[0], 25);
  EXPECT_EQ(on({2024, 1, 1}).precipitation[0], 4.5);
  EXPECT_TRUE(on({2024, 1, 1}).minimum.empty());
  EXPECT_THROW(on({2024, 1, 3}), InputError);
}

TEST_F(SiteFile, NeedsALatitude) {
  site.latitude.reset();
  EXPECT_THROW(open(header + "2024-01-01,25,0\n"), ConfigError);
}

TEST_F(SiteFile, FillsShortGapsAndNamesThem) {
  open(header +
       "2023-12-31,,1\n2024-01-01,25,4\n2024-01-02,NA,3\n2024-01-05,28,1\n2024-01-06,2,\n");
  EXPECT_EQ(source->domain().period, (Period{day({2024, 1, 1}), day({2024, 1, 5})}));
  EXPECT_EQ(on({2024, 1, 2}).precipitation[0], 3);
  EXPECT_EQ(on({2024, 1, 4}).temperature[0], 25);
  EXPECT_EQ(on({2024, 1, 4}).precipitation[0], 0);
  EXPECT_THAT(log.text(),
              HasSubstr("rain 0) on 2024-01-02 to 2024-01-04, which is 3 of 5 days (60%)"));
  EXPECT_THAT(log.text(), HasSubstr("left out"));
}

TEST_F(SiteFile, RefusesALongGapOnlyInTheYearsAskedFor) {
  const std::string text = header + "2023-12-31,25,0\n2024-01-01,25,0\n2024-01-06,25,0\n";
  EXPECT_THAT(error(text), HasSubstr("4 days in a row, 2024-01-02 to 2024-01-05"));
  request.last_year = 2023;
  open(text);
  EXPECT_EQ(source->domain().period.last, day({2024, 1, 1}));
  request.last_year = 2025;
  EXPECT_THAT(error(text), HasSubstr("no weather for 2025"));
}

TEST_F(SiteFile, TakesTheMidpointWhereThereIsNoMean) {
  request.daily_range = true;
  open("Date;Min Temp;Max Temp;Rainfall\n2024-01-01;20;31;0\n");
  const DayWeather weather = on({2024, 1, 1});
  EXPECT_EQ(weather.temperature[0], 25.5);
  EXPECT_EQ(weather.minimum[0], 20);
  EXPECT_EQ(weather.maximum[0], 31);
  EXPECT_THAT(error("date,tmin,tmax,rain\n2024-01-01,31,20,0\n"), HasSubstr("above tmax"));
  EXPECT_THAT(error(header + "2024-01-01,25,0\n"), HasSubstr("input.site.temperature_min_column"));
}

TEST_F(SiteFile, ConvertsTheUnitsThatAreStated) {
  open("date,temp (°F),rain (in)\n2024-01-01,77,2\n");
  EXPECT_DOUBLE_EQ(on({2024, 1, 1}).temperature[0], 25);
  EXPECT_DOUBLE_EQ(on({2024, 1, 1}).precipitation[0], 50.8);

  site.temperature_units = TemperatureUnit::kelvin;
  site.precipitation_units = RainUnit::metres;
  site.temperature_column = "air";
  open("date,air,tp\n2024-01-01,298.15,0.004\n");
  EXPECT_DOUBLE_EQ(on({2024, 1, 1}).temperature[0], 25);
  EXPECT_DOUBLE_EQ(on({2024, 1, 1}).precipitation[0], 4);
}

TEST_F(SiteFile, RefusesWeatherThatCannotBe) {
  EXPECT_THAT(error(header + "2024-01-01,298,0\n"), HasSubstr("input.site.temperature_units"));
  EXPECT_THAT(error(header + "2024-01-01,25,-3\n"), HasSubstr("weather.csv:2: precip_mm is '-3'"));
  EXPECT_THAT(error("date,temp_f,rain\n2024-01-01,77,1\n"), HasSubstr("inches"));
  EXPECT_THAT(error("date,temp (°R),rain\n2024-01-01,25,1\n"), HasSubstr("unit of 'temp"));
  EXPECT_THAT(error(header + "2024-01-01 00:00,25,0\n2024-01-01 00:00,25,0\n"),
              HasSubstr("weather.csv:3: 2024-01-01 is also on line 2"));

  std::string metres = "date,t2m,tp\n";
  for (int date = 1; date <= 31; ++date) metres += to_string(Date{2024, 1, date}) + ",25,0.012\n";
  EXPECT_THAT(error(metres), HasSubstr("looks like metres"));
}

TEST_F(SiteFile, RefusesAYearOfMetresUnderAHeaderInMillimetres) {
  std::string text = header;
  for (Day today = 0; today < 365; ++today)
    text += to_string(today, Calendar::standard) + ",25,0.004\n";
  EXPECT_THAT(error(text), HasSubstr("looks like metres"));
  site.precipitation_units = RainUnit::metres;
  open(text);
  EXPECT_DOUBLE_EQ(on({1970, 6, 1}).precipitation[0], 4);
}

TEST_F(SiteFile, BelievesTheMillimetresOfADesert) {
  std::string text = header;
  for (Day today = 0; today < 365; ++today)
    text += to_string(today, Calendar::standard) + (today % 100 == 0 ? ",25,0.3\n" : ",25,0\n");
  open(text);
  EXPECT_EQ(on({1970, 1, 1}).precipitation[0], 0.3);
}

TEST_F(SiteFile, RefusesASampleOfEra5sHours) {
  std::string text = "valid_time,t2m,tp\n";
  for (int hour = 0; hour <= 48; hour += 6)
    text += fmt::format("2024-01-0{} {:02}:00,298.15,1e-3\n", 1 + hour / 24, hour % 24);
  EXPECT_THAT(error(text), HasSubstr("give all 24 hours"));
  site.precipitation_units = RainUnit::metres;
  open(text);
  EXPECT_DOUBLE_EQ(on({2024, 1, 1}).precipitation[0], 4);
}

TEST_F(SiteFile, ReadsTheTablesOfStationsAndServices) {
  for (const char* text : {
           "YYYY,MM,DD,TAVG,PRCP\n2024,01,02,  25.5,  5.08\n",
           ",T2M,PRECTOTCORR\n2024-01-02,25.5,5.08\n",
           "Year,Month,Day,Highest 30 Min Rainfall (mm),Daily Rainfall Total (mm),Mean Temperature "
           "(°C)\n2024,1,2,1,5.08,25.5\n",
           "Nome: X\n\nData Medicao;PRECIPITACAO TOTAL, DIARIO (AUT)(mm);TEMPERATURA MEDIA, DIARIA "
           "(AUT)(°C);\n2024-01-02;5,08;25,5;\n",
           "date,temperature_2m,total_precipitation_sum\n2024-01-02,298.65,0.00508\n",
           "date,tas,pr\n2024-01-02,298.65,5.87963e-5\n",
           "date,temp (0.1 °C),rain (0.1 mm)\n2024-01-02,255,50.8\n",
           "STATION,DATE,PRCP,TMAX,TMAX_ATTRIBUTES,TMIN\nA,2024-01-02,50.8,285,S,225\n",
           "STATION,DATE,TEMP,TEMP_ATTRIBUTES,PRCP\nA,2024-01-02,77.9,24,0.20\n",
       }) {
    SCOPED_TRACE(text);
    open(text);
    EXPECT_NEAR(on({2024, 1, 2}).temperature[0], 25.5, 1e-9);
    EXPECT_NEAR(on({2024, 1, 2}).precipitation[0], 5.08, 1e-5);
  }
}

TEST_F(SiteFile, DoesNotTakeTenthsForKelvin) {
  const std::string text = "date,tg,rr\n2024-01-01,286,50\n";
  EXPECT_THAT(error(text), HasSubstr("\"tenths\""));
  site.temperature_units = TemperatureUnit::tenths;
  EXPECT_THAT(error(text), HasSubstr("may well be in tenths"));
}

TEST_F(SiteFile, KnowsTheCodesForMissingAndTrace) {
  open(header + "2024-01-01,25,T\n2024-01-02,99.9,999\n2024-01-03,27,8888\n2024-01-04,28,<0.1\n");
  EXPECT_EQ(source->domain().period.days(), 4);
  for (int date = 1; date <= 4; ++date) EXPECT_EQ(on({2024, 1, date}).precipitation[0], 0);
  EXPECT_EQ(on({2024, 1, 2}).temperature[0], 25);
  EXPECT_THAT(log.text(), HasSubstr("999 in 'precip_mm' is taken as a code for a missing value"));
}

TEST_F(SiteFile, GathersHoursIntoDays) {
  request.daily_range = true;
  std::string in_one_column = header;
  std::string in_parts = "year,month,day,hour,temp,rain\n";
  for (int hour = 0; hour < 50; hour += 3) {
    const int date = 1 + hour / 24;
    in_one_column +=
        fmt::format("2024-01-0{}T{:02}:00,{},{}\n", date, hour % 24, 10 + hour % 24, date);
    in_parts += fmt::format("2024,1,{},{},{},{}\n", date, hour % 24, 10 + hour % 24, date);
  }
  for (const std::string& text : {in_one_column, in_parts}) {
    open(text);
    EXPECT_EQ(source->domain().period.days(), 2) << "the third day has one row";
    const DayWeather weather = on({2024, 1, 2});
    EXPECT_THAT((std::vector{weather.temperature[0], weather.minimum[0], weather.maximum[0],
                             weather.precipitation[0]}),
                testing::ElementsAre(20.5, 10, 31, 16));
  }
}

TEST_F(SiteFile, ReadsTheHourlyRainOfEra5AndItsRunningTotalsAlike) {
  for (const bool running : {false, true}) {
    std::string text = "valid_time,t2m,tp\n";
    for (int hour = 1; hour <= 72; ++hour) {
      const int millimetres = (1 + (hour - 1) / 24) * (running ? 1 + (hour - 1) % 24 : 1);
      text += fmt::format("2024-01-0{} {:02}:00:00,298.15,{}e-4\n", 1 + hour / 24, hour % 24,
                          millimetres);
    }
    open(text);
    EXPECT_NEAR(on({2024, 1, 2}).precipitation[0], 4.8, 1e-9) << running;
  }
}

TEST_F(SiteFile, SpreadsWeeksAndMonthsOverTheirDays) {
  open(header + "2024-01-01,25,70\n2024-01-08,26,14\n2024-01-15,27,0\n");
  EXPECT_EQ(source->domain().period.days(), 21);
  EXPECT_EQ(on({2024, 1, 7}).precipitation[0], 10);
  EXPECT_EQ(on({2024, 1, 14}).temperature[0], 26);
  EXPECT_THAT(log.text(), HasSubstr("spread evenly"));
  open("week ending,temp,rain\n2024-01-07,25,70\n2024-01-14,26,14\n2024-01-21,27,0\n");
  EXPECT_EQ(on({2024, 1, 1}).precipitation[0], 10);
  open("year,month,temp,rain\n2024,1,25,62\n2024,2,26,87\n");
  EXPECT_EQ(on({2024, 2, 29}).precipitation[0], 3);
  open("month,temp,rain (mm/day)\n2024-01,25,2\n2024-02,26,3\n");
  EXPECT_EQ(on({2024, 2, 29}).precipitation[0], 3);
}

TEST_F(SiteFile, AWeekOrAMonthIsKnownOnlyOnceItIsOver) {
  open(header + "2024-01-01,25,70\n2024-01-08,26,14\n2024-01-15,27,0\n");
  EXPECT_EQ(source->known_by(day({2024, 1, 13})), day({2024, 1, 7}));
  EXPECT_EQ(source->known_by(day({2024, 1, 14})), day({2024, 1, 14}));
  EXPECT_EQ(source->known_by(day({2024, 1, 30})), day({2024, 1, 28}));
  open("year,month,temp,rain\n2024,1,25,62\n2024,2,26,87\n");
  EXPECT_EQ(source->known_by(day({2024, 2, 28})), day({2024, 1, 31}));
  EXPECT_EQ(source->known_by(day({2024, 3, 30})), day({2024, 2, 29}));
  open(header + "2024-01-01,25,7\n2024-01-02,26,1\n");
  EXPECT_EQ(source->known_by(day({2024, 1, 1})), day({2024, 1, 1}));
}

TEST_F(SiteFile, ReadsTheStationOfSanJuan) {
  SKIP_WITHOUT_SHARED_FILES();
  site.weather = test::shared_path("data/observations/san_juan_weather.csv");
  request.daily_range = true;
  source = open_site(site, 3, request, log);
  EXPECT_EQ(source->domain().period.days(), 10592);
  EXPECT_EQ(on({1985, 1, 2}).temperature[0], 24.8);
  EXPECT_THAT(log.text(), HasSubstr("1985-10-06, 1997-10-12 to 1997-10-14"));
}

}  // namespace
}  // namespace aedescast::ingest
