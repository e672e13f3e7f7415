#include "lut/explain.h"

#include <inttypes.h>
#include <string.h>

enum { BRIEF_PROBLEMS = 3 };

phrase phrase_title(const lut *table) {
    phrase title;
    if (table->name[0])
        snprintf(title.text, sizeof title.text, "%s (%s)", table->name, table->origin);
    else
        snprintf(title.text, sizeof title.text, "LUT (%s)", table->origin);
    return title;
}

phrase phrase_layout(const lut *table) {
    phrase layout;
    snprintf(layout.text, sizeof layout.text, "%s, %zu bytes, display mode %d", table->chip.name,
             epd_lut_size(table->chip.lut_layout), table->mode);
    return layout;
}

short_text text_frame_rate(epd_time frame_time) {
    short_text rate;
    snprintf(rate.text, sizeof rate.text, "%.1f Hz", (double)EPD_SECOND / (double)frame_time);
    return rate;
}

/* The frame time of every group that runs, or 0 if they differ. */
static epd_time common_frame_time(const epd_waveform *waveform) {
    epd_time common = 0;
    for (int group = 0; group < waveform->groups; group++) {
        if (!epd_group_frames(&waveform->rows[EPD_ROW_VCOM][group]))
            continue;
        if (common && common != waveform->frame_time[group])
            return 0;
        common = waveform->frame_time[group];
    }
    return common ? common : waveform->frame_time[0];
}

phrase phrase_length(const epd_waveform *waveform) {
    epd_time frame_time = common_frame_time(waveform);
    uint64_t frames = epd_waveform_frames(waveform);
    phrase length;
    snprintf(length.text, sizeof length.text, "%s: %" PRIu64 " frame%s at %s",
             text_duration(epd_waveform_duration(waveform)).text, frames, frames == 1 ? "" : "s",
             frame_time ? text_frame_rate(frame_time).text : "several rates");
    return length;
}

static void print_line(FILE *stream, const char *label, const char *text) {
    fprintf(stream, "  %-10s", label);
    text_print_safe(stream, text);
    fputc('\n', stream);
}

static void print_entry(FILE *stream, const lut *table) {
    if (table->problem[0]) {
        fputs("unusable: ", stream);
        text_print_safe(stream, table->problem);
    } else {
        epd_waveform waveform = lut_waveform(table);
        fprintf(stream, "%8s  ", text_duration(epd_waveform_duration(&waveform)).text);
        text_print_safe(stream, phrase_layout(table).text);
        fputs("  ", stream);
        text_print_safe(stream, table->name[0] ? phrase_title(table).text : table->origin);
        fputs(table->doubt[0] ? ", probably not a LUT" : "", stream);
    }
    fputc('\n', stream);
}

void explain_list(FILE *stream, const lut_list *list, size_t chosen, bool brief) {
    size_t unusable = 0;
    for (size_t i = 0; i < list->count; i++) {
        unusable += list->items[i].problem[0] != '\0';
        if (brief && list->items[i].problem[0] && unusable > BRIEF_PROBLEMS)
            continue;
        fprintf(stream, "%c%3zu  ", i == chosen ? '*' : ' ', i + 1);
        print_entry(stream, &list->items[i]);
    }
    if (brief && unusable > BRIEF_PROBLEMS)
        fprintf(stream, "      and %zu more that cannot be used; --list says why\n",
                unusable - BRIEF_PROBLEMS);
}

static void print_registers(FILE *stream, const lut *table) {
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(&table->chip, tail); i < count; i++) {
        fprintf(stream, "  %-10s%02x =", i ? "" : "Registers", tail[i].code);
        for (size_t byte = 0; byte < tail[i].size; byte++)
            fprintf(stream, " %02x", table->set[tail[i].offset + byte]);
        fprintf(stream, "%*s  %s%s\n", tail[i].size < 3 ? 3 * (3 - (int)tail[i].size) : 0, "",
                epd_op_title(tail[i].op),
                table->given[tail[i].op] ? "" : " (not given, so its reset value)");
    }
}

static void print_summary(FILE *stream, const lut *table, const prediction *result) {
    text_print_safe(stream, phrase_title(table).text);
    fputc('\n', stream);
    if (table->doubt[0])
        fprintf(stream, "  This is probably not a LUT: %s.\n", table->doubt);
    print_line(stream, "Layout", phrase_layout(table).text);
    print_line(stream, "Draws", purpose_title(result->purpose));
    fprintf(stream, "  %-10s%s", "Duration", phrase_length(&result->waveform).text);
    if (epd_op_code(&table->chip, EPD_OP_LINE_WIDTH) >= 0)
        fprintf(stream, ", scanning %d gates", table->gates);
    fputc('\n', stream);
    epd_voltages volts = result->waveform.volts;
    fprintf(stream, "  %-10sVSH1 %+.3g V, ", "Levels", volts.vsh1);
    if (!table->chip.single_source_voltage)
        fprintf(stream, "VSH2 %+.3g V, ", volts.vsh2);
    fprintf(stream, "VSL %+.3g V\n", volts.vsl);
    print_registers(stream, table);
    if (table->author == LUT_STAND_IN)
        print_line(stream, "Note",
                   "this is epdemu's stand-in: vendors do not publish their OTP waveforms");
    for (int i = 0; i < LUT_NOTES && table->notes[i][0]; i++)
        print_line(stream, "Note", table->notes[i]);
}

