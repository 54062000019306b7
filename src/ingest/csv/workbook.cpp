#include "ingest/csv/workbook.h"

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <fstream>

#include "core/fail.h"
#include "core/text.h"
#include "gdal/scope.h"
#include "ingest/formats/zip.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

std::string workbook_signature(const std::filesystem::path& path) {
  std::string start(2, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), 2);
  return start;
}

/// The rows times the columns up to a sheet's farthest cells, for all of which GDAL makes room.
double cells_spanned(std::string_view xml) {
  constexpr std::string_view mark = " r=\"";
  double columns = 0;
  double rows = 0;
  for (std::size_t at = xml.find(mark); at != std::string_view::npos; at = xml.find(mark, at)) {
    double column = 0;
    for (at += mark.size(); at < xml.size() && xml[at] >= 'A' && xml[at] <= 'Z'; ++at) {
      column = 26 * column + (xml[at] - 'A' + 1);
    }
    std::uint32_t row = 0;
    std::from_chars(xml.data() + at, xml.data() + xml.size(), row);
    columns = std::max(columns, column);
    rows = std::max<double>(rows, row);
  }
  return rows * columns;
}

void check_workbook_bytes(const std::filesystem::path& path, std::uintmax_t bytes) {
  if (bytes <= limits::workbook_bytes) return;
  fail<InputError>("{}: holds more than the limit of {} MiB for a workbook; save the sheet as CSV",
                   path.string(), limits::workbook_bytes >> 20);
}

/// A small zip can unpack to any size, and GDAL holds whole sheets in memory.
void check_zipped_workbook(const std::filesystem::path& path) {
  std::uintmax_t bytes = 0;
  double cells = 0;
  for (const std::string& member : list_members(path)) {
    VSIStatBufL status{};
    if (VSIStatL(Origin{path, member}.gdal_path().c_str(), &status) != 0) continue;
    const auto size = static_cast<std::size_t>(status.st_size);
    check_workbook_bytes(path, size);
    check_workbook_bytes(path, bytes += size);
    const std::string xml = read_member_start({path, member}, size);
    if (xml.find("sheetData") != std::string::npos) cells += cells_spanned(xml);
    if (cells > limits::workbook_cells) {
      fail<InputError>("{}: its sheets span more than the limit of {} cells; save the sheet as CSV",
                       path.string(), with_thousands(limits::workbook_cells));
    }
    // GDAL would place these dates four years early.
    if (member == "xl/workbook.xml" && (xml.find("date1904=\"1") != std::string::npos ||
                                        xml.find("date1904=\"t") != std::string::npos)) {
      fail<InputError>("{}: counts its dates from 1904, which is not read; save the sheet as CSV",
                       path.string());
    }
  }
}

OGRLayer& chosen_sheet(GDALDataset& workbook, const Sheet& sheet, Log& log) {
  const CsvFormat& format = sheet.format;
  std::vector<std::string> names;
  OGRLayer* largest = nullptr;
  GIntBig most_cells = 0;
  for (OGRLayer* layer : workbook.GetLayers()) {
    if (to_lower(trim(layer->GetName())) == to_lower(format.sheet)) return *layer;
    const GIntBig cells = layer->GetFeatureCount() * layer->GetLayerDefn()->GetFieldCount();
    if (cells > 0) names.emplace_back(layer->GetName());
    if (cells > most_cells) std::tie(largest, most_cells) = std::pair(layer, cells);
  }
  if (largest == nullptr) fail<InputError>("{}: no sheet has cells; export it again", sheet.file);
  if (!format.sheet.empty()) {
    fail<InputError>("{}: no sheet is named '{}'; set {}.sheet to one of: {}", sheet.file,
                     format.sheet, format.table, join(names));
  }
  if (names.size() > 1) {
    log.warn(fmt::format("{}: only the largest sheet, '{}', is read; set {}.sheet to one of: {}",
                         sheet.file, largest->GetName(), format.table, list_some(names)));
  }
  return *largest;
}

}  // namespace

bool is_workbook(const std::filesystem::path& path) {
  const std::string extension = to_lower(path.extension().string());
  if (!extension.starts_with(".xls") && extension != ".ods") return false;
  const std::string signature = workbook_signature(path);
  return signature == "PK" || signature == "\xD0\xCF";
}

Sheet read_workbook(const std::filesystem::path& path, const CsvFormat& format, Log& log) {
  const GdalScope gdal;
  std::error_code unknown;
  check_workbook_bytes(path, std::filesystem::file_size(path, unknown));
  if (workbook_signature(path) == "PK") check_zipped_workbook(path);

  register_all_drivers();
  // Every cell comes as text, since the header may stand on any row.
  const std::array<CPLConfigOptionSetter, 6> options{{{"OGR_XLSX_HEADERS", "DISABLE", false},
                                                      {"OGR_XLSX_FIELD_TYPES", "STRING", false},
                                                      {"OGR_XLS_HEADERS", "DISABLE", false},
                                                      {"OGR_XLS_FIELD_TYPES", "STRING", false},
                                                      {"OGR_ODS_HEADERS", "DISABLE", false},
                                                      {"OGR_ODS_FIELD_TYPES", "STRING", false}}};
  constexpr std::array<const char*, 4> drivers{"XLSX", "XLS", "ODS", nullptr};
  const GDALDatasetUniquePtr workbook(
      GDALDataset::Open(Origin{path}.gdal_path().c_str(), GDAL_OF_VECTOR, drivers.data()));
  Sheet sheet(path.string(), format);
  if (workbook) {
    for (const auto& row : chosen_sheet(*workbook, sheet, log)) {
      for (int i = 0; i < row->GetFieldCount(); ++i) sheet.add_cell(row->GetFieldAsString(i));
      sheet.end_row(static_cast<std::size_t>(row->GetFID()));
    }
  }
  if (gdal.failed() || sheet.rows.empty()) {
    fail<InputError>(
        "{}: cannot be read as a workbook ({}); save the sheet as CSV, with no password",
        sheet.file, gdal.failure());
  }
  return sheet;
}

}  // namespace aedescast::ingest
