#include "request/choices.h"

#include <string.h>

#include "base/memory.h"
#include "model/model.h"
#include "problem/goal.h"

const char *h2p_model_choice(size_t index) {
    return index < H2P_MODEL_KINDS ? h2p_model_name((h2p_model_kind)index) : NULL;
}

const char *h2p_layout_choice(size_t index) {
    return index < H2P_LAYOUT_KINDS ? h2p_layout_kind_name((h2p_layout_kind)index) : NULL;
}

const char *h2p_effort_choice(size_t index) {
    return index < H2P_EFFORTS ? h2p_effort_name((h2p_effort)index) : NULL;
}

const char *h2p_unit_choice(size_t index) {
    return index == 0 ? "km" : index == 1 ? "mi" : NULL;
}

const char *h2p_goal_choice(size_t index) {
    return index < H2P_GOAL_KINDS ? h2p_goal_kind_name((h2p_goal_kind)index) : NULL;
}

h2p_status h2p_choice_find(const char *noun, h2p_name_fn *name_at, const char *typed, size_t *index,
                           h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text all = {0};
    for (size_t i = 0; name_at(i); i++) {
        if (strcmp(name_at(i), typed) == 0) {
            *index = i;
            return H2P_OK;
        }
        h2p_text_add(&all, "%s%s", i == 0 ? "" : name_at(i + 1) ? ", " : " or ", name_at(i));
    }
    const char *nearest = h2p_nearest_name(typed, name_at);
    if (nearest) {
        return H2P_REFUSE(error, "there is no %s '%.200s'. Did you mean %s? Choose %s.", noun,
                          typed, nearest, h2p_text_string(&all));
    }
    return H2P_REFUSE(error, "there is no %s '%.200s'. Choose %s.", noun, typed,
                      h2p_text_string(&all));
}
