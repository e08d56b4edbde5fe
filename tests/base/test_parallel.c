#include "support/testing.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/parallel.h"

enum { TASKS = 200, HANG_S = 60 };

static atomic_int threads_allowed = INT32_MAX;
static atomic_int threads_refused;

/* Stands in front of the system's, to refuse threads as a limit on processes would. */
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument) {
    if (threads_allowed-- <= 0) {
        threads_refused++;
        return EAGAIN;
    }
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *) = NULL;
    void *found = dlsym(RTLD_NEXT, "pthread_create");
    memcpy(&create, &found, sizeof create);
    return create(thread, attributes, run, argument);
}

static h2p_status count_visit(void *visits, size_t index, h2p_error *error) {
    (void)error;
    ((atomic_int *)visits)[index]++;
    return H2P_OK;
}

static bool visits_each_once(const h2p_workers *workers) {
    atomic_int visits[TASKS] = {0};
    bool is_right =
        h2p_parallel_for(workers, "Counting", TASKS, count_visit, visits, NULL) == H2P_OK;
    for (size_t i = 0; i < TASKS; i++) {
        is_right = is_right && visits[i] == 1;
    }
    return is_right;
}

/* Ends only if all four tasks are under way at once. */
static h2p_status meet(void *arrived, size_t index, h2p_error *error) {
    (void)index, (void)error;
    for (++*(atomic_int *)arrived; *(atomic_int *)arrived < 4;) {
        sched_yield();
    }
    return H2P_OK;
}

static bool four_threads_meet(void) {
    atomic_int arrived = 0;
    return h2p_parallel_for(&(h2p_workers){.threads = 4}, NULL, 4, meet, &arrived, NULL) == H2P_OK;
}

TEST(every_thread_asked_for_is_used) {
    assert_true(four_threads_meet());
}

TEST(work_goes_on_when_threads_cannot_be_started) {
    for (int allowed = 0; allowed < 2; allowed++) {
        threads_allowed = allowed;
        threads_refused = 0;
        assert_true(visits_each_once(&(h2p_workers){.threads = 8}));
        assert_true(allowed > 0 || threads_refused > 0);
    }
    threads_allowed = INT32_MAX;
}

static h2p_status fail_from_fifty(void *context, size_t index, h2p_error *error) {
    (void)context;
    return index < 50 ? H2P_OK : H2P_REFUSE(error, "task %zu", index);
}

TEST(the_first_failure_is_the_one_told) {
    assert_refused(h2p_parallel_for(&(h2p_workers){.threads = 4}, NULL, TASKS, fail_from_fifty,
                                    NULL, &test_error),
                   "task 50");
}

TEST(a_child_can_use_threads_after_its_parent_has) {
    assert_true(four_threads_meet());
    pid_t child = fork();
    if (child == 0) {
        alarm(HANG_S);
        _exit(four_threads_meet() ? 0 : 1);
    }
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

typedef struct {
    atomic_bool is_stuck;
    atomic_bool may_go_on;
    bool was_right;
} slow_listener;

static bool dawdle(void *user, const char *stage, size_t done, size_t total) {
    (void)stage, (void)total;
    slow_listener *listener = user;
    while (done > 0 && !listener->may_go_on) {
        listener->is_stuck = true;
        usleep(1000);
    }
    return true;
}

static void *run_slow_request(void *user) {
    ((slow_listener *)user)->was_right = visits_each_once(&(h2p_workers){2, dawdle, user, NULL});
    return NULL;
}

/* Cancels if another thread is in the callback too. */
static bool listen_alone(void *inside, const char *stage, size_t done, size_t total) {
    (void)stage, (void)done, (void)total;
    bool is_alone = ++*(atomic_int *)inside == 1;
    usleep(10);
    --*(atomic_int *)inside;
    return is_alone;
}

TEST(a_slow_callback_holds_up_only_its_own_request) {
    slow_listener listener = {0};
    pthread_t slow = {0};
    assert_int_equal(pthread_create(&slow, NULL, run_slow_request, &listener), 0);
    while (!listener.is_stuck) {
        usleep(1000);
    }
    atomic_int inside = 0;
    bool was_right = visits_each_once(&(h2p_workers){2, listen_alone, &inside, NULL});
    listener.may_go_on = true;
    pthread_join(slow, NULL);
    assert_true(was_right && listener.was_right);
}

static h2p_status run_inner_loop(void *workers, size_t index, h2p_error *error) {
    (void)index, (void)error;
    return visits_each_once(workers) ? H2P_OK : H2P_INTERNAL;
}

TEST(loops_within_a_loop_take_turns_in_the_callback) {
    atomic_int inside = 0;
    h2p_workers workers = {4, listen_alone, &inside, NULL};
    assert_ok(h2p_parallel_for(&workers, "Outer", 4, run_inner_loop, &workers, &test_error));
}

TEST(a_scheduler_can_say_how_many_threads_to_use) {
    setenv("OMP_NUM_THREADS", "7,2", 1);
    assert_int_equal(h2p_available_threads(), 7);
    setenv("OMP_NUM_THREADS", "none", 1);
    assert_in_range(h2p_available_threads(), 1, sysconf(_SC_NPROCESSORS_ONLN));
}

int main(void) {
    alarm(10 * HANG_S);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_thread_asked_for_is_used),
        cmocka_unit_test(work_goes_on_when_threads_cannot_be_started),
        cmocka_unit_test(the_first_failure_is_the_one_told),
        cmocka_unit_test(a_child_can_use_threads_after_its_parent_has),
        cmocka_unit_test(a_slow_callback_holds_up_only_its_own_request),
        cmocka_unit_test(loops_within_a_loop_take_turns_in_the_callback),
        cmocka_unit_test(a_scheduler_can_say_how_many_threads_to_use),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
