#pragma once

#include <functional>
#include <map>
#include <memory>

#include "ingest/results/run_folder.h"
#include "output/gis/geotiff.h"
#include "report/colour_scale.h"

namespace aedescast::report {

/// What a series of yearly maps shows.
struct MapKind {
  std::string name;  ///< starts the names of its files
  std::string description;
  std::string units;
  std::function<ColourScale(const ValueRange&)> scale;
  bool day_of_year = false;  ///< differences are then taken the short way round the year
};

MapKind kind_of(const Variable& variable, const ingest::RunFolder& run);

/// The GeoTIFFs of an export. All years of a kind get one style, so that they can be compared.
class MapFolder {
 public:
  MapFolder(std::filesystem::path directory, const ingest::RunFolder& run)
      : directory_(std::move(directory)), run_(run) {}

  const std::filesystem::path& directory() const { return directory_; }
  const ingest::RunFolder& run() const { return run_; }

  /// A map that belongs to no one year, as `{name}.tif`, with a style of its own.
  void write_map(const std::string& name, const output::BandLabel& label, const Field& values,
                 const std::string& style);

  /// Writes a QGIS style beside each map, and returns how many maps there are.
  std::size_t write_styles() const;

 private:
  friend class YearMap;

  struct Style {
    std::function<ColourScale(const ValueRange&)> scale;
    ValueRange range = {};
    std::map<std::filesystem::path, int> first_band_with_data = {};
  };

  std::filesystem::path directory_;
  const ingest::RunFolder& run_;
  std::map<std::string, Style> styles_;
  std::size_t single_maps_ = 0;
};

/// One year's map while it is written: `{name}_{year}{suffix}.tif`.
class YearMap {
 public:
  /// With `monthly` it has twelve bands, whatever part of the year the run covers.
  YearMap(MapFolder& folder, const MapKind& kind, int year, bool monthly,
          const std::string& suffix = {});

  /// The days say which band it is.
  void write(Period days, const Field& values);
  void commit() { writer_->commit(); }

 private:
  const ingest::RunFolder& run_;
  bool monthly_;
  std::filesystem::path path_;
  MapFolder::Style& style_;
  std::unique_ptr<output::GeoTiffWriter> writer_;
};

}  // namespace aedescast::report
