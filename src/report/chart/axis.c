#include "report/chart/axis.h"

#include "base/memory.h"

h2p_axis h2p_linear_axis(h2p_range data, double least_step) {
    const double most_intervals = 8;
    const double rounding = 1e-6;
    if (!(data.high - data.low > rounding * fabs(data.high))) {
        double room = data.high != 0 ? fabs(data.high) / 100 : 1;
        data = (h2p_range){data.low == 0 ? 0 : data.low - room, data.high + room};
    }
    double step = fmax(least_step, h2p_round_step((data.high - data.low) / most_intervals));
    double first = floor(data.low / step + rounding);
    double last = fmax(first + 1, ceil(data.high / step - rounding));
    h2p_axis axis = {.range = {first * step, last * step}, .decimals = h2p_step_decimals(step)};
    for (; axis.tick_count < H2P_MOST_TICKS && (double)axis.tick_count <= last - first;
         axis.tick_count++) {
        axis.ticks[axis.tick_count] = (first + (double)axis.tick_count) * step;
    }
    return axis;
}

h2p_axis h2p_logarithmic_axis(h2p_range data) {
    static const double leading[] = {1, 2, 5};
    const double room = 1.15;
    if (data.high < 4 * data.low) {
        return h2p_linear_axis((h2p_range){data.low / room, data.high * room}, 1);
    }
    h2p_axis axis = {.range = {data.low / room, data.high * room}, .is_logarithmic = true};
    size_t ticks_a_decade = data.high > 500 * data.low ? 1 : H2P_COUNT_OF(leading);
    for (int power = 0; power <= log10(axis.range.high); power++) {
        for (size_t i = 0; i < ticks_a_decade && axis.tick_count < H2P_MOST_TICKS; i++) {
            double tick = leading[i] * pow(10, power);
            axis.ticks[axis.tick_count] = tick;
            axis.tick_count += tick >= axis.range.low && tick <= axis.range.high;
        }
    }
    return axis;
}

double h2p_axis_fraction(const h2p_axis *axis, double value) {
    if (axis->is_logarithmic) {
        return log(value / axis->range.low) / log(axis->range.high / axis->range.low);
    }
    return (value - axis->range.low) / (axis->range.high - axis->range.low);
}
