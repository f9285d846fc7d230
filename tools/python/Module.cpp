//===- Module.cpp - The native half of the Python module ------------------===//
//
// Failures are returned as values, and tug/__init__.py raises them.
//
//===----------------------------------------------------------------------===//

#include "tug/Emit/Compilation.h"
#include "tug/Support/Decoder.h"
#include "tug/Support/Limits.h"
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

static Opened finish(Compilation &Run) {
  Opened Result;
  bool IsSound = Run.check();
  llvm::raw_string_ostream OS(Result.second);
  Run.diagnostics().print(OS);
  if (IsSound)
    Result.first = Grammar::fromBytes(Run.emitImage(), Result.second);
  return Result;
}

static Opened compile(const std::string &Path) {
  Expected<std::unique_ptr<Compilation>> Run = Compilation::open(Path, {});
  return Run ? finish(**Run) : Opened(std::nullopt, toString(Run.takeError()));
}

static Opened compileText(const std::string &Path, std::string Text) {
  if (Text.size() > limits::FileBytes)
    return {std::nullopt, "the text is over the limit on file size (" +
                              std::to_string(limits::FileBytes >> 20) + " MB)"};
  Compilation Run(Sources(Path, std::move(Text)), {});
  return finish(Run);
}

/// The first \p Most sentences, and the limit that was hit.
static auto listLanguage(const Grammar &G, size_t MaxTokens, size_t Most,
                         const ParseOptions &Options, const MoreOptions &More) {
  std::vector<std::string> Sentences;
  auto Add = [&](std::string_view Sentence) {
    Sentences.emplace_back(Sentence);
    // Now and then, Ctrl-C gets its turn.
    if (Sentences.size() % 4096 == 0)
      if (py::gil_scoped_acquire Held; PyErr_CheckSignals())
        return false;
    return Sentences.size() < Most;
  };
  std::string Error;
  if (py::gil_scoped_release Released; Most)
    Error = G.generate(MaxTokens, Add, Options, More);
  if (PyErr_Occurred())
    throw py::error_already_set();
  return std::pair(std::move(Sentences), Error);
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
      .def("to_json", &Value::toJson)
      .def("to_html", &Value::toHtml)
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
      .def("with_max_cost", &MoreOptions::withMaxCost)
      .def("with_mrs", &MoreOptions::withMrs);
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
      .def("generate", listLanguage)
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
  M.def("compile_text", compileText, WithoutGIL());
  M.def("load", open<Grammar::open>, WithoutGIL());
  M.def("from_bytes", open<Grammar::fromBytes>, WithoutGIL());
}
