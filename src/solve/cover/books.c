#include "solve/cover/books.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { WORK_PER_CALL = 20 };

h2p_status h2p_books_make(h2p_books *books, const h2p_cover *cover, const uint8_t *is_open) {
    size_t sites = cover->clients_of.count;
    size_t clients = cover->sites_of.count;
    *books = (h2p_books){.cover = cover,
                         .is_open = H2P_NEW(uint8_t, sites),
                         .stations = H2P_NEW(uint32_t, sites),
                         .entries = H2P_NEW(h2p_client_entry, clients),
                         .uncovered = H2P_NEW(uint32_t, clients),
                         .uncovered_at = H2P_NEW(uint32_t, clients),
                         .loss = H2P_NEW(double, sites),
                         .rescue = H2P_NEW(double, sites),
                         .moved_at = H2P_NEW(size_t, sites)};
    H2P_NEED(books->is_open && books->stations && books->entries && books->uncovered &&
             books->uncovered_at && books->loss && books->rescue && books->moved_at);
    h2p_books_load(books, is_open);
    return H2P_OK;
}

void h2p_books_clear(h2p_books *books) {
    free(books->is_open);
    free(books->stations);
    free(books->entries);
    free(books->uncovered);
    free(books->uncovered_at);
    free(books->loss);
    free(books->rescue);
    free(books->moved_at);
    *books = (h2p_books){0};
}

static void note_uncovered(h2p_books *books, uint32_t client) {
    books->uncovered_at[client] = (uint32_t)books->uncovered_count;
    books->uncovered[books->uncovered_count++] = client;
    books->missed += books->cover->weights[client];
}

static void note_covered(h2p_books *books, uint32_t client) {
    uint32_t last = books->uncovered[--books->uncovered_count];
    books->uncovered[books->uncovered_at[client]] = last;
    books->uncovered_at[last] = books->uncovered_at[client];
    books->missed -= books->cover->weights[client];
}

static void open_site(h2p_books *books, uint32_t site) {
    const uint32_t *clients = h2p_list_start(&books->cover->clients_of, site);
    size_t count = h2p_list_length(&books->cover->clients_of, site);
    books->loss[site] = 0;
    for (size_t k = 0; k < count; k++) {
        h2p_client_entry *entry = &books->entries[clients[k]];
        if (entry->stations == 0) {
            books->loss[site] += entry->weight;
            note_covered(books, clients[k]);
        } else if (entry->stations == 1) {
            books->loss[entry->owner] -= entry->weight;
        }
        entry->stations++;
        entry->owner ^= site;
    }
    books->is_open[site] = 1;
    books->stations[books->station_count++] = site;
    books->work += WORK_PER_CALL + 2 * count;
}

static void close_site(h2p_books *books, uint32_t site) {
    const uint32_t *clients = h2p_list_start(&books->cover->clients_of, site);
    size_t count = h2p_list_length(&books->cover->clients_of, site);
    for (size_t k = 0; k < count; k++) {
        h2p_client_entry *entry = &books->entries[clients[k]];
        entry->stations--;
        entry->owner ^= site;
        if (entry->stations == 0) {
            note_uncovered(books, clients[k]);
        } else if (entry->stations == 1) {
            books->loss[entry->owner] += entry->weight;
        }
    }
    size_t at = 0;
    while (books->stations[at] != site) {
        at++;
    }
    books->stations[at] = books->stations[--books->station_count];
    books->is_open[site] = 0;
    books->work += WORK_PER_CALL + 2 * count + at;
}

void h2p_books_load(h2p_books *books, const uint8_t *is_open) {
    const h2p_cover *cover = books->cover;
    books->station_count = books->uncovered_count = 0;
    books->missed = 0;
    for (uint32_t i = 0; i < cover->sites_of.count; i++) {
        books->entries[i] = (h2p_client_entry){.weight = cover->weights[i]};
        note_uncovered(books, i);
    }
    for (uint32_t site = 0; site < cover->clients_of.count; site++) {
        books->is_open[site] = is_open[site] || cover->is_kept[site];
        if (books->is_open[site] && !cover->is_kept[site]) {
            open_site(books, site);
        }
    }
    books->work += 2 * cover->sites_of.count + cover->clients_of.count;
}

void h2p_books_copy_choice(const h2p_books *books, uint8_t *is_open) {
    memcpy(is_open, books->is_open, books->cover->clients_of.count);
}

/* Returns the weight of the clients that nobody covers, and books the rest's as rescued. Neighbours
   in a list mostly share their owner, whose sum so stays in a register. */
