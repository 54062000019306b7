#include "report/export/export.h"

#include <fmt/format.h>

#include "core/frequency.h"
#include "ingest/results/period_reader.h"
#include "output/gis/geopackage.h"
#include "output/staged_file.h"
#include "pipeline/outputs.h"
#include "pipeline/result_names.h"
#include "report/export/difference.h"
#include "report/export/establishment_maps.h"
#include "report/export/export_checks.h"
#include "report/export/indicators.h"
#include "report/export/region_totals.h"

namespace aedescast::report {
namespace {

MapKind difference_kind(const MapKind& kind) {
  return {kind.name, kind.description + ", less the baseline's", kind.units, difference_scale};
}

/// With a `cycle`, the way round it that is shorter.
Field less_baseline(Field values, const Field& baseline, double cycle = 0) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] -= baseline[i];
    if (cycle > 0) values[i] = std::remainder(values[i], cycle);
  }
  return values;
}

/// A run and, where there are regions, its totals so far.
struct ExportedRun {
  ingest::RunFolder folder;
  std::optional<RegionTotals> by_year = {};
  std::optional<RegionTotals> by_month = {};
};

/// One pass over a year of a variable, which feeds the run's totals as it goes.
class ExportPass {
 public:
  ExportPass(ExportedRun& run, const Variable& variable, int year, double season_adults,
             const std::function<void(const ingest::Step&)>& on_step = {})
      : run_(run),
        variable_(variable),
        days_(run.folder.period(year)),
        indicators_(run.folder, variable, year, season_adults),
        reader_(run.folder, variable, days_,
                [this, on_step](const ingest::Step& step, const Field& values) {
                  indicators_.add(step, values);
                  if (on_step) on_step(step);
                }) {}
  ExportPass(const ExportPass&) = delete;

  /// The map of the next month, or of the whole year.
  Field read(Period part) {
    Field values = reader_.read(part);
    if (run_.by_month) run_.by_month->add(variable_, part, values);
    return values;
  }

  /// To be called once the last part has been read.
  std::vector<Indicator> finish() {
    if (run_.by_year) run_.by_year->add(variable_, days_, reader_.whole());
    return indicators_.maps(reader_.whole());
  }

 private:
  ExportedRun& run_;
  Variable variable_;
  Period days_;
  Indicators indicators_;
  ingest::PeriodReader reader_;
};

class Exporter {
 public:
  Exporter(const ExportRequest& request, Log& log, const Progress& progress)
      : request_(request),
        log_(log),
        progress_(progress),
        directory_(request.directory / "gis"),
        run_{ingest::RunFolder(request.directory, pipeline::all_variables())},
        maps_(directory_, run_.folder) {
    check_exported_run(run_.folder, request.monthly, log);
    if (request.baseline) {
      baseline_.emplace(
          ExportedRun{ingest::RunFolder(*request.baseline, pipeline::all_variables())});
      check_exported_baseline(run_.folder, baseline_->folder, request.monthly, log);
    }
    if (request.regions) {
      zoning_ = ingest::read_zoning(*request.regions, run_.folder.land(), log);
      log.note(describe_coverage(*zoning_, run_.folder, run_.folder.years().back()));
      start_totals(run_);
      if (baseline_) start_totals(*baseline_);
    }
  }

  std::filesystem::path write() {
    const ingest::RunFolder& run = run_.folder;
    for (const int year : run.years()) {
      for (const Variable& variable : run.variables()) write_maps(variable, year);
    }
    export_establishment(maps_, baseline_ ? &baseline_->folder : nullptr,
                         zoning_ ? &*zoning_ : nullptr, log_);
    progress_(1, "");
    log_.note(fmt::format("wrote {} maps, each with a QGIS style", maps_.write_styles()));
    write_tables();
    warn_of_stale_exports(run, directory_, log_);
    return directory_;
  }

 private:
  bool compares(int year) const {
    return baseline_ && baseline_->folder.period(year) == run_.folder.period(year);
  }

