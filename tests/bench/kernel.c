/* Times one exact evaluation beside its rivals, on one thread, and prints the times as JSON with
   the outline and the sites, so that report.py can time SciPy and Shapely on the same problem.
   Usage: bench_kernel STATIONS REPEATS BOUNDARY [WHERE [DEMAND WEIGHT]] */
#include <stdlib.h>
#include <time.h>

#include "base/memory.h"
#include "base/random.h"
#include "distance/metric.h"
#include "geometry/qhull_mesh.h"
#include "io/demand/demand_file.h"
#include "rivals.h"
#include "solve/continuous/objective.h"
#include "solve/lattice/lattice.h"
#include "solve/lattice/pattern.h"

typedef struct {
    h2p_boundary boundary;
    h2p_demand demands[2]; /* uniform, then weighted */
    h2p_metric *metrics[2];
    geos_pipeline pipeline;
    h2p_delaunay mesh;
    h2p_layout layout;
    h2p_objective objective;
    size_t count;
    h2p_point *sites;
    h2p_point *scratch;
    h2p_random random;
    double mean_m;
    double geos_mean_m;
    h2p_error error;
} bench;

static h2p_status evaluate(bench *run) {
    h2p_score score = {0};
    H2P_TRY(run->metrics[0]->methods->score(run->metrics[0], run->sites, run->count, &score, NULL,
                                            &run->error));
    run->mean_m = score.mean_cost;
    return H2P_OK;
}

static h2p_status evaluate_weighted(bench *run) {
    h2p_score score;
    return run->metrics[1]->methods->score(run->metrics[1], run->sites, run->count, &score, NULL,
                                           &run->error);
}

static h2p_status kappa_trial(bench *run) {
    h2p_score score;
    H2P_TRY(h2p_draw_pattern(&run->boundary.region, H2P_HEX, run->count,
                             h2p_random_bits(&run->random), run->scratch));
    return run->metrics[0]->methods->score(run->metrics[0], run->scratch, run->count, &score, NULL,
                                           &run->error);
}

/* Every site moves by up to a twentieth of a cell, on the full boundary. */
static h2p_status optimiser_step(bench *run) {
    double reach_m = 0.1 * sqrt(run->boundary.region.area_m2 / (double)run->count);
    for (size_t i = 0; i < run->count; i++) {
        run->scratch[i].x = run->sites[i].x + reach_m * (h2p_random_unit(&run->random) - 0.5);
        run->scratch[i].y = run->sites[i].y + reach_m * (h2p_random_unit(&run->random) - 0.5);
    }
    return h2p_objective_evaluate(&run->objective, run->scratch);
}

static h2p_status run_geos(bench *run) {
    return geos_mean_distance_m(&run->pipeline, run->sites, run->count, &run->geos_mean_m);
}

static h2p_status run_qhull(bench *run) {
    return qhull_alone(run->sites, run->count);
}

static h2p_status run_qhull_unmerged(bench *run) {
    return h2p_qhull_triangulate(&run->mesh, false);
}

static double cpu_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

/* The contenders take turns, so that a busy moment weighs on all alike. Each is timed on a second
   call, since a study calls it over and over with warm caches. */
static h2p_status time_all(bench *run, long repeats, json_t *times) {
    static const struct {
        const char *name;
        h2p_status (*call)(bench *);
    } contenders[] = {{"evaluation", evaluate},         {"trial", kappa_trial},
                      {"step", optimiser_step},         {"qhull", run_qhull},
                      {"unmerged", run_qhull_unmerged}, {"geos", run_geos},
                      {"weighted", evaluate_weighted}};
    size_t count = H2P_COUNT_OF(contenders) - (run->metrics[1] == NULL);
    for (size_t i = 0; i < count; i++) {
        H2P_TRY(h2p_json_put(times, contenders[i].name, json_array()));
    }
    for (long repeat = 0; repeat < repeats; repeat++) {
        for (size_t i = 0; i < count; i++) {
            H2P_TRY(contenders[i].call(run));
            double start_ms = cpu_ms();
            H2P_TRY(contenders[i].call(run));
            H2P_TRY(h2p_json_append(json_object_get(times, contenders[i].name),
                                    json_real(cpu_ms() - start_ms)));
        }
    }
    return H2P_OK;
}

