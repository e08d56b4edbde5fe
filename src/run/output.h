/* A run in progress, and the handing over of what it found. */
#ifndef H2P_RUN_OUTPUT_H
#define H2P_RUN_OUTPUT_H

#include "report/report.h"
#include "run/batch/region_store.h"
#include "run/job.h"
#include "run/output/folder.h"
#include "run/run.h"

typedef struct {
    h2p_job job;
    h2p_folder folder; /* its path is NULL if nothing is to be written */
    h2p_outcome outcome;
    h2p_warnings remarks; /* warnings that are no part of the results, as that a batch resumed */
    h2p_region_store regions; /* all zeros unless the run is a batch or a merge */
    h2p_result *result;
} h2p_run;

/* Writes the outcome's layouts and the files of its product, if there is a folder, under
   `subfolder` unless that is "". `report` gives the boundary and the lists of sites. */
h2p_status h2p_write_outcome(const h2p_folder *folder, const char *subfolder, h2p_report report,
                             h2p_outcome *outcome, const h2p_workers *workers, h2p_error *error);

/* Concludes the run's results, fills its `result`, and writes and commits its files. `report` needs
   only what there is besides the results. */
h2p_status h2p_deliver(h2p_run *run, h2p_report report, h2p_error *error);

#endif
