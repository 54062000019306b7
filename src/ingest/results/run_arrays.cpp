#include "ingest/results/run_arrays.h"

#include <algorithm>
#include <map>

#include "core/fail.h"
#include "core/library_lock.h"
#include "ingest/formats/dataset.h"
#include "ingest/formats/netcdf_header.h"
#include "ingest/results/year_files.h"

namespace aedescast::ingest {
namespace {

using Indices = std::span<const std::size_t>;

/// Opens the file for each read, as a century of open files would fill the memory with caches.
Array::Reader reader_of_entry(const std::filesystem::path& path, std::size_t index) {
  return [path, index, written = last_write_time(path)](Indices start, Indices count,
                                                        std::span<double> numbers) {
    if (std::error_code absent; last_write_time(path, absent) != written) {
      fail<InputError>("{}: has been replaced or removed since it was opened; open it again",
                       path.string());
    }
    const auto dataset = open_dataset({path});
    const auto lock = lock_libraries();
    const NetcdfHeader& file = *dataset->netcdf_header();
    file.read(file.entries().at(index), start, count, numbers);
  };
}

void add_year_dimension(Array& map) {
  map.dimensions.insert(map.dimensions.begin(), "year");
  map.shape.insert(map.shape.begin(), 1);
  map.read = [read = map.read](Indices start, Indices count, std::span<double> numbers) {
    read(start.subspan(1), count.subspan(1), numbers);
  };
}

/// The day from which a file counts its time. It changes within a run that starts before 1850.
Day time_origin(const ArrayGroup& file, Calendar calendar) {
  for (const Array& array : file.arrays) {
    for (const auto& [name, value] : array.attributes) {
      const auto* text = std::get_if<std::string>(&value);
      if (array.name != "time" || name != "units" || text == nullptr) continue;
      if (const auto units = parse_time_units(*text)) return to_day(units->origin, calendar);
    }
  }
  return 0;
}

void shift_days(Array& time, int days) {
  time.read = [read = time.read, days](Indices start, Indices count, std::span<double> numbers) {
    read(start, count, numbers);
    for (double& number : numbers) number += days;
  };
}

/// End to end along the first dimension.
Array concatenated(std::vector<Array> parts) {
  Array whole = parts.front();
  whole.shape.front() = 0;
  for (const Array& part : parts) whole.shape.front() += part.shape.front();
  whole.read = [parts = std::move(parts)](Indices start, Indices count, std::span<double> numbers) {
    if (numbers.empty()) return;
    const std::size_t step_size = numbers.size() / count.front();
    std::vector<std::size_t> own_start(start.begin(), start.end());
    std::vector<std::size_t> own_count(count.begin(), count.end());
    for (const Array& part : parts) {
      const std::size_t skipped = std::min(own_start.front(), part.shape.front());
      own_count.front() = std::min(part.shape.front() - skipped, numbers.size() / step_size);
      const std::size_t size = own_count.front() * step_size;
      if (size > 0) part.read(own_start, own_count, numbers.first(size));
      numbers = numbers.subspan(size);
      own_start.front() -= skipped;
    }
  };
  return whole;
}

Array year_coordinate(const std::vector<int>& years) {
  const auto read = [years](Indices start, Indices /*count*/, std::span<double> numbers) {
    for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = years.at(start.front() + i);
  };
  return {"year", {"year"}, {years.size()}, {{"long_name", "year"}}, read, NumberType::int32};
}

bool is_along(const Array& array, std::string_view dimension) {
  return !array.dimensions.empty() && array.dimensions.front() == dimension;
}

/// The arrays of one year's files, each once, with the attributes of the abundance file.
ArrayGroup arrays_of_year(const std::filesystem::path& folder, int year) {
  ArrayGroup all = arrays_in_file(folder / year_file_name(name_of(MapFile::abundance), year));
  for (const std::string_view kind : {"dengue", "establishment"}) {
    const std::filesystem::path path = folder / year_file_name(kind, year);
    if (!exists(path)) continue;
    for (Array& array : arrays_in_file(path).arrays) {
      const auto is_same = [&](const Array& other) { return other.name == array.name; };
      if (std::any_of(all.arrays.begin(), all.arrays.end(), is_same)) continue;
      if (kind == "establishment" && is_along(array, "time")) array.dimensions.front() = "year";
      all.arrays.push_back(std::move(array));
    }
  }
  for (Array& array : all.arrays) {
    const bool is_map = array.dimensions == std::vector<std::string>{"lat", "lon"};
    if (is_map && array.name != "cell_area") add_year_dimension(array);
  }
  return all;
}

}  // namespace

ArrayGroup arrays_in_file(const std::filesystem::path& path) {
  const auto dataset = open_dataset({path});
  const NetcdfHeader* file = dataset->netcdf_header();
  if (file == nullptr) {
    fail<InputError>("{}: is no NetCDF file; give one, or the folder of a run", path.string());
  }
  const auto lock = lock_libraries();
  ArrayGroup group{{}, file->attributes(NetcdfHeader::global())};
  for (const NetcdfHeader::Entry& entry : file->entries()) {
    if (!entry.is_numeric()) continue;
    const auto index = static_cast<std::size_t>(&entry - file->entries().data());
    Array array{entry.name,         {}, {}, file->attributes(entry), reader_of_entry(path, index),
                entry.number_type()};
    for (const NetcdfHeader::Dimension& dimension : entry.dimensions) {
      array.dimensions.push_back(dimension.name);
      array.shape.push_back(dimension.size);
    }
    group.arrays.push_back(std::move(array));
  }
  return group;
}

ArrayGroup run_arrays(const RunFolder& run) {
  const std::filesystem::path folder = std::filesystem::absolute(run.directory());
  ArrayGroup whole = arrays_of_year(folder, run.years().front());
  std::map<std::string, std::vector<Array>> parts;
  for (const int year : run.years()) {
    ArrayGroup own = arrays_of_year(folder, year);
    const int days_later = time_origin(own, run.calendar()) - time_origin(whole, run.calendar());
    for (Array& array : own.arrays) {
      if (array.name == "time" || array.name == "time_bnds") shift_days(array, days_later);
      parts[array.name].push_back(std::move(array));
    }
    whole.attributes = std::move(own.attributes);  // the last year's log is the fullest
  }
  for (Array& array : whole.arrays) {
    if (parts[array.name].size() != run.years().size()) {
      fail<InputError>("{}: holds {} for only some of its years; write the results again",
                       folder.string(), array.name);
    }
    if (is_along(array, "time") || is_along(array, "year")) {
      array = concatenated(std::move(parts[array.name]));
    }
  }
  whole.arrays.push_back(year_coordinate(run.years()));
  return whole;
}

}  // namespace aedescast::ingest
