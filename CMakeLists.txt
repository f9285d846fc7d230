cmake_minimum_required(VERSION 3.22)
project(tug VERSION 1.0.0 LANGUAGES C CXX
  DESCRIPTION "Compiler and parser for typed unification ID/LP grammars")

include(CMakeDependentOption)
include(GNUInstallDirs)

# A project that embeds tug gets the runtime alone, unless it asks for more.
option(TUG_BUILD_COMPILER "Build tuc, which needs ANTLR and Java" ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(TUG_BUILD_PYTHON "Build the Python module" ${PROJECT_IS_TOP_LEVEL} TUG_BUILD_COMPILER OFF)
cmake_dependent_option(TUG_BUILD_TESTS "Build the tests" OFF TUG_BUILD_COMPILER OFF)
cmake_dependent_option(TUG_BUILD_FUZZERS "Build the libFuzzer targets (Clang only)" OFF TUG_BUILD_COMPILER OFF)
option(TUG_UNITY "Compile each library as one unit" ON)
option(TUG_WERROR "Treat compiler warnings as errors" OFF)
set(TUG_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(lib)
add_subdirectory(tools)
if(TUG_BUILD_TESTS OR TUG_BUILD_FUZZERS)
  enable_testing()
  add_subdirectory(test)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()
