#pragma once

#include <cmath>
#include <numeric>

#include "aedescast/core/error.h"
#include "ingest/files.h"
#include "support/files.h"
#include "support/sample_weather.h"

namespace aedescast::ingest {

using test::alter;
using test::daily_file;
using test::FileVariable;
using test::GriddedFile;
using test::hourly_file;
using test::Product;
using test::sample_start;
using test::spaced;
using test::without;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// Opens gridded files as a run would.
class Gridded : public testing::Test {
 protected:
  Gridded() { inputs.population.density = 100; }

  void open() {
    source.reset();
    log = std::make_unique<Log>();
    source = open_files(inputs, request, *log);
  }

  /// Takes temperature and rain from one path.
  void open(const std::string& path) {
    inputs.temperature.paths = inputs.precipitation.paths = {path};
    open();
  }

  void open(const GriddedFile& file) { open(write(file)); }

  std::string write(const GriddedFile& file, const std::string& name = "") {
    return file.write_netcdf(scratch /
                             (name.empty() ? "file" + std::to_string(++written_) + ".nc" : name));
  }

  /// The error from opening and then reading every day.
  template <class... Arguments>
  std::string refusal(const Arguments&... arguments) {
    return test::error_from<InputError>([&] {
      open(arguments...);
      for (Day day = period().first; day <= period().last; ++day) on(day);
    });
  }

  const Land& land() const { return source->domain().land; }
  Period period() const { return source->domain().period; }
  std::string said() const { return log->text(); }

  DayWeather on(Day day) const {
    DayWeather weather;
    source->read(day, weather);
    return weather;
  }

  std::size_t cell_at(double latitude, double longitude) const {
    const auto cell = land().locate(latitude, longitude);
    if (!cell) throw std::logic_error("that place is not land");
    return *cell;
  }

  double celsius(Day day, std::size_t cell = 0) const {
    return test::sample_celsius(day, land().latitude(cell), land().longitude(cell));
  }

  double millimetres(Day day, std::size_t cell = 0) const {
    return test::sample_millimetres(day, land().latitude(cell), land().longitude(cell));
  }

  /// The source offers just these days, and on each the sample's weather in every land cell.
  void expect_sample(Period days = {sample_start, sample_start + 5}, std::size_t cells = 11,
                     double tolerance = 1e-4) const {
    ASSERT_EQ(period().first, days.first);
    ASSERT_EQ(period().last, days.last);
    ASSERT_EQ(land().size(), cells);
    for (Day day = days.first; day <= days.last; ++day) {
      const DayWeather weather = on(day);
      for (std::size_t i = 0; i < cells; ++i) {
        ASSERT_NEAR(weather.temperature[i], celsius(day, i), tolerance) << day << " " << i;
        ASSERT_NEAR(weather.precipitation[i], millimetres(day, i), tolerance) << day << " " << i;
      }
    }
  }

  double total_people(int year = 2021) const {
    const Field people = source->people(year);
    return std::accumulate(people.begin(), people.end(), 0.0);
  }

  test::Scratch scratch;
  FileInputs inputs;
  Request request;
  std::unique_ptr<Log> log;
  std::unique_ptr<Source> source;

 private:
  int written_ = 0;
};

inline Day gregorian(int year, int month, int day) {
  return to_day({year, month, day}, Calendar::proleptic_gregorian);
}

}  // namespace aedescast::ingest
