#include "core/text.h"
#include "pipeline/settings/model_settings.h"

namespace aedescast::pipeline {
namespace {

void describe_fecundity(SettingsTable& table, const std::string& prefix, model::Fecundity& p) {
  table.number(
      prefix + "scale", p.scale, "", {0, 1000},
      "A female lays scale · exp(−½((T − centre)/width)²) · (limit − T)^exponent eggs a day");
  table.number(prefix + "centre", p.centre, "°C", any_temperature,
               "Centre of the bell curve in the formula for laying");
  table.number(prefix + "width", p.width, "°C", {0.1, 100},
               "Width of the bell curve in the formula for laying");
  table.number(prefix + "limit", p.limit, "°C", any_temperature,
               "Temperature at and above which no eggs are laid");
  table.number(prefix + "exponent", p.exponent, "", {0, 5},
               "Exponent that shapes the fall in laying as the temperature nears the limit");
}

void describe_development(SettingsTable& table, const std::string& prefix, model::Development& p) {
  table.choice(prefix + "curve", p.curve, {"polynomial", "briere"},
               "Whether a polynomial gives the stage's length, or a Brière curve its rate");
  table.number(prefix + "days", p.days, "days", {0.5, 1000},
               "With the polynomial, the stage lasts days + linear · T + quadratic · T²");
  table.number(prefix + "linear", p.linear, "days/°C", {-100, 100},
               "Coefficient of T in the stage's length");
  table.number(prefix + "quadratic", p.quadratic, "days/°C²", {0, 10},
               "Coefficient of T² in the stage's length");
  describe_briere(table, prefix + "briere_", p.briere, "the rate of development");
}

void describe_survival(SettingsTable& table, const std::string& prefix, model::Survival& p,
                       const std::string& what) {
  table.number(prefix + "best", p.best, "", {0.001, 1},
               what + " is best · exp(−½((T − optimum)/width)⁶)");
  table.number(prefix + "optimum", p.optimum, "°C", any_temperature,
               "Temperature at which survival is highest");
  table.number(prefix + "width", p.width, "°C", {1, 100},
               "How far from the optimum survival stays high");
}

void describe_hatching(SettingsTable& table, const std::string& prefix, model::Hatching& hatching) {
  table.number(prefix + "best_rain", hatching.best_rain, "mm/day", {0, 100},
               "Daily rain that hatches the most eggs");
  table.number(prefix + "rain_sharpness", hatching.rain_sharpness, "(day/mm)²", {0, 10},
               "How steeply hatching falls as the rain departs from best_rain");
  table.number(prefix + "rain_saturation", hatching.rain_saturation, "", {0.001, 100},
               "Shape of the response of hatching to rain; a smaller value flattens its peak");
  table.number(prefix + "human_share", hatching.human_share, "", any_fraction,
               "Share of hatching that depends on water stored by people, and not on rain");
  table.number(prefix + "human_threshold", hatching.human_threshold, "", {1e-6, 100},
               "Roughly the fraction of human_share that hatches where nobody lives");
  table.number(prefix + "human_steepness", hatching.human_steepness, "km² a person", {0, 10},
               "How fast hatching in stored water rises with the density of people");
}

void describe_capacity(SettingsTable& table, const std::string& prefix, model::Capacity& capacity) {
  table.number(prefix + "scale", capacity.scale, "juveniles/ha", {1, 1e12},
               "Carrying capacity where one unit of water arrives each day");
  table.number(prefix + "retention", capacity.retention, "", {0, 0.9999},
               "Share of yesterday's water that is left");
  table.number(prefix + "rain_weight", capacity.rain_weight, "day/mm", {0, 1},
               "Units of water that each mm of daily rain provides");
  table.number(prefix + "people_weight", capacity.people_weight, "km² a person", {0, 1},
               "Units of water that each person in a km² provides");
  table.number(prefix + "minimum", capacity.minimum, "juveniles/ha", {1e-12, 1e6},
               "Carrying capacity where there is no water");
}

void describe_diapause(SettingsTable& table, const std::string& prefix, model::Diapause& p) {
  const Range season_days{1, 365};
  table.number(prefix + "share", p.share, "", any_fraction,
               "Share of the eggs laid on short autumn days that enter diapause");
  table.integer(prefix + "laying_after_day", p.laying_after_day, "season day", season_days,
                "Day after which diapausing eggs can be laid; season days count from 1 January in "
                "the north and 2 July in the south");
  table.number(prefix + "critical_hours", p.critical_hours, "hours", {0, 24},
               "Day length at the equator up to which eggs enter diapause");
  table.number(prefix + "hours_per_degree", p.hours_per_degree, "hours/degree", {0, 1},
               "Hours added to critical_hours for each degree of latitude");
  table.number(prefix + "hatching_rate", p.hatching_rate, "1/day", {0, 1},
               "Rate at which diapausing eggs hatch in spring");
  table.number(prefix + "spring_hours", p.spring_hours, "hours", {0, 24},
               "Shortest day on which diapausing eggs hatch");
  table.number(prefix + "spring_temperature", p.spring_temperature, "°C", any_temperature,
               "Lowest recent mean temperature at which diapausing eggs hatch");
  table.integer(prefix + "spring_days", p.spring_days, "days", {1, 31},
                "Days over which that mean temperature is taken");
  table.integer(prefix + "expiry_day", p.expiry_day, "season day", season_days,
                "Day at whose end all diapausing eggs that have not hatched die");
  table.integer(prefix + "winter_start_day", p.winter_start_day, "season day", season_days,
                "First day of the winter whose coldest day sets the survival of diapausing eggs");
}

void describe_life_cycle(SettingsTable& table, const std::string& prefix,
                         model::LifeCycleParameters& p) {
  table.number(prefix + "female_share", p.female_share, "", any_fraction,
               "Share of juveniles that are female");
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
    describe_survival(
        table, prefix + "winter_survival.", p.diapause.survival,
        "With T the temperature of the winter's coldest day, the survival of diapausing eggs");
    describe_diapause(table, prefix + "diapause.", p.diapause);
  }
  table.number(
      prefix + (p.diapauses ? "diapause.seed_eggs" : "seed_eggs"), p.seed_eggs, "1/ha", {0, 1e9},
      "Eggs with which a cell starts, and the fewest with which it begins each later year");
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
               "Whether breeding sites are removed, juveniles are killed, or adults are killed");
  table.date("start", entry.start, "First day of the action; if unset, the first of the run");
  table.date("end", entry.end, "Last day of the action; if unset, the last of the run");
  table.box("region", entry.region,
            "Box in which the action applies, by the centres of the cells; if unset, everywhere");
  table.path("polygons", entry.polygons.path,
             "File of polygons in which the action applies; with a region too, it applies where "
             "the two overlap");
  table.texts("names", entry.names, "Names of the polygons to use; if unset, all of them");
  table.text("name_field", entry.polygons.name_field, "Field that names the polygons");
  table.text("layer", entry.polygons.layer, "Layer that holds the polygons");
  table.flag("whole_cells", entry.polygons.whole_cells,
             "Give the polygons all of a cell that they cover only in part, as on a coast");
  table.number("capacity_factor", entry.capacity_factor, "", any_fraction,
               "Share of the breeding sites that source reduction leaves");
  table.number("mortality", entry.mortality, "1/day", {0, 10},
               "Death rate that a larvicide or an adulticide adds");
}

}  // namespace

