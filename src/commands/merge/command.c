#include "commands/command.h"

/* It has no study and no presenter: the results are those of the command that made the shards. */
const h2p_command h2p_merge_command = {
    .name = "merge",
    .synopsis = "SHARD...",
    .summary = "Join the parts of a run that was split with --shard",
    .description =
        "Each SHARD is the output folder of a run with --by and --shard. The results are those "
        "that "
        "one run without --shard would give. Shards that are missing, repeated or from another "
        "batch "
        "are refused. Files saved from --json will do too, but they hold no map or layouts.",
    .examples = {{"All the shards in a folder", "shards/* --out all"}},
    .files = H2P_SHARDS,
    .options = "",
};
