#include "ingest/formats/grib_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <bit>
#include <cmath>

#include "core/fail.h"
#include "ingest/formats/dataset.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

/// The start of a section, with its octets numbered from 1 as in the WMO's Manual on Codes.
struct GribSection {
  ByteRange range;
  std::string head;

  /// Zero beyond the end.
  std::uint64_t number(std::size_t first, std::size_t count = 1) const {
    std::uint64_t value = 0;
    for (std::size_t i = first - 1; i < first - 1 + count; ++i) {
      value = value << 8U | (i < head.size() ? static_cast<unsigned char>(head[i]) : 0U);
    }
    return value;
  }

  int small(std::size_t first, std::size_t count = 1) const {
    return static_cast<int>(number(first, count));
  }

  /// Two octets, of which the first bit is the sign.
  int exponent(std::size_t first) const {
    const int both = small(first, 2);
    return both < 0x8000 ? both : 0x8000 - both;
  }

  ByteRange from(std::uint64_t octet) const {
    return {range.offset + octet - 1, range.size - std::min(range.size, octet - 1)};
  }

  std::string without(std::size_t first, std::size_t count) const {
    return first > head.size() ? head : std::string(head).erase(first - 1, count);
  }
};

/// GRIB 1 keeps its reference value as an IBM float.
double from_ibm_float(std::uint64_t bits) {
  const int exponent = 4 * (static_cast<int>(bits >> 24U & 0x7fU) - 64) - 24;
  const double size = std::ldexp(static_cast<double>(bits & 0xff'ffffU), exponent);
  return bits >> 31U == 0 ? size : -size;
}

std::optional<SimplePacking> if_usual(SimplePacking packing) {
  // Writers disagree on whether a constant field is scaled.
  if (packing.bits > 32 || (packing.bits == 0 && packing.divisor != 1)) return std::nullopt;
  return packing;
}

class GribScanner {
 public:
  GribScanner(const GribFile& file, const GribFile::Visitor& visit) : file_(file), visit_(visit) {}

  void scan() {
    // Padding and the headers of bulletins may lie between messages.
    for (std::uint64_t at = 0;;) {
      const std::string_view ahead = bytes({at, 256});
      const std::size_t found = ahead.find("GRIB");
      if (found == std::string_view::npos) {
        if (ahead.size() < 256) return;
        at += 256 - 3;
        continue;
      }
      at += found;
      const GribSection start{{at, 16}, std::string(bytes({at, 16}))};
      if (start.head.size() < 16) refuse("its last GRIB message has no end");
      const int edition = start.small(8);
      at = edition == 1   ? scan_first_edition(start)
           : edition == 2 ? scan_second_edition(start)
                          : at + 4;
    }
  }

 private:
  [[noreturn]] void refuse(std::string_view detail) const { refuse_damaged(file_.label(), detail); }

  std::string_view bytes(ByteRange range) {
    if (range.offset < held_from_ || range.end() > held_from_ + held_.size()) {
      held_from_ = range.offset;
      held_ = file_.read({range.offset, std::max<std::uint64_t>(range.size, 8192)});
    }
    return std::string_view(held_).substr(range.offset - held_from_, range.size);
  }

  /// Holds the first `kept` octets.
  GribSection section(std::uint64_t at, std::size_t length_octets, std::uint64_t kept = 1024) {
    const std::uint64_t size =
        GribSection{{}, std::string(bytes({at, 4}))}.number(1, length_octets);
    if (size <= length_octets) refuse("a GRIB message is cut short");
    return {{at, size}, std::string(bytes({at, std::min(size, kept)}))};
  }

  void check_end(std::uint64_t end, std::uint64_t last_section_end) {
    if (end < last_section_end + 4 || bytes({end - 4, 4}) != "7777") {
      refuse("a GRIB message has no end");
    }
  }

  Seconds moment(Date date, int hour, int minute) const {
    if (!exists(date, Calendar::proleptic_gregorian) || date.year < limits::first_year ||
        date.year > limits::last_year) {
      refuse("a GRIB message has no valid date");
    }
    return to_day(date, Calendar::proleptic_gregorian) * seconds_per_day +
           Seconds{60} * (60 * hour + minute);
  }

  std::uint64_t scan_first_edition(const GribSection& start) {
    const std::uint64_t at = start.range.offset;
    const GribSection product = section(at + 8, 3);
    const auto optional = [&](unsigned flag, const GribSection& before, std::uint64_t kept) {
      if ((product.number(8) & flag) == 0) return GribSection{{before.range.end(), 0}, {}};
      return section(before.range.end(), 3, kept);
    };
    const GribSection grid = optional(0x80, product, 1024);
    const GribSection bitmap = optional(0x40, grid, 6);
    GribSection data = section(bitmap.range.end(), 3, 11);
    std::uint64_t length = start.number(5, 3);
    // ECMWF counts a message of over 8 MB in units of 120 bytes, less the length of its data.
    if (length >= 0x80'0000 && data.range.size < 120) {
      length = (length - 0x80'0000) * 120 + 4 - data.range.size;
      data.range.size = at + length - 4 - data.range.offset;
    }
    check_end(at + length, data.range.end());

    const Date date{(product.small(25) - 1) * 100 + product.small(13), product.small(14),
                    product.small(15)};
    GribField field{{{at, length - 4}}, moment(date, product.small(16), product.small(17)), {}};
    if (data.number(4) >> 4U == 0 && bitmap.number(5, 2) == 0) {
      field.packing =
          if_usual({from_ibm_float(data.number(7, 4)), std::ldexp(1.0, data.exponent(5)),
                    std::pow(10.0, product.exponent(27)), static_cast<unsigned>(data.number(11)),
                    bitmap.from(7), data.from(12)});
    }
    visit_(std::move(field), product.without(13, 5) + grid.head);
    return at + length;
  }

  /// A message may repeat its later sections for further fields.
  std::uint64_t scan_second_edition(const GribSection& start) {
    const std::uint64_t length = start.number(9, 8);
    if (length > limits::chunk_bytes) refuse("a GRIB message is too long");
    const std::uint64_t end = start.range.offset + length;
    check_end(end, start.range.end());
    std::array<GribSection, 8> sections{start};
    for (std::uint64_t at = start.range.end(); at < end - 4;) {
      GribSection next = section(at, 4);
      const std::uint64_t number = next.number(5);
      at = next.range.end();
      if (number < 1 || number > 7 || at > end - 4) refuse("a GRIB message has a broken section");
      const bool repeats_bitmap = number == 6 && next.number(6) == 254;
      if (!repeats_bitmap) sections.at(number) = std::move(next);
      if (number == 7) visit_second_edition(sections);
    }
    return end;
  }

  void visit_second_edition(const std::array<GribSection, 8>& sections) {
    const auto& [start, identity, local, grid, product, packing, bitmap, data] = sections;
    const Date date{identity.small(13, 2), identity.small(15), identity.small(16)};
    GribField field{{}, moment(date, identity.small(17), identity.small(18)), {}};
    for (const GribSection& part : sections) field.sections.push_back(part.range);
    if (packing.number(10, 2) == 0 && (bitmap.number(6) == 0 || bitmap.number(6) == 255)) {
      field.packing =
          if_usual({std::bit_cast<float>(static_cast<std::uint32_t>(packing.number(12, 4))),
                    std::ldexp(1.0, packing.exponent(16)), std::pow(10.0, packing.exponent(18)),
                    static_cast<unsigned>(packing.number(20)), bitmap.from(7), data.from(6)});
    }
    // Templates 4.8 and 4.11 repeat the date, as the end of their interval.
    const int layout = product.small(8, 2);
    const std::string undated =
        product.without(layout == 8 ? 35 : 38, layout == 8 || layout == 11 ? 7 : 0);
    visit_(std::move(field),
           start.head[6] + identity.without(13, 7) + local.head + grid.head + undated);
  }

  const GribFile& file_;
  const GribFile::Visitor& visit_;
  std::string held_;
  std::uint64_t held_from_ = 0;
};

}  // namespace

GribFile::GribFile(const std::filesystem::path& path, std::string label)
    : label_(std::move(label)), descriptor_(open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) fail<InputError>("{}: cannot be opened; check its permissions", label_);
}

GribFile::~GribFile() { close(descriptor_); }

std::string GribFile::read(ByteRange range) const {
  std::string bytes(range.size, '\0');
  std::size_t done = 0;
  while (done < bytes.size()) {
    const ssize_t count = pread(descriptor_, bytes.data() + done, bytes.size() - done,
                                static_cast<off_t>(range.offset + done));
    if (count <= 0) break;
    done += static_cast<std::size_t>(count);
  }
  bytes.resize(done);
  return bytes;
}

void GribFile::for_each_field(const Visitor& visit) const { GribScanner(*this, visit).scan(); }

std::string GribFile::message(const GribField& field) const {
  std::string bytes;
  for (const ByteRange range : field.sections) bytes += read(range);
  if (bytes.size() < 16) refuse_damaged(label_, "a GRIB message is cut short");
  bytes += "7777";
  if (bytes[7] == 1) return bytes;
  for (std::size_t i = 0; i < 8; ++i) bytes[15 - i] = static_cast<char>(bytes.size() >> (8 * i));
  return bytes;
}

void GribFile::unpack(const SimplePacking& packing, std::span<float> values) const {
  const std::string bitmap = read(packing.bitmap);
  const std::string numbers = read(packing.numbers);
  if (packing.bitmap.size > 0 && 8 * bitmap.size() < values.size()) {
    refuse_damaged(label_, "a GRIB message has too short a bitmap");
  }
  const std::uint64_t mask = (std::uint64_t{1} << packing.bits) - 1;
  std::uint64_t held = 0;
  unsigned bits_held = 0;
  std::size_t next = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!bitmap.empty() && (static_cast<unsigned char>(bitmap[i / 8]) & 0x80U >> i % 8) == 0)
      continue;
    for (; bits_held < packing.bits; bits_held += 8) {
      if (next == numbers.size()) refuse_damaged(label_, "a GRIB message has too few values");
      held = held << 8U | static_cast<unsigned char>(numbers[next++]);
    }
    bits_held -= packing.bits;
    const auto number = static_cast<double>(held >> bits_held & mask);
    values[i] = static_cast<float>((packing.reference + number * packing.step) / packing.divisor);
  }
}

}  // namespace aedescast::ingest
