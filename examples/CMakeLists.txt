cmake_minimum_required(VERSION 3.25)
project(aedescast_example LANGUAGES CXX)

set(AEDESCAST_GIT_URL "" CACHE STRING "Build aedescast from this repository, and not an installed one")
set(AEDESCAST_GIT_TAG main CACHE STRING "The branch, tag or commit to build")

if(AEDESCAST_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(aedescast GIT_REPOSITORY ${AEDESCAST_GIT_URL} GIT_TAG ${AEDESCAST_GIT_TAG})
  FetchContent_MakeAvailable(aedescast)
else()
  find_package(aedescast 0.1 REQUIRED)
endif()

add_executable(warming warming.cpp)
target_link_libraries(warming PRIVATE aedescast::aedescast)
