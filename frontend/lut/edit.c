#include "lut/edit.h"

static int put_within(lut *table, epd_lut_field field, int value) {
    lut_put(table, field, value < 0 ? 0 : value > field_most(field) ? field_most(field) : value);
    return lut_get(table, field);
}

static void make_run(lut *table, const epd_group_fields *fields, epd_lut_field count) {
    if (lut_get(table, count) + fields->runs_at_zero == 0)
        lut_put(table, count, 1);
}

int lut_set_frames(lut *table, int row, int group, int phase, int frames) {
    epd_group_fields fields = lut_fields(table, row, group);
    if (frames > 0) {
        epd_waveform before = lut_waveform(table);
        if (group > 0 && !epd_group_frames(&before.rows[row][group]))
            lut_put(table, fields.frame_rate,
                    lut_get(table, lut_fields(table, row, group - 1).frame_rate));
        make_run(table, &fields, fields.runs);
        make_run(table, &fields, fields.state_runs[phase / 2]);
    }
    return put_within(table, fields.frames[phase], frames);
}

int lut_set_runs(lut *table, int row, int group, int runs) {
    epd_group_fields fields = lut_fields(table, row, group);
    int least = fields.runs_at_zero, most = lut_most_runs(&fields);
    runs = runs < least ? least : runs > most ? most : runs;
    lut_put_runs(table, &fields, runs);
    return runs;
}

bool lut_set_level(lut *table, int row, int group, int phase, epd_level level) {
    epd_lut_field field = lut_fields(table, row, group).level[phase];
    if ((int)level > field_most(field) ||
        (level == EPD_VSH2 && row != EPD_ROW_VCOM && table->chip.single_source_voltage))
        return false;
    lut_put(table, field, (int)level);
    return true;
}
