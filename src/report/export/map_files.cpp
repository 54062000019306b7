#include "report/export/map_files.h"

#include <fmt/format.h>

#include "report/export/qgis_style.h"

namespace aedescast::report {
namespace {

output::BandLabel band_label(std::string description, const MapKind& kind, Period days,
                             Calendar calendar) {
  output::BandLabel label{std::move(description), kind.units, {{"long_name", kind.description}}};
  if (days.empty()) return label;
  label.metadata["first_day"] = to_string(days.first, calendar);
  label.metadata["last_day"] = to_string(days.last, calendar);
  return label;
}

}  // namespace

MapKind kind_of(const Variable& variable, const ingest::RunFolder& run) {
  const std::string units = variable.units_for(run.reference_area_ha());
  return {std::string(variable.name),
          fmt::format("{} ({})", variable.long_name,
                      variable.over_time == OverTime::sum ? "sum" : "mean"),
          units, [variable](const ValueRange& range) { return scale_for(variable, range); }};
}

void MapFolder::write_map(const std::string& name, const output::BandLabel& label,
                          const Field& values, const std::string& style) {
  output::write_geotiff(directory_ / (name + ".tif"), run_.land(), label, values);
  output::write_file(directory_ / (name + ".qml"), style);
  ++single_maps_;
}

std::size_t MapFolder::write_styles() const {
  std::size_t count = single_maps_;
  for (const auto& [name, style] : styles_) {
    for (const auto& [map, band] : style.first_band_with_data) {
      output::write_file(std::filesystem::path(map).replace_extension(".qml"),
                         qgis_style(style.scale(style.range), band));
      ++count;
    }
  }
  return count;
}

YearMap::YearMap(MapFolder& folder, const MapKind& kind, int year, bool monthly,
                 const std::string& suffix)
    : run_(folder.run_),
      monthly_(monthly),
      path_(folder.directory_ / fmt::format("{}_{}{}.tif", kind.name, year, suffix)),
      style_(folder.styles_[kind.name + suffix]) {
  style_.scale = kind.scale;
  const Calendar calendar = run_.calendar();
  std::vector<output::BandLabel> bands;
  if (!monthly) bands.push_back(band_label(kind.description, kind, run_.period(year), calendar));
  for (int month = 1; monthly && month <= 12; ++month) {
    const Period days = intersect(month_period(year, month, calendar), run_.period());
    bands.push_back(band_label(fmt::format("{:04}-{:02}", year, month), kind, days, calendar));
  }
  writer_ = std::make_unique<output::GeoTiffWriter>(
      path_, run_.land(), bands,
      std::map<std::string, std::string>{
          {"TIFFTAG_IMAGEDESCRIPTION", fmt::format("{}, {}", kind.description, year)},
          {"TIFFTAG_SOFTWARE", run_.record().source},
          {"calendar", std::string(calendar_name(calendar))}});
}

void YearMap::write(Period days, const Field& values) {
  const int band = monthly_ ? to_date(days.first, run_.calendar()).month : 1;
  writer_->write(static_cast<std::size_t>(band - 1), values);
  style_.first_band_with_data.emplace(path_, band);
  for (std::size_t i = 0; i < run_.land().size(); ++i) style_.range.add(values[i]);
}

}  // namespace aedescast::report
