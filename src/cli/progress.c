#include "cli/progress.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "run/output/folder.h"

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP};
static atomic_int stop_signal;
static atomic_bool is_replacing;

/* By the signal itself, so that a shell's loop or a scheduler sees why. */
static void stop_now(void) {
    signal(stop_signal, SIG_DFL);
    raise(stop_signal);
}

/* The run gets a second to notice and clear up. Until it replaces the results it is safe to kill,
   and from then on it is left to finish. */
static void on_signal(int number) {
    int none = 0;
    if (number != SIGALRM && atomic_compare_exchange_strong(&stop_signal, &none, number)) {
        alarm(1);
    } else if (!is_replacing) {
        atomic_compare_exchange_strong(&stop_signal, &none, number);
        stop_now();
    }
}

static void catch_signal(int number) {
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    struct sigaction before;
    /* Under nohup, for one, a signal is ignored on purpose. */
    if (sigaction(number, NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
        sigaction(number, &action, NULL);
    }
}

static bool on_progress(void *user, const char *stage, size_t done, size_t total) {
    (void)done, (void)total;
    cli_progress *progress = user;
    is_replacing = strcmp(stage, H2P_STAGE_REPLACING) == 0;
    if (strcmp(stage, H2P_STAGE_WAITING) == 0) {
        if (!progress->has_told_of_waiting && !progress->quiet) {
            fprintf(stderr, "h2plan: %s.\n", stage);
        }
        progress->has_told_of_waiting = true;
    } else if (!progress->quiet) {
        cli_display_update(&progress->display, &progress->meter, stage);
    }
    return stop_signal == 0;
}

void cli_progress_start(cli_progress *progress, h2p_request *request, bool quiet) {
    *progress = (cli_progress){.quiet = quiet};
    if (!quiet) {
        cli_display_open(&progress->display, request);
        request->meter = &progress->meter;
    }
    h2p_request_on_progress(request, on_progress, progress);
    catch_signal(SIGALRM);
    for (size_t i = 0; i < H2P_COUNT_OF(stop_signals); i++) {
        catch_signal(stop_signals[i]);
    }
}

void cli_progress_end(cli_progress *progress, bool has_succeeded) {
    bool has_replaced = atomic_exchange(&is_replacing, false) && has_succeeded;
    if (!progress->quiet) {
        cli_display_close(&progress->display, has_succeeded);
    }
    if (stop_signal != 0) {
        fprintf(stderr, "h2plan: interrupted%s\n",
                has_replaced ? ", but the new results are in place" : "");
        stop_now();
    }
}
