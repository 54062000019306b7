#include "ingest/files.h"

#include <set>

#include "core/fail.h"
#include "core/parallel.h"
#include "core/text.h"
#include "ingest/people/population.h"
#include "ingest/weather/weather_layer.h"

namespace aedescast::ingest {
namespace {

/// Fewer readings than this in a day miss its extremes.
constexpr Slot steps_for_extremes = 8;

Grid grid_in_region(const FileSet& file_set, const std::optional<Box>& region) {
  if (!region) return file_set.grid;
  if (const auto part = crop(file_set.grid, *region)) return part->grid;
  fail<InputError>(
      "{}: input.region [{}, {}, {}, {}] does not overlap its grid ({}) in one piece; give the "
      "region as west, south, east, north",
      file_set.label(), region->west, region->south, region->east, region->north,
      file_set.grid.describe());
}

/// The temperatures that a run needs, and then the rain.
std::vector<WeatherLayer> open_layers(const FileInputs& inputs, const Request& request, Log& log) {
  std::vector<WeatherLayer> layers;
  const auto add_temperature = [&](Quantity quantity, const VariableInput& input) {
    layers.emplace_back(
        daily_temperature(find_files(quantity, input, request, log), inputs.max_gap_days, log));
  };
  const bool has_mean = !inputs.temperature.paths.empty();
  const bool has_extremes =
      !inputs.temperature_min.paths.empty() || !inputs.temperature_max.paths.empty();
  if (has_mean || !has_extremes) add_temperature(Quantity::temperature, inputs.temperature);
  if (has_extremes && (!has_mean || request.daily_range)) {
    add_temperature(Quantity::minimum, inputs.temperature_min);
    add_temperature(Quantity::maximum, inputs.temperature_max);
  }
  if (!has_mean) log.note("temperature: the midpoint of each day's minimum and maximum");

  const FileSet& first = layers.front().daily().file_set();
  if (request.daily_range && !has_extremes && first.cadence.per_day < steps_for_extremes) {
    fail<InputError>(
        "{}: its {} temperature does not give each day's minimum and maximum, which "
        "mosquito.diurnal needs; use hourly values, or set input.temperature_min.path and "
        "input.temperature_max.path",
        first.label(), first.cadence.name());
  }
  const Grid area = grid_in_region(first, inputs.region);
  layers.emplace_back(daily_rain(find_files(Quantity::rain, inputs.precipitation, request, log),
                                 inputs, area, request, log));
  return layers;
}

class FileSource : public Source {
 public:
  FileSource(const FileInputs& inputs, const Request& request, Log& log)
      : layers_(open_layers(inputs, request, log)), daily_range_(request.daily_range) {
    settle_period(request);
    settle_land(inputs.region, log);
    std::set<std::filesystem::path> listed;
    for (WeatherLayer& layer : layers_) {
      Daily& daily = layer.daily();
      daily.check_values(domain_.period);
      domain_.last_day_is_provisional |= daily.is_provisional(domain_.period.last);
      domain_.buffer_bytes += daily.series().buffer_bytes();
      for (const InputFile& file : daily.file_set().files) {
        if (listed.insert(file.origin.path).second) domain_.files.push_back(file.origin.path);
      }
    }
    if (reads_extremes()) check_extremes_are_in_order();

    population_.emplace(inputs.population, domain_.land, log);
    population_->people(to_date(domain_.period.first, domain_.calendar).year);
    for (const std::filesystem::path& path : population_->paths()) {
      if (listed.insert(path).second) domain_.files.push_back(path);
    }
  }

  const Domain& domain() const override { return domain_; }

  Field people(int year) override { return population_->people(year); }

  Day known_by(Day date) const override {
    Day known = date;
    for (const WeatherLayer& layer : layers_) known = std::min(known, layer.daily().known_by(date));
    return known;
  }

  void read(Day day, DayWeather& weather) override {
    read_layers(day, weather);
    if (!reads_extremes()) return;
    const bool has_mean = quantity_of(layers_.front()) == Quantity::temperature;
    Field& minimum = daily_range_ ? weather.minimum : minimum_;
    Field& maximum = daily_range_ ? weather.maximum : maximum_;
    for (std::size_t i = 0; i < domain_.land.size(); ++i) {
      // Fields that were interpolated apart cross now and then.
      if (minimum[i] > maximum[i]) std::swap(minimum[i], maximum[i]);
      if (!has_mean) weather.temperature[i] = (minimum[i] + maximum[i]) / 2;
    }
  }

 private:
  static Quantity quantity_of(const WeatherLayer& layer) {
    return layer.daily().file_set().quantity;
  }

  bool reads_extremes() const { return layers_.size() > 2; }

