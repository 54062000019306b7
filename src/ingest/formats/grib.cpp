#include "ingest/formats/grib.h"

#include <algorithm>
#include <map>

#include "core/text.h"

namespace aedescast::ingest {
namespace {

std::string grib_item(GDALRasterBandH band, const char* key) {
  const char* value = GDALGetMetadataItem(band, key, nullptr);
  return value == nullptr ? "" : std::string(trim(value));
}

/// GDAL has no name for ECMWF's total precipitation in GRIB 2: category 1, number 193.
bool is_ecmwf_rain(GDALRasterBandH band) {
  return grib_item(band, "GRIB_IDS").starts_with("CENTER=98(") &&
         grib_item(band, "GRIB_DISCIPLINE").starts_with("0") &&
         grib_item(band, "GRIB_PDS_TEMPLATE_NUMBERS").starts_with("1 193 ");
}

std::string parameter_name(GDALRasterBandH band) {
  const std::string element = to_lower(grib_item(band, "GRIB_ELEMENT"));
  if (element == "unknown" && is_ecmwf_rain(band)) return "tp";
  if (element == "tmp" && grib_item(band, "GRIB_SHORT_NAME") == "2-HTGL") return "2t";
  return element.starts_with("apcp") ? "apcp" : element;  // GDAL appends the hours
}

void describe_parameter(GDALRasterBandH band, VariableHeader& variable) {
  const std::string comment = grib_item(band, "GRIB_COMMENT");
  variable.long_name = trim(std::string_view(comment).substr(0, comment.find('[')));
  variable.units = grib_item(band, "GRIB_UNIT");
  std::erase_if(variable.units, [](char letter) { return letter == '[' || letter == ']'; });
  // GRIB keeps temperatures in kelvin, whatever GDAL calls them.
  if (variable.units == "C") variable.units = "K";
  if (variable.name == "tp" && is_ecmwf_rain(band)) {
    variable.long_name = "Total precipitation";
    variable.units = "m";
  }
  if (variable.name == "tp" || variable.name == "apcp") variable.step_type = "accum";
  if (variable.name == "2t") variable.step_type = "instant";
}

Seconds valid_time(const Origin& origin, GDALRasterBandH band) {
  const auto number = parse_number(split(grib_item(band, "GRIB_VALID_TIME"), ' ').front());
  const auto moment = to_moment(number.value_or(no_value), {}, Calendar::proleptic_gregorian);
  if (!moment) refuse_damaged(origin.label(), "a message has no valid time");
  return *moment;
}

}  // namespace

std::vector<BandGroup> group_grib_messages(const Origin& origin, GDALDatasetH file,
                                           const VariableHeader& blank) {
  std::map<std::string, std::map<std::string, std::vector<GDALRasterBandH>>> by_name_and_level;
  for (int number = 1; number <= GDALGetRasterCount(file); ++number) {
    GDALRasterBandH band = GDALGetRasterBand(file, number);
    by_name_and_level[parameter_name(band)][grib_item(band, "GRIB_SHORT_NAME")].push_back(band);
  }
  std::vector<BandGroup> groups;
  for (auto& [name, levels] : by_name_and_level) {
    for (auto& [level, bands] : levels) {
      VariableHeader variable = blank;
      variable.name = name;
      describe_parameter(bands.front(), variable);
      if (levels.size() > 1) variable.name += "_" + level;
      auto time = std::make_shared<TimeAxis>();
      for (GDALRasterBandH band : bands) time->moments.push_back(valid_time(origin, band));
      variable.steps = bands.size();
      variable.time = std::move(time);
      groups.push_back({std::move(variable), std::move(bands)});
    }
  }
  return groups;
}

void check_grib_ending(const Origin& origin) {
  const std::unique_ptr<VSILFILE, decltype(&VSIFCloseL)> file(
      VSIFOpenL(origin.gdal_path().c_str(), "rb"), VSIFCloseL);
  std::string tail(4096, '\0');
  if (file && VSIFSeekL(file.get(), 0, SEEK_END) == 0) {
    const vsi_l_offset size = VSIFTellL(file.get());
    const bool found =
        VSIFSeekL(file.get(), size - std::min<vsi_l_offset>(size, tail.size()), SEEK_SET) == 0;
    tail.resize(found ? VSIFReadL(tail.data(), 1, tail.size(), file.get()) : 0);
  }
  // Messages may be padded with zeros, or followed by a bulletin's line ends.
  tail.resize(tail.find_last_not_of(std::string_view("\0\3\r\n", 4)) + 1);
  if (!tail.ends_with("7777")) refuse_damaged(origin.label(), "its last GRIB message has no end");
}

}  // namespace aedescast::ingest
