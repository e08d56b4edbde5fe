#include "commands/statistics.h"

void h2p_tally_add(h2p_tally *tally, double value) {
    double deviation = value - tally->mean;
    tally->least = tally->count == 0 ? value : fmin(tally->least, value);
    tally->count++;
    tally->mean += deviation / (double)tally->count;
    tally->squared_deviations += deviation * (value - tally->mean);
}

double h2p_tally_sd(const h2p_tally *tally) {
    return tally->count > 1 ? sqrt(tally->squared_deviations / (double)(tally->count - 1)) : NAN;
}

h2p_estimate h2p_tally_estimate(const h2p_tally *tally) {
    double count = (double)tally->count;
    return (h2p_estimate){tally->mean, h2p_tally_sd(tally) / sqrt(count), count - 1};
}

/* P(|T| < √df × tan(angle)), by the finite series of Abramowitz and Stegun 26.7.3 and 26.7.4. */
static double central_probability(double angle, size_t degrees_of_freedom) {
    bool is_odd = degrees_of_freedom % 2 == 1;
    double cosine = cos(angle);
    double term = is_odd ? cosine : 1;
    double sum = 0;
    for (size_t power = is_odd; power + 2 <= degrees_of_freedom; power += 2) {
        sum += term;
        term *= cosine * cosine * (double)(power + 1) / (double)(power + 2);
    }
    return is_odd ? (angle + sin(angle) * sum) / M_PI_2 : sin(angle) * sum;
}

double h2p_student_t(double confidence, size_t degrees_of_freedom) {
    double low = 0;
    double high = M_PI_2;
    for (int step = 0; step < 52; step++) {
        double middle = (low + high) / 2;
        *(central_probability(middle, degrees_of_freedom) < confidence ? &low : &high) = middle;
    }
    return sqrt((double)degrees_of_freedom) * tan(high);
}

double h2p_half_width(h2p_estimate estimate, double confidence) {
    if (!(estimate.standard_error > 0)) {
        return estimate.standard_error;
    }
    /* Past this, t is the normal quantile to four figures. */
    size_t degrees = (size_t)fmin(1e5, fmax(1, estimate.degrees_of_freedom + 1e-9));
    return estimate.standard_error * h2p_student_t(confidence, degrees);
}

/* t² = (n − 1) u / (n − u), where u = (Σx)² / Σx². By Cauchy and Schwarz, each further value adds
   at most 1 to u. */
bool h2p_may_prove_positive(const h2p_tally *tally, size_t final_count, double confidence) {
    if (final_count < 2) {
        return false;
    }
    double n = (double)final_count;
    double sum = (double)tally->count * tally->mean;
    double u = n - (double)tally->count;
    u += sum > 0 ? sum * sum / (tally->squared_deviations + sum * tally->mean) : 0;
    double t = h2p_student_t(confidence, final_count - 1);
    return (n - 1) * u > t * t * (n - u);
}

json_t *h2p_interval_json(h2p_estimate estimate) {
    double half = h2p_half_width(estimate, 0.95);
    return isfinite(estimate.value + half)
               ? json_pack("[f, f]", estimate.value - half, estimate.value + half)
               : json_null();
}

/* Σ weight × (level + tilt × (x − centre)) × y, with Welch and Satterthwaite's degrees of freedom.
 */
static h2p_estimate combine(const h2p_fit_point *points, size_t count, double centre, double level,
                            double tilt) {
    double value = 0;
    double variance = 0;
    double variance_spread = 0;
    for (const h2p_fit_point *point = points; point < points + count; point++) {
        double factor = point->weight * (level + tilt * (point->x - centre));
        double part = pow(factor * point->y.standard_error, 2);
        value += factor * point->y.value;
        variance += part;
        variance_spread += part * part / point->y.degrees_of_freedom;
    }
    return (h2p_estimate){value, sqrt(variance), variance * variance / variance_spread};
}

h2p_line h2p_fit_line(const h2p_fit_point *points, size_t count) {
    double weight = 0;
    double moment = 0;
    for (size_t i = 0; i < count; i++) {
        weight += points[i].weight;
        moment += points[i].weight * points[i].x;
    }
    double centre = moment / weight;
    double spread = 0;
    for (size_t i = 0; i < count; i++) {
        spread += points[i].weight * pow(points[i].x - centre, 2);
    }
    return (h2p_line){combine(points, count, centre, 1 / weight, -centre / spread),
                      combine(points, count, centre, 0, 1 / spread)};
}
