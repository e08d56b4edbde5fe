#include "run/rules.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/text.h"

static h2p_status refuse_for_command(const h2p_request *request, const h2p_option *option,
                                     h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text users = {0};
    for (size_t i = 0; h2p_command_at(i); i++) {
        if (h2p_option_is_for(option, h2p_command_at(i))) {
            h2p_text_add(&users, "%s%s", users.length ? ", " : "", h2p_command_name_at(i));
        }
    }
    return H2P_REFUSE(error, "%s has no use for --%s: %s. That option is for %s.",
                      request->command->name, option->name, option->why_not,
                      h2p_text_string(&users));
}

h2p_status h2p_check_option(const h2p_request *request, const h2p_option *option, const char *value,
                            h2p_error *error) {
    const char *name = option->name;
    if (option->traits & H2P_PROGRAM_ONLY) {
        return H2P_REFUSE(error, "--%s is an option of the program, not of a request.", name);
    }
    if (!h2p_option_is_for(option, request->command)) {
        return refuse_for_command(request, option, error);
    }
    if (option->value && (!value || value[0] == '\0')) {
        return H2P_REFUSE(error, "--%s needs a value: --%s %s.", name, name, option->value);
    }
    if (!option->value && value) {
        return H2P_REFUSE(error, "--%s takes no value.", name);
    }
    if (h2p_request_value(request, name) && !(option->traits & H2P_REPEATS) &&
        !h2p_option_is_detail(option)) {
        bool is_list = option->value && strcmp(option->value, "LIST") == 0;
        return H2P_REFUSE(error, "--%s is given twice; give it once%s.", name,
                          is_list ? ", with commas between its values" : "");
    }
    return H2P_OK;
}

static h2p_status check_files(const h2p_request *request, h2p_error *error) {
    const h2p_command *command = h2p_form_of(request);
    const char *first = h2p_request_value(request, "");
    const char *second = h2p_request_value_at(request, "", 1);
    if (command->files == H2P_NO_FILE) {
        return first ? H2P_REFUSE(error,
                                  "--matrix takes the place of a boundary; give either it "
                                  "or '%s', not both.",
                                  first)
                     : H2P_OK;
    }
    if (!first && command->files != H2P_OPTIONAL_BOUNDARY) {
        return H2P_REFUSE(error, "a file is missing: h2plan %s %s", command->name,
                          command->synopsis);
    }
    if (second && command->files != H2P_SHARDS) {
        return H2P_REFUSE(error,
                          "%s takes one file, but both '%s' and '%s' are given. Put quotes around "
                          "a value that has spaces, and no spaces in a list.",
                          command->name, first, second);
    }
    return H2P_OK;
}

static bool is_about_boundary(const h2p_option *option) {
    return ((option->traits & H2P_READS_INPUT) && !option->needs) ||
           strcmp(option->name, "demand") == 0 || strcmp(option->name, "by") == 0;
}

static h2p_status check_company(const h2p_request *request, const h2p_argument *argument,
                                h2p_error *error) {
    const h2p_option *option = argument->option;
    if (!h2p_form_takes(h2p_form_of(request), option)) {
        return H2P_REFUSE(error,
                          "--%s does not go with --matrix, which has no map or scenario: its rows "
                          "give the demand, the candidates and the costs.",
                          option->name);
    }
    if (option->needs && !h2p_request_value(request, option->needs) &&
        !(strcmp(option->name, "weight") == 0 && h2p_request_value(request, "matrix"))) {
        return H2P_REFUSE(error, "--%s means nothing without --%s.", option->name, option->needs);
    }
    size_t uses = h2p_request_count(request, option->name);
    if (h2p_option_is_detail(option) && uses > 1 &&
        uses != h2p_request_count(request, option->needs)) {
        return H2P_REFUSE(
            error,
            "--%s is given %zu times. Give it once for all the files of --%s, or once "
            "for each in their order, with - for a file that needs none.",
            option->name, uses, option->needs);
    }
    if (strcmp(option->name, "counts") == 0 && !h2p_request_value(request, "demand") &&
        !h2p_request_value(request, "matrix")) {
        return H2P_REFUSE(error, "--counts has no geometry, so it needs --demand FILE with the "
                                 "shapes that its ids name.");
    }
    if (is_about_boundary(option) && !h2p_request_value(request, "")) {
        return H2P_REFUSE(error, "--%s needs a boundary: h2plan %s BOUNDARY", option->name,
                          request->command->name);
    }
    if (h2p_option_is_detail(option) && strcmp(option->value, "CRS") == 0 &&
        strcmp(argument->value, "-") != 0 &&
        (strcasecmp(argument->value, "local") == 0) != h2p_request_is_local(request)) {
        return H2P_REFUSE(error,
                          "--%s %s does not go with the boundary's CRS: either every input is in "
                          "plain metres, with --crs local, or none is.",
                          option->name, argument->value);
    }
    return H2P_OK;
}

h2p_status h2p_check_request(const h2p_request *request, h2p_error *error) {
    H2P_TRY(check_files(request, error));
    for (size_t i = 0; i < request->count; i++) {
        if (request->arguments[i].option) {
            H2P_TRY(check_company(request, &request->arguments[i], error));
        }
    }
    const h2p_command *form = h2p_form_of(request);
    return form->check ? form->check(request, error) : H2P_OK;
}