static double weigh_clients(h2p_books *books, const uint32_t *clients, size_t count) {
    const h2p_client_entry *entries = books->entries;
    double *rescue = books->rescue;
    double gain = 0;
    double rescued = 0;
    uint32_t owner = 0;
    for (size_t k = 0; k < count; k++) {
        h2p_client_entry entry = entries[clients[k]];
        if (entry.stations == 1) {
            if (entry.owner != owner) {
                rescue[owner] = rescued;
                owner = entry.owner;
                rescued = rescue[owner];
            }
            rescued += entry.weight;
        } else if (entry.stations == 0) {
            gain += entry.weight;
        }
    }
    rescue[owner] = rescued;
    return gain;
}

h2p_cover_move h2p_books_best_move(h2p_books *books, uint32_t site, uint32_t spared) {
    size_t count = h2p_list_length(&books->cover->clients_of, site);
    double gain = weigh_clients(books, h2p_list_start(&books->cover->clients_of, site), count);
    uint32_t closes = H2P_NO_SITE;
    double least = HUGE_VAL;
    for (size_t i = 0; i < books->station_count; i++) {
        uint32_t station = books->stations[i];
        double loss = books->loss[station] - books->rescue[station];
        books->rescue[station] = 0;
        if (loss <= least && station != spared &&
            (loss < least || books->moved_at[station] < books->moved_at[closes])) {
            least = loss;
            closes = station;
        }
    }
    books->work += WORK_PER_CALL + 2 * count + books->station_count;
    return (h2p_cover_move){site, closes, gain - least};
}

double h2p_books_gain(h2p_books *books, uint32_t opens, uint32_t closes) {
    const uint32_t *clients = h2p_list_start(&books->cover->clients_of, opens);
    size_t count = h2p_list_length(&books->cover->clients_of, opens);
    double gain = 0;
    for (size_t k = 0; k < count; k++) {
        const h2p_client_entry *entry = &books->entries[clients[k]];
        bool needs_it = entry->stations == 0 || (entry->stations == 1 && entry->owner == closes);
        gain += needs_it ? entry->weight : 0;
    }
    books->work += WORK_PER_CALL + count;
    return gain - books->loss[closes];
}

void h2p_books_move(h2p_books *books, uint32_t opens, uint32_t closes) {
    open_site(books, opens);
    close_site(books, closes);
    books->moved_at[opens] = books->moved_at[closes] = ++books->moves;
}

static void add_to_gains(h2p_books *books, uint32_t client, double sign, double *gains) {
    const uint32_t *sites = h2p_list_start(&books->cover->sites_of, client);
    size_t count = h2p_list_length(&books->cover->sites_of, client);
    for (size_t k = 0; k < count; k++) {
        gains[sites[k]] += sign * books->entries[client].weight;
    }
    books->work += count;
}

static void open_most_gainful(h2p_books *books, double *gains) {
    const h2p_lists *clients_of = &books->cover->clients_of;
    uint32_t best = H2P_NO_SITE;
    for (uint32_t site = 0; site < clients_of->count; site++) {
        if (!books->is_open[site] && (best == H2P_NO_SITE || gains[site] > gains[best])) {
            best = site;
        }
    }
    for (size_t k = clients_of->first[best]; k < clients_of->first[best + 1]; k++) {
        if (books->entries[clients_of->items[k]].stations == 0) {
            add_to_gains(books, clients_of->items[k], -1, gains);
        }
    }
    books->work += clients_of->count;
    open_site(books, best);
}

static h2p_status grow(h2p_books *books, size_t count, double most_missed) {
    if (books->station_count >= count && books->missed <= most_missed) {
        return H2P_OK;
    }
    H2P_AUTO_FREE double *gains = H2P_NEW(double, books->cover->clients_of.count);
    H2P_NEED(gains);
    for (size_t i = 0; i < books->uncovered_count; i++) {
        add_to_gains(books, books->uncovered[i], 1, gains);
    }
    while (books->station_count < count || books->missed > most_missed) {
        open_most_gainful(books, gains);
    }
    return H2P_OK;
}

static uint32_t least_needed(h2p_books *books) {
    uint32_t least = books->stations[0];
    for (size_t i = 1; i < books->station_count; i++) {
        least = books->loss[books->stations[i]] < books->loss[least] ? books->stations[i] : least;
    }
    books->work += books->station_count;
    return least;
}

h2p_status h2p_books_resize(h2p_books *books, size_t count) {
    while (books->station_count > count) {
        close_site(books, least_needed(books));
    }
    return grow(books, count, HUGE_VAL);
}

h2p_status h2p_books_fit(h2p_books *books, double most_missed) {
    H2P_TRY(grow(books, 0, most_missed));
    while (books->station_count > 0) {
        uint32_t station = least_needed(books);
        if (books->missed + books->loss[station] > most_missed) {
            break;
        }
        close_site(books, station);
    }
    return H2P_OK;
}
