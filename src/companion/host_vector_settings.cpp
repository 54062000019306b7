#include "companion/settings.h"
#include "ingest/settings/settings.h"

namespace aedescast::companion {
namespace {

/// One temperature under two keys. It is recorded in °F, the model's own unit.
void describe_in_both_scales(SettingsTable& table, const std::string& stem, double& fahrenheit,
                             const std::string& help) {
  constexpr Range celsius{-90, 60};
  table.number(stem + "_f", fahrenheit, "°F",
               {model::to_fahrenheit(celsius.low), model::to_fahrenheit(celsius.high)}, help);
  SettingsTable plain;
  plain.number(stem + "_c", fahrenheit, "°C", celsius,
               "The same temperature as " + stem + "_f, but in °C; give only one of the two");
  Setting converting = plain.settings().front();
  converting.assign = [&fahrenheit, store = converting.assign](const Assignment& given) {
    if (!store(given)) return false;
    fahrenheit = model::to_fahrenheit(fahrenheit);
    return true;
  };
  converting.value = [] { return std::optional<Value>(); };
  table.add(converting);
}

void describe_temperature_series(SettingsTable& table, HostVectorSettings& settings) {
  ingest::TemperatureSeriesInput& series = settings.series;
  table.path("host_vector.temperature_file", series.file,
             "CSV of temperatures by date or month, in place of a constant one");
  table.flag("host_vector.temperature_repeats", settings.series_repeats,
             "Start the series again where it ends, as for the twelve months of a typical year");
  table.text("host_vector.time_column", series.time_column,
             "Header of the dates or months, where it is none of the usual ones");
  table.text("host_vector.temperature_column", series.temperature_column,
             "Header of the temperatures, where it is none of the usual ones");
  ingest::describe_temperature_unit(table, "host_vector.temperature_units", series.units,
                                    "Unit of the series; auto takes the header's");
  describe(table, series.format);
}

}  // namespace

void describe(SettingsTable& table, HostVectorSettings& settings) {
  model::HostVectorParameters& model = settings.model;
  const auto number = [&](const std::string& name, double& field, std::string unit, Range range,
                          std::string help) {
    table.number("host_vector." + name, field, std::move(unit), range, std::move(help));
  };
  constexpr Range count{0, 1e12};
  constexpr Range rate{0, 1e4};
  number("months", model.months, "months", {1e-3, 12'000}, "Time to simulate");
  number("step_months", model.step_months, "months", {1e-4, 12'000},
         "Time between rows of the time series; it does not affect the accuracy");
  number("susceptible_hosts", model.start[0], "hosts", count, "Susceptible hosts at the start");
  number("infected_hosts", model.start[1], "hosts", count, "Infected hosts at the start");
  number("recovered_hosts", model.start[2], "hosts", count, "Recovered hosts at the start");
  number("susceptible_vectors", model.start[3], "vectors", count,
         "Susceptible vectors at the start");
  number("infected_vectors", model.start[4], "vectors", count, "Infected vectors at the start");
  number("transmission_to_hosts", model.transmission_to_hosts, "1/month", rate,
         "b1: rate at which one infected vector infects each susceptible host");
  number("transmission_to_vectors", model.transmission_to_vectors, "1/month", rate,
         "b2: rate at which one infected host infects each susceptible vector");
  number("recovery", model.recovery, "1/month", rate, "g: rate at which hosts recover");
  number("waning", model.waning, "1/month", rate, "w: rate at which hosts lose their immunity");
  number("vector_births", model.vector_births, "vectors/month", count,
         "m: vectors that are born each month");
  number("vector_mortality", model.vector_mortality, "1/month", rate,
         "n: death rate of vectors at the best temperature");
  number("temperature_sensitivity", model.temperature_sensitivity, "1/°F²", {0, 100},
         "a: how fast the deaths of susceptible vectors rise away from the best temperature");
  describe_in_both_scales(table, "host_vector.temperature", model.temperature.fahrenheit.front(),
                          "tp: the constant temperature");
  describe_in_both_scales(table, "host_vector.optimum", model.optimum_f,
                          "topt: the temperature at which vectors live longest");
  describe_temperature_series(table, settings);
}

}  // namespace aedescast::companion
