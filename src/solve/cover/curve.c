#include "solve/cover/curve.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

typedef struct {
    h2p_cover_job job;
    const uint8_t *chosen;
    h2p_share_measure *measure;
    const void *context;
    h2p_cover_curve *curve;
} tracing;

static h2p_status share_of(const tracing *trace, const uint8_t *is_open, double *share,
                           h2p_error *error) {
    if (trace->measure) {
        return trace->measure(trace->context, is_open, share, error);
    }
    const h2p_cover *cover = trace->job.cover;
    *share = 1 - (cover->beyond_weight + h2p_cover_missed(cover, is_open)) / h2p_cover_total(cover);
    return H2P_OK;
}

static h2p_status trace_point(void *context, size_t point, h2p_error *error) {
    const tracing *trace = context;
    size_t sites = trace->job.cover->clients_of.count;
    size_t stations = trace->curve->stations[point];
    H2P_AUTO_FREE uint8_t *is_open = H2P_NEW(uint8_t, sites);
    H2P_NEED(is_open);
    memcpy(is_open, trace->chosen, sites);
    double *share = &trace->curve->share[point];
    double chosen_share = 0;
    if (stations == h2p_count_open(is_open, sites)) {
        H2P_TRY(share_of(trace, is_open, &chosen_share, error));
    }
    H2P_TRY(h2p_cover_most(&trace->job, stations, is_open, NULL, error));
    H2P_TRY(share_of(trace, is_open, share, error));
    *share = fmax(*share, chosen_share);
    return H2P_OK;
}

/* Even steps that land on the chosen number, and the least number itself. */
static void choose_counts(size_t least, size_t chosen, size_t most, h2p_cover_curve *curve) {
    size_t step = (most - least) / (H2P_MOST_CURVE_POINTS - 1) + 1;
    *curve = (h2p_cover_curve){.count = 1, .stations = {least}};
    for (size_t count = chosen - (chosen - least) / step * step; count <= most; count += step) {
        if (count > least) {
            curve->stations[curve->count++] = count;
        }
    }
}

h2p_status h2p_trace_cover(const h2p_cover_job *job, const uint8_t *chosen,
                           h2p_share_measure *measure, const void *context, h2p_cover_curve *curve,
                           h2p_error *error) {
    size_t sites = job->cover->clients_of.count;
    size_t least = job->cover->kept_count > 0 ? job->cover->kept_count : 1;
    size_t count = h2p_count_open(chosen, sites);
    size_t most = count + 2 + (count - least) / 4;
    choose_counts(least, count, most < sites ? most : sites, curve);
    tracing trace = {{job->cover, H2P_QUICK, job->seed, {0}}, chosen, measure, context, curve};
    H2P_TRY(h2p_parallel_for(&job->workers, "Trying other numbers of stations", curve->count,
                             trace_point, &trace, error));
    /* More stations can always do what fewer did. */
    for (size_t i = 1; i < curve->count; i++) {
        curve->share[i] = fmax(curve->share[i], curve->share[i - 1]);
    }
    return H2P_OK;
}
