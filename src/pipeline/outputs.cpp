#include "pipeline/outputs.h"

#include <fmt/format.h>

#include <deque>

#include "core/text.h"
#include "pipeline/engine.h"

namespace aedescast::pipeline {
namespace {

using MosquitoOutput = model::Output<model::Mosquitoes>;

/// Each species counts as far as it is present. What is per hectare is summed, and turned into the
/// reference area; the rest is averaged.
const Field& combine_species(const MosquitoOutput& output,
                             std::span<const model::Mosquitoes> species, double reference_area_ha,
                             Field& sum) {
  const double scale =
      output.variable.per_hectare() ? reference_area_ha : 1 / static_cast<double>(species.size());
  if (species.size() == 1 && scale == 1 && species.front().presence().empty()) {
    return output.values(species.front(), sum);
  }
  for_each_block(sum.size(), [&](Block block) {
    std::fill_n(&sum[block.begin], block.end - block.begin, 0);
    for (const model::Mosquitoes& one : species) {
      const Field& values = output.values(one, sum);  // always a field of the model's own
      const Field& presence = one.presence();
      for (std::size_t cell = block.begin; cell < block.end; ++cell) {
        sum[cell] += scale * values[cell] * (presence.empty() ? 1 : presence[cell]);
      }
    }
  });
  return sum;
}

Output of_all_species(const MosquitoOutput& output) {
  return {output.variable, [output](const Engine& engine, Field& scratch) -> const Field& {
            return combine_species(output, engine.species(), engine.config().reference_area_ha,
                                   scratch);
          }};
}

Output of_one_species(MosquitoOutput output, std::size_t species) {
  static std::deque<std::string> texts;  // a Variable does not own its names
  const std::string_view name = model::known_species().at(species).name;
  Variable& variable = output.variable;
  variable.name = texts.emplace_back(fmt::format("{}_{}", variable.name, name));
  variable.long_name = texts.emplace_back(fmt::format("{} (Aedes {})", variable.long_name, name));
  return {
      variable,
      [output, species](const Engine& engine, Field& scratch) -> const Field& {
        const std::span before = std::span(engine.config().species).first(species);
        const auto index = std::count_if(before.begin(), before.end(),
                                         [](const SpeciesSettings& one) { return one.simulated; });
        return combine_species(output, engine.species().subspan(static_cast<std::size_t>(index), 1),
                               engine.config().reference_area_ha, scratch);
      },
      species};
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
    for (std::size_t species = 0; species < model::known_species().size(); ++species) {
      for (const auto& one : model::mosquito_outputs())
        outputs.push_back(of_one_species(one, species));
    }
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
