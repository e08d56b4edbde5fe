/* Whole runs on a square town of 10 km a side, for tests of the files that they write. */
#ifndef TESTS_SUPPORT_REPORT_RUNS_H
#define TESTS_SUPPORT_REPORT_RUNS_H

#include "support/testing.h"

#include "base/text.h"

/* The `name` of the town's western 4 km; the rest is "east". */
#define AWKWARD_NAME "</script><b>{{data}}&amp;"

/* `options` are names and values in turn, and end with NULL. Coordinates are local, in metres.
   Returns the terminal's table, which lasts until the next run. */
const char *run_on_town(const char *command, const char *const *options);

/* A file that the last run wrote. */
void read_output(const char *name, h2p_text *content);
void read_whole_file(const char *path, h2p_text *content);

#endif