  void read_layers(Day day, DayWeather& weather) {
    if (!domain_.period.contains(day)) {
      fail<InputError>("{}: has no weather for {}; change run.start and run.end",
                       layers_.front().daily().file_set().label(),
                       to_string(day, domain_.calendar));
    }
    const auto on_land = [&](Field& field) {
      field.resize(domain_.land.padded_size());
      return std::span(field).first(domain_.land.size());
    };
    DayValues mean{on_land(weather.temperature)};
    DayValues minimum;
    DayValues maximum;
    if (reads_extremes()) {
      minimum.value = on_land(daily_range_ ? weather.minimum : minimum_);
      maximum.value = on_land(daily_range_ ? weather.maximum : maximum_);
    } else if (daily_range_) {
      mean.lowest = on_land(weather.minimum);
      mean.highest = on_land(weather.maximum);
    }
    const std::array<DayValues, 4> by_quantity{mean, minimum, maximum,
                                               DayValues{on_land(weather.precipitation)}};
    const auto read_layer = [&](std::size_t index) {
      WeatherLayer& layer = layers_[index];
      layer.read(day, by_quantity.at(static_cast<std::size_t>(quantity_of(layer))));
    };
    parallel_if_large(domain_.land.size(), layers_.size(), read_layer);
  }

  void settle_period(const Request& request) {
    const FileSet& first = layers_.front().daily().file_set();
    domain_.calendar = first.calendar;
    for (WeatherLayer& layer : layers_) {
      const FileSet& file_set = layer.daily().file_set();
      if (!calendars_agree(file_set.calendar, first.calendar)) {
        fail<InputError>("{}: is in the {} calendar, but {} is in {}; take both from one model",
                         file_set.label(), calendar_name(file_set.calendar), first.label(),
                         calendar_name(first.calendar));
      }
      const Period own = layer.daily().resolve_period(request);
      const Period sofar = &file_set == &first ? own : domain_.period;
      domain_.period = intersect(sofar, own);
      if (!domain_.period.empty()) continue;
      const auto date = [&](Day day) { return to_string(day, domain_.calendar); };
      fail<InputError>(
          "{}: covers {} to {}, and {} covers {} to {}, so they have no day in common; "
          "download both for the same dates",
          file_set.label(), date(own.first), date(own.last), first.label(), date(sofar.first),
          date(sofar.last));
    }
  }

  void settle_land(const std::optional<Box>& region, Log& log) {
    const FileSet& first = layers_.front().daily().file_set();
    const Grid grid = grid_in_region(first, region);
    CellList land;
    for (WeatherLayer& layer : layers_) {
      CellList own = layer.probe(grid, domain_.period.first, first.label(), log);
      if (&layer == &layers_.front()) {
        land = std::move(own);
        continue;
      }
      CellList both;
      std::set_intersection(land.begin(), land.end(), own.begin(), own.end(),
                            std::back_inserter(both));
      const FileSet& file_set = layer.daily().file_set();
      if (both.empty()) {
        fail<InputError>(
            "{}: has data in none of the cells where {} has; download both for the "
            "same area",
            file_set.label(), first.label());
      }
      if (both.size() < land.size()) {
        log.warn(
            fmt::format("{}: has no {} in {} of the {} cells that have temperature; they are "
                        "left out, like the sea",
                        file_set.label(), quantity_name(file_set.quantity),
                        land.size() - both.size(), land.size()));
      }
      land = std::move(both);
    }
    for (WeatherLayer& layer : layers_) layer.keep(land);
    log.note(fmt::format("grid: {}; {} are land", grid.describe(),
                         with_thousands(static_cast<double>(land.size()))));
    domain_.land = Land(grid, std::move(land));
  }

  void check_extremes_are_in_order() {
    DayWeather weather;
    read_layers(domain_.period.first, weather);
    const Field& minimum = daily_range_ ? weather.minimum : minimum_;
    const Field& maximum = daily_range_ ? weather.maximum : maximum_;
    std::size_t crossed = 0;
    for (std::size_t i = 0; i < domain_.land.size(); ++i)
      crossed += minimum[i] > maximum[i] ? 1 : 0;
    if (2 * crossed <= domain_.land.size()) return;
    fail<InputError>(
        "{}: its maxima are below the minima in most cells; exchange "
        "input.temperature_min.path and input.temperature_max.path",
        layers_[layers_.size() - 2].daily().file_set().label());
  }

  std::vector<WeatherLayer> layers_;
  bool daily_range_;
  Domain domain_;
  std::optional<Population> population_;
  Field minimum_;  ///< where the caller does not want them
  Field maximum_;
};

}  // namespace

std::unique_ptr<Source> open_files(const FileInputs& inputs, const Request& request, Log& log) {
  return std::make_unique<FileSource>(inputs, request, log);
}

}  // namespace aedescast::ingest
