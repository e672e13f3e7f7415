#include "window/state/editing.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "window/model/navigation.h"

enum { MOST_DRAGGED_PIXELS = 1100000 }; /* of all the updates of a preview that follows a drag */

/* The first LUT's panel serves the second too, if it can. */
static const epd_panel *panel_for(const lut_draft *draft, const subject *tables) {
    bool fits = tables->tables->chip.lut_layout == draft->edited.panel.chip.lut_layout;
    return fits ? &draft->edited.panel : &tables->panel;
}

static document *preview_of(const lut_draft *draft, const subject *tables, const settings *options,
                            const input_origin *origin, epd_error *error) {
    preview_request request = {panel_for(draft, tables), 25,
                               draft->picture.rgb ? &draft->picture : NULL,
                               .updates = draft->updates};
    if (!arguments_number(options->args, "temperature", TRACE_MIN_CELSIUS, TRACE_MAX_CELSIUS,
                          &request.celsius, error))
        return NULL;
    driver host;
    document *preview = NULL;
    if (preview_make(&host, tables->tables, tables->passes, &request, error)) {
        preview = document_of_preview(settings_copy(options), origin_copy(origin), host.traffic,
                                      request.panel, error);
        trace_init(&host.traffic, "");
    }
    driver_free(&host);
    return preview;
}

/* `sides` is 1 to leave the rival's as they are. */
static void measure_figures(workspace *work, int sides) {
    const lut_draft *draft = work->editor.draft;
    double celsius = epd_get_environment(work->past->head.device).celsius;
    const subject *both[] = {&draft->edited, &draft->rival};
    for (int i = 0; i < sides && both[i]->passes; i++)
        work->editor.figures[i] = trial_of(both[i]->tables, both[i]->passes,
                                           panel_for(draft, both[i]), celsius, draft->updates);
    work->editor.prediction =
        prediction_of(&draft->edited.tables[draft->pass], &draft->edited.panel.ink, celsius);
}

static bool remake_rival(workspace *work) {
    lut_editor *editor = &work->editor;
    lut_draft *draft = editor->draft;
    document_close(editor->rival);
    snapshot_free(&editor->rival_now);
    editor->rival = NULL;
    if (draft->rival.passes)
        editor->rival = preview_of(draft, &draft->rival, &work->input->options,
                                   &work->input->origin, &work->problem);
    bool ok = editor->rival || !draft->rival.passes;
    if (!ok)
        draft->rival.passes = 0;
    measure_figures(work, 2);
    return ok;
}

static bool remake_preview(workspace *work, const settings *options) {
    const lut_draft *draft = work->editor.draft;
    document *preview =
        preview_of(draft, &draft->edited, options, &work->input->origin, &work->problem);
    work->editor.stale = work->editor.sketched = false;
    if (preview)
        workspace_replace(work, preview);
    return preview != NULL;
}

static bool remake_both(workspace *work) {
    return remake_preview(work, &work->input->options) && remake_rival(work);
}

void editor_close(workspace *work) {
    lut_editor *editor = &work->editor;
    draft_close(editor->draft);
    document_close(editor->parent);
    document_close(editor->rival);
    snapshot_free(&editor->rival_now);
    free(editor->saved_path);
    *editor = (lut_editor){0};
}

/* A name that no file has is taken to be that of another LUT of the input. */
static bool compare_by_option(workspace *work) {
    const char *other = arguments_value(work->input->options.args, "compare");
    if (!other)
        return remake_rival(work);
    FILE *file = fopen(other, "rb");
    if (!file && !strpbrk(other, "./"))
        return compare_with_choice(work, work->editor.draft->shelf, other);
    if (file)
        fclose(file);
    return compare_with_file(work, &(input_origin){.name = (char *)other});
}

static bool start(workspace *work, lut_shelf *shelf, const char *wanted, const settings *options,
                  const input_origin *origin, document *parent) {
    lut_draft *draft = draft_open(shelf, options->args, wanted, &work->problem);
    document *preview =
        draft ? preview_of(draft, &draft->edited, options, origin, &work->problem) : NULL;
    if (!preview) {
        draft_close(draft);
        return false;
    }
    editor_close(work);
    work->editor.draft = draft;
    work->editor.parent = parent;
    workspace_show(work, preview);
    measure_figures(work, 1);
    return compare_by_option(work);
}

