#include "ingest/fingerprinted_source.h"

namespace aedescast::ingest {

void FingerprintedSource::read(Day day, DayWeather& weather) {
  source_->read(day, weather);
  const auto [entry, is_new] = days_.try_emplace(day);
  if (!is_new) return;
  const auto& [temperature, precipitation, minimum, maximum] = weather;
  for (const Field* values : {&temperature, &precipitation, &minimum, &maximum}) {
    entry->second.add(*values, domain().land);
  }
}

Field FingerprintedSource::people(int year) {
  Field people = source_->people(year);
  years_[year] = {};
  years_[year].add(people, domain().land);
  return people;
}

Checksum FingerprintedSource::fingerprint(Period days, int year) {
  if (!years_.contains(year)) people(year);
  Checksum checksum = years_[year];
  DayWeather weather;
  for (Day day = days.first; day <= days.last; ++day) {
    if (!days_.contains(day)) read(day, weather);
    checksum.add(days_[day]);
  }
  // The last day may have been read ahead for the next year.
  days_.erase(days_.begin(), days_.lower_bound(days.last));
  return checksum;
}

}  // namespace aedescast::ingest
