#include <string.h>

#include "commands/command.h"
#include "commands/regions/show.h"
#include "request/choices.h"

extern const h2p_command h2p_simulate_command;
extern const h2p_command h2p_model_command;
extern const h2p_command h2p_kappa_command;
extern const h2p_command h2p_place_command;
extern const h2p_command h2p_evaluate_command;
extern const h2p_command h2p_rollout_command;
extern const h2p_command h2p_inspect_command;
extern const h2p_command h2p_merge_command;

static const h2p_command *const commands[] = {
    &h2p_simulate_command, &h2p_model_command,   &h2p_kappa_command,   &h2p_place_command,
    &h2p_evaluate_command, &h2p_rollout_command, &h2p_inspect_command, &h2p_merge_command,
};

const h2p_command *h2p_command_at(size_t index) {
    return index < H2P_COUNT_OF(commands) ? commands[index] : NULL;
}

const char *h2p_command_name_at(size_t index) {
    return index < H2P_COUNT_OF(commands) ? commands[index]->name : NULL;
}

const h2p_command *h2p_command_named(const char *name) {
    for (size_t i = 0; i < H2P_COUNT_OF(commands); i++) {
        if (strcmp(commands[i]->name, name) == 0) {
            return commands[i];
        }
    }
    return NULL;
}

h2p_status h2p_command_find(const char *name, const h2p_command **command, h2p_error *error) {
    size_t index = 0;
    H2P_TRY(h2p_choice_find("command", h2p_command_name_at, name, &index, error));
    *command = commands[index];
    return H2P_OK;
}

const h2p_command *h2p_form_of(const h2p_request *request) {
    return h2p_request_value(request, "matrix") ? request->command->matrix_form : request->command;
}

static bool lists(const char *words, const char *name) {
    for (size_t length = 0; *words; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        bool is_family = length > 0 && words[length - 1] == '*';
        size_t stem = length - is_family;
        if (strncmp(words, name, stem) == 0 &&
            (name[stem] == '\0' || (is_family && name[stem] == '-'))) {
            return true;
        }
    }
    return false;
}

bool h2p_form_takes(const h2p_command *form, const h2p_option *option) {
    return !option->why_not || lists(form->options, option->name);
}

bool h2p_option_is_for(const h2p_option *option, const h2p_command *command) {
    return h2p_form_takes(command, option) ||
           (command->matrix_form && h2p_form_takes(command->matrix_form, option));
}

const h2p_presenter *h2p_presenter_of(const json_t *results) {
    const h2p_command *command = h2p_command_named(h2p_string_at(results, "command"));
    if (h2p_at(results, "regions")) {
        const h2p_presenter *own = command->presenter->for_regions;
        return own ? own : &h2p_regions_presenter;
    }
    return (h2p_at(results, "inputs.matrix") ? command->matrix_form : command)->presenter;
}
