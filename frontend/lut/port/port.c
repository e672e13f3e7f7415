#include "lut/port/port.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

#include "lut/explain.h"
#include "lut/port/rates.h"
#include "lut/port/regroup.h"

enum { MAX_TRIED_RATES = 6, FIRST_RED_ROW = 2 };

typedef struct {
    const lut *source;
    epd_waveform waveform;
    const port_target *target;
    ported *result;
} porting;

static void remark(ported *result, const char *format, ...) __attribute__((format(printf, 2, 3)));

static void remark(ported *result, const char *format, ...) {
    if (result->remark_count == PORT_REMARKS)
        return;
    va_list values;
    va_start(values, format);
    vsnprintf(result->remarks[result->remark_count++], LUT_TEXT_SIZE, format, values);
    va_end(values);
}

/* Remarks on the levels that differ by more than `tolerance`, and returns how many do. */
static int compare_volts(porting *job, const epd_waveform *nearest, double tolerance) {
    int count = 0;
    for (epd_level level = EPD_VSH1; level <= EPD_VSH2; level++) {
        double wanted = epd_waveform_volts(&job->waveform, 0, level);
        double got = epd_waveform_volts(nearest, 0, level);
        if (!any_row_uses(&job->waveform, level) ||
            fabs(got - wanted) <= tolerance * fabs(wanted) + 0.001)
            continue;
        remark(job->result, "%s is %+.3g V, and the nearest that the %s has is %+.3g V",
               level_name(0, level), wanted, job->target->chip->name, got);
        count++;
    }
    return count;
}

static bool check_features(porting *job) {
    const epd_chip *chip = job->target->chip;
    const epd_waveform *waveform = &job->waveform;
    int before = job->result->remark_count;
    if (!limits_of(chip).has_xon && uses_xon(waveform))
        remark(job->result, "it turns all gates on (XON), which the %s cannot", chip->name);
    bool drives_vcom = false;
    for (epd_level level = EPD_VSH1; level <= EPD_VSH2; level++)
        drives_vcom |= epd_waveform_row_uses(waveform, EPD_ROW_VCOM, level);
    if (drives_vcom && !limits_of(chip).has_vcom_row)
        remark(job->result, "it drives VCOM, for which the %s has no row", chip->name);
    epd_waveform nearest =
        nearest_settings(&job->result->table, waveform->frame_time[0], waveform->volts);
    compare_volts(job, &nearest, job->target->tolerance);
    return job->result->remark_count == before;
}

static bool check_timing(porting *job, const rate_choice *best) {
    if (best->error <= job->target->tolerance + 1e-6)
        return true;
    remark(job->result,
           "at the frame rate that suits best, %s, a phase of %s would take %s; "
           "--tolerance %.0f allows that",
           text_frame_rate(best->timing.frame_time[0]).text, text_duration(best->before).text,
           text_duration(best->after).text, ceil(100 * best->error));
    return false;
}

static void remark_on_groups(porting *job, const regrouping *closest, int groups) {
    const lut *table = &job->result->table;
    char where[32] = "", needed[32];
    if (limits_of(&table->chip).own_timing)
        snprintf(where, sizeof where, "in display mode %d, ", table->mode);
    snprintf(needed, sizeof needed, "%s%d", closest->needed > MAX_COUNTED_GROUPS ? "over " : "",
             closest->needed > MAX_COUNTED_GROUPS ? MAX_COUNTED_GROUPS : closest->needed);
    remark(job->result, "%s%s; regrouped, %s takes %s groups, and the %s has %d", where,
           closest->cause,
           closest->worst_row < 0 ? "it" : lut_row_name(job->source, closest->worst_row), needed,
           table->chip.name, groups);
}

/* Registers that the waveform form leaves out are carried over as they are. */
static void carry_registers(porting *job) {
    lut *table = &job->result->table;
    const lut *source = job->source;
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(&source->chip, tail); i < count; i++)
        if (tail[i].op == EPD_OP_END_OPTION && source->given[tail[i].op])
            lut_set_register(table, tail[i].op, source->set + tail[i].offset, tail[i].size);
    for (int i = 0, count = lut_tail(&table->chip, tail); i < count; i++) {
        epd_op op = tail[i].op;
        if (op == EPD_OP_SOURCE_VOLTAGE || op == EPD_OP_DUMMY_LINES || op == EPD_OP_LINE_WIDTH ||
            (op != EPD_OP_END_OPTION && source->given[op]))
            table->given[op] = true;
        if (!table->given[op])
            memcpy(table->set + tail[i].offset, table->chip.commands[tail[i].code].reset,
                   tail[i].size);
    }
}

