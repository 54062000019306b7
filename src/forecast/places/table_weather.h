#pragma once

#include "forecast/counts/intervals.h"
#include "ingest/csv/panel.h"
#include "ingest/source.h"
#include "model/forecast/history.h"

namespace aedescast::forecast {

/// The weather in a table of counts, with a cell for each place. A row's temperature and rain are
/// spread evenly over its days, and last through any gap after it.
class TableWeather final : public ingest::Source {
 public:
  /// Every place must have a latitude, and some place a count. `density` is in people a km².
  TableWeather(std::vector<ingest::PanelPlace> places, Calendar calendar, double density);

  const ingest::Domain& domain() const override { return domain_; }
  void read(Day day, DayWeather& weather) override;
  Field people(int /*year*/) override { return domain_.land.field(density_); }

  std::uint32_t cell_of(std::size_t place) const { return cells_[place]; }

  /// Takes out the covariates of the steps whose weather the table does not give.
  void blank_gaps(model::History& history, const Intervals& intervals) const;

 private:
  /// How far the reading of one place has come.
  struct Cursor {
    std::size_t next_row = 0;
    // Mild weather stands in before a place's first row, whose own would come from the future.
    double temperature = 25;  ///< °C
    double daily_rain = 3;    ///< mm
  };

  std::vector<ingest::PanelPlace> places_;
  double density_;
  ingest::Domain domain_;
  std::vector<std::uint32_t> cells_;
  std::vector<Cursor> cursors_;
  Day latest_read_ = 0;
};

}  // namespace aedescast::forecast
