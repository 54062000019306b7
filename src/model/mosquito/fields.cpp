#include <fmt/format.h>

#include "model/mosquito/mosquitoes.h"

namespace aedescast::model {

std::span<const Compartment<MosquitoState>> life_stages() {
  static constexpr auto stages = std::to_array<Compartment<MosquitoState>>({
      {"eggs", "eggs", &MosquitoState::eggs},
      {"ed", "diapausing eggs", &MosquitoState::diapausing_eggs},
      {"juv", "larvae and pupae", &MosquitoState::juveniles},
      {"imm", "immature females", &MosquitoState::immatures},
      {"adults", "adult females", &MosquitoState::adults},
  });
  return stages;
}

std::vector<Output<Mosquitoes>> mosquito_outputs() {
  const auto mean = [](std::string_view name, std::string_view units, std::string_view long_name) {
    return Variable(name, units, long_name, OverSpace::mean_by_area, OverTime::mean);
  };
  std::vector<Output<Mosquitoes>> outputs;
  for (const auto& [name, long_name, values] : life_stages()) {
    outputs.emplace_back(mean(name, "ha-1", long_name), values);
  }
  outputs.insert(
      outputs.end(),
      {{mean("eggs_laid", "ha-1 d-1", "eggs laid"), &MosquitoDay::eggs_laid},
       {mean("capacity", "ha-1", "carrying capacity for juveniles"), &MosquitoDay::capacity},
       {mean("hatching", "1", "hatching fraction"), &MosquitoDay::hatching},
       {mean("suitability", "1", "suitability for mosquitoes"), &MosquitoDay::suitability}});
  return outputs;
}

std::vector<StateField> state_fields(MosquitoState& state) {
  // This binding names every member, so a new one does not compile until it is saved too.
  auto& [eggs, diapausing, juveniles, immatures, adults, water, coldest, coldest_this_winter,
         last_maximum, recent, days] = state;
  std::vector<StateField> fields;
  for (const auto& stage : life_stages()) {
    fields.push_back(
        {std::string(stage.name), "ha-1", std::string(stage.long_name), &(state.*stage.values)});
  }
  fields.insert(
      fields.end(),
      {{"water", "1", "running sum of water behind the capacity", &water},
       {"coldest", "degC", "lowest temperature that decides the survival of diapausing eggs",
        &coldest},
       {"coldest_this_winter", "degC", "lowest temperature of this winter", &coldest_this_winter},
       {"last_maximum", "degC", "maximum temperature of the last day", &last_maximum}});
  for (std::size_t slot = 0; slot < recent.size(); ++slot) {
    fields.push_back({fmt::format("recent_temperature_{}", slot), "degC",
                      "mean temperature of a recent day", &recent[slot]});
  }
  return fields;
}

}  // namespace aedescast::model
