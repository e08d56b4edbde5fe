/* Prints the completion script for bash or zsh, from the tables of commands and options. */
#include <stdio.h>
#include <string.h>

#include "commands/command.h"

static void print_names(h2p_name_fn *name_at) {
    for (size_t i = 0; name_at(i); i++) {
        printf("%s%s", i > 0 ? " " : "", name_at(i));
    }
}

static bool takes_folder(const h2p_option *option) {
    return option->value && strcmp(option->value, "DIR") == 0;
}

static void print_bash_value(const h2p_option *option) {
    printf("    --%s) ", option->name);
    if (option->choices) {
        printf("words='");
        print_names(option->choices);
        printf("' ;;\n");
    } else if (option->traits & H2P_NAMES_INPUT) {
        printf("compopt -o default; return ;;\n");
    } else {
        printf("%sreturn ;;\n", takes_folder(option) ? "compopt -o dirnames; " : "");
    }
}

static void print_bash(void) {
    printf("_h2plan() {\n"
           "    local word=$2 before=$3 words= listed=\n"
           "    COMPREPLY=()\n"
           "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n"
           "    case $before in\n");
    H2P_FOR_EACH_OPTION (option) {
        if (option->value) {
            print_bash_value(option);
        }
    }
    printf("    esac\n"
           "    if [[ -n $words ]]; then\n"
           "        listed=${word%%\"${word##*,}\"}\n"
           "    elif ((COMP_CWORD == 1)); then\n"
           "        words='--help --version ");
    print_names(h2p_command_name_at);
    printf("'\n    elif [[ $word == -* ]]; then\n        case ${COMP_WORDS[1]} in\n");
    for (size_t i = 0; h2p_command_at(i); i++) {
        printf("        %s) words='", h2p_command_name_at(i));
        H2P_FOR_EACH_OPTION (option) {
            if (h2p_option_is_for(option, h2p_command_at(i))) {
                printf(" --%s", option->name);
            }
        }
        printf("' ;;\n");
    }
    printf("        esac\n"
           "    else\n"
           "        compopt -o default\n"
           "    fi\n"
           "    mapfile -t COMPREPLY < <(compgen -P \"$listed\" -W \"$words\" -- \"${word##*,}\")\n"
           "}\n"
           "complete -F _h2plan h2plan\n");
}

/* For use between single quotes, and within those, square brackets. */
static void print_zsh_text(const char *text) {
    for (; *text; text++) {
        printf(*text == '\'' ? "'\\'%c" : strchr("[]:", *text) ? "\\%c" : "%c", *text);
    }
}

static void print_zsh_option(const h2p_option *option) {
    printf("        '%s--%s%s[", option->traits & H2P_REPEATS ? "*" : "", option->name,
           option->value ? "=" : "");
    print_zsh_text(option->help);
    printf("]");
    if (option->choices) {
        printf(":%s:_sequence compadd - ", option->value);
        print_names(option->choices);
    } else if (option->traits & H2P_NAMES_INPUT) {
        printf(":%s:_files", option->value);
    } else if (option->value) {
        printf(":%s:%s", option->value, takes_folder(option) ? "_files -/" : " ");
    }
    printf("' \\\n");
}

static void print_zsh(void) {
    printf("#compdef h2plan\nif ((CURRENT == 2)); then\n    _values command");
    for (size_t i = 0; h2p_command_at(i); i++) {
        printf(" \\\n        '%s[", h2p_command_name_at(i));
        print_zsh_text(h2p_command_at(i)->summary);
        printf("]'");
    }
    printf("\n    return\nfi\nshift words\n((CURRENT--))\ncase $words[1] in\n");
    for (size_t i = 0; h2p_command_at(i); i++) {
        printf("%s)\n    _arguments \\\n", h2p_command_name_at(i));
        H2P_FOR_EACH_OPTION (option) {
            if (h2p_option_is_for(option, h2p_command_at(i))) {
                print_zsh_option(option);
            }
        }
        printf("        '*:file:_files' ;;\n");
    }
    printf("esac\n");
}

int main(int argc, char **argv) {
    if (argc > 1 && strcmp(argv[1], "zsh") == 0) {
        print_zsh();
    } else {
        print_bash();
    }
    return fflush(stdout) != 0;
}
