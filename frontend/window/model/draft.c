#include "window/model/draft.h"

#include <stdlib.h>
#include <string.h>

#include "inputs/input.h"
#include "lut/from_device.h"
#include "lut/from_source.h"
#include "support/fail.h"

void shelf_free(lut_shelf *shelf) {
    if (shelf)
        free(shelf->list.items);
    free(shelf);
}

static lut_shelf *keep_if(bool ok, lut_shelf *shelf) {
    if (ok)
        return shelf;
    shelf_free(shelf);
    return NULL;
}

/* A very short capture has the size of a binary LUT. */
static bool is_capture(source_file *source) {
    const input_reader *reader;
    for (size_t i = 0; (reader = input_reader_at(i)); i++)
        if (reader->load && reader->recognises(source))
            return true;
    return false;
}

lut_shelf *shelf_of_file(const arguments *args, const input_origin *origin, bool *surely,
                         epd_error *error) {
    *surely = false;
    lut_shelf *shelf = allocate(1, sizeof *shelf);
    shelf->knows_glass = arguments_has(args, "panel");
    shelf->has_panel = shelf->knows_glass || arguments_has(args, "chip");
    int mode = 0;
    source_file *source = origin_open(origin, error);
    bool ok = source && arguments_integer(args, "mode", 1, 2, &mode, error) &&
              (!shelf->has_panel || session_choose_panel_from(args, NULL, &shelf->panel, error)) &&
              ((source->size <= LUT_SOURCE_LIMIT && !is_capture(source)) ||
               fail(error, "%s: is no LUT", origin->name)) &&
              luts_from_source(source, shelf->has_panel ? &shelf->panel : NULL, mode, &shelf->list,
                               surely, error) &&
              (shelf->list.count || fail(error, "%s: holds no LUT", origin->name));
    source_close(source);
    return keep_if(ok, shelf);
}

lut_shelf *shelf_of_run(document *input, epd_error *error) {
    lut_shelf *shelf = allocate(1, sizeof *shelf);
    shelf->has_panel = shelf->knows_glass = true;
    shelf->panel = *input->past->panel;
    snapshot start = {0};
    history_seek_step(input->past, &start, 0);
    bool ok = luts_from_trace(&input->traffic, start.device, &shelf->list, error);
    snapshot_free(&start);
    return keep_if(ok, shelf);
}

bool shelf_choose(const lut_shelf *shelf, const arguments *args, const char *wanted,
                  subject *chosen, epd_error *error) {
    subject *found = allocate(1, sizeof *found);
    bool ok = subject_choose(args, &shelf->list, wanted, shelf->has_panel ? &shelf->panel : NULL,
                             shelf->knows_glass, found, error);
    if (ok)
        *chosen = *found;
    free(found);
    return ok;
}

static draft_version version_of(const subject *tables) {
    draft_version version = {0};
    for (int pass = 0; pass < tables->passes; pass++)
        memcpy(version.sets[pass], tables->tables[pass].set, LUT_SET_SIZE);
    return version;
}

static bool holds(const subject *tables, const draft_version *version) {
    draft_version own = version_of(tables);
    return memcmp(&own, version, sizeof own) == 0;
}

lut_draft *draft_open(lut_shelf *shelf, const arguments *args, const char *wanted,
                      epd_error *error) {
    lut_draft *draft = allocate(1, sizeof *draft);
    draft->shelf = shelf;
    draft->updates = 1;
    const char *picture = arguments_value(args, "picture");
    if (arguments_integer(args, "ghost", 1, PREVIEW_MAX_UPDATES, &draft->updates, error) &&
        (!picture || image_read_png(&draft->picture, picture, error)) &&
        draft_switch(draft, args, wanted, false, error))
        return draft;
    draft_close(draft);
    return NULL;
}

void draft_close(lut_draft *draft) {
    if (!draft)
        return;
    shelf_free(draft->shelf);
    image_free(&draft->picture);
    free(draft->versions);
    free(draft);
}

static bool share_a_layout(const subject *a, const subject *b) {
    return a->passes == b->passes && a->tables->mode == b->tables->mode &&
           strcmp(a->tables->chip.name, b->tables->chip.name) == 0;
}

bool draft_switch(lut_draft *draft, const arguments *args, const char *wanted, bool undoable,
                  epd_error *error) {
    draft_version read_before = version_of(&draft->opened);
    if (!shelf_choose(draft->shelf, args, wanted, &draft->opened, error))
        return false;
    undoable = undoable && share_a_layout(&draft->edited, &draft->opened);
    if (undoable && holds(&draft->opened, &read_before)) {
        draft->edited.panel = draft->opened.panel;
        return true;
    }
    if (undoable)
        draft_commit(draft);
    else
        draft->version_count = draft->version = draft->pass = 0;
    draft->edited = draft->opened;
    draft_commit(draft);
    draft_mark_saved(draft);
    return true;
}

lut *draft_table(lut_draft *draft) {
    return &draft->edited.tables[draft->pass];
}

void draft_commit(lut_draft *draft) {
    if (draft->version_count && holds(&draft->edited, &draft->versions[draft->version]))
        return;
    draft->version += draft->version_count > 0;
    draft->version_count = draft->version + 1;
    draft->versions = grow(draft->versions, &draft->version_capacity, draft->version_count,
                           sizeof *draft->versions);
    draft->versions[draft->version] = version_of(&draft->edited);
}

bool draft_can_step(const lut_draft *draft, int way) {
    return draft->version + way < draft->version_count;
}

void draft_step(lut_draft *draft, int way) {
    draft_commit(draft);
    if (!draft_can_step(draft, way))
        return;
    draft->version += way;
    for (int pass = 0; pass < draft->edited.passes; pass++)
        memcpy(draft->edited.tables[pass].set, draft->versions[draft->version].sets[pass],
               LUT_SET_SIZE);
}

bool draft_is_edited(const lut_draft *draft) {
    draft_version opened = version_of(&draft->opened);
    return !holds(&draft->edited, &opened);
}

bool draft_is_unsaved(const lut_draft *draft) {
    return !holds(&draft->edited, &draft->saved);
}

void draft_mark_saved(lut_draft *draft) {
    draft->saved = version_of(&draft->edited);
}

const char *lut_title(const lut *table) {
    return table->name[0] ? table->name : table->origin[0] ? table->origin : "LUT";
}
