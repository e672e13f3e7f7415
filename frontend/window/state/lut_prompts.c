/* The LUT editor's questions: which LUT, which to compare it with, and how a group runs. */
#include <stdlib.h>

#include "lut/edit.h"
#include "lut/explain.h"
#include "lut/from_device.h"
#include "support/fail.h"
#include "window/state/editing.h"
#include "window/state/saving.h"

enum { RIVAL_NONE, RIVAL_OPENED, RIVAL_PRESENT, RIVAL_OF_SHELF, RIVAL_OF_OTP, RIVAL_OF_FILE };

static void offer_shelf(workspace *work, int kind) {
    const lut_draft *draft = work->editor.draft;
    const lut_list *list = &draft->shelf->list;
    for (size_t i = 0; i < list->count; i++) {
        const lut *table = &list->items[i];
        if (table->problem[0])
            continue;
        epd_waveform waveform = lut_waveform(table);
        char *detail = formatted("mode %d · %s", table->mode, phrase_length(&waveform).text);
        bool current = !kind && i == draft->edited.index + draft->pass;
        prompt_offer(&work->asked, (prompt_item){.kind = kind, .number = i, .current = current},
                     lut_title(table), detail);
        free(detail);
    }
}

static void list_luts(workspace *work) {
    offer_shelf(work, 0);
}

static void choose_lut(workspace *work, const prompt_item *item) {
    editor_switch(work, (size_t)item->number);
}

const prompt_kind lut_prompt = {"Edit", "Type to narrow the list", false, list_luts, choose_lut};

static void list_rivals(workspace *work) {
    prompt *asked = &work->asked;
    if (work->editor.rival)
        prompt_offer(asked, (prompt_item){.kind = RIVAL_NONE}, "Nothing", "");
    prompt_offer(asked, (prompt_item){.kind = RIVAL_OPENED}, "This LUT as it was opened", "");
    prompt_offer(asked, (prompt_item){.kind = RIVAL_PRESENT}, "This LUT as it is now",
                 "to try a change against");
    for (int mode = 1; mode <= 2 - work->past->panel->chip.single_display_mode; mode++)
        prompt_offer(asked, (prompt_item){.kind = RIVAL_OF_OTP, .number = mode},
                     mode == 1 ? "The panel's own full refresh" : "The panel's own mode 2 refresh",
                     work->past->panel->otp.stand_in ? "epdemu's stand-in" : "from its OTP");
    prompt_offer(asked, (prompt_item){.kind = RIVAL_OF_FILE}, "A LUT in another file…", "");
    if (work->editor.draft->shelf->list.count > 1)
        offer_shelf(work, RIVAL_OF_SHELF);
}

static void compare_with_otp(workspace *work, int mode) {
    lut_shelf *shelf = allocate(1, sizeof *shelf);
    shelf->has_panel = shelf->knows_glass = true;
    shelf->panel = *work->past->panel;
    if (luts_from_otp(work->past->head.device, mode, &shelf->list,
                      workspace_problem(work, "Cannot compare with that")))
        compare_with_choice(work, shelf, NULL);
    shelf_free(shelf);
}

static void choose_rival(workspace *work, const prompt_item *item) {
    lut_draft *draft = work->editor.draft;
    char number[24];
    snprintf(number, sizeof number, "%u", (unsigned)item->number + 1);
    if (item->kind == RIVAL_NONE) {
        compare_with(work, NULL, NULL);
    } else if (item->kind == RIVAL_OPENED) {
        compare_with(work, &draft->opened, "as opened");
    } else if (item->kind == RIVAL_PRESENT) {
        compare_with(work, &draft->edited, "as it was");
    } else if (item->kind == RIVAL_OF_SHELF) {
        compare_with_choice(work, draft->shelf, number);
    } else if (item->kind == RIVAL_OF_OTP) {
        compare_with_otp(work, (int)item->number);
    } else {
        work->editor.awaits_rival = true;
        ask_for_file(work);
    }
}

const prompt_kind rival_prompt = {"Compare with", "Type to narrow the list", false, list_rivals,
                                  choose_rival};

/* ---- A group. The prompt is about row * EPD_MAX_GROUPS + group. ---- */

enum { SET_RUNS, SET_AB_RUNS, SET_CD_RUNS, SET_RATE, SET_EMPTY };

static epd_group_fields asked_fields(const workspace *work) {
    size_t about = work->asked.about;
    return lut_fields(draft_table(work->editor.draft), (int)(about / EPD_MAX_GROUPS),
                      (int)(about % EPD_MAX_GROUPS));
}

static void offer_count(workspace *work, long count) {
    epd_group_fields fields = asked_fields(work);
    static const char *const parts[] = {"the group", "phases A and B", "phases C and D"};
    for (int kind = SET_RUNS; kind <= SET_CD_RUNS; kind++) {
        int most = kind ? field_most(fields.state_runs[kind - 1]) : lut_most_runs(&fields);
        most += kind && most ? fields.runs_at_zero : 0;
        char label[64];
        snprintf(label, sizeof label, count == 1 ? "Run %s once" : "Run %s %ld times", parts[kind],
                 count);
        if (count >= 1 && count <= most)
            prompt_add(&work->asked, (prompt_item){.kind = kind, .number = count}, label, "");
    }
}

static void list_group(workspace *work) {
    const lut *table = draft_table(work->editor.draft);
    epd_group_fields fields = asked_fields(work);
    long typed = strtol(work->asked.typed.text, NULL, 10);
    offer_count(work, typed ? typed : 1);
    if (!typed)
        offer_count(work, 2);
    for (int code = 0; fields.frame_rate.at != EPD_NO_FIELD && code < RATE_CODES; code++) {
        char label[64];
        snprintf(label, sizeof label, "%g frames a second", table->chip.frame_rate_hz[code]);
        if (rate_code_of(&table->chip, table->chip.frame_rate_hz[code]) == code)
            prompt_offer(&work->asked,
                         (prompt_item){.kind = SET_RATE,
                                       .number = code,
                                       .current = lut_get(table, fields.frame_rate) == code},
                         label, limits_of(&table->chip).rate_per_group ? "" : "in every group");
    }
    prompt_offer(&work->asked, (prompt_item){.kind = SET_EMPTY}, "Empty the group", "");
}

static void choose_for_group(workspace *work, const prompt_item *item) {
    lut *table = draft_table(work->editor.draft);
    epd_waveform before = lut_waveform(table);
    int group = (int)(work->asked.about % EPD_MAX_GROUPS), number = (int)item->number;
    const epd_group *shown = &before.rows[work->asked.about / EPD_MAX_GROUPS][group];
    for (int row = 0; row < EPD_ROWS; row++) {
        epd_group_fields fields = lut_fields(table, row, group);
        const epd_group *own = &before.rows[row][group];
        int pair = item->kind == SET_CD_RUNS;
        if (item->kind == SET_RATE)
            lut_put(table, fields.frame_rate, number);
        else if (item->kind == SET_EMPTY)
            for (int phase = 0; phase < EPD_PHASES; phase++)
                lut_set_frames(table, row, group, phase, 0);
        else if (item->kind == SET_RUNS && own->runs == shown->runs)
            lut_set_runs(table, row, group, number);
        else if (item->kind != SET_RUNS && own->state_runs[pair] == shown->state_runs[pair])
            lut_put(table, fields.state_runs[pair], number - fields.runs_at_zero);
    }
    work->editor.stale = true;
}

const prompt_kind group_prompt = {"This group", "A count of runs, or a frame rate", false,
                                  list_group, choose_for_group};
