#include "ingest/csv/weather_names.h"

namespace aedescast::ingest {

ColumnName mean_temperature_column(std::string setting, std::string chosen) {
  return {"mean temperatures",
          std::move(setting),
          std::move(chosen),
          {"tmean_c",
           "tmean",
           "tavg",
           "temperature_mean",
           "mean_temperature",
           "temp_mean",
           "mean_temp",
           "average_temperature",
           "avg_temp",
           "temp_avg",
           "temperature_2m_mean",
           "temperatura_media",
           "tmed",
           "t2m",
           "tas",
           "tg",
           "temperature",
           "temperatura",
           "temperatur",
           "temp",
           "avg_temperature",
           "temperature_avg",
           "tempmed",
           "temp_media",
           "t2m_mean",
           "tave",
           "température_moyenne"}};
}

ColumnName rain_column(std::string setting, std::string chosen) {
  return {"rain",
          std::move(setting),
          std::move(chosen),
          {"precip_mm",
           "precip",
           "precipitation",
           "prcp",
           "rain",
           "rainfall",
           "precipitation_sum",
           "total_precipitation",
           "rain_sum",
           "prectotcorr",
           "prectot",
           "prec",
           "ppt",
           "tp",
           "pr",
           "rr",
           "precipitación",
           "lluvia",
           "precipitação",
           "chuva",
           "pioggia",
           "pluie",
           "niederschlag",
           "précipitations",
           "prate",
           "precip_tot",
           "curah_hujan"}};
}

ColumnName extreme_temperature_column(const std::string& word, std::string setting,
                                      std::string chosen) {
  const std::string full = word + "imum";
  return {"daily " + word + "ima",
          std::move(setting),
          std::move(chosen),
          {"t" + word + "_c", "t" + word, "temperature_" + word, word + "_temperature",
           full + "_temperature", "temp_" + word, word + "_temp", "tas" + word, "t2m_" + word,
           "temperature_2m_" + word, "temperatura_" + word + "ima", word == "min" ? "tn" : "tx",
           word, full}};
}

}  // namespace aedescast::ingest
