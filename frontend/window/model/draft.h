/* A LUT that is being edited, with its earlier versions, and another to set beside it. */
#ifndef WINDOW_MODEL_DRAFT_H
#define WINDOW_MODEL_DRAFT_H

#include "lut/subject.h"
#include "lut/trial.h"
#include "window/model/document.h"

/* The LUTs of one input. */
typedef struct {
    lut_list list;
    bool has_panel, knows_glass; /* as subject_choose takes them */
    epd_panel panel;
} lut_shelf;

/* NULL if the input holds no LUT. `*surely` is set, after a failure too, if it can be nothing
 * else. */
lut_shelf *shelf_of_file(const arguments *args, const input_origin *origin, bool *surely,
                         epd_error *error);
lut_shelf *shelf_of_run(document *input, epd_error *error);
void shelf_free(lut_shelf *shelf);

/* `wanted` is a name or a number, or NULL for the preferred one. */
bool shelf_choose(const lut_shelf *shelf, const arguments *args, const char *wanted,
                  subject *chosen, epd_error *error);

typedef struct {
    uint8_t sets[LUT_MAX_PASSES][LUT_SET_SIZE];
} draft_version;

typedef struct {
    lut_shelf *shelf;
    subject edited, opened; /* as it is, and as it was read */
    int pass;               /* the one of `edited` that the editor shows */
    draft_version *versions, saved;
    size_t version_count, version_capacity, version;

    subject rival; /* if it has any passes */
    char rival_name[96];

    int updates;   /* that the preview makes with it */
    image picture; /* that the preview draws, if it is not the test card */
} lut_draft;

/* Takes over `shelf`, after a failure too. */
lut_draft *draft_open(lut_shelf *shelf, const arguments *args, const char *wanted,
                      epd_error *error);
void draft_close(lut_draft *draft);

/* Goes on with another LUT of the shelf. If `undoable`, it is a new version of the same one. */
bool draft_switch(lut_draft *draft, const arguments *args, const char *wanted, bool undoable,
                  epd_error *error);

lut *draft_table(lut_draft *draft);

/* Makes the changes so far into one step for undo. */
void draft_commit(lut_draft *draft);

/* `way` is -1 to undo and 1 to redo. */
bool draft_can_step(const lut_draft *draft, int way);
void draft_step(lut_draft *draft, int way);

bool draft_is_edited(const lut_draft *draft); /* from what was read */
bool draft_is_unsaved(const lut_draft *draft);
void draft_mark_saved(lut_draft *draft);

/* A name for a list or a caption. */
const char *lut_title(const lut *table);

#endif
