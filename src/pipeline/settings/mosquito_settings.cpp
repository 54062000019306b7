#include "core/text.h"
#include "pipeline/settings/model_settings.h"

namespace aedescast::pipeline {
namespace {

void describe_fecundity(SettingsTable& table, const std::string& prefix, model::Fecundity& p) {
  table.number(prefix + "scale", p.scale, "", {0, 1000},
               "Eggs a day are scale · exp(−½((T − centre)/width)²) · (limit − T)^exponent");
  table.number(prefix + "centre", p.centre, "°C", any_temperature, "Of the bell in that formula");
  table.number(prefix + "width", p.width, "°C", {0.1, 100}, "Of that bell");
  table.number(prefix + "limit", p.limit, "°C", any_temperature, "From which no eggs are laid");
  table.number(prefix + "exponent", p.exponent, "", {0, 5}, "How laying falls towards the limit");
}

void describe_development(SettingsTable& table, const std::string& prefix, model::Development& p) {
  table.choice(prefix + "curve", p.curve, {"polynomial", "briere"},
               "Whether a polynomial gives the stage's length, or a Brière curve its rate");
  table.number(prefix + "days", p.days, "days", {0.5, 1000},
               "The stage lasts days + linear · T + quadratic · T²");
  table.number(prefix + "linear", p.linear, "days/°C", {-100, 100}, "In that polynomial");
  table.number(prefix + "quadratic", p.quadratic, "days/°C²", {0, 10}, "In that polynomial");
  describe_briere(table, prefix + "briere_", p.briere, "the rate");
}

void describe_survival(SettingsTable& table, const std::string& prefix, model::Survival& p,
                       const std::string& what) {
  table.number(prefix + "best", p.best, "", {0.001, 1},
               what + " is best · exp(−½((T − optimum)/width)⁶)");
  table.number(prefix + "optimum", p.optimum, "°C", any_temperature, "Where survival is highest");
  table.number(prefix + "width", p.width, "°C", {1, 100}, "How far from there it stays high");
}

void describe_hatching(SettingsTable& table, const std::string& prefix, model::Hatching& hatching) {
  table.number(prefix + "best_rain", hatching.best_rain, "mm/day", {0, 100},
               "Hatches the most eggs");
  table.number(prefix + "rain_sharpness", hatching.rain_sharpness, "(day/mm)²", {0, 10},
               "How fast hatching falls away from the best rain");
  table.number(prefix + "rain_saturation", hatching.rain_saturation, "", {0.001, 100},
               "The smaller, the flatter the peak of hatching");
  table.number(prefix + "human_share", hatching.human_share, "", any_fraction,
               "Of hatching that depends on people and not on rain");
  table.number(prefix + "human_threshold", hatching.human_threshold, "", {1e-6, 100},
               "About the part of that share that is reached without people");
  table.number(prefix + "human_steepness", hatching.human_steepness, "km² a person", {0, 10},
               "How fast that part grows with density");
}

void describe_capacity(SettingsTable& table, const std::string& prefix, model::Capacity& capacity) {
  table.number(prefix + "scale", capacity.scale, "juveniles/ha", {1, 1e12},
               "Carrying capacity for a unit of water a day");
  table.number(prefix + "retention", capacity.retention, "", {0, 0.9999},
               "Share of yesterday's water that is left");
  table.number(prefix + "rain_weight", capacity.rain_weight, "day/mm", {0, 1}, "Water from rain");
  table.number(prefix + "people_weight", capacity.people_weight, "km² a person", {0, 1},
               "Water that people store");
  table.number(prefix + "minimum", capacity.minimum, "juveniles/ha", {1e-12, 1e6},
               "Carrying capacity where there is no water");
}

void describe_diapause(SettingsTable& table, const std::string& prefix, model::Diapause& p) {
  const Range season_days{1, 365};
  table.number(prefix + "share", p.share, "", any_fraction,
               "Of the eggs laid on short autumn days");
  table.integer(prefix + "laying_after_day", p.laying_after_day, "season day", season_days,
                "No diapausing eggs are laid up to this day");
  table.number(prefix + "critical_hours", p.critical_hours, "hours", {0, 24},
               "Day length that counts as short at the equator");
  table.number(prefix + "hours_per_degree", p.hours_per_degree, "hours/degree", {0, 1},
               "Added to it with latitude");
  table.number(prefix + "hatching_rate", p.hatching_rate, "1/day", {0, 1}, "In spring");
  table.number(prefix + "spring_hours", p.spring_hours, "hours", {0, 24},
               "Day length that spring needs");
  table.number(prefix + "spring_temperature", p.spring_temperature, "°C", any_temperature,
               "Mean temperature that spring needs");
  table.integer(prefix + "spring_days", p.spring_days, "days", {1, 31}, "Length of that mean");
  table.integer(prefix + "expiry_day", p.expiry_day, "season day", season_days,
                "Eggs that have not hatched die at its end");
  table.integer(prefix + "winter_start_day", p.winter_start_day, "season day", season_days,
                "Next year's winter survival follows the coldest day from here on");
}

void describe_life_cycle(SettingsTable& table, const std::string& prefix,
                         model::LifeCycleParameters& p) {
  table.number(prefix + "female_share", p.female_share, "", any_fraction, "Of the juveniles");
  describe_fecundity(table, prefix + "fecundity.", p.fecundity);
  describe_development(table, prefix + "egg_development.", p.egg_development);
  describe_development(table, prefix + "juvenile_development.", p.juvenile_development);
  describe_development(table, prefix + "maturation.", p.maturation);
  describe_survival(table, prefix + "egg_survival.", p.egg_survival, "Daily survival of eggs");
  describe_survival(table, prefix + "juvenile_survival.", p.juvenile_survival,
                    "Daily survival of juveniles");
  describe_survival(table, prefix + "adult_survival.", p.adult_survival,
                    "Daily survival of adults");
  table.number(prefix + "adult_survival.warmth_exponent", p.adult_warmth_exponent, "", {0, 1},
               "Above 0 °C, survival is also multiplied by T to this power");
  describe_hatching(table, prefix + "hatching.", p.hatching);
  describe_capacity(table, prefix + "capacity.", p.capacity);
  if (p.diapauses) {
    describe_survival(table, prefix + "winter_survival.", p.diapause.survival,
                      "Survival of diapausing eggs, with T the coldest day,");
    describe_diapause(table, prefix + "diapause.", p.diapause);
  }
  table.number(prefix + (p.diapauses ? "diapause.seed_eggs" : "seed_eggs"), p.seed_eggs, "1/ha",
               {0, 1e9}, "Eggs at a cold start, and at least at each new season");
}

Setting species_setting(std::vector<SpeciesSettings>& all) {
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const SpeciesSettings& one : all) names.emplace_back(one.name);
  const auto assign = [&all](const Assignment& given) {
    const std::vector<Assignment> items = items_of(given);
    for (SpeciesSettings& one : all) one.simulated = false;
    for (const Assignment& item : items) {
      const auto found = std::find_if(all.begin(), all.end(), [&](const SpeciesSettings& one) {
        return text_of(item) == one.name;
      });
      if (found == all.end()) return false;
      found->simulated = true;
    }
    return !items.empty();
  };
  const auto value = [&all] {
    Value::List list;
    for (const SpeciesSettings& one : all) {
      if (one.simulated) list.push_back({std::string(one.name)});
    }
    return std::optional(Value{list});
  };
  return {"mosquito.species",
          "a list from " + join(names),
          "",
          "The species of Aedes to simulate",
          assign,
          value};
}

void describe_control_action(SettingsTable& table, ControlAction& entry) {
  table.choice("action", entry.action, {"source_reduction", "larvicide", "adulticide"},
               "What is done");
  table.date("start", entry.start, "Its first day; unset, that of the run");
  table.date("end", entry.end, "Its last day; unset, that of the run");
  table.box("region", entry.region, "It acts on the cells centred in this box; unset, on all");
  table.path("polygons", entry.polygons.path,
             "It acts on the part of each cell that these cover, within the box if there is one");
  table.texts("names", entry.names, "Which of the polygons; unset, all");
  table.text("name_field", entry.polygons.name_field, "Field that names the polygons");
  table.text("layer", entry.polygons.layer, "Layer that holds the polygons");
  table.flag("whole_cells", entry.polygons.whole_cells,
             "Give the polygons all of a cell that they cover only in part, as on a coast");
  table.number("capacity_factor", entry.capacity_factor, "", any_fraction,
               "Share of the breeding sites that source reduction leaves");
  table.number("mortality", entry.mortality, "1/day", {0, 10},
               "What a larvicide or an adulticide adds");
}

}  // namespace

