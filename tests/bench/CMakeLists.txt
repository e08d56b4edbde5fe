add_executable(bench_kernel EXCLUDE_FROM_ALL kernel.c rivals.c)
target_link_libraries(bench_kernel PRIVATE h2plan_core)
