#include "solve/cover/search.h"

#include <math.h>

#include "solve/cover/tuning.h"

static void keep_if_best(h2p_books *books, h2p_best_cover *best) {
    if (best && books->missed < best->missed) {
        best->missed = books->missed;
        h2p_books_copy_choice(books, best->is_open);
    }
}

static uint32_t random_uncovered(const h2p_books *books, h2p_random *random) {
    return books->uncovered[h2p_random_below(random, books->uncovered_count)];
}

static double natural_temperature(const h2p_books *books) {
    const h2p_cover *cover = books->cover;
    double loss = 0;
    for (size_t i = 0; i < books->station_count; i++) {
        loss += books->loss[books->stations[i]] / (double)books->station_count;
    }
    double weight = cover->open_weight / (double)cover->sites_of.count;
    return sqrt(fmax(loss, weight) * weight);
}

static void descend(h2p_books *books) {
    size_t sites = books->cover->clients_of.count;
    size_t unmoved = 0;
    for (uint32_t site = 0; unmoved++ < sites && books->uncovered_count > 0;
         site = (uint32_t)((site + 1) % sites)) {
        if (books->is_open[site]) {
            continue;
        }
        h2p_cover_move move = h2p_books_best_move(books, site, H2P_NO_SITE);
        if (move.gain > 0) {
            h2p_books_move(books, move.opens, move.closes);
            unmoved = 0;
        }
    }
}

void h2p_anneal_cover(h2p_books *books, double heat, h2p_search_limits limits, h2p_random *random,
                      h2p_best_cover *best) {
    enum { STEPS_PER_TEMPERATURE = 64 };
    keep_if_best(books, best);
    if (books->station_count == 0 || books->uncovered_count == 0) {
        return;
    }
    const h2p_lists *sites_of = &books->cover->sites_of;
    double first_temperature = heat * H2P_FIRST_HEAT * natural_temperature(books);
    double temperature = first_temperature;
    size_t first_work = books->work;
    for (size_t step = 1; best->missed > limits.missed && books->uncovered_count > 0; step++) {
        uint32_t client = random_uncovered(books, random);
        size_t pick = h2p_random_below(random, h2p_list_length(sites_of, client));
        h2p_cover_move move =
            h2p_books_best_move(books, h2p_list_start(sites_of, client)[pick], H2P_NO_SITE);
        if (move.gain >= 0 || move.gain > temperature * log(1 - h2p_random_unit(random))) {
            h2p_books_move(books, move.opens, move.closes);
            keep_if_best(books, best);
        }
        if (step % STEPS_PER_TEMPERATURE == 0) {
            double done = fmax((double)step / (double)limits.steps,
                               (double)(books->work - first_work) / (double)limits.work);
            if (done >= 1) {
                break;
            }
            temperature = first_temperature * pow(H2P_COOLING, -done);
        }
    }
    h2p_books_load(books, best->is_open);
    descend(books);
    keep_if_best(books, best);
}

/* The best of the moves that cover a client, none of which takes back the last move. Where a client
   has very many sites, only some are tried. */
static h2p_cover_move best_move_for(h2p_books *books, uint32_t client, h2p_cover_move last,
                                    h2p_random *random) {
    enum { MOST_TRIED = 48 };
    const uint32_t *sites = h2p_list_start(&books->cover->sites_of, client);
    size_t count = h2p_list_length(&books->cover->sites_of, client);
    uint32_t spared = books->station_count > 1 ? last.opens : H2P_NO_SITE;
    h2p_cover_move best = {H2P_NO_SITE, H2P_NO_SITE, -HUGE_VAL};
    for (size_t k = 0; k < count && k < MOST_TRIED; k++) {
        uint32_t site = sites[count > MOST_TRIED ? h2p_random_below(random, count) : k];
        if (site == last.closes && count > 1) {
            continue;
        }
        h2p_cover_move move = h2p_books_best_move(books, site, spared);
        if (move.gain > best.gain ||
            (move.gain == best.gain && books->moved_at[site] < books->moved_at[best.opens])) {
            best = move;
        }
    }
    return best;
}

void h2p_weight_uncovered(h2p_books *books, h2p_search_limits limits, h2p_random *random,
                          h2p_best_cover *best) {
    size_t last_work = books->work + limits.work;
    h2p_cover_move last = {H2P_NO_SITE, H2P_NO_SITE, 0};
    for (size_t step = 0; step < limits.steps && books->work < last_work; step++) {
        if (books->missed <= limits.missed || books->uncovered_count == 0 ||
            books->station_count == 0) {
            break;
        }
        double missed_before = books->missed;
        last = best_move_for(books, random_uncovered(books, random), last, random);
        if (last.opens != H2P_NO_SITE) {
            h2p_books_move(books, last.opens, last.closes);
            keep_if_best(books, best);
        }
        for (size_t i = 0; books->missed >= missed_before && i < books->uncovered_count; i++) {
            uint32_t client = books->uncovered[i];
            books->entries[client].weight += books->cover->weights[client];
        }
        books->work += books->uncovered_count;
    }
}
