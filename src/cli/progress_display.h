/* Shows how far a run is on standard error: as a bar on a terminal, and else as a line now and
 * then.
 */
#ifndef H2P_CLI_PROGRESS_DISPLAY_H
#define H2P_CLI_PROGRESS_DISPLAY_H

#include <pthread.h>

#include "run/forecast.h"

typedef enum { CLI_BAR, CLI_OCCASIONAL_LINES, CLI_LINES_FOR_PROGRAMS } cli_display_style;

/* It must not move while it is open. */
typedef struct {
    const h2p_request *request;
    cli_display_style style;
    double opened_s;
    pthread_t clock; /* keeps the display moving through work that reports nothing */
    bool has_clock;

    pthread_mutex_t lock; /* over the rest */
    pthread_cond_t closing;
    bool is_closed;
    h2p_forecast forecast;
    h2p_word stage;
    h2p_word shown;
    double next_s; /* when it is next due, from the opening */
    bool has_noted_length;
} cli_display;

void cli_display_open(cli_display *display, const h2p_request *request);
void cli_display_update(cli_display *display, const h2p_meter *meter, const char *stage);

/* Takes the bar away. */
void cli_display_close(cli_display *display, bool has_succeeded);

#endif
