#include "cli/example_data.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"

/* An installed tree may have been moved, so this goes by where the program is, if the system says.
 */
static void add_installed_folder(h2p_text *path) {
    H2P_AUTO_FREE char *program = realpath("/proc/self/exe", NULL);
    const char *slash = program ? strrchr(program, '/') : NULL;
    if (slash) {
        h2p_text_add(path, "%.*s/%s", (int)(slash - program), program, H2P_SHARE_FROM_BIN);
    } else {
        h2p_text_add(path, "%s", H2P_SHARE);
    }
}

const char *cli_find_example(const char *input, h2p_text *buffer) {
    const char *name = strstr(input, "data/");
    if (!name || (name > input && name[-1] != '=') || access(input, F_OK) == 0 ||
        access(name, F_OK) == 0) {
        return input;
    }
    H2P_AUTO(h2p_text_clear) h2p_text path = {0};
    add_installed_folder(&path);
    h2p_text_add(&path, "/%s", name);
    H2P_AUTO_FREE char *found = path.failed ? NULL : realpath(path.bytes, NULL);
    if (found) {
        h2p_text_add(buffer, "%.*s%s", (int)(name - input), input, found);
    }
    return found && !buffer->failed ? buffer->bytes : input;
}
