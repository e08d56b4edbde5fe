#include "io/demand/weight_field.h"

#include "base/memory.h"
#include "io/features/feature_reader.h"
#include "io/features/field_survey.h"

static bool is_called(const h2p_records *records, size_t field, const char *names) {
    return h2p_find_column(&records->names[field], 1, names) == 0;
}

static bool is_called_a_count(const h2p_records *records, size_t field) {
    static const char counts[] =
        "weight|demand|vehicles|cars|population|pop|count|人口|総人口|人口総数|jinko|台数|保有台数";
    return is_called(records, field, counts) ||
           (records->labels && h2p_find_column(&records->labels[field], 1, "人口総数") == 0);
}

static bool may_be_a_quantity(h2p_records *records, size_t field) {
    static const char others[] =
        "id|fid|gid|objectid|osm id|no|index|code|key code|zip|year|番号|lon|lat|lng|longitude|"
        "latitude|x|y|z|area|area km2|perimeter|shape area|shape leng|shape length|tessellate|"
        "extrude|visibility|draworder";
    return field != records->location[0] && field != records->location[1] &&
           !is_called(records, field, others) && records->is_numeric(records, field);
}

h2p_status h2p_choose_weight_field(h2p_features *features, const char *named, size_t *field,
                                   h2p_error *error) {
    if (named) {
        return h2p_features_find_field(features, named, "--weight", field, error);
    }
    h2p_records *records = features->records;
    size_t counts = 0;
    size_t quantities = 0;
    *field = H2P_NO_COLUMN;
    for (size_t i = 0; i < records->field_count; i++) {
        bool is_count = is_called_a_count(records, i);
        bool is_quantity = is_count || may_be_a_quantity(records, i);
        counts += is_count;
        quantities += is_quantity;
        *field = is_count || (is_quantity && counts == 0) ? i : *field;
    }
    if (counts == 1 || quantities == 1) {
        const char *label = records->labels ? records->labels[*field] : "";
        h2p_warn(features->catalogue->warnings,
                 "%s: the counts were taken from %s%s%s; --weight names another field",
                 features->label.text, H2P_VALUE(records->names[*field]), label[0] ? ", " : "",
                 H2P_VALUE(label));
    } else if (quantities > 1) {
        H2P_AUTO(h2p_text_clear) h2p_text list = {0};
        h2p_list_fields(records, true, &list);
        return H2P_REFUSE(error, "%s has several numeric fields; name the count with --weight: %s",
                          features->label.text, h2p_text_string(&list));
    }
    return H2P_OK;
}