static void remark_on_changes(porting *job, const rate_choice *rate, const regrouping *groups) {
    ported *result = job->result;
    epd_waveform made = lut_waveform(&result->table);
    char other_mode[LUT_TEXT_SIZE] = ""; /* why it did not fit there */
    if (result->remark_count > 0)
        memcpy(other_mode, result->remarks[0], sizeof other_mode);
    result->remark_count = 0;
    remark(result, "was %s", phrase_length(&job->waveform).text);
    remark(result, "now %s", phrase_length(&made).text);
    if (rate->error >= 0.0005)
        remark(result, "phases change in length by %.1f%% at most: %s becomes %s",
               100 * rate->error, text_duration(rate->before).text,
               text_duration(rate->after).text);
    else
        remark(result, "every phase keeps its length");
    if (groups->regrouped)
        remark(result, "regrouped, because %s", groups->cause);
    compare_volts(job, &made, 0);
    if (other_mode[0])
        remark(result, "%s", other_mode);
    if (result->table.mode != job->source->mode)
        remark(result, "it is arranged for display mode %d, so %s bit 3 of command 22",
               result->table.mode, result->table.mode == 2 ? "set" : "clear");
    if (epd_op_code(&result->table.chip, EPD_OP_LINE_WIDTH) >= 0)
        remark(result,
               "that frame rate holds when %d gates are scanned; --to a panel sets how many",
               result->table.gates);
    if (!job->source->given[EPD_OP_SOURCE_VOLTAGE])
        remark(result, "the source gave no voltages, so these are the %s's reset values",
               job->source->chip.name);
    if (epd_op_code(&job->source->chip, EPD_OP_LINE_WIDTH) >= 0 &&
        !job->source->given[EPD_OP_LINE_WIDTH])
        remark(result, "the source gave no frame rate, so its times are those after a reset");
}

static bool fit_in_mode(porting *job, int mode, const rate_choice *rates, int rate_count) {
    lut *table = &job->result->table;
    epd_lut_limits limits = limits_of(&table->chip);
    table->mode = mode;
    if (limits.own_timing && mode == 1 &&
        !rows_match(&job->waveform, FIRST_RED_ROW, FIRST_RED_ROW + 1)) {
        remark(job->result, "in display mode 1, one row (LUTR) serves for %s and %s, which differ",
               lut_row_name(job->source, FIRST_RED_ROW),
               lut_row_name(job->source, FIRST_RED_ROW + 1));
        return false;
    }
    int groups = epd_lut_groups(table->chip.lut_layout, mode);
    regrouping attempt, closest = {0};
    for (int i = 0; i < rate_count && i < MAX_TRIED_RATES; i++) {
        if (rates[i].error > job->target->tolerance + 1e-6)
            continue;
        if (!regroup(&job->waveform, &rates[i].timing, &limits, groups, &attempt)) {
            if (!closest.needed || attempt.needed < closest.needed)
                closest = attempt;
            continue;
        }
        epd_error error;
        if (!epd_waveform_encode(&table->chip, &attempt.waveform, mode, table->gates, table->set,
                                 &error)) {
            remark(job->result, "%s", error.message);
            return false;
        }
        carry_registers(job);
        remark_on_changes(job, &rates[i], &attempt);
        return true;
    }
    remark_on_groups(job, &closest, groups);
    return false;
}

/* A chip that swaps its RAMs at every display has one mode for both kinds of LUT. */
static int first_mode(const lut *source, const port_target *target) {
    if (target->chip->single_display_mode)
        return 1;
    if (target->mode)
        return target->mode;
    return source->chip.single_display_mode && prediction_is_differential(source) ? 2
                                                                                  : source->mode;
}

bool port_lut(const lut *source, const port_target *target, ported *result) {
    *result = (ported){0};
    lut *table = &result->table;
    int mode = first_mode(source, target);
    lut_init(table, target->chip, mode, target->gates);
    memcpy(table->name, source->name, sizeof table->name);
    table->author = source->author;
    table->celsius = source->celsius;
    table->pass = source->pass;
    table->passes = source->passes;
    table->grays = source->grays;
    memcpy(table->gray_rows, source->gray_rows, sizeof table->gray_rows);
    snprintf(table->origin, sizeof table->origin, "converted from the %s", source->chip.name);
    porting job = {source, lut_waveform(source), target, result};

    rate_choice rates[MAX_RATE_CHOICES];
    int rate_count = rates_choose(&job.waveform, table, rates);
    const rate_choice *best = rates;
    for (int i = 1; i < rate_count; i++)
        best = rates[i].error < best->error - 1e-6 ? &rates[i] : best;
    bool features_fit = check_features(&job);
    if (!check_timing(&job, best) || !features_fit)
        return false;
    if (fit_in_mode(&job, mode, rates, rate_count))
        return true;
    return !target->mode && limits_of(target->chip).own_timing &&
           fit_in_mode(&job, 3 - mode, rates, rate_count);
}