static h2p_status read_inputs(bench *run, int count, char **words) {
    h2p_source source = {.path = words[0], .role = "", .where = count > 1 ? words[1] : NULL};
    h2p_boundary_file *file = NULL;
    H2P_TRY(h2p_boundary_file_read(&source, NULL, NULL, NULL, &file, &run->error));
    h2p_status status = h2p_boundary_make(file, 0, NULL, &run->boundary, &run->error);
    h2p_boundary_file_free(file);
    H2P_TRY(status);
    H2P_TRY(h2p_demand_uniform(&run->demands[0], &run->boundary.region));
    H2P_TRY(h2p_straight_metric_new(&run->boundary.region, &run->demands[0], &run->metrics[0]));
    if (count < 4) {
        return H2P_OK;
    }
    h2p_demand_file *census = NULL;
    H2P_TRY(h2p_demand_file_read(&(h2p_source){.path = words[2], .role = "demand-"}, words[3], NULL,
                                 &census, &run->error));
    status = h2p_demand_from_files(&census, 1, &run->boundary, NULL, &run->demands[1], &run->error);
    h2p_demand_file_free(census);
    H2P_TRY(status);
    return h2p_straight_metric_new(&run->boundary.region, &run->demands[1], &run->metrics[1]);
}

static h2p_status prepare(bench *run) {
    const h2p_region *region = &run->boundary.region;
    h2p_layout_request request = {
        .seed = 1, .counts.of[H2P_HYDROGEN] = run->count, .kept = &(h2p_layout){0}};
    H2P_TRY(h2p_lay_lattices(region, &request, &run->layout));
    run->sites = H2P_NEW(h2p_point, run->count);
    run->scratch = H2P_NEW(h2p_point, run->count);
    H2P_NEED(run->sites && run->scratch);
    h2p_layout_sites(&run->layout, H2P_HYDROGEN_FUEL, run->sites, NULL);
    H2P_TRY(h2p_delaunay_build(&run->mesh, run->sites, run->count, region->bounds, H2P_FOR_RESULT));
    h2p_continuous_problem problem = {.region = region,
                                      .demand = &run->demands[0],
                                      .layout = &run->layout,
                                      .fuel_weight = {0, 1}};
    H2P_TRY(h2p_objective_start(&run->objective, &problem, run->sites));
    return geos_pipeline_open(&run->pipeline, &region->outline);
}

static json_t *points_json(const h2p_point *points, size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(list, json_pack("[f, f]", points[i].x, points[i].y));
    }
    return list;
}

static h2p_status print_results(const bench *run, json_t *times) {
    const h2p_polygons *outline = &run->boundary.region.outline;
    json_t *rings = json_array();
    for (const h2p_ring *ring = outline->rings; ring < outline->rings + outline->ring_count;
         ring++) {
        json_array_append_new(rings,
                              json_pack("[b, o]", ring->is_hole,
                                        points_json(outline->points + ring->first, ring->count)));
    }
    json_auto_t *results =
        json_pack("{s:O, s:f, s:f, s:o, s:o}", "ms", times, "mean_m", run->mean_m, "geos_mean_m",
                  run->geos_mean_m, "rings", rings, "sites", points_json(run->sites, run->count));
    H2P_NEED(results);
    return json_dumpf(results, stdout, 0) == 0 ? H2P_OK : H2P_WRITE_FAILED;
}

static void bench_clear(bench *run) {
    geos_pipeline_close(&run->pipeline);
    h2p_objective_clear(&run->objective);
    h2p_layout_clear(&run->layout);
    h2p_delaunay_clear(&run->mesh);
    for (int i = 0; i < 2; i++) {
        h2p_metric_free(run->metrics[i]);
        h2p_demand_clear(&run->demands[i]);
    }
    h2p_boundary_clear(&run->boundary);
    free(run->sites);
    free(run->scratch);
}

static h2p_status run_bench(bench *run, int argc, char **argv) {
    if (argc < 4) {
        return H2P_REFUSE(&run->error,
                          "usage: bench_kernel STATIONS REPEATS BOUNDARY [WHERE [DEMAND WEIGHT]]");
    }
    run->count = strtoul(argv[1], NULL, 10);
    json_auto_t *times = json_object();
    H2P_TRY(read_inputs(run, argc - 3, argv + 3));
    H2P_TRY(prepare(run));
    H2P_TRY(time_all(run, strtol(argv[2], NULL, 10), times));
    return print_results(run, times);
}

int main(int argc, char **argv) {
    H2P_AUTO(bench_clear) bench run = {0};
    h2p_status status = run_bench(&run, argc, argv);
    if (status != H2P_OK) {
        h2p_error_complete(&run.error, status);
        fprintf(stderr, "bench_kernel: %s\n", run.error.message);
    }
    return status != H2P_OK;
}
