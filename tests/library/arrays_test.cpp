// Weather from arrays and maps as results, through the public headers alone.

#include <cmath>
#include <functional>
#include <numeric>

#include "aedescast/pipeline/maps.h"
#include "support/files.h"

namespace aedescast {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

Array axis_of(const std::string& name, const std::string& units, std::vector<double> values) {
  return {
      name, {name}, {values.size()}, {{"units", units}}, [values](auto start, auto, auto numbers) {
        std::copy_n(&values.at(start[0]), numbers.size(), numbers.begin());
      }};
}

/// 400 days from 2021 on two rows, north first, and three columns that run from 0° to 360°.
ArrayGroup weather_arrays(const std::string& name, const std::string& units,
                          const std::function<double(std::size_t day, std::size_t row)>& value,
                          std::size_t* most_days_read = nullptr) {
  std::vector<double> days(400);
  std::iota(days.begin(), days.end(), 0.5);
  const auto read = [=](auto start, auto count, std::span<double> numbers) {
    if (most_days_read != nullptr) *most_days_read = std::max(*most_days_read, count[0]);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      numbers[i] = value(start[0] + i / (count[1] * count[2]), start[1] + i / count[2] % count[1]);
    }
  };
  return {{axis_of("time", "days since 2021-01-01", days),
           axis_of("lat", "degrees_north", {11, 10}),
           axis_of("lon", "degrees_east", {300, 301, 302}),
           {name, {"time", "lat", "lon"}, {days.size(), 2, 3}, {{"units", units}}, read}}};
}

double kelvin_on(std::size_t day, std::size_t row) {
  return 293.15 + 5.0 * static_cast<double>(row) + static_cast<double>(day % 7);
}

Configuration from_arrays(const test::Scratch& out, std::size_t* most_days_read = nullptr) {
  Configuration configuration;
  configuration.set_input("temperature", weather_arrays("tas", "K", kelvin_on, most_days_read));
  configuration.set_input(
      "precipitation", weather_arrays("pr", "kg m-2 s-1", [](auto, auto) { return 6.0 / 86400; }));
  configuration.set("input.population.density", 500).set("run.spin_up_years", 0);
  configuration.set("output.variables", "temperature,precipitation,infections");
  return configuration.set("output.directory", out.path());
}

const Array& array_named(const ArrayGroup& group, const std::string& name) {
  for (const Array& array : group.arrays) {
    if (array.name == name) return array;
  }
  throw std::out_of_range(name);
}

std::vector<double> block_of(const Array& array, std::vector<std::size_t> start,
                             std::vector<std::size_t> count) {
  std::vector<double> numbers(std::reduce(count.begin(), count.end(), 1UL, std::multiplies()));
  array.read(start, count, numbers);
  return numbers;
}

TEST(Arrays, GoThroughTheRulesForFilesAndComeBackAsMapsOfAllYears) {
  const test::Scratch out;
  std::size_t most_days_read = 0;
  std::size_t map_bytes = 0;
  std::vector<std::string> notes;
  const ArrayGroup maps =
      run_to_maps(from_arrays(out, &most_days_read),
                  {.threads = 1,
                   .on_note = [&](const std::string& note) { notes.push_back(note); },
                   .on_map_bytes = [&](std::size_t bytes) { map_bytes = bytes; }});
  EXPECT_LT(most_days_read, 200U);
  constexpr std::size_t maps_expected = 3 * 400 + 2 * 2 + 1;
  EXPECT_EQ(map_bytes, maps_expected * 6 * sizeof(float));
  EXPECT_THAT(notes, Contains(HasSubstr("<temperature array>")));

  EXPECT_THAT(block_of(array_named(maps, "lat"), {0}, {2}), ElementsAre(10, 11));
  EXPECT_THAT(block_of(array_named(maps, "lon"), {0}, {3}), ElementsAre(-60, -59, -58));
  EXPECT_THAT(block_of(array_named(maps, "year"), {0}, {2}), ElementsAre(2021, 2022));
  EXPECT_THAT(array_named(maps, "population").dimensions, ElementsAre("year", "lat", "lon"));
  EXPECT_THAT(array_named(maps, "infections").shape, ElementsAre(400, 2, 3));
  EXPECT_NEAR(block_of(array_named(maps, "precipitation"), {399, 1, 2}, {1, 1, 1})[0], 6, 1e-5);

  const auto across_new_year = block_of(array_named(maps, "temperature"), {363, 0, 1}, {4, 2, 1});
  for (std::size_t i = 0; i < across_new_year.size(); ++i) {
    EXPECT_NEAR(across_new_year[i], kelvin_on(363 + i / 2, 1 - i % 2) - 273.15, 1e-4) << i;
  }
}

TEST(Arrays, AreRefusedByNameWhereAFileWouldBe) {
  const test::Scratch out;
  const auto refusal = [&](ArrayGroup temperature) {
    return test::error_from<InputError>(
        [&] { run_in_memory(from_arrays(out).set_input("temperature", temperature)); });
  };
  EXPECT_THAT(refusal(weather_arrays("tas", "degC", kelvin_on)),
              testing::StartsWith("<temperature array>"));
  EXPECT_THAT(refusal(weather_arrays("d2m", "K", kelvin_on)), HasSubstr("only d2m"));

  ArrayGroup uneven = weather_arrays("tas", "K", kelvin_on);
  uneven.arrays.back().shape[2] = 4;
  EXPECT_THAT(refusal(uneven), HasSubstr("has 4 values along 'lon', and another array 3"));
  EXPECT_THROW(Configuration().set_input("humidity", {}), ConfigError);
}

TEST(Arrays, GiveWayToALaterPath) {
  const test::Scratch out;
  EXPECT_THAT(test::error_from<InputError>([&] {
                run_in_memory(from_arrays(out).set("input.temperature.path", "absent.nc"));
              }),
              HasSubstr("absent.nc"));
}

TEST(Maps, RefuseToReadAFileThatWasReplaced) {
  const test::Scratch out;
  Configuration configuration = from_arrays(out).set("run.end", "2021-01-10");
  const ArrayGroup before = run_to_maps(configuration);
  run_to_maps(configuration.set("scenario.warming", 2), {.existing = IfResultsExist::overwrite});
  EXPECT_THAT(test::error_from<InputError>([&] {
                block_of(array_named(before, "temperature"), {0, 0, 0}, {1, 1, 1});
              }),
              HasSubstr("has been replaced"));
}

}  // namespace
}  // namespace aedescast
