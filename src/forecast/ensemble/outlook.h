#pragma once

#include "forecast/ensemble/ensemble.h"
#include "forecast/ensemble/step_totals.h"
#include "forecast/inputs.h"
#include "output/field_store.h"
#include "output/result_files.h"

namespace aedescast::forecast {

/// What the members make of the days after the observed weather, and the year that led up to them.
/// Their maps wait on the disk, so memory holds only one step of one member.
class Outlook {
 public:
  /// Through the day `last`. Throws InputError if the run has no earlier year. The inputs must
  /// outlive it.
  Outlook(const Inputs& inputs, Day last, Log& log);

  void add_observed_day(pipeline::Engine& engine) { recent_.add_day(engine); }
  /// For `Ensemble::run_members`.
  Ensemble::MemberSink member_sink(Progress progress);

  /// Writes the maps and the tables, and returns the quantiles of the first area.
  Table write(output::ResultFiles& results, const std::string& command_line, const Log& log);

 private:
  void add_day(std::size_t member, pipeline::Engine& engine);
  std::size_t slot(std::size_t variable, std::size_t step, std::size_t member) const;
  void write_recent(output::ResultFiles& results) const;
  void write_maps(const std::filesystem::path& path, const std::string& command_line,
                  const Log& log);
  /// A field for each of `quantile_levels`.
  std::vector<Field> quantile_fields(std::size_t variable, std::size_t step);

  const Inputs& inputs_;
  std::span<const pipeline::Output* const> variables_;
  const Land& land_;
  std::vector<Period> steps_;
  std::vector<EarlierYear> members_;
  StepTotals recent_;
  std::vector<StepTotals> totals_;              ///< by member
  std::vector<TemporalAggregate> step_fields_;  ///< by variable
  output::FieldStore store_;
};

}  // namespace aedescast::forecast
