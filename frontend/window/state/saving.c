#include "window/state/saving.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/output_file.h"
#include "support/platform/system.h"
#include "window/state/products.h"

typedef struct {
    char *bytes; /* with a zero after them; the caller frees them */
    size_t size;
} made_file;

static const struct {
    const char *title, *ending;
} kinds[APP_SAVE_KINDS] = {
    [APP_SAVE_GLASS] = {"The glass as it is shown", "-glass.png"},
    [APP_SAVE_PICTURE] = {"The last picture, as --image writes it", ".png"},
    [APP_SAVE_ANIMATION] = {"An animation of the refreshes", ".gif"},
    [APP_SAVE_REPORT] = {"The report", "-report.json"},
    [APP_SAVE_LUT_TEXT] = {"The LUT as text", ".lut"},
    [APP_SAVE_LUT_C] = {"The LUT in C", "-lut.h"},
    [APP_SAVE_LUT_PYTHON] = {"The LUT in Python", "_lut.py"},
    [APP_SAVE_DRIVER_C] = {"A driver in C", "_driver.c"},
    [APP_SAVE_DRIVER_PYTHON] = {"A driver in MicroPython", "_driver.py"},
    [APP_SAVE_DRIVER_ARDUINO] = {"A driver as an Arduino sketch", "_driver.ino"},
};

static bool is_lut(app_save_kind kind) {
    return kind >= APP_SAVE_LUT_TEXT && kind <= APP_SAVE_LUT_PYTHON;
}

/* The caller frees it. */
static char *input_folder(const workspace *work) {
    const document *shown = work->editor.parent ? work->editor.parent : workspace_document(work);
    const char *path = shown ? origin_path(&shown->origin) : NULL;
    return path ? formatted("%.*s", (int)(base_name(path) - path), path) : duplicate("");
}

void ask_for_file(workspace *work) {
    char *folder = input_folder(work);
    if (work->platform.ask_to_open)
        work->platform.ask_to_open(work->platform.context);
    else
        prompt_open(work, &open_prompt, 0, folder);
    free(folder);
}

/* The input's name with the kind's ending; `attempt` numbers it from 2. The caller frees it. */
static char *suggest_name(const workspace *work, app_save_kind kind, const char *folder,
                          int attempt) {
    const char *name = base_name(workspace_title(work));
    const char *dot = strrchr(name, '.');
    char number[16] = "";
    if (attempt > 1)
        snprintf(number, sizeof number, "_%d", attempt);
    if (*name == '<') { /* standard input */
        name = "input";
        dot = NULL;
    }
    return formatted("%s%.*s%s%s", folder, (int)(dot && dot > name ? dot - name : 200), name,
                     number, kinds[kind].ending);
}

static bool make_file(workspace *work, app_save_kind kind, const char *name, made_file *file) {
    epd_error *problem = workspace_problem(work, "Cannot save that");
    *file = (made_file){0};
    if (!work->input)
        return fail(problem, "open an input that plays first");
    FILE *stream = open_memstream(&file->bytes, &file->size);
    if (!stream)
        return fail(problem, "out of memory");
    bool ok = write_product(stream, work, kind, name);
    bool whole = !ferror(stream);
    return (fclose(stream) == 0 && whole) ? ok : ok && fail(problem, "out of memory");
}

static void note_saved(workspace *work, app_save_kind kind, const char *name) {
    if (is_lut(kind) && work->editor.draft)
        draft_mark_saved(work->editor.draft);
    workspace_notify(work, "Saved %s", name);
}

void ask_where_to_save(workspace *work, app_save_kind kind, const char *folder) {
    char *path = suggest_name(work, kind, folder, 1);
    for (int attempt = 2; system_file_facts(path).kind == FILE_REGULAR; attempt++) {
        free(path);
        path = suggest_name(work, kind, folder, attempt);
    }
    prompt_open(work, &name_prompt, kind, path);
    free(path);
}

bool save_as(workspace *work, app_save_kind kind) {
    if (!work->platform.save && work->input) {
        ask_where_to_save(work, kind, "");
        return true;
    }
    made_file file;
    char *name = suggest_name(work, kind, "", 1);
    bool ok = make_file(work, kind, name, &file);
    if (ok) {
        work->platform.save(work->platform.context, name, file.bytes, file.size);
        note_saved(work, kind, name);
    }
    free(name);
    free(file.bytes);
    return ok;
}

bool save_to_path(workspace *work, app_save_kind kind, const char *path) {
    made_file file;
    bool ok = make_file(work, kind, path, &file) &&
              output_write_all(path, file.bytes, file.size, &work->problem);
    free(file.bytes);
    if (ok)
        note_saved(work, kind, path);
    if (ok && is_lut(kind) && work->editor.draft) {
        char *kept = duplicate(path);
        free(work->editor.saved_path);
        work->editor.saved_path = kept;
        work->editor.saved_kind = kind;
    }
    return ok;
}

void save_again_or_ask(workspace *work) {
    if (work->editor.saved_path)
        save_to_path(work, work->editor.saved_kind, work->editor.saved_path);
    else
        prompt_open(work, &save_prompt, 0, "");
}

static void list_kinds(workspace *work) {
    static const app_save_kind order[] = {
        APP_SAVE_GLASS,    APP_SAVE_PICTURE,       APP_SAVE_ANIMATION,      APP_SAVE_REPORT,
        APP_SAVE_DRIVER_C, APP_SAVE_DRIVER_PYTHON, APP_SAVE_DRIVER_ARDUINO, APP_SAVE_LUT_TEXT,
        APP_SAVE_LUT_C,    APP_SAVE_LUT_PYTHON};
    enum { LUT_KINDS = 3 };
    int first = work->editor.draft ? APP_SAVE_KINDS - LUT_KINDS : 0;
    for (int i = 0; i < APP_SAVE_KINDS; i++) {
        app_save_kind kind = order[(first + i) % APP_SAVE_KINDS];
        prompt_offer(&work->asked, (prompt_item){.kind = kind}, kinds[kind].title,
                     strrchr(kinds[kind].ending, '.'));
    }
}

static void choose_kind(workspace *work, const prompt_item *item) {
    save_as(work, (app_save_kind)item->kind);
}

const prompt_kind save_prompt = {"Save", "Type to narrow the list", false, list_kinds, choose_kind};

void copy_picture(workspace *work) {
    const app_platform *platform = &work->platform;
    made_file file;
    if (make_file(work, APP_SAVE_GLASS, "", &file) && platform->copy_picture &&
        platform->copy_picture(platform->context, file.bytes, file.size))
        workspace_notify(work, "Copied the picture");
    else
        fail(workspace_problem(work, "Cannot copy the picture"),
             "This system's clipboard did not take it. Save it with Ctrl+S.");
    free(file.bytes);
}

void copy_list(workspace *work) {
    const app_platform *platform = &work->platform;
    made_file file = {0};
    FILE *stream = open_memstream(&file.bytes, &file.size);
    const char *what = stream ? write_shown_list(stream, work) : NULL;
    if (stream && fclose(stream) == 0 && platform->copy_text &&
        platform->copy_text(platform->context, file.bytes))
        workspace_notify(work, "Copied %s", what);
    else
        fail(workspace_problem(work, "Cannot copy the text"),
             "This system's clipboard did not take it.");
    free(file.bytes);
}
