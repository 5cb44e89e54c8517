cmake_minimum_required(VERSION 3.16)
project(flowplan LANGUAGES CXX)

option(FLOWPLAN_TESTS "Build the core's tests" OFF)
option(FLOWPLAN_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/*.cpp)
add_library(flowplan_core STATIC ${core_sources})
add_library(flowplan::core ALIAS flowplan_core)
target_include_directories(flowplan_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_features(flowplan_core PUBLIC cxx_std_20)
# Fused multiply-adds would make the answer's last digits depend on the processor.
target_compile_options(flowplan_core PRIVATE -Wall -Wextra -Wno-missing-field-initializers -ffp-contract=off)

if(NOT EMSCRIPTEN)
  # Reading these takes most of the time of an unoptimised build.
  target_precompile_headers(flowplan_core PRIVATE
    <algorithm> <array> <chrono> <cmath> <functional> <map> <memory> <numeric> <optional> <random> <span> <string> <vector>)
endif()

if(FLOWPLAN_SANITIZE)
  target_compile_options(flowplan_core PUBLIC -Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_definitions(flowplan_core PUBLIC _GLIBCXX_ASSERTIONS)
  target_link_options(flowplan_core PUBLIC -fsanitize=address,undefined)
endif()

if(EMSCRIPTEN)
  target_compile_options(flowplan_core PUBLIC -O3 -msimd128 -mnontrapping-fptoint -fwasm-exceptions)
  target_link_options(flowplan_core PUBLIC -O3 -msimd128 -fwasm-exceptions)

  file(GLOB binding_sources CONFIGURE_DEPENDS wasm/bindings/*.cpp)
  add_executable(core ${binding_sources})
  target_link_libraries(core PRIVATE flowplan::core)
  # The page has a size budget, and little of a solve's time is spent in these. Instances and plans cross in the rest.
  list(FILTER binding_sources EXCLUDE REGEX "/(model|values|limits)\\.cpp$")
  file(GLOB compact_sources CONFIGURE_DEPENDS core/tableau/*.cpp)
  list(APPEND compact_sources core/analysis/conflict.cpp core/analysis/curve.cpp core/analysis/price_parts.cpp
    core/analysis/trial.cpp core/decomposition/dantzig_wolfe.cpp core/decomposition/simplifications.cpp)
  set_source_files_properties(${binding_sources} ${compact_sources} PROPERTIES COMPILE_OPTIONS -Os)
  target_link_options(core PRIVATE
    --bind --no-entry -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker -sFILESYSTEM=0
    -sINCOMING_MODULE_JS_API=instantiateWasm
    -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sMEMORY_GROWTH_GEOMETRIC_CAP=8388608)
endif()

if(FLOWPLAN_TESTS)
  find_package(doctest REQUIRED)
  file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS tests/core/*.cpp)
  add_executable(core_tests ${test_sources})
  target_link_libraries(core_tests PRIVATE flowplan::core doctest::doctest)
  target_precompile_headers(core_tests PRIVATE <algorithm> <cmath> <functional> <memory> <numeric> <random> <vector>)
  enable_testing()
  add_test(NAME core COMMAND core_tests)
endif()
