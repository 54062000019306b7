#include "report/report.h"

#include "core/fail.h"
#include "core/text.h"
#include "output/staged_file.h"
#include "report/districts/district_section.h"
#include "report/maps/map_panel.h"
#include "report/maps/map_viewer.h"
#include "report/sections/run_sections.h"
#include "report/sections/sections.h"
#include "report/wording.h"

namespace aedescast::report {
namespace {

constexpr double paper_zoom = 3;  ///< 300 dots an inch for a chart 14 cm wide
/// About what maps pack to. It bounds how many values are worth holding in memory.
constexpr std::size_t map_values_per_byte = 2;

void add_other_sections(Page& page, const std::filesystem::path& directory,
                        const DistrictOutlook& outlook) {
  add_forecast_sections(page, directory, outlook);
  add_score_sections(page, directory);
  add_sweep_section(page, directory);
  add_study_sections(page, directory);
  add_companion_sections(page, directory);
}

/// Shortens a message that starts with the whole path of a file.
std::string without_folder(const std::string& message) {
  const std::size_t colon = message.find(": ");
  if (!message.starts_with('/') || colon == std::string::npos) return message;
  return message.substr(message.rfind('/', colon) + 1);
}

/// Those of the runs and those of the report itself, which a reader should meet first.
void add_warnings(Page& page, const ShownRuns& shown, const Log& log) {
  Log warnings;
  const auto collect = [&](const std::vector<Log::Line>& lines) {
    for (const Log::Line& line : lines) {
      if (line.level == Log::Level::warning) warnings.warn(without_folder(line.text));
    }
  };
  collect(log.lines());
  const std::size_t own = warnings.lines().size();
  for (const ingest::RunFolder& folder : shown.folders) collect(folder.record().log);

  std::vector<Log::Line> lines = warnings.lines();
  const std::size_t most = own + 3;
  if (lines.size() > most + 1) {
    lines[most].text = fmt::format("{} more are under “Inputs and settings”.", lines.size() - most);
    lines.resize(most + 1);
  }
  page.messages(lines);
}

void add_map_panels(Page& page, const ShownRuns& shown, const MapFrames& maps,
                    std::span<const Region> regions) {
  page.section("Still maps");
  for (std::size_t run = 0; run < shown.folders.size(); ++run) {
    page.figure(run == 0 ? "maps" : "maps_baseline",
                draw_map_panel(maps, run, shown.compared() ? shown.names[run] : "",
                               shown.calendar(), regions));
  }
}

Page page_of_run(const ReportRequest& request, Log& log, const Progress& progress) {
  const ShownRuns shown = open_shown_runs(request.directory, request.baseline, log);
  const ingest::RunFolder& run = shown.run();
  const ingest::Zoning zoning =
      request.regions ? ingest::read_zoning(*request.regions, run.land(), log) : ingest::Zoning{};
  const std::vector<Table> overviews = read_overviews(shown, log);
  const PotentialRanges ranges =
      read_potential_ranges(run, shown.compared() ? &shown.folders.back() : nullptr, log);
  const double maps_fraction = request.regions ? 0.6 : 1;
  MapFrames maps;
  if (run.land().size() > 1) {
    maps = read_map_frames(
        shown, request.most_bytes * map_values_per_byte,
        [&](double done, const auto& label) { progress(done * maps_fraction, label); });
  }

  const bool has_dengue = run.record().settings_by_key()["dengue.enabled"] != "false";
  Page page(fmt::format("{}, {}", has_dengue ? "Mosquitoes and dengue" : "Mosquitoes",
                        readable(shown.days, shown.calendar())));
  page.set_subtitle(fmt::format("{} · {}", join(shown.names, " against "),
                                run.grid().size() > 1 ? run.grid().describe() : "one place"));
  if (!overviews.empty()) add_run_headlines(page, shown, overviews);
  if (shown.compared()) add_changed_settings(page, shown);
  add_warnings(page, shown, log);
  if (!maps.layers.empty()) {
    page.section("Maps");
    page.markup(map_viewer_place);
  }
  add_establishment_section(page, shown, ranges, zoning);
  page.section("Over time");
  if (!overviews.empty()) add_run_charts(page, shown, overviews);
  add_year_table(page, shown);
  if (request.regions) {
    add_region_section(page, shown, zoning, [&](double done, const auto& label) {
      progress(maps_fraction + done * (1 - maps_fraction), label);
    });
  }
  progress(1, "");
  add_other_sections(page, request.directory, read_district_outlook(request.directory, {}, log));
  if (!maps.layers.empty()) add_map_panels(page, shown, maps, zoning.regions);
  add_record_section(page, shown);

  if (maps.layers.empty()) return page;
  constexpr std::size_t viewer_bytes = 100'000;  // its script, dates and palettes
  const std::size_t taken =
      std::min(page.html().size() + viewer_bytes, request.most_bytes * 9 / 10);
  page.markup(
      map_viewer_scripts(std::move(maps), shown, zoning.regions, request.most_bytes - taken));
  return page;
}

Page page_without_run(const ReportRequest& request, Log& log) {
  const DistrictOutlook outlook = read_district_outlook(request.directory, request.regions, log);
  Page page(outlook.layers.empty() ? "Results in " + folder_name(request.directory)
                                   : title_of(outlook));
  if (is_directory(request.directory)) add_other_sections(page, request.directory, outlook);
  if (page.empty()) {
    fail<InputError>("{}: {}; give the folder that aedescast run, or another command, wrote",
                     request.directory.string(),
                     is_directory(request.directory) ? "holds no run and no other results"
                                                     : "there is no such folder");
  }
  if (request.baseline || (request.regions && outlook.layers.empty())) {
    fail<ConfigError>("{}: needs the maps of a run, and {} has none; leave the option out",
                      request.baseline ? "--baseline" : "--regions", request.directory.string());
  }
  return page;
}

}  // namespace

std::filesystem::path write_report(const ReportRequest& request, Log& log,
                                   const Progress& progress) {
  const Page page = ingest::RunFolder::holds_run(request.directory)
                        ? page_of_run(request, log, progress)
                        : page_without_run(request, log);
  std::filesystem::path path = request.directory / "report.html";
  output::write_file(path, page.html());
  if (request.png) {
    const std::filesystem::path folder = request.directory / "figures";
    for (const Figure& figure : page.figures()) {
      output::write_file(folder / (figure.name + ".png"), to_png(figure.drawing, paper_zoom));
    }
    log.note(fmt::format("wrote {} figures into {}", page.figures().size(), folder.string()));
  }
  return path;
}

}  // namespace aedescast::report
