#include "lut/fit/summary.h"

#include <math.h>

#include "support/text.h"

#define POOR_RMS 10 /* points */

/* In points, of which there are 100 from white to black. */
typedef struct {
    double rms, worst;
    uint32_t worst_line;
    size_t count;
} misfit;

/* Over the pulses to one target, or to all for PULSE_TARGETS. */
static misfit misfit_of(const epd_ink *ink, const reading_list *list, pulse_target target) {
    misfit found = {0};
    for (size_t i = 0; i < list->count; i++) {
        const shade_reading *reading = &list->items[i];
        if (reading->milliseconds == 0 || (target != PULSE_TARGETS && reading->target != target))
            continue;
        double points = 100 * fabs(ink_fit_predict(ink, reading) - reading->shade);
        found.rms += points * points;
        found.count++;
        if (points >= found.worst) {
            found.worst = points;
            found.worst_line = reading->line;
        }
    }
    found.rms = found.count ? sqrt(found.rms / (double)found.count) : 0;
    return found;
}

static void print_readings(FILE *stream, const reading_list *list, const ink_fit *fit) {
    fprintf(stream, "%5s  %-7s %6s %8s %5s %9s %7s %7s\n", "line", "to", "volts", "ms", "C",
            "measured", "before", "fitted");
    for (size_t i = 0; i < list->count; i++) {
        const shade_reading *reading = &list->items[i];
        fprintf(stream, "%5u  %-7s %6.1f %8.1f %5.1f %8.0f%% %6.0f%% %6.0f%%\n",
                (unsigned)reading->line, pulse_target_name(reading->target), reading->volts,
                reading->milliseconds, reading->celsius, round(100 * reading->shade) + 0.0,
                100 * ink_fit_predict(&fit->before, reading),
                100 * ink_fit_predict(&fit->after, reading));
    }
}

static void print_scales(FILE *stream, const reading_list *list, const ink_fit *fit) {
    size_t colours = misfit_of(&fit->after, list, TO_COLOUR_INK).count;
    if (colours < misfit_of(&fit->after, list, PULSE_TARGETS).count)
        fprintf(stream, "White is taken to read %g, and black %g.\n", list->darkness.none,
                list->darkness.full);
    if (colours)
        fprintf(stream, "No colour is taken to read %g, and the full colour %g.\n",
                list->colour.none, list->colour.full);
    if (list->blanks)
        fprintf(stream, "Left out: %u row%s with no shade.\n", (unsigned)list->blanks,
                text_plural(list->blanks));
}

void ink_fit_print(FILE *stream, const reading_list *list, const ink_fit *fit) {
    print_readings(stream, list, fit);
    fputc('\n', stream);
    print_scales(stream, list, fit);
    fprintf(stream, "\n%-20s %8s %8s\n", "constant", "before", "fitted");
    for (int i = 0; i < fit->count; i++) {
        const fitted_constant *constant = &fit->constants[i];
        fprintf(stream, "%-20s %8g %8g%s\n", constant->name, constant->before, constant->after,
                constant->measured ? "" : "  (assumed)");
    }
    fprintf(stream, "\n%-20s %8s %8s\n", "RMS error, points", "before", "fitted");
    for (pulse_target target = 0; target < PULSE_TARGETS; target++) {
        misfit after = misfit_of(&fit->after, list, target);
        if (after.count)
            fprintf(stream, "to %-17s %8.1f %8.1f\n", pulse_target_name(target),
                    misfit_of(&fit->before, list, target).rms, after.rms);
    }
    misfit all = misfit_of(&fit->after, list, PULSE_TARGETS);
    fprintf(stream, "%-20s %8.1f %8.1f  (at worst %.1f, on line %u)\n", "all",
            misfit_of(&fit->before, list, PULSE_TARGETS).rms, all.rms, all.worst,
            (unsigned)all.worst_line);
    if (all.rms > POOR_RMS)
        fprintf(stream,
                "\nThat is a poor fit. Are the readings all of one panel, and on one scale?\n");
}
