function(tug_tool name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name} ${sources} Tool.cpp)
  tug_configure(${name})
  target_link_libraries(${name} PRIVATE ${ARGN})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ${TUG_UNITY})
  install(TARGETS ${name})
endfunction()

if(TUG_BUILD_COMPILER)
  tug_tool(tuc tugEmit)
endif()

tug_tool(turun tugReport)
if(NOT TUG_SANITIZE)
  # Loading the shared C++ library would be a third of turun's start-up.
  target_link_options(turun PRIVATE -static-libstdc++ -static-libgcc)
endif()

if(TUG_BUILD_PYTHON)
  add_subdirectory(python)
endif()
