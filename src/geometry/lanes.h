/* Loops that the compiler turns into vector instructions, built once for each instruction set.
   They are plain C over H2P_LANES values at a time, with no fused or reordered arithmetic, so every
   set gives the same bits. */
#ifndef H2P_GEOMETRY_LANES_H
#define H2P_GEOMETRY_LANES_H

enum { H2P_LANES = 8 };

typedef enum { H2P_BASELINE, H2P_AVX2, H2P_AVX512, H2P_INSTRUCTION_SETS } h2p_instruction_set;

#ifdef __x86_64__
#define H2P_FOR_AVX2 __attribute__((target("avx2")))
#define H2P_FOR_AVX512 __attribute__((target("avx512f,avx512dq,avx512vl")))

static inline h2p_instruction_set h2p_widest_instruction_set(void) {
    if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")) {
        return H2P_AVX512;
    }
    return __builtin_cpu_supports("avx2") ? H2P_AVX2 : H2P_BASELINE;
}
#else
#define H2P_FOR_AVX2
#define H2P_FOR_AVX512

static inline h2p_instruction_set h2p_widest_instruction_set(void) {
    return H2P_BASELINE;
}
#endif

static inline double h2p_sum_of_lanes(const double *lanes) {
    return ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) +
           ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]));
}

/* For the body of such a loop and all that it calls. */
#define H2P_IN_LANES static inline __attribute__((always_inline))

/* Defines `body`_for, a table by instruction set of functions that call `body`. */
// NOLINTBEGIN(bugprone-macro-parentheses)
#define H2P_FOR_EACH_SET(body, parameters, arguments)                                              \
    static void body##_baseline parameters {                                                       \
        body arguments;                                                                            \
    }                                                                                              \
    H2P_FOR_AVX2 static void body##_avx2 parameters {                                              \
        body arguments;                                                                            \
    }                                                                                              \
    H2P_FOR_AVX512 static void body##_avx512 parameters {                                          \
        body arguments;                                                                            \
    }                                                                                              \
    static void(*const body##_for[H2P_INSTRUCTION_SETS])                                           \
        parameters = {body##_baseline, body##_avx2, body##_avx512}
// NOLINTEND(bugprone-macro-parentheses)

#endif
