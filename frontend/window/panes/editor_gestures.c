#include "window/panes/editor_gestures.h"

#include "lut/edit.h"

enum { POINTS_PER_RUN = 12, LEAST_POINTS_PER_FRAME = 2 };

size_t cell_value(lut_cell place) {
    return ((size_t)place.row * EPD_MAX_GROUPS + place.group) * EPD_PHASES + place.phase;
}

static lut_cell cell_of(const gesture *input) {
    int value = (int)input->value;
    return (lut_cell){value / EPD_PHASES / EPD_MAX_GROUPS, value / EPD_PHASES % EPD_MAX_GROUPS,
                      value % EPD_PHASES};
}

typedef enum { GROUP_RUNS, PHASE_FRAMES, CELL_FRAMES } turned_count;

static int count_of(const epd_waveform *waveform, int row, lut_cell at, turned_count what) {
    const epd_group *group = &waveform->rows[row][at.group];
    return what == GROUP_RUNS ? group->runs : group->frames[at.phase];
}

/* Follows a sideways drag, or the wheel. */
static void turn_count(lut_editor *editor, const gesture *input, turned_count what) {
    lut *table = draft_table(editor->draft);
    epd_waveform waveform = lut_waveform(table);
    lut_cell at = cell_of(input);
    int count = count_of(&waveform, at.row, at, what);
    if (input->kind == GESTURE_PRESS || round(editor->dragged) != count)
        editor->dragged = count;
    if (input->kind == GESTURE_DRAG) {
        editor->dragged += input->moved.x /
                           (what == GROUP_RUNS ? POINTS_PER_RUN
                                               : fmax(editor->frame_width, LEAST_POINTS_PER_FRAME));
    } else {
        editor->dragged += input->moved.y + input->moved.x;
        for (int row = 0; row < EPD_ROWS; row++)
            editor->dragged_rows[row] =
                row == at.row ||
                (what != CELL_FRAMES && count_of(&waveform, row, at, what) == count);
    }
    int wanted = (int)round(editor->dragged);
    for (int row = 0; row < EPD_ROWS && wanted != count; row++) {
        if (!editor->dragged_rows[row])
            continue;
        if (what == GROUP_RUNS)
            lut_set_runs(table, row, at.group, wanted);
        else
            lut_set_frames(table, row, at.group, at.phase, wanted);
        editor->stale = true;
    }
}

void on_group_head(void *context, const gesture *input) {
    workspace *work = context;
    turn_count(&work->editor, input, GROUP_RUNS);
    if (input->kind == GESTURE_CLICK)
        prompt_open(work, &group_prompt, input->value / EPD_PHASES, "");
}

void on_length_head(void *context, const gesture *input) {
    turn_count(&((workspace *)context)->editor, input, PHASE_FRAMES);
}

epd_level level_clicked(rect area, double y, epd_level present) {
    double thirds = 3 * (y - area.y) / area.height;
    return thirds > 2 ? EPD_VSL : thirds > 1 ? EPD_VSS : present == EPD_VSH1 ? EPD_VSH2 : EPD_VSH1;
}

void on_lut_cell(void *context, const gesture *input) {
    lut_editor *editor = &((workspace *)context)->editor;
    lut_cell at = cell_of(input);
    turn_count(editor, input, CELL_FRAMES);
    if (input->kind == GESTURE_PRESS)
        editor->leading_row = at.row;
    if (input->kind != GESTURE_CLICK)
        return;
    lut *table = draft_table(editor->draft);
    epd_group group = lut_waveform(table).rows[at.row][at.group];
    epd_level level = level_clicked(input->area, input->at.y, group.level[at.phase]);
    if (!lut_set_level(table, at.row, at.group, at.phase, level))
        return;
    /* A phase that is to drive must run. Rows with their own timing stay in step. */
    for (int row = 0; row < EPD_ROWS && level != EPD_VSS && !group.frames[at.phase]; row++)
        if (!lut_waveform(table).rows[row][at.group].frames[at.phase])
            lut_set_frames(table, row, at.group, at.phase, 1);
    editor->stale = true;
}

void on_group_page(void *context, const gesture *input) {
    if (input->kind == GESTURE_CLICK)
        ((workspace *)context)->editor.first_group += input->value ? 1 : -1;
}
