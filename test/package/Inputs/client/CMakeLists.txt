cmake_minimum_required(VERSION 3.22)
project(client CXX)

if(TUG_URL)
  include(FetchContent)
  FetchContent_Declare(tug GIT_REPOSITORY ${TUG_URL} GIT_TAG ${TUG_COMMIT})
  FetchContent_MakeAvailable(tug)
else()
  find_package(tug 1.0 REQUIRED)
endif()

add_executable(client main.cpp)
target_link_libraries(client PRIVATE tug::tug)
