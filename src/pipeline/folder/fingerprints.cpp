#include "pipeline/folder/fingerprints.h"

#include <fmt/format.h>

#include <fstream>
#include <map>

#include "core/text.h"
#include "pipeline/result_names.h"

namespace aedescast::pipeline {
namespace {

Period days_run(const Simulation& simulation, int year) {
  return intersect(year_period(year, simulation.domain().calendar), simulation.period());
}

/// The first year also rests on its spin-up, and the daily cycle on the next day's minimum.
Period weather_used(const Simulation& simulation, int year) {
  Period days = days_run(simulation, year);
  if (days.first == simulation.period().first && !simulation.spin_up_period().empty()) {
    days.last = std::max(days.last, simulation.spin_up_period().last);
  }
  if (simulation.config().mosquito.diurnal) ++days.last;
  return intersect(days, simulation.domain().period);
}

}  // namespace

std::string fingerprint_row(const Simulation& simulation, ingest::FingerprintedSource& inputs,
                            int year) {
  ingest::Checksum checksum = inputs.fingerprint(weather_used(simulation, year), year);
  checksum.add(simulation.settings_checksum(days_run(simulation, year)));
  return fmt::format("{},{}\n", year, checksum.value());
}

int first_changed_year(const Simulation& simulation, ingest::FingerprintedSource& inputs,
                       int last_year, Log& log) {
  std::map<std::string, std::string> recorded;
  std::ifstream file(simulation.config().output.directory / files::fingerprints);
  for (std::string row; std::getline(file, row);) recorded[row.substr(0, row.find(','))] = row;

  std::vector<std::string> unchecked;
  int year = to_date(simulation.period().first, simulation.domain().calendar).year;
  for (; year <= last_year; ++year) {
    const auto found = recorded.find(std::to_string(year));
    if (found == recorded.end()) {
      unchecked.push_back(std::to_string(year));
    } else if (found->second + '\n' != fingerprint_row(simulation, inputs, year)) {
      log.warn(
          fmt::format("resume: the inputs that {} used have changed, so the results from that year "
                      "on are computed again",
                      year));
      break;
    }
  }
  if (!unchecked.empty()) {
    log.note(fmt::format(
        "resume: the folder has no fingerprint of the inputs for {}, so a change there goes unseen",
        list_some(unchecked)));
  }
  return year;
}

}  // namespace aedescast::pipeline
