/* The constants of sharing demand among stations of limited load. */
#ifndef H2P_SOLVE_TRANSPORT_TUNING_H
#define H2P_SOLVE_TRANSPORT_TUNING_H

/* What a step adds to the count of work, by which searches stop instead of by the clock. */
enum { H2P_WORK_PER_LINK = 30, H2P_WORK_PER_MOVE = 12 };

/* The whole demand is shared out coarsely first, and then ever more finely. */
enum {
    H2P_SHARING_ZONE_POINTS = 65536,
    H2P_MOST_SHARING_OFFERS = 6000000, /* about 500 MB, with all that is made from them */
    H2P_FIRST_OFFERS = 12,             /* stations in a point's list */
    H2P_COARSEST_PER_STATION = 6,      /* points in the first round */
    H2P_SHARING_REFINEMENT = 4,        /* times as many points in the next */
};

#endif
