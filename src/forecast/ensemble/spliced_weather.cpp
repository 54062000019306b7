#include "forecast/ensemble/spliced_weather.h"

#include <algorithm>

namespace aedescast::forecast {

std::vector<EarlierYear> earlier_years(Period known, Calendar calendar, int at_most) {
  const Date next = to_date(known.last + 1, calendar);
  std::vector<EarlierYear> years;
  for (int year = next.year - 1; year >= next.year - at_most; --year) {
    const Day same_date = to_day({year, next.month, next.day}, calendar);
    if (same_date < known.first) break;
    years.push_back({year, known.last + 1 - same_date});
  }
  return years;
}

SplicedWeather::SplicedWeather(ingest::Source& observed)
    : observed_(observed), domain_(observed.domain()), last_known_(domain_.period.last) {
  constexpr int past_any_horizon = 100 * 366;
  domain_.period.last += past_any_horizon;
  domain_.last_day_is_provisional = false;
}

void SplicedWeather::splice(Day last_known, int shift) {
  last_known_ = last_known;
  shift_ = shift;
}

void SplicedWeather::read(Day day, DayWeather& weather) {
  while (day > last_known_) day -= shift_;
  observed_.read(day, weather);
}

Field SplicedWeather::people(int year) {
  return observed_.people(std::min(year, to_date(last_known_, domain_.calendar).year));
}

}  // namespace aedescast::forecast
