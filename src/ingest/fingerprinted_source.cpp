#include "ingest/fingerprinted_source.h"

#include <libdeflate.h>

namespace aedescast::ingest {
namespace {

/// Leaves out the padding, whose values mean nothing.
std::uint32_t add_to_checksum(std::uint32_t checksum, const Field& values, const Land& land) {
  if (values.empty()) return checksum;
  return libdeflate_crc32(checksum, values.data(), land.size() * sizeof(double));
}

}  // namespace

void FingerprintedSource::read(Day day, DayWeather& weather) {
  source_->read(day, weather);
  const auto [entry, is_new] = days_.try_emplace(day, 0);
  if (!is_new) return;
  const auto& [temperature, precipitation, minimum, maximum] = weather;
  for (const Field* values : {&temperature, &precipitation, &minimum, &maximum}) {
    entry->second = add_to_checksum(entry->second, *values, domain().land);
  }
}

Field FingerprintedSource::people(int year) {
  Field people = source_->people(year);
  years_[year] = add_to_checksum(0, people, domain().land);
  return people;
}

std::uint32_t FingerprintedSource::fingerprint(Period days, int year) {
  if (!years_.contains(year)) people(year);
  std::uint32_t checksum = years_[year];
  DayWeather weather;
  for (Day day = days.first; day <= days.last; ++day) {
    if (!days_.contains(day)) read(day, weather);
    checksum = libdeflate_crc32(checksum, &days_[day], sizeof checksum);
  }
  // The last day may have been read ahead for the next year.
  days_.erase(days_.begin(), days_.lower_bound(days.last));
  return checksum;
}

}  // namespace aedescast::ingest