bool edit_lut_of_file(workspace *work, lut_shelf *shelf, const input_origin *origin) {
    return start(work, shelf, arguments_value(work->options.args, "select"), &work->options, origin,
                 NULL);
}

static bool drive_alike(const epd_waveform *a, const epd_waveform *b) {
    for (int row = 0; row < EPD_ROWS; row++)
        if (memcmp(a->rows[row], b->rows[row], a->groups * sizeof(epd_group)) != 0)
            return false;
    return a->groups == b->groups && a->volts.vsh1 == b->volts.vsh1 && a->volts.vsl == b->volts.vsl;
}

size_t lut_in_focus(const workspace *work, const lut_shelf *shelf) {
    const display_stage *display = workspace_display(work);
    for (size_t i = 0; display && i < shelf->list.count; i++) {
        epd_waveform waveform = lut_waveform(&shelf->list.items[i]);
        if (drive_alike(&waveform, display_waveform(work->past, display)))
            return i;
    }
    return shelf->list.preferred;
}

bool edit_lut_of_run(workspace *work, bool by_options) {
    document *run = work->input;
    int mode = 0;
    epd_error *problem = workspace_problem(work, "Cannot edit the LUT");
    if (by_options && !arguments_integer(run->options.args, "mode", 1, 2, &mode, problem))
        return false;
    lut_shelf *shelf = shelf_of_run(run, problem);
    if (!shelf)
        return false;
    lut_list *list = &shelf->list;
    for (size_t i = list->count; mode && list->items[list->preferred].mode != mode && i-- > 0;)
        list->preferred = (list->preferred + 1) % list->count;
    if (!by_options)
        list->preferred = lut_in_focus(work, shelf);
    char celsius[32];
    snprintf(celsius, sizeof celsius, "%.6g", workspace_celsius(work));
    settings options;
    settings_change(&options, &run->options, "temperature", celsius, NULL);
    bool ok = start(work, shelf, by_options ? arguments_value(options.args, "select") : NULL,
                    &options, &(input_origin){.name = run->traffic.name}, run);
    settings_free(&options);
    return ok;
}

void return_to_run(workspace *work) {
    document *run = work->editor.parent;
    if (!run || !may_lose_edits(work))
        return;
    work->editor.parent = NULL;
    editor_close(work);
    workspace_show(work, run);
    workspace_go(work, work->past->end);
}

bool may_lose_edits(workspace *work) {
    if (!work->editor.draft || !draft_is_unsaved(work->editor.draft) || work->warned_of_loss)
        return true;
    work->warned_of_loss = true;
    return fail(workspace_problem(work, "The LUT has changes that are not saved"),
                "Save them with Ctrl+S, or ask again to drop them.");
}

/* For a drag, which changes only the LUT's own bytes. The picture keeps its rows until it ends. */
static void sketch_preview(workspace *work) {
    const subject *edited = &work->editor.draft->edited;
    const epd_panel *panel = work->past->panel;
    work->editor.stale = false;
    work->editor.sketched = true;
    if ((double)panel->width * panel->height * (double)work->past->log.displays.count >
        MOST_DRAGGED_PIXELS)
        return;
    document *preview =
        document_with_luts(work->input, edited->tables, edited->passes, &work->problem);
    if (preview)
        workspace_replace(work, preview);
}

void editor_refresh(workspace *work, bool dragging) {
    lut_editor *editor = &work->editor;
    if (!editor->draft)
        return;
    if (!dragging)
        draft_commit(editor->draft);
    if (!editor->stale && (dragging || !editor->sketched))
        return;
    work->warned_of_loss = false;
    if (dragging)
        sketch_preview(work);
    else
        remake_preview(work, &work->input->options);
    measure_figures(work, 1);
}

