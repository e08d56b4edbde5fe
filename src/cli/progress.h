/* The progress bar, and stopping cleanly on Ctrl-C. */
#ifndef H2P_CLI_PROGRESS_H
#define H2P_CLI_PROGRESS_H

#include "h2plan.h"

typedef struct {
    bool quiet;
    bool on_terminal;
    bool has_told_of_waiting;
    bool is_drawn;
    double drawn_at_s;
} cli_progress;

/* Shows the request's progress, and makes signals cancel it. */
void cli_progress_start(cli_progress *progress, h2p_request *request, bool quiet);

/* Takes the bar away. If a signal came, it now ends the program. */
void cli_progress_end(const cli_progress *progress, bool has_succeeded);

#endif
