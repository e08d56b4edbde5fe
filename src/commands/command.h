/* All that the rest of the program knows of a command. Each has a folder, with one of these in its
   command.c, and a line in table.c. */
#ifndef H2P_COMMANDS_COMMAND_H
#define H2P_COMMANDS_COMMAND_H

#include "commands/study.h"
#include "report/report.h"
#include "request/request.h"

#define H2P_ABOUT                                                                                  \
    "h2plan works out how many hydrogen and gas stations a region needs, where they should go "    \
    "and when. It starts from Honma and Kurita's models, and uses the real boundary, demand and "  \
    "roads."
#define H2P_EXIT_STATUSES                                                                          \
    "The exit status is 0 when done, 2 when the input or the usage is at fault, and 1 otherwise."

/* Groups of options that commands share. */
#define H2P_READING_OPTIONS "where layer encoding crs "
#define H2P_STUDY_OPTIONS                                                                          \
    H2P_READING_OPTIONS                                                                            \
    "scenario* set seed demand* weight counts* join by vehicles-field shard units "
#define H2P_TRAVEL_OPTIONS "roads* minutes speeds* "
#define H2P_SITING_OPTIONS "keep* candidates* "

#define H2P_PRICE_KEYS "gas_station_cost hydrogen_station_cost hybrid_station_cost cost_per_km "

/* What follows the command's name. */
typedef enum {
    H2P_BOUNDARY,
    H2P_OPTIONAL_BOUNDARY,
    H2P_ANY_FILE,
    H2P_SHARDS,
    H2P_NO_FILE
} h2p_files_taken;

typedef struct {
    const char *purpose;
    const char *arguments;
} h2p_example;

typedef struct {
    const char *option;
    const char *value;
} h2p_default;

/* A file that is written from the outcome's `product`, for each region under --by. */
typedef struct {
    const char *name;
    const char *key; /* under which the results name it; it ends in "_file" */
    h2p_status (*write)(FILE *stream, const h2p_report *report, h2p_error *error);
} h2p_product_file;

/* Each array ends at an item that is all zeros. A function that has no work to do is NULL. */
struct h2p_command {
    const char *name;
    const char *synopsis; /* what must follow the name */
    const char *summary;
    const char *description;
    h2p_example examples[7];

    h2p_files_taken files;
    /* Names from the option table, between spaces; "keep*" also takes --keep-crs and the like.
       Every command takes the options of output. */
    const char *options;
    h2p_default defaults[3];
    bool compares_layouts; /* so --layout and --stations take lists */
    bool plans_each_fuel;  /* so a kept station must have a type, and is given one if it has none */
    bool plans_over_time;  /* so its results list the scenario's keys for a roll-out */
    const h2p_command *matrix_form; /* stands in for this one with --matrix */
    /* Refuses a request that lacks an option, or has some that do not go together. */
    h2p_status (*check)(const h2p_request *request, h2p_error *error);

    /* The scenario's fleet and prices that the figures rest on, as keys with a space after each. */
    const char *(*rests_on)(const h2p_request *request, const h2p_settings *settings);

    /* Reads, once for all regions, an input that only this command has, as the settings' `input`.
     */
    h2p_status (*read_input)(const h2p_request *request, h2p_warnings *warnings, void **input,
                             h2p_error *error);
    void (*free_input)(void *input);
    h2p_study *study;
    h2p_status (*study_without_boundary)(const h2p_request *request, const h2p_settings *settings,
                                         h2p_outcome *outcome, h2p_error *error);
    /* Works out what only the figures need. It is called after the study, if they are to be drawn.
     */
    h2p_status (*curves)(const h2p_settings *settings, const json_t *results, json_t *curves);

    const h2p_presenter *presenter;
    const char *usual_folder; /* that the program writes to without --out */
    bool writes_one_layout;
    h2p_product_file product_files[4];
};

/* These two give NULL past the last. */
const h2p_command *h2p_command_at(size_t index);
const char *h2p_command_name_at(size_t index);

const h2p_command *h2p_command_named(const char *name); /* NULL if there is none */
h2p_status h2p_command_find(const char *name, const h2p_command **command, h2p_error *error);

/* The request's command, or the form of it that its options call for. */
const h2p_command *h2p_form_of(const h2p_request *request);
bool h2p_form_takes(const h2p_command *form, const h2p_option *option);
/* Whether any form of the command takes it. */
bool h2p_option_is_for(const h2p_option *option, const h2p_command *command);

/* The presenter for results, whose `command` must be one that has a presenter. */
const h2p_presenter *h2p_presenter_of(const json_t *results);

#endif
