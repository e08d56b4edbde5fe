#include "cli/progress_display.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"

#define CLEAR_LINE "\r\033[K"
#define REDRAW_AFTER_S 0.2
#define FIRST_LINE_AFTER_S 10.0
#define LEAST_BETWEEN_LINES_S 30.0

static double now_s(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static void draw_bar(const cli_display *display, h2p_outlook outlook) {
    static const char filled[] = "####################";
    int width = (int)strlen(filled);
    h2p_word left = h2p_time_left_word(outlook);
    char line[200];
    struct winsize window = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    h2p_format(line, window.ws_col > 0 && window.ws_col < sizeof line ? window.ws_col : sizeof line,
               "[%-*.*s] %3d%%%s%s  %s", width, (int)(outlook.done * width), filled,
               (int)(100 * outlook.done), left.text[0] ? ", " : "", left.text, display->stage.text);
    fprintf(stderr, CLEAR_LINE "%s", line);
}

static void note_length(cli_display *display, const char *length) {
    H2P_AUTO(h2p_text_clear) h2p_text narrowing = {0};
    h2p_add_narrowing(&narrowing, display->request);
    fprintf(stderr, "%sh2plan: note: %s%s\n", display->style == CLI_BAR ? CLEAR_LINE : "", length,
            h2p_text_string(&narrowing));
    display->has_noted_length = true;
}

static void show(cli_display *display) {
    double spent_s = now_s() - display->opened_s;
    h2p_outlook outlook = h2p_outlook_at(&display->forecast, spent_s);
    h2p_word length = h2p_long_run_word(outlook, spent_s);
    if (length.text[0] != '\0' && !display->has_noted_length) {
        note_length(display, length.text);
    }
    if (spent_s < display->next_s || display->stage.text[0] == '\0') {
        return;
    }
    display->next_s = spent_s + REDRAW_AFTER_S;
    int percent = (int)(100 * outlook.done);
    h2p_word state = h2p_word_of("%d%% %s", percent, display->stage.text);
    if (display->style == CLI_BAR) {
        draw_bar(display, outlook);
    } else if (display->style == CLI_OCCASIONAL_LINES) {
        h2p_word left = h2p_time_left_word(outlook);
        fprintf(stderr, "h2plan: %d%% done%s%s. %s.\n", percent, left.text[0] ? ", " : "",
                left.text, display->stage.text);
        display->next_s = spent_s + fmax(LEAST_BETWEEN_LINES_S, spent_s / 5);
    } else if (strcmp(state.text, display->shown.text) != 0) {
        fprintf(stderr, "h2plan: progress: %s\n", state.text);
    }
    display->shown = state;
}

static void *keep_time(void *context) {
    enum { NS_PER_S = 1000000000, TICK_NS = NS_PER_S / 4 };
    cli_display *display = context;
    pthread_mutex_lock(&display->lock);
    while (!display->is_closed) {
        show(display);
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + TICK_NS) / NS_PER_S;
        until.tv_nsec = (until.tv_nsec + TICK_NS) % NS_PER_S;
        pthread_cond_timedwait(&display->closing, &display->lock, &until);
    }
    pthread_mutex_unlock(&display->lock);
    return NULL;
}

static bool is_set_to(const char *variable, const char *wanted) {
    const char *value = getenv(variable);
    return value && strcmp(value, wanted) == 0;
}

void cli_display_open(cli_display *display, const h2p_request *request) {
    cli_display_style style = is_set_to("H2PLAN_PROGRESS", "lines") ? CLI_LINES_FOR_PROGRAMS
                              : isatty(STDERR_FILENO) && !is_set_to("TERM", "dumb")
                                  ? CLI_BAR
                                  : CLI_OCCASIONAL_LINES;
    *display = (cli_display){.request = request,
                             .style = style,
                             .opened_s = now_s(),
                             .lock = PTHREAD_MUTEX_INITIALIZER,
                             .closing = PTHREAD_COND_INITIALIZER,
                             .next_s = style == CLI_OCCASIONAL_LINES ? FIRST_LINE_AFTER_S : 0};
    /* Without the thread, the display moves only when there is news. */
    display->has_clock = pthread_create(&display->clock, NULL, keep_time, display) == 0;
}

void cli_display_update(cli_display *display, const h2p_meter *meter, const char *stage) {
    pthread_mutex_lock(&display->lock);
    h2p_forecast_note(&display->forecast, meter, now_s() - display->opened_s);
    if (strcmp(stage, display->stage.text) != 0) {
        display->stage = h2p_word_of("%s", stage);
    }
    show(display);
    pthread_mutex_unlock(&display->lock);
}

void cli_display_close(cli_display *display, bool has_succeeded) {
    pthread_mutex_lock(&display->lock);
    display->is_closed = true;
    pthread_cond_signal(&display->closing);
    pthread_mutex_unlock(&display->lock);
    if (display->has_clock) {
        pthread_join(display->clock, NULL);
    }
    if (display->style == CLI_BAR && display->shown.text[0] != '\0') {
        fputs(CLEAR_LINE, stderr);
    } else if (display->style == CLI_LINES_FOR_PROGRAMS && has_succeeded) {
        fputs("h2plan: progress: 100% Done\n", stderr);
    }
    pthread_cond_destroy(&display->closing);
    pthread_mutex_destroy(&display->lock);
}
