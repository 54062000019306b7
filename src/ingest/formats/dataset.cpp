#include "ingest/formats/dataset.h"

#include <sys/stat.h>

#include <fstream>
#include <map>
#include <tuple>

#include "core/fail.h"
#include "core/library_lock.h"
#include "core/text.h"
#include "ingest/formats/gdal_dataset.h"
#include "ingest/formats/grib_dataset.h"
#include "ingest/formats/netcdf_dataset.h"
#include "ingest/formats/zip.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

enum class Signature { netcdf, grib, tiff, zip, other };

constexpr std::size_t signature_bytes = 8192 + 4;

std::string first_bytes(const Origin& origin) {
  if (!origin.member.empty()) return read_member_start(origin, signature_bytes);
  std::error_code problem;
  if (!std::filesystem::is_regular_file(origin.path, problem)) {
    fail<InputError>("{}: {}; give the path of a data file, or a pattern such as folder/*.nc",
                     origin.label(), problem ? problem.message() : "is not a file");
  }
  std::ifstream file(origin.path, std::ios::binary);
  if (!file) fail<InputError>("{}: cannot be opened; check its permissions", origin.label());
  std::string bytes(signature_bytes, '\0');
  file.read(bytes.data(), std::ssize(bytes));
  bytes.resize(static_cast<std::size_t>(file.gcount()));
  return bytes;
}

Signature signature_of(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("CDF") || start.starts_with("\x89HDF")) return Signature::netcdf;
  if (start.starts_with("PK\3\4") || start.starts_with("PK\5\6")) return Signature::zip;
  for (const auto mark : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}) {
    if (start.starts_with(mark)) return Signature::tiff;
  }
  // HDF5 may follow a user block of 512 bytes, or of twice or four times that, and so on.
  for (std::size_t at = 512; at < start.size(); at *= 2) {
    if (start.substr(at).starts_with("\x89HDF")) return Signature::netcdf;
  }
  // A bulletin's header may come before the first message. The eighth byte is the edition.
  const std::size_t grib = start.find("GRIB");
  const bool is_grib = grib != std::string_view::npos && grib + 7 < start.size() &&
                       (start[grib + 7] == 1 || start[grib + 7] == 2);
  return is_grib ? Signature::grib : Signature::other;
}

/// Names what failed downloads leave behind.
void refuse_wrong_file_type(const Origin& origin, std::string_view start) {
  const std::string text = to_lower(trim(start));
  const auto refuse = [&](std::string_view problem) {
    fail<InputError>("{}: {}", origin.label(), problem);
  };
  if (start.empty()) refuse("is empty; download it again");
  if (text.find("<html") != std::string::npos || text.starts_with("<!doctype html")) {
    refuse("is an HTML page, not data; the download failed, so read the page and fetch it again");
  }
  if (text.starts_with('{')) {
    refuse("is JSON text, not gridded data; if it is a server's error, read it and download again");
  }
  if (text.starts_with("version https://git-lfs")) {
    refuse("is a Git LFS pointer, not data; fetch the file with git lfs pull");
  }
  if (start.starts_with("\x1f\x8b")) refuse("is compressed with gzip; unpack it with gunzip");
}

std::shared_ptr<const Dataset> open_anew(const Origin& origin, const std::string& start) {
  const auto as_file = [&](auto open) {
    if (origin.member.empty()) return open(origin.path, origin.label());
    return open(ExtractedMember(origin).path(), origin.label());
  };
  switch (signature_of(start)) {
    case Signature::netcdf:
      return as_file(open_netcdf);
    case Signature::grib:
      return as_file(open_grib);
    case Signature::tiff:
      break;
    default:
      refuse_wrong_file_type(origin, start);
  }
  return open_raster(origin, signature_of(start) == Signature::tiff);
}

}  // namespace

std::string Origin::label() const {
  return member.empty() ? path.string() : fmt::format("{} ({})", path.string(), member);
}

std::string Origin::gdal_path() const {
  const std::string file = std::filesystem::absolute(path).string();
  // Braces let a zip have any extension.
  return member.empty() ? file : "/vsizip/{" + file + "}/" + member;
}

std::vector<Origin> list_origins(const std::filesystem::path& path) {
  if (signature_of(first_bytes({path})) != Signature::zip) return {{path}};
  std::vector<Origin> origins;
  for (const std::string& member : list_members(path)) {
    const Signature signature = signature_of(first_bytes({path, member}));
    if (signature == Signature::other || signature == Signature::zip) continue;
    if (!member.ends_with(".ovr")) origins.push_back({path, member});
  }
  if (origins.empty()) {
    fail<InputError>("{}: is a zip with no NetCDF, GRIB or GeoTIFF in it; unzip it and look",
                     path.string());
  }
  return origins;
}

std::shared_ptr<const Dataset> open_dataset(const Origin& origin) {
  if (origin.arrays) {
    const auto lock = lock_libraries();
    return open_arrays(origin.arrays, origin.label());
  }
  const std::string start = first_bytes(origin);
  struct stat status {};
  if (stat(origin.path.c_str(), &status) != 0) refuse_damaged(origin.label(), "it has vanished");

  const auto lock = lock_libraries();
  static std::map<std::tuple<dev_t, ino_t, std::string>, std::weak_ptr<const Dataset>> open;
  std::erase_if(open, [](const auto& entry) { return entry.second.expired(); });
  const std::tuple key{status.st_dev, status.st_ino, origin.member};
  std::shared_ptr<const Dataset> dataset = open[key].lock();
  if (!dataset) open[key] = dataset = open_anew(origin, start);
  // Letting go happens under the lock too, so no thread reopens a file that another is closing.
  return {dataset.get(), [dataset](const Dataset* /*same*/) mutable {
            const auto closing = lock_libraries();
            dataset.reset();
          }};
}

void check_readable(const Origin& origin, const VariableHeader& variable, std::size_t most_cells) {
  if (variable.rows > 0 && variable.columns > most_cells / variable.rows) {
    fail<InputError>("{}: {} has {} × {} cells, beyond the limit of {}; cut out a region first",
                     origin.label(), variable.name, variable.rows, variable.columns,
                     with_thousands(static_cast<double>(most_cells)));
  }
  if (!variable.refusal.empty()) {
    fail<InputError>("{}: {} {}", origin.label(), variable.name, variable.refusal);
  }
}

void refuse_damaged(const std::string& label, std::string_view detail) {
  fail<InputError>("{}: is truncated or damaged ({}); download it again", label, detail);
}

void check_chunk_size(const std::string& label, Extent shape, std::size_t number_bytes) {
  const double bytes = static_cast<double>(shape.steps) * static_cast<double>(shape.rows) *
                       static_cast<double>(shape.columns * number_bytes);
  if (bytes <= limits::chunk_bytes) return;
  fail<InputError>(
      "{}: has chunks of {} × {} × {} values, beyond the limit of {} GiB; rewrite it with smaller "
      "ones, using nccopy -c or gdal_translate -co TILED=YES",
      label, shape.steps, shape.rows, shape.columns, limits::chunk_bytes >> 30);
}

}  // namespace aedescast::ingest
