#pragma once

#include <vector>

#include "ingest/source.h"

namespace aedescast::forecast {

/// A year whose weather may follow a forecast's date.
struct EarlierYear {
  int year = 0;   ///< that its first day comes from
  int shift = 0;  ///< days back to the same date in it
};

/// The years of `known` that hold the date after its end, the latest first.
std::vector<EarlierYear> earlier_years(Period known, Calendar calendar, int at_most);

/// Observed weather up to a day, and never anything that came later, people included.
class SplicedWeather : public ingest::Source {
 public:
  /// Knows all of `observed`, which must outlive it.
  explicit SplicedWeather(ingest::Source& observed);

  /// Days after `last_known` are those `shift` days before them. The default repeats the last.
  void splice(Day last_known, int shift = 1);

  const ingest::Domain& domain() const override { return domain_; }
  void read(Day day, DayWeather& weather) override;
  Field people(int year) override;
  Day known_by(Day date) const override { return observed_.known_by(date); }

 private:
  ingest::Source& observed_;
  ingest::Domain domain_;
  Day last_known_;
  int shift_ = 1;
};

}  // namespace aedescast::forecast
