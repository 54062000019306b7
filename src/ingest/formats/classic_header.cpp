#include "ingest/formats/classic_header.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <vector>

#include "ingest/formats/dataset.h"

namespace aedescast::ingest {
namespace {

double padded_to_four(double bytes) { return std::ceil(bytes / 4) * 4; }

/// Walks through a header. Sizes are doubles, so that no claim can overflow them.
class ClassicHeader {
 public:
  ClassicHeader(std::ifstream& file, int version, double file_bytes, const std::string& label)
      : file_(file),
        count_bytes_(version == 5 ? 8 : 4),
        offset_bytes_(version == 1 ? 4 : 8),
        file_bytes_(file_bytes),
        label_(label) {}

  /// Where the last value of any variable ends.
  double end_of_values() {
    const double records = count();
    std::vector<double> dimensions;
    for (std::size_t left = list_length(); left > 0; --left) {
      skip(count());
      dimensions.push_back(count());
    }
    skip_attributes();

    double end = 0;
    double end_of_first_record = 0;
    std::vector<double> record_parts;
    for (std::size_t left = list_length(); left > 0; --left) {
      skip(count());
      double values = 1;
      bool has_records = false;
      for (std::size_t rank = bounded(count()); rank > 0; --rank) {
        const std::size_t dimension = bounded(count());
        require(dimension < dimensions.size());
        has_records = has_records || dimensions[dimension] == 0;
        values *= std::max(dimensions[dimension], 1.0);
      }
      skip_attributes();
      const double bytes = values * type_bytes();
      count();  // the size again, but capped at 4 GiB
      double& last = has_records ? end_of_first_record : end;
      last = std::max(last, number(offset_bytes_) + bytes);
      if (has_records) record_parts.push_back(bytes);
    }
    double record = 0;
    for (const double part : record_parts) {
      record += record_parts.size() == 1 ? part : padded_to_four(part);
    }
    return records == 0 ? end : std::max(end, end_of_first_record + (records - 1) * record);
  }

 private:
  void require(bool holds) const {
    if (!holds) refuse_damaged(label_, "its header cannot be read");
  }

  double number(int bytes) {
    double value = 0;
    for (int i = 0; i < bytes; ++i) value = value * 256 + file_.get();
    require(file_.good());
    return value;
  }

  double count() { return number(count_bytes_); }

  std::size_t bounded(double size) const {
    require(size <= file_bytes_);
    return static_cast<std::size_t>(size);
  }

  void skip(double bytes) {
    file_.seekg(static_cast<std::streamoff>(bounded(padded_to_four(bytes))), std::ios::cur);
  }

  std::size_t list_length() {
    number(4);  // which list it is
    return bounded(count());
  }

  double type_bytes() {
    constexpr std::array sizes{0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
    const auto type = static_cast<std::size_t>(number(4));
    require(type > 0 && type < sizes.size());
    return sizes.at(type);
  }

  void skip_attributes() {
    for (std::size_t left = list_length(); left > 0; --left) {
      skip(count());
      const double each = type_bytes();
      skip(each * count());
    }
  }

  std::ifstream& file_;
  int count_bytes_;
  int offset_bytes_;
  double file_bytes_;
  const std::string& label_;
};

}  // namespace

void check_classic_length(const std::filesystem::path& path, const std::string& label) {
  std::ifstream file(path, std::ios::binary);
  std::array<char, 4> magic{};
  file.read(magic.data(), magic.size());
  if (std::string_view(magic.data(), 3) != "CDF") return;
  const auto bytes = static_cast<double>(std::filesystem::file_size(path));
  const double needed = ClassicHeader(file, magic[3], bytes, label).end_of_values();
  if (bytes < needed) {
    refuse_damaged(label, fmt::format("{:.0f} bytes where its header needs {:.0f}", bytes, needed));
  }
}

}  // namespace aedescast::ingest