static bool take_panel(workspace *work, const settings *options) {
    lut_draft *draft = work->editor.draft;
    lut_shelf *shelf = draft->shelf;
    const lut *table = draft->edited.tables;
    epd_panel *panel = allocate(1, sizeof *panel);
    bool ok = true;
    if (arguments_has(options->args, "panel"))
        ok = session_choose_panel_from(options->args, NULL, panel, &work->problem);
    else if (work->editor.parent)
        *panel = *work->editor.parent->past->panel;
    else
        ok = epd_panel_open(NULL, table->chip.name, panel, &work->problem);
    if (ok && panel->chip.lut_layout != table->chip.lut_layout)
        ok = fail(&work->problem,
                  "this LUT is laid out for the %s, and that panel has the %s; 'epdemu lut --to' "
                  "converts it",
                  table->chip.name, panel->chip.name);
    if (ok) {
        shelf->panel = draft->edited.panel = *panel;
        shelf->has_panel = shelf->knows_glass = true;
    }
    free(panel);
    return ok;
}

bool editor_use_options(workspace *work, settings options) {
    const char *panel = arguments_value(options.args, "panel");
    const char *old = arguments_value(work->input->options.args, "panel");
    bool same_panel = panel && old ? strcmp(panel, old) == 0 : panel == old;
    bool ok = (same_panel || take_panel(work, &options)) && remake_preview(work, &options) &&
              remake_rival(work);
    settings_free(&options);
    return ok;
}

bool editor_reload(workspace *work) {
    lut_draft *draft = work->editor.draft;
    if (work->editor.parent)
        return false;
    const arguments *args = work->input->options.args;
    bool surely;
    lut_shelf *fresh = shelf_of_file(args, &work->input->origin, &surely, &work->problem);
    if (!fresh)
        return false;
    prompt_close(&work->asked); /* it may be about a group or a LUT that has gone */
    shelf_free(draft->shelf);
    draft->shelf = fresh;
    char number[24];
    snprintf(number, sizeof number, "%zu", draft->edited.index + 1);
    return draft_switch(draft, args, draft->edited.index < fresh->list.count ? number : NULL, true,
                        &work->problem) &&
           remake_both(work);
}

void editor_switch(workspace *work, size_t index) {
    lut_editor *editor = &work->editor;
    size_t pass = index - editor->draft->edited.index;
    if (pass < (size_t)editor->draft->edited.passes) {
        editor->draft->pass = (int)pass;
        measure_figures(work, 1);
        return;
    }
    char number[24];
    snprintf(number, sizeof number, "%zu", index + 1);
    if (!may_lose_edits(work) ||
        !draft_switch(editor->draft, work->input->options.args, number, false,
                      workspace_problem(work, "Cannot use that LUT")))
        return;
    free(editor->saved_path);
    editor->saved_path = NULL;
    editor->first_group = 0;
    work->warned_of_loss = false;
    remake_both(work);
    workspace_go(work, work->past->end);
}

void editor_set_updates(workspace *work, int updates) {
    work->editor.draft->updates = updates;
    remake_both(work);
    workspace_go(work, work->past->end);
}

bool compare_with(workspace *work, const subject *other, const char *name) {
    lut_draft *draft = work->editor.draft;
    draft->rival.passes = 0;
    if (other) {
        draft->rival = *other;
        snprintf(draft->rival_name, sizeof draft->rival_name, "%s", name);
    }
    work->shows_ram = false;
    viewport_reset(&work->glass_view);
    return remake_rival(work);
}

bool compare_with_choice(workspace *work, const lut_shelf *shelf, const char *wanted) {
    subject *other = allocate(1, sizeof *other);
    bool ok = shelf_choose(shelf, work->input->options.args, wanted, other,
                           workspace_problem(work, "Cannot compare with that")) &&
              compare_with(work, other, lut_title(other->tables));
    free(other);
    return ok;
}

bool compare_with_file(workspace *work, const input_origin *origin) {
    work->editor.awaits_rival = false;
    const settings *options = &work->input->options;
    epd_error *problem = workspace_problem(work, "Cannot compare with that");
    bool surely;
    lut_shelf *shelf = shelf_of_file(options->args, origin, &surely, problem);
    epd_error cause;
    document *run = surely ? NULL
                           : document_open(settings_copy(options), origin_copy(origin),
                                           workspace_progress(work), &cause);
    if (run && run->past) {
        shelf_free(shelf);
        shelf = shelf_of_run(run, problem);
    }
    document_close(run);
    bool ok = shelf && compare_with_choice(work, shelf, NULL);
    if (ok && shelf->list.count == 1)
        snprintf(work->editor.draft->rival_name, sizeof work->editor.draft->rival_name, "%s",
                 base_name(origin->name));
    shelf_free(shelf);
    return ok;
}