void describe_briere(SettingsTable& table, const std::string& prefix, model::Briere& curve,
                     const std::string& what) {
  table.number(prefix + "scale", curve.scale, "", {0, 0.01},
               "Gives " + what + " as scale · T · (T − low) · √(high − T)");
  table.number(prefix + "low", curve.low, "°C", any_temperature, "Below which it is zero");
  table.number(prefix + "high", curve.high, "°C", any_temperature, "Above which it is zero");
}

void describe_mosquitoes(SettingsTable& table, Config& config) {
  MosquitoSettings& p = config.mosquito;
  table.add(species_setting(config.species));
  table.choice("mosquito.presence", p.presence, {"everywhere", "established"},
               "Whether a species counts in every cell, or only where the climate lets it stay");
  table.choice("mosquito.hemisphere", p.hemisphere, {"local", "north"},
               "Whether the south has its own seasons, or the north's as in PModel");
  table.number("mosquito.reference_area_ha", config.reference_area_ha, "ha", {1e-4, 1e9},
               "The area that files count mosquitoes in; PModel's is 62500");
  table.flag("mosquito.diurnal", p.diurnal,
             "Follow the temperature through the day, from minima and maxima or hourly input");
  table.integer("mosquito.steps_per_day", p.steps_per_day, "", {4, 1000},
                "RK4 steps of the life cycle");
  for (SpeciesSettings& one : config.species) {
    const std::string name(one.name);
    // The first species had the whole table to itself before there were others.
    const bool first = &one == &config.species.front();
    describe_life_cycle(table, first ? "mosquito." : "mosquito." + name + ".", one.life_cycle);
    table.path(
        "input.presence." + name, one.presence_raster,
        "Raster from 0, where the species has not arrived, to 1; cells without a value have 1");
  }
  table.entries("control", config.control, describe_control_action,
                "Vector control; factors of actions that overlap multiply, and mortalities add");
}

}  // namespace aedescast::pipeline
