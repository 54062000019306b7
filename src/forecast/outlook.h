#pragma once

#include <filesystem>
#include <span>

#include "output/field_store.h"

#include "core/table.h"
#include "forecast/spliced_weather.h"
#include "pipeline/engine.h"

namespace aedescast::forecast {

/// Consecutive periods of `length` days that fill `days`. The last may be shorter.
std::vector<Period> steps_over(Period days, int length);

/// Some variables over the whole domain, each summed or averaged over each step by its rule.
class StepTotals {
 public:
  StepTotals(std::span<const pipeline::Output* const> variables, std::vector<Period> steps);

  /// Days outside the steps are passed over.
  void add_day(pipeline::Engine& engine);

  const std::vector<Period>& steps() const { return steps_; }
  double value(std::size_t variable, std::size_t step) const {
    return values_[step * variables_.size() + variable];
  }

  /// Adds a row for each variable and step: its name, the first and last day, and its value.
  void append_to(Table& table, Calendar calendar, const std::vector<Cell>& leading = {}) const;

 private:
  std::span<const pipeline::Output* const> variables_;
  std::vector<Period> steps_;
  std::vector<double> values_;
};

/// What the members make of the coming steps. Their maps wait on the disk, so memory holds only one
/// step of one member. The variables and the land must outlive it.
class Outlook {
 public:
  Outlook(std::span<const pipeline::Output* const> variables, const std::vector<Period>& steps,
          std::vector<EarlierYear> members, const Land& land,
          const std::filesystem::path& scratch_folder);

  /// Each member's days must come in order, and all before the next member's.
  void add_day(std::size_t member, pipeline::Engine& engine);

  Table quantile_table(Calendar calendar) const;
  Table member_table(Calendar calendar) const;
  /// A field for each of `quantile_levels`.
  std::vector<Field> quantile_fields(std::size_t variable, std::size_t step);

 private:
  std::size_t slot(std::size_t variable, std::size_t step, std::size_t member) const;

  std::span<const pipeline::Output* const> variables_;
  std::vector<Period> steps_;
  std::vector<EarlierYear> members_;
  const Land& land_;
  std::vector<StepTotals> totals_;              ///< by member
  std::vector<TemporalAggregate> step_fields_;  ///< by variable
  output::FieldStore store_;
};

}  // namespace aedescast::forecast
