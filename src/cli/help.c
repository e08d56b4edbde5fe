#include "cli/help.h"

#include <stdio.h>
#include <string.h>

#include "commands/command.h"

enum { LINE_WIDTH = 80, HELP_COLUMN = 26 };

/* Goes on from `column` of the present line. */
static void print_wrapped(const char *text, int column, int indent) {
    bool is_first = true;
    while (*text) {
        int length = (int)strcspn(text, " ");
        if (!is_first && column + 1 + length > LINE_WIDTH) {
            putchar('\n');
            column = 0;
        }
        int gap = column < indent ? indent - column : column > 0;
        column += printf("%*s%.*s", gap, "", length, text);
        text += length + (text[length] == ' ');
        is_first = false;
    }
    putchar('\n');
}

static void print_options(const h2p_command *command) {
    const char *heading = NULL;
    bool has_other_inputs = false;
    H2P_FOR_EACH_OPTION (option) {
        heading = option->heading ? option->heading : heading;
        if (!h2p_option_is_for(option, command)) {
            continue;
        }
        if (h2p_option_is_detail(option)) {
            has_other_inputs = true;
            continue;
        }
        if (heading) {
            printf("\n%s:\n", heading);
            heading = NULL;
        }
        int column = printf("  --%s %s", option->name, option->value ? option->value : "");
        print_wrapped(option->help, column, HELP_COLUMN);
    }
    if (has_other_inputs) {
        putchar('\n');
        print_wrapped("To say how another input is read, add -where, -layer, -encoding, -crs or "
                      "-columns to its option's name, as in --demand-crs EPSG:6677.",
                      0, 0);
    }
}

/* A long line goes on after a backslash, before an option, so that it can still be pasted. */
static void print_example(const char *name, const char *arguments) {
    int column = printf("  h2plan %s", name);
    while (*arguments) {
        const char *next = strstr(arguments, " --");
        int length = next ? (int)(next - arguments) : (int)strlen(arguments);
        if (column + length + (int)strlen("  \\") > LINE_WIDTH) {
            fputs(" \\\n", stdout);
            column = printf("     ");
        }
        column += printf(" %.*s", length, arguments);
        arguments += length + (next != NULL);
    }
    putchar('\n');
}

static void print_command_help(const h2p_command *command) {
    printf("Usage: h2plan %s %s [OPTION]...\n\n", command->name, command->synopsis);
    print_wrapped(command->description, 0, 0);
    print_options(command);
    printf("\nExamples:\n");
    for (const h2p_example *example = command->examples; example->purpose; example++) {
        printf("  # %s\n", example->purpose);
        print_example(command->name, example->arguments);
    }
}

void cli_print_help(const h2p_command *command) {
    if (command) {
        print_command_help(command);
        return;
    }
    printf("Usage: h2plan COMMAND [FILE] [OPTION]...\n\n");
    print_wrapped(H2P_ABOUT, 0, 0);
    printf("\nCommands:\n");
    for (size_t i = 0; h2p_command_at(i); i++) {
        printf("  %-10s%s\n", h2p_command_at(i)->name, h2p_command_at(i)->summary);
    }
    printf("\nExample:\n  h2plan simulate data/yokohama.shp\n\n");
    print_wrapped("`h2plan COMMAND --help` gives a command's options and examples, and `h2plan "
                  "--version` the version. The examples' data/ is installed in "
                  "share/h2plan. " H2P_EXIT_STATUSES,
                  0, 0);
}
