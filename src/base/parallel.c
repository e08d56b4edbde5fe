#include "base/parallel.h"

#include <omp.h>
#include <stdatomic.h>

typedef struct {
    const h2p_workers *workers;
    const char *stage;
    size_t count;
    size_t done;
    atomic_size_t failed_index;
    h2p_status status;
    h2p_error *error;
} task_loop;

h2p_status h2p_report_progress(const h2p_workers *workers, const char *stage, size_t done,
                               size_t total) {
    bool go_on =
        !stage || !workers->progress || workers->progress(workers->user, stage, done, total);
    return go_on ? H2P_OK : H2P_CANCELLED;
}

static void record(task_loop *loop, size_t index, h2p_status status, const h2p_error *error) {
    if (status == H2P_OK) {
        status = h2p_report_progress(loop->workers, loop->stage, ++loop->done, loop->count);
    }
    if (status != H2P_OK && index < loop->failed_index) {
        loop->failed_index = index;
        loop->status = status;
        h2p_error_set(loop->error, "%s", error->message);
    }
}

static void run_one(task_loop *loop, size_t index, h2p_task task, void *context) {
    if (index > loop->failed_index) {
        return;
    }
    h2p_error error;
    error.message[0] = '\0';
    h2p_status status = task(context, index, &error);
    if (status != H2P_OK || loop->stage) {
#pragma omp critical(h2p_task_loop)
        record(loop, index, status, &error);
    }
}

h2p_status h2p_parallel_for(const h2p_workers *workers, const char *stage, size_t count,
                            h2p_task task, void *context, h2p_error *error) {
    task_loop loop = {workers, stage, count, 0, count, H2P_OK, error};
    H2P_TRY(h2p_report_progress(workers, stage, 0, count));
    if (workers->threads < 2 || count < 2 || omp_in_parallel()) {
        for (size_t i = 0; i < count; i++) {
            run_one(&loop, i, task, context);
        }
        return loop.status;
    }
#pragma omp parallel for schedule(dynamic) num_threads(workers->threads)
    for (size_t i = 0; i < count; i++) {
        run_one(&loop, i, task, context);
    }
    return loop.status;
}

int h2p_available_threads(void) {
    return omp_get_max_threads();
}
