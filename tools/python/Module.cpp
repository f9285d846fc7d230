//===- Module.cpp - The native half of the Python module ------------------===//
//
// Failures are returned as values, and tug/__init__.py raises them.
//
//===----------------------------------------------------------------------===//

#include "tug/Emit/Compilation.h"
#include "tug/Support/Decoder.h"
#include "tug/tug.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/raw_ostream.h"
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

using namespace tug;
namespace py = pybind11;
using WithoutGIL = py::call_guard<py::gil_scoped_release>;

/// The grammar if there is one, and what there was to say.
using Opened = std::pair<std::optional<Grammar>, std::string>;

static Opened compile(const std::string &Path) {
  Opened Result;
  Expected<std::unique_ptr<Compilation>> Run = Compilation::open(Path, {});
  if (!Run)
    return {std::nullopt, toString(Run.takeError())};
  bool IsSound = (*Run)->check();
  llvm::raw_string_ostream OS(Result.second);
  (*Run)->diagnostics().print(OS);
  if (IsSound)
    Result.first = Grammar::fromBytes((*Run)->emitImage(), Result.second);
  return Result;
}

template <auto Open> static Opened open(const std::string &From) {
  Opened Result;
  Result.first = Open(From, Result.second);
  return Result;
}

static void bindTrees(py::module_ &M) {
  py::class_<Value>(M, "Value")
      .def("type", &Value::type)
      .def("features", &Value::features)
      .def("at", &Value::at)
      .def("is_same_node", &Value::isSameNode)
      .def("to_string", &Value::toString);
  py::class_<Phrase>(M, "Phrase")
      .def("is_word", &Phrase::isWord)
      .def("label", &Phrase::label)
      .def("rule", &Phrase::rule)
      .def("start", &Phrase::start)
      .def("end", &Phrase::end)
      .def("positions", &Phrase::positions)
      .def("cost", &Phrase::cost)
      .def("score", &Phrase::score)
      .def("mrs", &Phrase::mrs)
      .def("violations", &Phrase::violations)
      .def("children", &Phrase::children)
      .def("value", &Phrase::value)
      .def("pending", &Phrase::pending)
      .def("to_bracket", &Phrase::toBracket)
      .def("to_text", &Phrase::toText)
      .def("to_svg", &Phrase::toSvg);
  py::class_<Trees>(M, "Trees")
      .def("next", &Trees::next, WithoutGIL())
      .def("error", &Trees::error);
}

static void bindRealizations(py::module_ &M) {
  py::class_<Realized>(M, "Realized")
      .def("sentence", &Realized::sentence)
      .def("cost", &Realized::cost)
      .def("score", &Realized::score);
  py::class_<Realizations>(M, "Realizations")
      .def("next", &Realizations::next, WithoutGIL())
      .def("problem", &Realizations::problem)
      .def("error", &Realizations::error)
      .def("why", &Realizations::why);
}

PYBIND11_MODULE(_tug, M) {
  M.attr("version") = TUG_VERSION;
  bindTrees(M);
  bindRealizations(M);
  py::class_<ParseOptions>(M, "ParseOptions")
      .def(py::init<bool, bool, bool, double, size_t>());
  py::class_<MoreOptions>(M, "MoreOptions")
      .def(py::init<>())
      .def("with_max_cost", &MoreOptions::withMaxCost);
  py::class_<Parses>(M, "Parses")
      .def("count", &Parses::count)
      .def("error", &Parses::error)
      .def("tokens", &Parses::tokens)
      .def("notes", &Parses::notes)
      .def("trees", &Parses::trees, WithoutGIL())
      .def("why", &Parses::why, WithoutGIL());
  py::class_<Grammar>(M, "Grammar")
      .def("to_bytes", [](const Grammar &G) { return py::bytes(G.bytes()); })
      .def("parse",
           py::overload_cast<std::string_view, const ParseOptions &,
                             const MoreOptions &>(&Grammar::parse, py::const_),
           WithoutGIL())
      .def("realize", &Grammar::realize, WithoutGIL())
      .def("parse_to_json",
           py::overload_cast<std::string_view, const ParseOptions &, size_t,
                             bool, const MoreOptions &>(&Grammar::parseToJson,
                                                        py::const_),
           WithoutGIL());
  py::class_<Decoder>(M, "Decoder")
      .def(py::init<>())
      .def("looks_binary", &Decoder::looksBinary)
      .def("feed", [](Decoder &Self, const std::string &Bytes) {
        std::string Text;
        if (Bytes.empty())
          Self.finish(Text);
        else
          Self.feed(Bytes, Text);
        return Text;
      });
  M.def("compile", compile, WithoutGIL());
  M.def("load", open<Grammar::open>, WithoutGIL());
  M.def("from_bytes", open<Grammar::fromBytes>, WithoutGIL());
}
