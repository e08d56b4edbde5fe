add_executable(bench_kernel EXCLUDE_FROM_ALL kernel.c rivals.c)
target_link_libraries(bench_kernel PRIVATE h2plan_core)
add_executable(bench_rollout EXCLUDE_FROM_ALL rollout.c)
target_link_libraries(bench_rollout PRIVATE h2plan_core)
