cmake_minimum_required(VERSION 3.20)
project(h2plan VERSION 1.1.0 LANGUAGES C
        DESCRIPTION "Plans hydrogen refuelling stations on real municipal boundaries")

option(H2PLAN_WERROR "Treat compiler warnings as errors" OFF)
option(H2PLAN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(BUILD_TESTING "Build the tests" ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wconversion -Wshadow $<$<BOOL:${H2PLAN_WERROR}>:-Werror>)
# Fused multiply-adds would make results depend on the processor that they are computed on.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math)
if(H2PLAN_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(DEPS REQUIRED IMPORTED_TARGET
                  gdal>=3.4 proj>=9.1 geos>=3.10 qhull_r jansson inih uchardet liblbfgs
                  expat cbc clp zlib)
find_package(BZip2 REQUIRED)
target_link_libraries(PkgConfig::DEPS INTERFACE BZip2::BZip2)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/(cli|packaging)/[^/]*$")

# Tests and benchmarks link this archive, since the shared library hides its internals.
add_library(h2plan_core STATIC ${library_sources})
target_include_directories(h2plan_core PUBLIC src)
target_compile_definitions(h2plan_core PRIVATE H2P_BUILD_VERSION="${PROJECT_VERSION}")
target_link_libraries(h2plan_core PUBLIC PkgConfig::DEPS Threads::Threads m)
include(src/report/page/assets.cmake)

add_library(h2plan SHARED $<TARGET_OBJECTS:h2plan_core>)
set(exports ${PROJECT_SOURCE_DIR}/src/packaging/exports.map)
target_link_libraries(h2plan PRIVATE PkgConfig::DEPS Threads::Threads m)
# Other linkers give the same symbols, by their visibility, but no version.
include(CheckLinkerFlag)
set(version_script LINKER:--version-script=${exports})
check_linker_flag(C ${version_script} H2PLAN_HAS_VERSION_SCRIPT)
target_link_options(h2plan PRIVATE $<$<BOOL:${H2PLAN_HAS_VERSION_SCRIPT}>:${version_script}>)
set_target_properties(h2plan PROPERTIES VERSION ${PROJECT_VERSION} LINK_DEPENDS ${exports}
                      SOVERSION ${PROJECT_VERSION_MAJOR} PUBLIC_HEADER src/h2plan.h)

file(GLOB program_sources CONFIGURE_DEPENDS src/cli/*.c)
add_executable(h2plan_program ${program_sources})
target_link_libraries(h2plan_program PRIVATE h2plan_core)
set_target_properties(h2plan_program PROPERTIES OUTPUT_NAME h2plan)

include(src/packaging/install.cmake)

set(share ${CMAKE_INSTALL_FULL_DATADIR}/h2plan)
file(RELATIVE_PATH share_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${share})
target_compile_definitions(h2plan_program PRIVATE H2P_SHARE="${share}"
                           H2P_SHARE_FROM_BIN="${share_from_bin}")

if(BUILD_TESTING)
  pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
endif()
if(BUILD_TESTING AND CMOCKA_FOUND)
  enable_testing()
  add_subdirectory(tests)
elseif(BUILD_TESTING)
  message(STATUS "The tests are off, since cmocka is not installed (on Debian: libcmocka-dev).")
endif()
