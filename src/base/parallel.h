#ifndef H2P_BASE_PARALLEL_H
#define H2P_BASE_PARALLEL_H

#include "base/meter.h"
#include "base/status.h"

/* Who does the work and who hears of it. All zeros is one thread, in silence. */
typedef struct {
    int threads;
    h2p_progress_fn progress;
    void *user;
    h2p_meter *meter; /* may be NULL; it is brought up to date before each call of `progress` */
} h2p_workers;

typedef h2p_status (*h2p_task)(void *context, size_t index, h2p_error *error);

/* Runs task(context, i) for every i below `count`, and returns the failure with the lowest i.
   A call from inside a task of a threaded call runs on that task's thread alone. Tasks run in the
   caller's locale, and on fewer threads if the system will not start them all.
   `stage` names the work for the progress callback; with NULL nothing is reported. */
h2p_status h2p_parallel_for(const h2p_workers *workers, const char *stage, size_t count,
                            h2p_task task, void *context, h2p_error *error);

/* Reports progress of work that is not a loop of tasks. H2P_CANCELLED if the user asks to stop.
   The tasks of a loop take turns in it, so the callback needs no lock of its own. */
h2p_status h2p_report_progress(const h2p_workers *workers, const char *stage, size_t done,
                               size_t total);

/* These three place the work to come in the whole run, as in base/meter.h. A stage that is not
   announced takes a modest share, so only the long ones need be. */
h2p_status h2p_begin_part(const h2p_workers *workers, const char *name, double share,
                          double least_s);
void h2p_limit_stages(const h2p_workers *workers, double share);
void h2p_announce_stage(const h2p_workers *workers, double share);

/* The part between reading and writing. */
static inline h2p_status h2p_begin_study(const h2p_workers *workers) {
    return h2p_begin_part(workers, "Working", 0.95, 0);
}

/* The threads that this process may use. */
int h2p_available_threads(void);

#endif
