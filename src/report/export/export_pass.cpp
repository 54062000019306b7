#include "report/export/export_pass.h"

namespace aedescast::report {

ExportPass::ExportPass(ExportedRun& run, const Variable& variable, int year, double season_adults,
                       const std::function<void(const ingest::Step&)>& on_step)
    : run_(run),
      variable_(variable),
      days_(run.folder.period(year)),
      indicators_(run.folder, variable, year, season_adults),
      scan_(run.folder, variable, days_,
            [this, on_step](const ingest::Step& step, const Field& values) {
              indicators_.add(step, values);
              if (on_step) on_step(step);
            }) {}

Field ExportPass::read(Period part) {
  Field values = scan_.read(part);
  if (run_.by_month) run_.by_month->add(variable_, part, values);
  return values;
}

std::vector<Indicator> ExportPass::finish() {
  if (run_.by_year) run_.by_year->add(variable_, days_, scan_.whole());
  return indicators_.maps(scan_.whole());
}

}  // namespace aedescast::report
