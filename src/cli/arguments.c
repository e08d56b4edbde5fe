/* getopt_long is not used because it accepts any unique start of a name. Scripts would come to
   rely on those, and break when an option is added. */
#include "cli/arguments.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/example_data.h"
#include "commands/command.h"

static bool is(const char *word, const char *text) {
    return word && strcmp(word, text) == 0;
}

static bool is_long_option(const char *word) {
    return strncmp(word, "--", 2) == 0;
}

/* These work whatever else is wrong with the line. */
static void find_help(char *const *words, cli_arguments *arguments) {
    for (; *words && !is(*words, "--"); words++) {
        arguments->help |= is(*words, "--help") || is(*words, "-h");
        arguments->version |= is(*words, "--version");
    }
}

/* Moves `*at` on if the next word is the option's value. */
static h2p_status take_option(char *const **at, cli_arguments *arguments, h2p_error *error) {
    const char *word = **at;
    if (!is_long_option(word)) {
        return H2P_REFUSE(error, "there is no option %s; options start with two dashes.", word);
    }
    const char *equals = strchr(word, '=');
    const char *value = equals ? equals + 1 : NULL;
    char name[64];
    h2p_format(name, sizeof name, "%.*s", (int)strcspn(word + 2, "="), word + 2);
    const h2p_option *option = NULL;
    H2P_TRY(h2p_option_find(name, &option, error));
    if (option->traits & H2P_PROGRAM_ONLY) {
        arguments->json |= is(name, "json");
        arguments->quiet |= is(name, "quiet");
        return value ? H2P_REFUSE(error, "--%s takes no value.", name) : H2P_OK;
    }
    if (option->value && !value && (*at)[1] && !is_long_option((*at)[1])) {
        value = *++*at;
    }
    H2P_AUTO(h2p_text_clear) h2p_text example = {0};
    if (value && (option->traits & H2P_NAMES_INPUT)) {
        value = cli_find_example(value, &example);
        arguments->uses_examples |= example.length > 0;
    }
    return h2p_request_set(arguments->request, name, value, error);
}

static h2p_status take_file(const char *word, cli_arguments *arguments, h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text example = {0};
    const char *path = cli_find_example(word, &example);
    arguments->uses_examples |= example.length > 0;
    return h2p_request_add_file(arguments->request, path, error);
}

/* Shards get a folder each, or they would replace one another. */
static h2p_status choose_folder(cli_arguments *arguments, h2p_error *error) {
    const char *usual = arguments->command->usual_folder;
    if (usual && !h2p_request_value(arguments->request, "out")) {
        const char *shard = h2p_request_value(arguments->request, "shard");
        char folder[64];
        h2p_format(folder, sizeof folder, "%s", usual);
        if (shard) {
            h2p_format(folder, sizeof folder, "%s/shard-%.*s", usual,
                       (int)strspn(shard, "0123456789"), shard);
        }
        H2P_TRY(h2p_request_set(arguments->request, "out", folder, error));
    }
    arguments->out = h2p_request_value(arguments->request, "out");
    return H2P_OK;
}

h2p_status cli_parse(char *const *words, cli_arguments *arguments, h2p_error *error) {
    if (is(*words, "help")) {
        arguments->help = true;
        words++;
    }
    find_help(words, arguments);
    if (!*words || (*words)[0] == '-') {
        return arguments->help || arguments->version
                   ? H2P_OK
                   : H2P_REFUSE(error, "a command must come first. `h2plan --help` lists them.");
    }
    H2P_TRY(h2p_command_find(*words, &arguments->command, error));
    if (arguments->help || arguments->version) {
        return H2P_OK;
    }
    H2P_TRY(h2p_request_new(*words, &arguments->request, error));
    bool only_files = false;
    for (words++; *words; words++) {
        if (only_files || (*words)[0] != '-' || is(*words, "-")) {
            H2P_TRY(take_file(*words, arguments, error));
        } else if (is(*words, "--")) {
            only_files = true;
        } else {
            H2P_TRY(take_option(&words, arguments, error));
        }
    }
    return choose_folder(arguments, error);
}

void cli_arguments_clear(cli_arguments *arguments) {
    h2p_request_free(arguments->request);
    *arguments = (cli_arguments){0};
}
