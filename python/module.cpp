// The extension module aedescast._core: the public C++ library, as _core.pyi lists it.

#include <aedescast/core/version.h>
#include <aedescast/forecast/forecast.h>
#include <aedescast/pipeline/maps.h>
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <atomic>
#include <mutex>

namespace aedescast {
namespace {

namespace nb = nanobind;

using Indices = std::vector<std::size_t>;
using Block = nb::ndarray<const double, nb::c_contig, nb::device::cpu>;
using BlockToFill = nb::ndarray<double, nb::c_contig, nb::device::cpu>;
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

/// A message may quote a file that is not in UTF-8.
nb::str as_text(std::string_view bytes) {
  return nb::steal<nb::str>(PyUnicode_DecodeUTF8(bytes.data(), std::ssize(bytes), "replace"));
}

nb::dict as_dict(const Attributes& attributes) {
  nb::dict all;
  for (const auto& [name, value] : attributes) {
    const auto* text = std::get_if<std::string>(&value);
    all[as_text(name)] = text != nullptr ? as_text(*text) : nb::cast(value);
  }
  return all;
}

/// Carries progress and messages from the threads that compute to the one that waits, and the order
/// to stop the other way. Neither needs the GIL, which a busy program is slow to give up.
class Channel {
 public:
  std::atomic<double> fraction = 0;
  std::atomic<bool> stopping = false;

  void check() const {
    if (stopping) throw std::runtime_error("stopped");
  }

  JobOptions options(IfResultsExist existing, int threads, std::string history) {
    const auto on_progress = [this](double done) {
      fraction = done;
      check();
    };
    return {existing, threads, std::move(history), on_progress, sender(false), sender(true)};
  }

  nb::list take_messages() {
    nb::list taken;
    const std::scoped_lock lock(mutex_);
    for (const auto& [is_warning, text] : std::exchange(messages_, {})) {
      taken.append(nb::make_tuple(is_warning, as_text(text)));
    }
    return taken;
  }

 private:
  std::function<void(const std::string&)> sender(bool is_warning) {
    return [this, is_warning](const std::string& text) {
      const std::scoped_lock lock(mutex_);
      messages_.emplace_back(is_warning, text);
    };
  }

  std::mutex mutex_;
  std::vector<std::pair<bool, std::string>> messages_;
};

Array::Reader reader_from(std::function<nb::object(Indices, Indices)> read) {
  return [read = std::move(read)](auto start, auto count, std::span<double> numbers) {
    const nb::gil_scoped_acquire gil;
    const auto block =
        nb::cast<Block>(read({start.begin(), start.end()}, {count.begin(), count.end()}));
    if (block.size() != numbers.size())
      throw std::length_error("an array gave a block of another size");
    std::copy_n(block.data(), block.size(), numbers.begin());
  };
}

void raise_as_python(const std::exception_ptr& thrown, void* /*payload*/) {
  const auto raise = [](const char* kind, const Error& error) {
    const nb::module_ errors = nb::module_::import_("aedescast._errors");
    PyErr_SetObject(errors.attr(kind).ptr(), errors.attr("reworded")(as_text(error.what())).ptr());
  };
  try {
    std::rethrow_exception(thrown);
  } catch (const ConfigError& error) {
    raise("ConfigError", error);
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const OutputError& error) {
    raise("OutputError", error);
  } catch (const NumericalError& error) {
    raise("NumericalError", error);
  } catch (const Error& error) {
    raise("Error", error);
  }
}

void bind_arrays(nb::module_& module) {
  nb::enum_<NumberType>(module, "NumberType")
      .value("int8", NumberType::int8)
      .value("uint8", NumberType::uint8)
      .value("int16", NumberType::int16)
      .value("uint16", NumberType::uint16)
      .value("int32", NumberType::int32)
      .value("uint32", NumberType::uint32)
      .value("int64", NumberType::int64)
      .value("uint64", NumberType::uint64)
      .value("float32", NumberType::float32)
      .value("float64", NumberType::float64);

  nb::class_<Array>(module, "Array")
      .def("__init__",
           [](Array* self, std::string name, std::vector<std::string> dimensions, Indices shape,
              Attributes attributes, std::function<nb::object(Indices, Indices)> read,
              NumberType type, Indices chunks) {
             new (self) Array{std::move(name),       std::move(dimensions),        std::move(shape),
                              std::move(attributes), reader_from(std::move(read)), type,
                              std::move(chunks)};
           })
      .def_ro("name", &Array::name)
      .def_ro("dimensions", &Array::dimensions)
      .def_ro("shape", &Array::shape)
      .def_ro("type", &Array::type)
      .def_prop_ro("attributes", [](const Array& array) { return as_dict(array.attributes); })
      .def("read", [](const Array& array, const Indices& start, const BlockToFill& block) {
        const Indices count(block.shape_ptr(), block.shape_ptr() + block.ndim());
        if (start.size() != array.shape.size() || count.size() != start.size()) {
          throw nb::index_error("the block has other dimensions than the array");
        }
        const nb::gil_scoped_release release;
        array.read(start, count, {block.data(), block.size()});
      });

  nb::class_<ArrayGroup>(module, "ArrayGroup")
      .def(nb::init<std::vector<Array>, Attributes>())
      .def_ro("arrays", &ArrayGroup::arrays)
      .def_prop_ro("attributes", [](const ArrayGroup& group) { return as_dict(group.attributes); });
}

void bind_jobs(nb::module_& module) {
  nb::class_<Configuration>(module, "Configuration")
      .def(nb::init<>())
      .def(nb::init<const std::filesystem::path&>())
      .def("set", [](Configuration& self, const std::string& key,
                     const std::string& value) { self.set(key, value); })
      .def("set_input", [](Configuration& self, const std::string& input,
                           const ArrayGroup& arrays) { self.set_input(input, arrays); });

  nb::enum_<IfResultsExist>(module, "IfResultsExist")
      .value("refuse", IfResultsExist::refuse)
      .value("resume", IfResultsExist::resume)
      .value("overwrite", IfResultsExist::overwrite);

  nb::class_<JobOptions>(module, "JobOptions").def_rw("on_map_bytes", &JobOptions::on_map_bytes);

  nb::class_<Channel>(module, "Channel")
      .def(nb::init<>())
      .def_prop_ro("fraction", [](const Channel& self) { return self.fraction.load(); })
      .def("stop", [](Channel& self) { self.stopping = true; })
      .def("check", &Channel::check)
      .def("options", &Channel::options, nb::keep_alive<0, 1>())
      .def("take_messages", &Channel::take_messages);

  nb::class_<ResultColumn>(module, "ResultColumn")
      .def_ro("name", &ResultColumn::name)
      .def_ro("values", &ResultColumn::values);

  module.def("run_forecast", &run_forecast, WithoutGil());
  module.def("run_hindcast", &run_hindcast, WithoutGil());
  module.def("run_to_maps", &run_to_maps, WithoutGil());
  module.def("open_maps", &open_maps, WithoutGil());
}

}  // namespace
}  // namespace aedescast

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param): nanobind's signature
  // A traceback that is still held at exit keeps objects alive, which is no leak.
  nanobind::set_leak_warnings(false);
  nanobind::register_exception_translator(aedescast::raise_as_python);
  module.def("version_number", &aedescast::version_number);
  aedescast::bind_arrays(module);
  aedescast::bind_jobs(module);
}
