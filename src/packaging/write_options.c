/* Prints the commands and their options as JSON, from which Python's functions and QGIS's forms are
   made. */
#include <stdio.h>

#include "commands/command.h"

static json_t *option_json(const h2p_option *option) {
    json_t *choices = json_array();
    for (size_t i = 0; option->choices && option->choices(i); i++) {
        json_array_append_new(choices, json_string(option->choices(i)));
    }
    // clang-format off
    return json_pack("{ss ss? ss ss? so sb sb sb sb}",
        "name", option->name,
        "value", option->value,
        "help", option->help,
        "needs", option->needs,
        "choices", choices,
        "repeats", (option->traits & H2P_REPEATS) != 0,
        "is_input", (option->traits & H2P_NAMES_INPUT) != 0,
        "is_detail", (option->traits & H2P_READS_INPUT) != 0,
        "lists_sites", (option->traits & H2P_LISTS_SITES) != 0);
    // clang-format on
}

static json_t *command_json(const h2p_command *command) {
    static const char *const files[] = {[H2P_BOUNDARY] = "boundary",
                                        [H2P_OPTIONAL_BOUNDARY] = "optional boundary",
                                        [H2P_ANY_FILE] = "file",
                                        [H2P_SHARDS] = "shards"};
    json_t *options = json_array();
    H2P_FOR_EACH_OPTION (option) {
        if (h2p_option_is_for(option, command) && !(option->traits & H2P_PROGRAM_ONLY)) {
            json_array_append_new(options, option_json(option));
        }
    }
    return json_pack("{ss ss ss ss so}", "name", command->name, "summary", command->summary,
                     "description", command->description, "files",
                     files[command->matrix_form ? H2P_OPTIONAL_BOUNDARY : command->files],
                     "options", options);
}

int main(void) {
    json_auto_t *commands = json_array();
    for (size_t i = 0; h2p_command_at(i); i++) {
        json_array_append_new(commands, command_json(h2p_command_at(i)));
    }
    return json_dumpf(commands, stdout, JSON_INDENT(1)) != 0 || fflush(stdout) != 0;
}
