/* Hearing of progress, and stopping cleanly on Ctrl-C. */
#ifndef H2P_CLI_PROGRESS_H
#define H2P_CLI_PROGRESS_H

#include "cli/progress_display.h"

typedef struct {
    bool quiet;
    bool has_told_of_waiting;
    h2p_meter meter;
    cli_display display; /* open unless it is quiet */
} cli_progress;

/* Shows the request's progress, and makes signals cancel it. */
void cli_progress_start(cli_progress *progress, h2p_request *request, bool quiet);

/* Takes the bar away. If a signal came, it now ends the program. */
void cli_progress_end(cli_progress *progress, bool has_succeeded);

#endif
