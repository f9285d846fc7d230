tug_library(Support LINK tugdep::llvm tugdep::utf8proc tugdep::pcre2)
tug_library(Graph LINK tugSupport)
tug_library(Image LINK tugGraph)
tug_library(Parse LINK tugImage)
tug_library(Report LINK tugParse EXCLUDE Report/PublicAPI.cpp)

# The public library: tug.h, and none of the symbols behind it.
add_library(tugAPI OBJECT Report/PublicAPI.cpp)
tug_configure(tugAPI)
target_link_libraries(tugAPI PRIVATE tugReport)
add_library(tug SHARED)
add_library(tug::tug ALIAS tug)
target_link_libraries(tug PRIVATE tugAPI tugReport)
target_link_options(tug PRIVATE LINKER:--exclude-libs,ALL)
target_compile_features(tug INTERFACE cxx_std_17)
target_include_directories(tug INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(tug PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)

if(TUG_BUILD_COMPILER)
  tug_library(Syntax LINK tugSupport)
  target_link_libraries(tugSyntax PRIVATE tugdep::antlr)
  tug_antlr_grammar(tugSyntax Tug)
  tug_antlr_grammar(tugSyntax Tdl)
  tug_library(Passes LINK tugSyntax tugImage)
  tug_library(Emit LINK tugPasses tugdep::zstd)
endif()
