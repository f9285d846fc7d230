# The libraries that tug stands on. LLVM's Support is linked statically, as loading
# all of LLVM would take many times turun's start-up.

function(tug_import name header)
  cmake_parse_arguments(ARG "" "PACKAGE" "LIBRARIES;HINTS" ${ARGN})
  find_path(TUG_${name}_INCLUDE ${header} HINTS ${ARG_HINTS}
    PATH_SUFFIXES include antlr4-runtime)
  find_library(TUG_${name}_LIBRARY NAMES ${ARG_LIBRARIES} HINTS ${ARG_HINTS}
    PATH_SUFFIXES lib)
  if(NOT TUG_${name}_INCLUDE OR NOT TUG_${name}_LIBRARY)
    message(FATAL_ERROR "${name} was not found; on Debian, install ${ARG_PACKAGE}")
  endif()
  add_library(tugdep::${name} UNKNOWN IMPORTED)
  set_target_properties(tugdep::${name} PROPERTIES
    IMPORTED_LOCATION ${TUG_${name}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${TUG_${name}_INCLUDE})
endfunction()

set(TUG_LLVM_PREFIX /usr/lib/llvm-14 CACHE PATH "Where LLVM 14 is installed")
find_package(Threads REQUIRED)

tug_import(llvm llvm/ADT/StringRef.h LIBRARIES libLLVMSupport.a
  HINTS ${TUG_LLVM_PREFIX} PACKAGE llvm-14-dev)
tug_import(demangle llvm/Demangle/Demangle.h LIBRARIES libLLVMDemangle.a
  HINTS ${TUG_LLVM_PREFIX} PACKAGE llvm-14-dev)
tug_import(tinfo term.h LIBRARIES tinfo PACKAGE libncurses-dev)
target_link_libraries(tugdep::llvm INTERFACE
  tugdep::demangle tugdep::tinfo Threads::Threads ${CMAKE_DL_LIBS})
tug_import(utf8proc utf8proc.h LIBRARIES utf8proc PACKAGE libutf8proc-dev)
tug_import(pcre2 pcre2.h LIBRARIES pcre2-8 PACKAGE libpcre2-dev)

tug_import(zlib zlib.h LIBRARIES libz.a z PACKAGE zlib1g-dev)

if(TUG_BUILD_COMPILER)
  tug_import(antlr antlr4-runtime.h LIBRARIES antlr4-runtime
    PACKAGE libantlr4-runtime-dev)
  tug_import(zstd zstd.h LIBRARIES zstd PACKAGE libzstd-dev)
  find_package(nlohmann_json 3.10 REQUIRED)
  find_program(TUG_ANTLR antlr4 REQUIRED)
  # Clang refuses one header of ANTLR 4.7's, which nothing here needs.
  file(READ ${TUG_antlr_INCLUDE}/antlr4-runtime.h umbrella)
  string(REGEX REPLACE "#include \"misc/InterpreterDataReader.h\"" "" umbrella "${umbrella}")
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/antlr4-runtime.h
    CONTENT "${umbrella}" @ONLY)
endif()

# Debian's Python packages belong to the system's python3, which may not be first
# on the path.
if(NOT Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3)
endif()
if(TUG_BUILD_PYTHON)
  find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
  find_package(pybind11 CONFIG REQUIRED)
elseif(TUG_BUILD_TESTS)
  find_package(Python 3.10 REQUIRED COMPONENTS Interpreter)
endif()
