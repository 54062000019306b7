#include <fmt/format.h>

#include <cmath>

#include "forecast/quantiles.h"
#include "forecasting.h"
#include "support/weather_files.h"

namespace aedescast::forecast {
namespace {

constexpr Calendar gregorian_days = Calendar::proleptic_gregorian;

/// Ends a month, and one of the weeks from 1 January 2015.
constexpr Date forecast_date{2017, 5, 31};

class NothingLater : public Forecasting {
 protected:
  /// `write(spoilt_after)` makes the inputs. Every forecast up to the date must stay the same when
  /// all after it is spoilt, and those of the date must be what `forecast` then issues.
  void check(const std::function<void(Date)>& write, std::size_t methods, std::size_t leads) {
    const KeyValues plan{{"forecast.hindcast_start", "2017-03-01"}};
    const std::string date = to_string(forecast_date);
    write({9999, 1, 1});
    const Table plain = hindcast_with(plan, "hindcast_forecasts.csv");
    write(forecast_date);
    const Table spoilt = hindcast_with(plan, "hindcast_forecasts.csv");
    const Table then = rows_where(plain, "made_on", date);
    ASSERT_EQ(distinct_texts(then, "method").size(), methods);
    ASSERT_EQ(distinct_texts(then, "lead_days").size(), leads);

    const std::vector<std::string> made_on = plain.texts("made_on");
    const auto known = std::upper_bound(made_on.begin(), made_on.end(), date) - made_on.begin();
    const auto forecasts = with_quantile_columns({"start", "end", "threshold", "exceedance"});
    for (const std::string& column : forecasts) {
      EXPECT_THAT(spoilt.texts(column), testing::SizeIs(made_on.size()));
      const auto before = plain.texts(column);
      EXPECT_TRUE(std::equal(before.begin(), before.begin() + known, spoilt.texts(column).begin()))
          << column;
    }
    EXPECT_NE(plain.texts("q0.5"), spoilt.texts("q0.5"));

    const Table issued = forecast_with({{"run.end", date}});
    for (const std::string& method : distinct_texts(issued, "method")) {
      const auto of_last_place = [&](const Table& table) {
        return rows_where(rows_where(table, "method", method), "location",
                          issued.texts("location").back());
      };
      for (const std::string& column : forecasts) {
        EXPECT_EQ(of_last_place(issued).texts(column), of_last_place(then).texts(column))
            << method << ' ' << column;
      }
    }
  }

  test::MadeTable table(bool monthly, Date spoilt_after) const {
    return {.monthly = monthly, .last = {2017, 9, 30}, .spoilt_after = spoilt_after};
  }

  void write_counts(bool monthly, Date spoilt_after, std::size_t places) const {
    test::MadeTable made = table(monthly, spoilt_after);
    made.with_weather = false;
    made.places.resize(places);
    scratch.write("cases.csv", made.csv());
    scratch.write("regions.json", made.geojson());
  }

  void write_monthly_grid(Date spoilt_after) const {
    const double last_kept = (spoilt_after.year - 2015) * 12 + spoilt_after.month - 1;
    const auto varying = [=](double mean) {
      return [=](double month, double /*latitude*/, double longitude) {
        return mean + std::sin(month + longitude) + (month > last_kept ? 3 : 0);
      };
    };
    test::GriddedFile file;
    file.times = test::spaced(0, 1, 33);
    file.time_attributes = {{"units", "months since 2015-1-1"}};
    file.variables = {{"t2m", varying(26), {{"units", "degC"}}},
                      {"tp", varying(5), {{"units", "mm/day"}}}};
    std::filesystem::remove(scratch / "weather.nc");
    file.write_netcdf(scratch / "weather.nc");
  }

  void write_daily_site(Date spoilt_after) const {
    std::string csv = "date,tmin,tmax,rain\n";
    for (Day day = to_day({2015, 1, 1}, gregorian_days);
         day <= to_day({2017, 9, 30}, gregorian_days); ++day) {
      const double shift = std::sin(day) + (to_date(day, gregorian_days) > spoilt_after ? 5 : 0);
      csv += fmt::format("{},{:.1f},{:.1f},{:.1f}\n", to_string(day, gregorian_days), 22 + shift,
                         30 + shift, 4 + shift);
    }
    scratch.write("weather.csv", csv);
  }

  static constexpr auto simulated = R"(
    observations.path = "cases.csv"
    dengue = {mosquitoes_per_person = 2.5, imports_per_person_year = 1e-3, suitability = "life_cycle"}
    forecast.max_members = 1
  )";
  static constexpr auto on_grid = R"(
    [input]
    temperature.path = "weather.nc"
    precipitation.path = "weather.nc"
    population.density = 500
  )";
};

TEST_F(NothingLater, ReachesAForecastFromAMonthlyTable) {
  check([&](Date after) { scratch.write("cases.csv", table(true, after).csv()); }, 4, 3);
}

TEST_F(NothingLater, ReachesAForecastFromAWeeklyTable) {
  check([&](Date after) { scratch.write("cases.csv", table(false, after).csv()); }, 4, 13);
}

TEST_F(NothingLater, ReachesAForecastFromDailyWeatherWithTheDailyCycle) {
  configuration = std::string(simulated) + R"(
    forecast.days = 21
    mosquito.diurnal = true
    observations.reporting_rate = 0.1
    input.site = {weather = "weather.csv", latitude = 10})";
  check([&](Date after) { write_daily_site(after), write_counts(false, after, 1); }, 5, 3);
}

TEST_F(NothingLater, ReachesAForecastFromMonthlyWeather) {
  configuration = std::string(simulated) + "observations.reporting_rate = 0.1" + on_grid;
  check([&](Date after) { write_monthly_grid(after), write_counts(true, after, 1); }, 5, 3);
}

TEST_F(NothingLater, ReachesAForecastOfWeeklyDistrictsFromMonthlyWeather) {
  configuration = std::string(simulated) +
                  "observations.regions = 'regions.json'\nforecast.days = 21" + on_grid;
  check([&](Date after) { write_monthly_grid(after), write_counts(false, after, 3); }, 4, 3);
}

TEST_F(NothingLater, ReachesTheReportingRateOfAHindcast) {
  configuration = std::string(simulated) + on_grid;
  const auto first_forecasts = [&](Date spoilt_after) {
    write_monthly_grid(spoilt_after);
    write_counts(true, spoilt_after, 1);
    const Table all =
        hindcast_with({{"forecast.hindcast_start", "2017-06-01"}}, "hindcast_forecasts.csv");
    return rows_where(all, "made_on", to_string(forecast_date)).numbers("q0.9");
  };
  const std::vector<double> plain = first_forecasts({9999, 1, 1});
  EXPECT_EQ(plain.size(), 15U);
  EXPECT_EQ(first_forecasts(forecast_date), plain);
}

}  // namespace
}  // namespace aedescast::forecast
