#include "pipeline/weather_feed.h"

#include "core/parallel.h"

namespace aedescast::pipeline {
namespace {

void rescale_weather(Field& values, double factor, double offset) {
  if (factor == 1 && offset == 0) return;
  for_each_block(values.size(), [&](Block block) {
    double* const cells = values.data();
    for (std::size_t cell = block.begin; cell < block.end; ++cell) {
      cells[cell] = cells[cell] * factor + offset;
    }
  });
}

}  // namespace

void WeatherFeed::read(Day day, model::Forcing& forcing) {
  if (day_ahead_ == day) {
    std::swap(forcing.weather, weather_ahead_);
  } else {
    read_under_scenario(day, forcing.weather);
  }
  day_ahead_.reset();
  if (!diurnal_) return;
  if (day < source_.domain().period.last) {
    read_under_scenario(day + 1, weather_ahead_);
    day_ahead_ = day + 1;
  }
  forcing.next_minimum = (day_ahead_ ? weather_ahead_ : forcing.weather).minimum;
}

void WeatherFeed::read_under_scenario(Day day, DayWeather& weather) {
  source_.read(day, weather);
  for (Field* degrees : {&weather.temperature, &weather.minimum, &weather.maximum}) {
    rescale_weather(*degrees, 1, scenario_.warming);
  }
  rescale_weather(weather.precipitation, scenario_.rain_factor, 0);
}

}  // namespace aedescast::pipeline
