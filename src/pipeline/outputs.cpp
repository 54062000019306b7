#include "pipeline/outputs.h"

#include "core/text.h"
#include "pipeline/engine.h"

namespace aedescast::pipeline {
namespace {

/// Sums the species, and turns what is counted per hectare into the reference area.
Output of_all_species(const model::Output<model::Mosquitoes>& output) {
  return {output.variable, [output](const Engine& engine, Field& scratch) -> const Field& {
            const double scale =
                output.variable.per_hectare() ? engine.config().reference_area_ha : 1;
            const std::span species = engine.species();
            if (species.size() == 1 && scale == 1) return output.values(species.front(), scratch);
            Field sum = engine.land().field();
            for (const model::Mosquitoes& one : species) {
              const Field& values = output.values(one, scratch);
              for (std::size_t cell = 0; cell < sum.size(); ++cell)
                sum[cell] += scale * values[cell];
            }
            return scratch = std::move(sum);
          }};
}

Output of_weather(const Variable& variable, Field DayWeather::*field) {
  return {variable, [field](const Engine& engine, Field&) -> const Field& {
            return engine.weather().*field;
          }};
}

Output of_dengue(model::Output<model::Epidemic> output) {
  output.variable.file = MapFile::dengue;
  return {output.variable, [output](const Engine& engine, Field& scratch) -> const Field& {
            return output.values(*engine.epidemic(), scratch);
          }};
}

}  // namespace

std::span<const Output> all_outputs() {
  static const std::vector<Output> all = [] {
    std::vector<Output> outputs;
    for (const auto& one : model::mosquito_outputs()) outputs.push_back(of_all_species(one));
    outputs.push_back(of_weather({"temperature", "degC", "daily mean temperature",
                                  OverSpace::mean_by_area, OverTime::mean, "air_temperature"},
                                 &DayWeather::temperature));
    outputs.push_back(
        of_weather({"precipitation", "mm d-1", "precipitation", OverSpace::mean_by_area,
                    OverTime::mean, "lwe_precipitation_rate"},
                   &DayWeather::precipitation));
    for (const auto& one : model::dengue_outputs()) outputs.push_back(of_dengue(one));
    return outputs;
  }();
  return all;
}

const Output* find_output(std::string_view name) {
  for (const Output& output : all_outputs()) {
    if (to_lower(output.name) == to_lower(name)) return &output;
  }
  return nullptr;
}

}  // namespace aedescast::pipeline
