file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC H2PLAN_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           H2PLAN_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(test_support PUBLIC h2plan_core PkgConfig::CMOCKA)

# tests/geometry/test_region.c becomes the target and the test geometry_region.
file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c)
foreach(source IN LISTS test_sources)
  string(REGEX REPLACE "/test_(.*)\\.c$" "_\\1" name ${source})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
  if(name MATCHES "^cli_")
    add_dependencies(${name} h2plan_program)
  endif()
endforeach()

# This test stands between the library and its allocator, which takes an ELF linker.
if(NOT APPLE)
  target_compile_definitions(api_no_memory PRIVATE WRAPS_ALLOCATOR)
  target_link_options(api_no_memory PRIVATE LINKER:--wrap=h2p_allocate,--wrap=h2p_reserve)
endif()

foreach(folder IN ITEMS bench fuzz)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
