/* A host may have set a locale with a decimal comma, or one in which "I" is not the capital of "i".
   The library works in the C locale, which it sets for the calling thread alone. */
#ifndef H2P_BASE_LOCALE_H
#define H2P_BASE_LOCALE_H

#include <locale.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

typedef struct {
    locale_t own;
    locale_t earlier;
} h2p_locale_scope;

static inline h2p_locale_scope h2p_enter_c_locale(void) {
    locale_t own = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return (h2p_locale_scope){own, uselocale(own)};
}

static inline void h2p_leave_c_locale(const h2p_locale_scope *scope) {
    uselocale(scope->earlier);
    if (scope->own) {
        freelocale(scope->own);
    }
}

/* Until the end of the block. */
#define H2P_USE_C_LOCALE()                                                                         \
    __attribute__((cleanup(h2p_leave_c_locale), unused)) h2p_locale_scope locale_ =                \
        h2p_enter_c_locale()

#endif
