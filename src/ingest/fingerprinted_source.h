#pragma once

#include <map>
#include <memory>

#include "ingest/checksum.h"
#include "ingest/source.h"

namespace aedescast::ingest {

/// Passes on a source's weather and people, and takes their checksums on the way, so that the
/// fingerprint of what a run has just used costs no second reading.
class FingerprintedSource final : public Source {
 public:
  explicit FingerprintedSource(std::unique_ptr<Source> source) : source_(std::move(source)) {}

  const Domain& domain() const override { return source_->domain(); }
  Day known_by(Day date) const override { return source_->known_by(date); }
  void read(Day day, DayWeather& weather) override;
  Field people(int year) override;

  /// Of the weather of these days and the people of this year. It follows the values
  /// alone, however the files store them.
  Checksum fingerprint(Period days, int year);

 private:
  std::unique_ptr<Source> source_;
  std::map<Day, Checksum> days_;
  std::map<int, Checksum> years_;
};

}  // namespace aedescast::ingest
