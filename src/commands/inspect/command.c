#include "commands/command.h"
#include "commands/inspect/show.h"
#include "io/read/inspect.h"

static h2p_status inspect_file(const h2p_request *request, const h2p_settings *settings,
                               h2p_outcome *outcome, h2p_error *error) {
    (void)settings;
    h2p_source file = h2p_request_source(request, "", 0);
    return h2p_inspect(&file, &outcome->warnings, outcome->results, error);
}

const h2p_command h2p_inspect_command = {
    .name = "inspect",
    .synopsis = "FILE",
    .summary = "Show a file's layers, fields, CRS and faults",
    .description = "Shows what you need in order to write --where, --layer, --by or --weight: the "
                   "layers, their "
                   "fields with some values, the CRS, the encoding, the area, and any repairs that "
                   "are needed.",
    .examples = {{"What is in it?", "data/yokohama.shp"},
                 {"Try a filter", "data/yokohama.shp --where \"AREANAME = 'Naka-ku'\""}},
    .files = H2P_ANY_FILE,
    .options = H2P_READING_OPTIONS,
    .study_without_boundary = inspect_file,
    .presenter = &h2p_inspect_presenter,
};
