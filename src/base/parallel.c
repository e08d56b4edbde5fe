/* Threads are started for a loop and joined at its end. None outlives a call, so a process may fork
   between calls, and no lock is shared by two requests. */
#include "base/parallel.h"

#include <locale.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

/* As much as a main thread usually has. Some systems give the others far less. */
enum { STACK_BYTES = 8 << 20, MOST_DEFAULT_THREADS = 1024 };

typedef struct {
    const h2p_workers *workers;
    const char *stage;
    size_t count;
    h2p_task task;
    void *context;
    locale_t locale;
    atomic_size_t next_index;
    atomic_size_t failed_index;
    atomic_int unstarted_threads;

    pthread_mutex_t lock; /* over the rest, and over the progress callback */
    size_t done;
    h2p_status status;
    h2p_error *error;
} task_loop;

/* The threaded loop that this thread works for, and whether it holds that loop's lock. */
static _Thread_local task_loop *threaded_loop;
static _Thread_local bool holds_lock;

/* Returns whether it took the lock, which `unlock` is then told. */
static bool lock(void) {
    if (!threaded_loop || holds_lock) {
        return false;
    }
    pthread_mutex_lock(&threaded_loop->lock);
    holds_lock = true;
    return true;
}

static void unlock(bool was_taken) {
    if (was_taken) {
        holds_lock = false;
        pthread_mutex_unlock(&threaded_loop->lock);
    }
}

h2p_status h2p_report_progress(const h2p_workers *workers, const char *stage, size_t done,
                               size_t total) {
    if (!stage || !workers->progress) {
        return H2P_OK;
    }
    bool was_taken = lock();
    if (workers->meter) {
        h2p_meter_note(workers->meter, stage, done, total);
    }
    bool go_on = workers->progress(workers->user, stage, done, total);
    unlock(was_taken);
    return go_on ? H2P_OK : H2P_CANCELLED;
}

static void change_meter(const h2p_workers *workers, void (*change)(h2p_meter *, double),
                         double share) {
    if (workers->progress && workers->meter) {
        bool was_taken = lock();
        change(workers->meter, share);
        unlock(was_taken);
    }
}

h2p_status h2p_begin_part(const h2p_workers *workers, const char *name, double share,
                          double least_s) {
    if (workers->progress && workers->meter) {
        h2p_meter_begin_part(workers->meter, share, least_s);
    }
    return h2p_report_progress(workers, name, 0, 1);
}

void h2p_limit_stages(const h2p_workers *workers, double share) {
    change_meter(workers, h2p_meter_limit, share);
}

void h2p_announce_stage(const h2p_workers *workers, double share) {
    change_meter(workers, h2p_meter_announce, share);
}

static void record(task_loop *loop, size_t index, h2p_status status, const h2p_error *error) {
    bool was_taken = lock();
    if (status == H2P_OK) {
        status = h2p_report_progress(loop->workers, loop->stage, ++loop->done, loop->count);
    }
    if (status != H2P_OK && index < loop->failed_index) {
        loop->failed_index = index;
        loop->status = status;
        h2p_error_set(loop->error, "%s", error->message);
    }
    unlock(was_taken);
}

static void take_tasks(task_loop *loop) {
    for (size_t index = loop->next_index++; index < loop->failed_index;
         index = loop->next_index++) {
        h2p_error error;
        error.message[0] = '\0';
        h2p_status status = loop->task(loop->context, index, &error);
        if (status != H2P_OK || loop->stage) {
            record(loop, index, status, &error);
        }
    }
}

static void *work(void *task_loop_address);

static bool start_thread(task_loop *loop, pthread_t *thread) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    bool has_started = pthread_create(thread, &attributes, work, loop) == 0;
    pthread_attr_destroy(&attributes);
    return has_started;
}

/* Each thread starts two more while tasks are left, so a short loop does not pay for many. If the
   system refuses one, the others do its share. */
static void *work(void *task_loop_address) {
    task_loop *loop = task_loop_address;
    pthread_t helpers[2];
    int started = 0;
    while (started < 2 && loop->next_index + 1 < loop->count && loop->unstarted_threads-- > 0 &&
           start_thread(loop, &helpers[started])) {
        started++;
    }
    locale_t own_locale = uselocale(loop->locale);
    threaded_loop = loop;
    take_tasks(loop);
    threaded_loop = NULL;
    uselocale(own_locale);
    while (started > 0) {
        pthread_join(helpers[--started], NULL);
    }
    return NULL;
}

h2p_status h2p_parallel_for(const h2p_workers *workers, const char *stage, size_t count,
                            h2p_task task, void *context, h2p_error *error) {
    H2P_TRY(h2p_report_progress(workers, stage, 0, count));
    size_t threads = workers->threads < 1 || threaded_loop ? 1 : (size_t)workers->threads;
    threads = threads < count ? threads : count;
    task_loop loop = {.workers = workers,
                      .stage = stage,
                      .count = count,
                      .task = task,
                      .context = context,
                      .locale = uselocale((locale_t)0),
                      .failed_index = count,
                      .unstarted_threads = (int)threads - 1,
                      .lock = PTHREAD_MUTEX_INITIALIZER,
                      .status = H2P_OK,
                      .error = error};
    if (threads < 2) {
        take_tasks(&loop);
    } else {
        work(&loop);
    }
    pthread_mutex_destroy(&loop.lock);
    return loop.status;
}

static long processors(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

int h2p_available_threads(void) {
    /* Batch schedulers say in this variable how many cores a job has been given. */
    const char *granted = getenv("OMP_NUM_THREADS");
    long threads = granted ? strtol(granted, NULL, 10) : 0;
    threads = threads > 0 ? threads : processors();
    return threads < 1 ? 1 : threads > MOST_DEFAULT_THREADS ? MOST_DEFAULT_THREADS : (int)threads;
}
