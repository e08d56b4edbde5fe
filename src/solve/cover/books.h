/* The books of a search for cover: who is covered, and what closing each station would lose.
   Opening, closing or trying a site reads only that site's clients. For one thread. */
#ifndef H2P_SOLVE_COVER_BOOKS_H
#define H2P_SOLVE_COVER_BOOKS_H

#include "solve/cover/cover.h"

#define H2P_NO_SITE UINT32_MAX

typedef struct {
    double weight;     /* the client's own, until a search raises it */
    uint32_t stations; /* that cover it */
    uint32_t owner;    /* their numbers XORed, and so the station itself where there is just one */
} h2p_client_entry;

typedef struct {
    const h2p_cover *cover;
    uint8_t *is_open;   /* by site, the kept ones too */
    uint32_t *stations; /* the open sites that are not kept */
    size_t station_count;
    h2p_client_entry *entries;
    uint32_t *uncovered;
    uint32_t *uncovered_at; /* by client: its place in `uncovered` */
    size_t uncovered_count;
    double missed;    /* of the clients' own weight */
    double *loss;     /* by site: the weight that it alone covers */
    double *rescue;   /* by site: scratch, all zeros between calls */
    size_t *moved_at; /* by site: the move that last opened or closed it */
    size_t moves;
    size_t work;
} h2p_books;

/* Starts from `is_open`, and with the kept sites open. */
h2p_status h2p_books_make(h2p_books *books, const h2p_cover *cover, const uint8_t *is_open);
void h2p_books_clear(h2p_books *books);

/* Starts again from `is_open`, which may be the books' own, and with the clients' own weights. */
void h2p_books_load(h2p_books *books, const uint8_t *is_open);
void h2p_books_copy_choice(const h2p_books *books, uint8_t *is_open);

typedef struct {
    uint32_t opens;
    uint32_t closes; /* H2P_NO_SITE where no station may */
    double gain;
} h2p_cover_move;

/* The best station to give up for a closed site, other than `spared`. Of equals, the oldest. */
h2p_cover_move h2p_books_best_move(h2p_books *books, uint32_t site, uint32_t spared);
double h2p_books_gain(h2p_books *books, uint32_t opens, uint32_t closes);
void h2p_books_move(h2p_books *books, uint32_t opens, uint32_t closes);

/* Opens the sites that gain most, or closes the stations that lose least, until `count` are open
   besides the kept ones. There are enough sites. */
h2p_status h2p_books_resize(h2p_books *books, size_t count);

/* Likewise, to as few stations as leave no more than `most_missed`, which is not negative. */
h2p_status h2p_books_fit(h2p_books *books, double most_missed);

#endif
