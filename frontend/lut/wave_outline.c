#include "lut/wave_outline.h"

#include <string.h>

static uint64_t pair_period(const epd_group *group, int pair) {
    return (uint64_t)group->frames[2 * pair] + group->frames[2 * pair + 1];
}

static uint64_t pair_frames(const epd_group *group, int pair) {
    return pair_period(group, pair) * group->state_runs[pair];
}

uint64_t wave_group_period(const epd_group *group) {
    return pair_frames(group, 0) + pair_frames(group, 1);
}

bool wave_rows_in_step(const epd_waveform *waveform, int first, int second) {
    for (int index = 0; index < waveform->groups; index++) {
        const epd_group *a = &waveform->rows[first][index], *b = &waveform->rows[second][index];
        if (a->runs != b->runs || memcmp(a->frames, b->frames, sizeof a->frames) != 0 ||
            memcmp(a->state_runs, b->state_runs, sizeof a->state_runs) != 0)
            return false;
    }
    return true;
}

static wave_piece merge(const epd_group *group, int index, int first_phase, int phase_count,
                        uint64_t first_frame, uint64_t frames) {
    wave_piece piece = {first_frame, first_frame + frames, index, 0, 0};
    for (int phase = first_phase; phase < first_phase + phase_count; phase++) {
        if (group->frames[phase] && group->state_runs[phase / 2]) {
            piece.phases |= 1u << phase;
            piece.levels |= 1u << group->level[phase];
        }
    }
    return piece;
}

wave_piece wave_piece_at(const epd_waveform *waveform, int row, uint64_t frame, double grain) {
    epd_waveform_position at = epd_waveform_locate(waveform, row, frame);
    if (at.finished)
        return (wave_piece){epd_waveform_row_frames(waveform, row), epd_waveform_frames(waveform),
                            .levels = 1u << EPD_VSS};
    const epd_group *group = &waveform->rows[row][at.group];
    int pair = at.phase / 2;
    uint64_t period = wave_group_period(group);
    uint64_t pair_start = at.first_frame - (at.phase % 2 ? group->frames[at.phase - 1] : 0) -
                          at.state_run * pair_period(group, pair);
    uint64_t group_start = pair_start - (pair ? pair_frames(group, 0) : 0) - at.run * period;
    if ((double)period < grain)
        return merge(group, at.group, 0, EPD_PHASES, group_start, period * group->runs);
    if ((double)pair_period(group, pair) < grain)
        return merge(group, at.group, 2 * pair, 2, pair_start, pair_frames(group, pair));
    return merge(group, at.group, at.phase, 1, at.first_frame, at.end_frame - at.first_frame);
}
