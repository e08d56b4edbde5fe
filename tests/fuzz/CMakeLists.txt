# scripts/fuzz links and runs these with libFuzzer. Compiling them here keeps them up to date.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz_*.c)
add_library(fuzz_targets OBJECT ${fuzz_sources})
target_link_libraries(fuzz_targets PRIVATE h2plan_core)
