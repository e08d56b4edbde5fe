#include "io/read/axis_order.h"

#include "io/features/feature_reader.h"

void h2p_axis_order_add(h2p_axis_order *check, h2p_features *features) {
    if (check->seen == H2P_SWAP_SAMPLES) {
        return;
    }
    check->seen++;
    h2p_point *point = &check->swapped[check->count];
    *point = (h2p_point){features->first_raw_point.y, features->first_raw_point.x};
    check->count += h2p_crs_to_lonlat(features->crs, point, 1);
}

void h2p_axis_order_add_point(h2p_axis_order *check, h2p_point point, bool is_local) {
    if (check->seen < H2P_SWAP_SAMPLES) {
        check->seen++;
        check->swapped[check->count] = (h2p_point){point.y, point.x};
        check->count += is_local || fabs(point.x) <= 90;
    }
}

bool h2p_axis_order_fits(const h2p_axis_order *check, const h2p_boundary *boundary,
                         double reach_m) {
    size_t near = 0;
    for (size_t i = 0; i < check->count; i++) {
        h2p_point point = check->swapped[i];
        near += h2p_frame_project(boundary->frame, &point, 1, NULL) == H2P_OK &&
                h2p_region_distance_m(&boundary->region, point) <= reach_m;
    }
    return 2 * near > check->seen;
}
