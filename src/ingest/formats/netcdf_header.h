#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "aedescast/core/arrays.h"

namespace aedescast::ingest {

/// An open NetCDF file, or arrays that stand for one, and the list of what is in it. Hold
/// `lock_libraries()` while using it.
class NetcdfHeader {
 public:
  struct Dimension {
    int id = 0;
    std::string name;
    std::size_t size = 0;
  };

  /// Any variable, coordinates included.
  struct Entry {
    int id = 0;
    int type = 0;
    std::string name;
    std::vector<Dimension> dimensions;
    int group = -1;         ///< netCDF's number for the group or the file that holds it
    std::string path = {};  ///< "/Grid/precipitation"

    bool is_numeric() const;
    /// Of one that is numeric.
    NumberType number_type() const;
    /// The number of values, as a double because a header can claim more than any integer holds.
    double size() const;
  };

  /// Throws InputError if the file is damaged or shorter than its header says.
  NetcdfHeader(const std::filesystem::path& path, std::string label);
  /// Throws InputError if the arrays' shapes do not fit together.
  NetcdfHeader(std::shared_ptr<const ArrayGroup> arrays, std::string label);
  NetcdfHeader(const NetcdfHeader&) = delete;
  ~NetcdfHeader();

  int id() const { return id_; }
  const std::string& label() const { return label_; }
  bool is_hdf5() const;
  const std::vector<Entry>& entries() const { return entries_; }
  const Entry* find(const std::string& name) const;

  /// Null in a file.
  const Array* array(const Entry& entry) const;

  /// Stands for the file itself, to read its attributes.
  static Entry global() { return {-1, 0, {}, {}}; }

  Attributes attributes(const Entry& entry) const;

  /// An attribute; empty if it is absent or of the other kind.
  std::string text(const Entry& entry, const char* attribute) const;
  std::optional<double> number(const Entry& entry, const char* attribute) const;

  /// All the numbers of an attribute, and whether they are kept as floating point.
  std::vector<double> numbers(const Entry& entry, const char* attribute) const;
  bool is_floating(const Entry& entry, const char* attribute) const;

  /// A block of a variable, as `Array::Reader` gives it.
  void read(const Entry& entry, std::span<const std::size_t> start,
            std::span<const std::size_t> count, std::span<double> numbers) const;

  /// All of a small variable, unpacked.
  std::vector<double> values(const Entry& entry) const;

  /// Throws InputError for any status but success.
  void check(int status) const;

 private:
  void list_entries(int group, const std::string& path);
  std::optional<Attribute> find_attribute(const Entry& entry, const char* name) const;
  int group_of(const Entry& entry) const { return entry.group < 0 ? id_ : entry.group; }

  std::shared_ptr<const ArrayGroup> arrays_;
  int id_ = -1;
  int format_ = 0;
  std::string label_;
  std::vector<Entry> entries_;
};

/// HDF5 prints its errors unless each thread asks it not to.
void silence_hdf5();

}  // namespace aedescast::ingest
