/* Prints the man page, from the tables of commands and options. */
#include <stdio.h>

#include "commands/command.h"

static void print_escaped(const char *text) {
    printf("\\&");
    for (; *text; text++) {
        switch (*text) {
        case '-':
            printf("\\-");
            break;
        case '\'':
            printf("\\(aq");
            break;
        case '\\':
            printf("\\e");
            break;
        default:
            putchar(*text);
        }
    }
}

static void print_line(const char *text) {
    print_escaped(text);
    putchar('\n');
}

static void print_command(const h2p_command *command) {
    printf(".SS h2plan %s ", command->name);
    print_line(command->synopsis);
    print_line(command->description);
    for (const h2p_example *example = command->examples; example->purpose; example++) {
        printf(".IP \"\" 4\n.EX\n# ");
        print_line(example->purpose);
        printf("h2plan %s ", command->name);
        print_line(example->arguments);
        printf(".EE\n");
    }
}

static void print_option(const h2p_option *option) {
    if (option->heading) {
        printf(".SS %s\n", option->heading);
    }
    printf(".TP\n\\fB\\-\\-");
    print_escaped(option->name);
    printf("\\fR \\fI%s\\fR\n", option->value ? option->value : "");
    print_escaped(option->help);
    printf(".%s\nFor", option->traits & H2P_REPEATS ? " It may be repeated." : "");
    const char *separator = " ";
    for (size_t i = 0; h2p_command_at(i); i++) {
        if (h2p_option_is_for(option, h2p_command_at(i))) {
            printf("%s%s", separator, h2p_command_name_at(i));
            separator = ", ";
        }
    }
    printf(".\n");
}

int main(void) {
    printf(".\\\" -*- coding: UTF-8 -*-\n.TH H2PLAN 1 \"\" \"h2plan %s\" \"User "
           "Commands\"\n.nr HY 0\n.nh\n.ad l\n"
           ".SH NAME\nh2plan \\- plan hydrogen refuelling stations on real boundaries\n"
           ".SH SYNOPSIS\n.B h2plan\n\\fICOMMAND\\fR [\\fIFILE\\fR] [\\fIOPTION\\fR]...\n"
           ".SH DESCRIPTION\n",
           h2p_version());
    print_line(H2P_ABOUT);
    printf(".SH COMMANDS\n");
    for (size_t i = 0; h2p_command_at(i); i++) {
        print_command(h2p_command_at(i));
    }
    printf(".SH OPTIONS\n");
    H2P_FOR_EACH_OPTION (option) {
        print_option(option);
    }
    printf(".SH EXIT STATUS\n");
    print_line(H2P_EXIT_STATUSES);
    printf(".SH FILES\nThese are under the prefix that h2plan is installed in, such as /usr.\n"
           ".TP\n.I share/h2plan/data\nThe files that the examples use, and a scenario to copy.\n"
           "An example finds them from any folder that has no data/ files of the same names.\n"
           ".TP\n.I share/doc/h2plan\nThe whole manual.\n");
    return fflush(stdout) != 0;
}
