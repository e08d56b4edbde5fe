/* The paper's fleet and prices are those of Yokohama, in yen. Elsewhere they give figures that look
   right and are not. */
#ifndef H2P_RUN_DEFAULTS_H
#define H2P_RUN_DEFAULTS_H

#include "run/job.h"

/* Warns of each such value that the figures rest on, where the region or the currency is evidently
   another. `settings` are the region's, and `boundary` may be NULL. */
h2p_status h2p_warn_of_defaults(const h2p_job *job, const h2p_settings *settings,
                                const h2p_boundary *boundary, h2p_warnings *warnings);

#endif