static bool phase_runs(const epd_group *group, int phase) {
    return group->frames[phase] && group->state_runs[phase / 2];
}

static void print_group_heading(FILE *stream, const epd_waveform *waveform, int index) {
    const epd_group *group = &waveform->rows[EPD_ROW_VCOM][index];
    fprintf(stream, "  Group %d: %u run%s, %s", index, group->runs, group->runs == 1 ? "" : "s",
            text_duration(epd_group_frames(group) * waveform->frame_time[index]).text);
    if (!common_frame_time(waveform))
        fprintf(stream, " at %s", text_frame_rate(waveform->frame_time[index]).text);
    for (int pair = 0; pair < 2; pair++)
        if (group->state_runs[pair] > 1 &&
            (phase_runs(group, 2 * pair) || phase_runs(group, 2 * pair + 1)))
            fprintf(stream, "; %s %u times a run", pair ? "CD" : "AB", group->state_runs[pair]);
    fputc('\n', stream);
}

/* VSS is a dot, so that the drive stands out. */
static const char *level_cell(int row, epd_level level) {
    return level == EPD_VSS ? "." : level_name(row, level);
}

static void print_shared_groups(FILE *stream, const lut *table, const epd_waveform *waveform) {
    fprintf(stream, "\n  %-7s %6s %9s  ", "Phase", "Frames", "Time");
    for (int row = 0; row < EPD_ROWS; row++)
        fprintf(stream, " %5s", lut_row_name(table, row));
    fputs("    (. is VSS)\n", stream);
    for (int index = 0; index < waveform->groups; index++) {
        const epd_group *group = &waveform->rows[EPD_ROW_VCOM][index];
        if (!epd_group_frames(group))
            continue;
        print_group_heading(stream, waveform, index);
        for (int phase = 0; phase < EPD_PHASES; phase++) {
            if (!phase_runs(group, phase))
                continue;
            fprintf(stream, "    %-5c %6u %9s  ", 'A' + phase, group->frames[phase],
                    text_duration(group->frames[phase] * waveform->frame_time[index]).text);
            for (int row = 0; row < EPD_ROWS; row++)
                fprintf(stream, " %5s", level_cell(row, waveform->rows[row][index].level[phase]));
            fputs(waveform->xon[index][phase / 2] ? "    XON: all gates on\n" : "\n", stream);
        }
    }
}

static void print_own_group(FILE *stream, const epd_waveform *waveform, int row, int index) {
    const epd_group *group = &waveform->rows[row][index];
    fprintf(stream, "%5d %5u ", index, group->runs);
    for (int phase = 0; phase < EPD_PHASES; phase++) {
        if (phase_runs(group, phase))
            fprintf(stream, " %5s %-2u", level_name(row, group->level[phase]),
                    group->frames[phase]);
        else
            fprintf(stream, " %5s %-2s", "-", "");
        if (phase % 2)
            fprintf(stream, " %4u ", group->state_runs[phase / 2]);
    }
    fprintf(stream, "%9s", text_duration(epd_group_frames(group) * waveform->frame_time[0]).text);
    for (int pair = 0; pair < 2; pair++)
        if (row == EPD_ROW_VCOM && waveform->xon[index][pair])
            fprintf(stream, "  XON in %s", pair ? "CD" : "AB");
    fputc('\n', stream);
}

static void print_own_groups(FILE *stream, const lut *table, const epd_waveform *waveform) {
    fputs("\n  Each phase is a level and its frames. AB and CD count the runs of each pair.\n",
          stream);
    fprintf(stream, "  %-6s%5s %5s  %5s    %5s    %4s  %5s    %5s    %4s %9s\n", "Row", "Group",
            "Runs", "A", "B", "AB", "C", "D", "CD", "Time");
    for (int row = 0; row < EPD_ROWS; row++) {
        if (!row_is_shown(table, row))
            continue;
        const char *label = lut_row_name(table, row);
        for (int index = 0; index < waveform->groups; index++) {
            if (!epd_group_frames(&waveform->rows[row][index]))
                continue;
            fprintf(stream, "  %-6s", label);
            print_own_group(stream, waveform, row, index);
            label = "";
        }
        if (*label)
            fprintf(stream, "  %-6s empty\n", label);
    }
}

static void print_outcome(FILE *stream, const lut *table, const prediction *result) {
    fprintf(stream, "\n  %-18s %-9s %-17s %-17s %10s\n", "Row", "RAM 26 24", "From white",
            "From black", "DC balance");
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        fprintf(stream, "  %-6s%-12s %6d %2d %-17s %-17s %10s\n", lut_row_name(table, row),
                row_meaning(result, row), row / 2, row % 2,
                shade_text(&result->ink, result->ends[row][FROM_WHITE]).text,
                shade_text(&result->ink, result->ends[row][FROM_BLACK]).text,
                balance_text(result, row).text);
    fprintf(stream, "  Shades are epdemu's model of %s ink at %g C; 0%% is white.\n",
            epd_ink_name(result->ink.kind), result->celsius);
}

void explain_lut(FILE *stream, const lut *table, const prediction *result) {
    print_summary(stream, table, result);
    if (epd_waveform_frames(&result->waveform) == 0)
        fputs("\n  No phase has any frames, so this LUT drives nothing.\n", stream);
    else if (limits_of(&table->chip).own_timing)
        print_own_groups(stream, table, &result->waveform);
    else
        print_shared_groups(stream, table, &result->waveform);
    print_outcome(stream, table, result);
}