void describe_briere(SettingsTable& table, const std::string& prefix, model::Briere& curve,
                     const std::string& what) {
  table.number(prefix + "scale", curve.scale, "", {0, 0.01},
               "Scale of the Brière curve for " + what + ": scale · T · (T − low) · √(high − T)");
  table.number(prefix + "low", curve.low, "°C", any_temperature,
               "Temperature below which " + what + " is zero");
  table.number(prefix + "high", curve.high, "°C", any_temperature,
               "Temperature above which " + what + " is zero");
}

void describe_mosquitoes(SettingsTable& table, Config& config) {
  MosquitoSettings& p = config.mosquito;
  table.add(species_setting(config.species));
  table.choice(
      "mosquito.presence", p.presence, {"everywhere", "established"},
      "Whether a species is present in every cell, or only where the climate lets it establish");
  table.choice(
      "mosquito.hemisphere", p.hemisphere, {"local", "north"},
      "Whether the southern hemisphere has its own seasons of diapause, or those of the north");
  table.number("mosquito.reference_area_ha", config.reference_area_ha, "ha", {1e-4, 1e9},
               "Area for which files give the number of mosquitoes; PModel's files use 62500");
  table.flag("mosquito.diurnal", p.diurnal,
             "Follow the temperature through the day, from minima and maxima or hourly input");
  table.integer("mosquito.steps_per_day", p.steps_per_day, "", {4, 1000},
                "Runge–Kutta steps that the life cycle takes each day");
  for (SpeciesSettings& one : config.species) {
    const std::string name(one.name);
    // The first species had the whole table to itself before there were others.
    const bool first = &one == &config.species.front();
    describe_life_cycle(table, first ? "mosquito." : "mosquito." + name + ".", one.life_cycle);
    table.path("input.presence." + name, one.presence_raster,
               "Raster of the species' presence, from 0 where it has not arrived to 1; cells "
               "without a value have 1");
  }
  table.entries("control", config.control, describe_control_action,
                "Each entry is one action against mosquitoes. Where actions overlap, their factors "
                "multiply and their mortalities add up");
}

}  // namespace aedescast::pipeline
