# How every target of tug is compiled and linked.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_options(-ffunction-sections -fdata-sections)
add_link_options(LINKER:--gc-sections LINKER:--as-needed)
if(NOT CMAKE_BUILD_TYPE)
  add_compile_options(-O2)
endif()
if(TUG_SANITIZE)
  add_compile_options(-fsanitize=${TUG_SANITIZE} -fno-sanitize-recover=all
    -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${TUG_SANITIZE})
endif()
if(TUG_BUILD_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

function(tug_configure target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(${target} PRIVATE TUG_VERSION="${PROJECT_VERSION}")
  target_compile_options(${target} PRIVATE -Wall -Wextra
    $<$<BOOL:${TUG_WERROR}>:-Werror>)
  # GCC 12 raises these falsely inside its own library and LLVM's containers.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized)
  endif()
endfunction()

# The library of the folder lib/<name>.
function(tug_library name)
  cmake_parse_arguments(ARG "" "" LINK ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${name}/*.cpp)
  add_library(tug${name} STATIC ${sources})
  tug_configure(tug${name})
  target_link_libraries(tug${name} PUBLIC ${ARG_LINK})
  # Compiling a library as one unit takes a third of the time, and lets the
  # parser's inner loops be inlined across its files.
  set_target_properties(tug${name} PROPERTIES UNITY_BUILD ${TUG_UNITY}
    UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# Generates the lexer and parser of grammar-lang/<name>.g4 into `target`.
function(tug_antlr_grammar target name)
  set(folder ${PROJECT_BINARY_DIR}/generated)
  set(grammar ${PROJECT_SOURCE_DIR}/grammar-lang/${name}.g4)
  set(sources ${folder}/${name}Lexer.cpp ${folder}/${name}Parser.cpp)
  add_custom_command(
    OUTPUT ${sources} ${folder}/${name}Lexer.h ${folder}/${name}Parser.h
    COMMAND ${TUG_ANTLR} -Dlanguage=Cpp -no-listener -package generated
      -Xexact-output-dir -o ${folder} ${grammar}
    DEPENDS ${grammar})
  target_sources(${target} PRIVATE ${sources})
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "-w;-fno-char8_t"
    SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
