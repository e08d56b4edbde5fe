/* The sets of words that users choose from. */
#ifndef H2P_REQUEST_CHOICES_H
#define H2P_REQUEST_CHOICES_H

#include "base/spelling.h"
#include "base/status.h"

/* The index of a name is the value of its enum. */
h2p_name_fn h2p_model_choice;
h2p_name_fn h2p_layout_choice;
h2p_name_fn h2p_effort_choice;
h2p_name_fn h2p_goal_choice;
h2p_name_fn h2p_unit_choice;

/* Refuses any other word, with the nearest and the whole set. `noun` is what one of them is. */
h2p_status h2p_choice_find(const char *noun, h2p_name_fn *name_at, const char *typed, size_t *index,
                           h2p_error *error);

#endif
