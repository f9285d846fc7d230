import os
import shutil

import lit.formats

config = globals()["config"]
config.name = "tug"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".test", ".tug", ".fcfg", ".cfg"]
config.excludes = ["Inputs", "conformance", "cases"]
# There, .lit_test_times.txt has the slow tests start first in a new build.
config.test_source_root = os.path.join(config.source, "test")
config.test_exec_root = os.path.join(config.build, "test")

# Programs come first on the path, so tests name them as users do.
config.environment.update({
    name: os.environ[name]
    for name in ("HOME", "CMAKE_ARGS", "CMAKE_CXX_COMPILER_LAUNCHER",
                 "CCACHE_DIR")
    if name in os.environ})
config.environment.update(
    PATH=os.pathsep.join([
        os.path.join(config.build, "bin"), config.llvm_tools,
        os.path.join(config.test_source_root, "Inputs"), os.environ["PATH"]]),
    LC_ALL="C.UTF-8", PYTHONDONTWRITEBYTECODE="1",
    TUG_CACHE=os.path.join(config.build, "test", "cache"),
    PYTHONPATH=os.path.join(config.build, "python"),
    # A sanitizer's report must not pass for one of the tools' own exit codes.
    ASAN_OPTIONS="exitcode=99", UBSAN_OPTIONS="exitcode=99")

corpora = os.environ.get(
    "TUG_CORPORA", os.path.join(config.source, "..", "shared", "corpora"))
config.substitutions += [
    ("%python", config.python), ("%root", config.source),
    ("%build", config.build), ("%corpora", corpora),
    ("%cxx", config.cxx),
    # The slow checkers in Python see half as many seeds under a sanitizer.
    (r"%seeds\((\d+)\)", r"$((\1 / 2))" if config.sanitizers else r"\1"),
    ("%examples", os.path.join(config.source, "examples")),
    ("%conformance", os.path.join(config.test_source_root, "conformance")),
]
config.available_features.update(name for name, present in {
    "corpora": os.path.isdir(corpora), "module": config.has_module,
    "sanitizer": config.sanitizers, "chromium": shutil.which("chromium"),
    "nvim": shutil.which("nvim"),
    "tex": all(map(shutil.which, ("pdflatex", "xelatex", "pdftotext"))),
    "vim": shutil.which("vim"), "dot": shutil.which("dot"),
    "git": os.path.exists(os.path.join(config.source, ".git")),
}.items() if present)
