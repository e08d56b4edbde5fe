/* Breaks a run at each of its renames in turn. */
#include "support/program.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

static int renames_left = -1;
static bool dies;

/* The library is linked statically, so it calls this one. */
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's are reserved
int rename(const char *from, const char *to) {
    if (renames_left-- != 0) {
        return renameat(AT_FDCWD, from, AT_FDCWD, to);
    }
    if (dies) {
        raise(SIGKILL);
    }
    errno = ENOSPC;
    return -1;
}

/* Runs `model` on one thread, which lets a forked child do it. */
static h2p_status run_model(const char *folder, const char *option, const char *value) {
    h2p_request *request = NULL;
    assert_ok(h2p_request_new("model", &request, &test_error));
    assert_ok(h2p_request_set(request, "out", scratch_file(folder).text, &test_error));
    assert_ok(h2p_request_set(request, "threads", "1", &test_error));
    assert_ok(option ? h2p_request_set(request, option, value, &test_error)
                     : h2p_request_add_file(request, value, &test_error));
    h2p_result *result = NULL;
    h2p_status status = h2p_request_run(request, &result, &test_error);
    h2p_result_free(result);
    h2p_request_free(request);
    return status;
}

static void start_with_earlier_results(void) {
    shell_ok("rm -rf out earlier later");
    assert_ok(run_model("earlier", "set", "vehicles=1000"));
    assert_ok(run_model("later", "model", "hybrid"));
    shell_ok("echo mine | tee {earlier,later}/{notes.txt,figures/own.svg} && cp -r earlier out");
}

TEST(a_rename_that_fails_leaves_the_earlier_results) {
    start_with_earlier_results();
    dies = false;
    int step = 0;
    for (renames_left = step; run_model("out", "model", "hybrid") != H2P_OK;
         renames_left = ++step) {
        assert_contains(test_error.message, "No space left");
        shell_ok("diff -r earlier out");
    }
    renames_left = -1;
    assert_true(step > 8);
    shell_ok("diff -r later out");
}

static bool is_killed_at(int step) {
    pid_t child = fork();
    if (child == 0) {
        dies = true;
        renames_left = step;
        _exit(run_model("out", "model", "hybrid") != H2P_OK);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFSIGNALED(status);
}

TEST(a_kill_never_mixes_two_runs_and_the_next_run_restores_the_earlier) {
    start_with_earlier_results();
    int step = 0;
    for (; is_killed_at(step); step++) {
        shell_ok("is_part_of() { ! diff -rq -x .h2plan out $1 | grep -v \"^Only in $1\"; }; set +o "
                 "pipefail; "
                 "is_all_of() { diff -r -x .h2plan out $1; }; "
                 "if [ -e out/results.json ]; then is_all_of earlier || is_all_of later; "
                 "else is_part_of earlier || is_part_of later; fi");
        assert_int_equal(run_model("out", NULL, "missing.shp"), H2P_BAD_INPUT);
        shell_ok("diff -r earlier out");
    }
    assert_true(step > 8);
    shell_ok("diff -r later out");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rename_that_fails_leaves_the_earlier_results),
        cmocka_unit_test(a_kill_never_mixes_two_runs_and_the_next_run_restores_the_earlier),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