  void start_totals(ExportedRun& run) const {
    run.by_year.emplace(run.folder, *zoning_);
    if (request_.monthly) run.by_month.emplace(run.folder, *zoning_);
  }

  void write_maps(const Variable& variable, int year) {
    const ingest::RunFolder& run = run_.folder;
    const MapKind kind = kind_of(variable, run);
    const auto all_days = static_cast<double>(run.variables().size()) * run.period().days();
    const std::string label = fmt::format("{} {}", kind.name, year);
    ExportPass pass(run_, variable, year, request_.season_adults, [&](const ingest::Step& step) {
      progress_(days_read_ / all_days, label);
      days_read_ += step.days.days();
    });
    YearMap file(maps_, kind, year, request_.monthly);
    std::optional<ExportPass> baseline_pass;
    std::optional<YearMap> difference_file;
    if (compares(year) && baseline_->folder.has(variable.name)) {
      baseline_pass.emplace(*baseline_, variable, year, request_.season_adults);
      difference_file.emplace(maps_, difference_kind(kind), year, request_.monthly, "_difference");
    }

    const Frequency frequency = request_.monthly ? Frequency::monthly : Frequency::yearly;
    for (const Period part : time_steps(run.period(year), frequency, run.calendar())) {
      const Field values = pass.read(part);
      file.write(part, values);
      if (baseline_pass) {
        difference_file->write(part, less_baseline(values, baseline_pass->read(part)));
      }
    }
    file.commit();
    if (difference_file) difference_file->commit();
    write_indicators(year, pass.finish(),
                     baseline_pass ? baseline_pass->finish() : std::vector<Indicator>{});
  }

  void write_indicators(int year, const std::vector<Indicator>& indicators,
                        const std::vector<Indicator>& baseline) {
    const auto write_one = [&](const MapKind& kind, const Field& values, const char* suffix) {
      YearMap file(maps_, kind, year, false, suffix);
      file.write(run_.folder.period(year), values);
      file.commit();
    };
    const int year_days = year_period(year, run_.folder.calendar()).days();
    for (std::size_t i = 0; i < indicators.size(); ++i) {
      const auto& [kind, values] = indicators[i];
      write_one(kind, values, "");
      if (i >= baseline.size()) continue;
      write_one(difference_kind(kind),
                less_baseline(values, baseline[i].values, kind.day_of_year ? year_days : 0),
                "_difference");
    }
  }

  void write_tables() const {
    if (baseline_) {
      output::write_csv(
          directory_ / "summary_difference.csv",
          difference_table(run_.folder.table(pipeline::files::summary),
                           baseline_->folder.table(pipeline::files::summary), {"year", "days"}));
    }
    if (!zoning_) return;
    const auto table_of = [](const ExportedRun& run, bool monthly) {
      return (monthly ? run.by_month : run.by_year)->table(monthly);
    };
    output::write_csv(directory_ / "regions.csv", table_of(run_, request_.monthly));
    output::write_geopackage(directory_ / "regions.gpkg", zoning_->regions, table_of(run_, false));
    if (!baseline_) return;
    const auto differences = [&](bool monthly) {
      std::vector<std::string> keys{"region", "year", "days", "area_km2"};
      if (monthly) keys.emplace_back("month");
      return difference_table(table_of(run_, monthly), table_of(*baseline_, monthly), keys);
    };
    output::write_csv(directory_ / "regions_difference.csv", differences(request_.monthly));
    output::write_geopackage(directory_ / "regions_difference.gpkg", zoning_->regions,
                             differences(false));
  }

  const ExportRequest& request_;
  Log& log_;
  const Progress& progress_;
  std::filesystem::path directory_;
  ExportedRun run_;
  std::optional<ExportedRun> baseline_;
  std::optional<ingest::Zoning> zoning_;
  MapFolder maps_;
  double days_read_ = 0;
};

}  // namespace

std::filesystem::path export_run(const ExportRequest& request, Log& log, const Progress& progress) {
  return Exporter(request, log, progress).write();
}

}  // namespace aedescast::report
