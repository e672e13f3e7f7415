#include "window/state/opening.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "support/fail.h"
#include "support/output_file.h"
#include "window/state/editing.h"

/* Does what --at, --screenshot and --pixel ask. */
static bool place_cursor(workspace *work) {
    const arguments *args = work->options.args;
    double seconds = (double)work->past->end / EPD_SECOND;
    if (!arguments_number(args, "at", 0, (double)EPD_TIME_LIMIT / EPD_SECOND, &seconds,
                          &work->problem))
        return false;
    if (arguments_has(args, "at"))
        workspace_go(work, (epd_time)llround(seconds * EPD_SECOND));
    else if (arguments_has(args, "screenshot"))
        workspace_go(work, work->past->end);
    work->play.playing = work->play.playing || arguments_has(args, "play");

    const char *pixel = arguments_value(args, "pixel");
    const epd_panel *panel = work->past->panel;
    long x, y;
    if (!pixel)
        return true;
    if (!settings_read_pair(pixel, ",", &x, &y) || x < 0 || y < 0 || x >= panel->width ||
        y >= panel->height)
        return fail(&work->problem,
                    "--pixel takes X,Y from 0,0 to %d,%d on this panel, not '%.60s'",
                    panel->width - 1, panel->height - 1, pixel);
    workspace_choose_pixel(work, (int)x, (int)y);
    return true;
}

static bool use_options(workspace *work) {
    bool ok = !work->options_unused || !work->input || place_cursor(work);
    work->options_unused = false;
    return ok;
}

static bool show_run(workspace *work, document *input) {
    if (!input)
        return false;
    editor_close(work);
    workspace_show(work, input);
    return !work->options_unused || !input->past || !settings_name_a_lut(&work->options) ||
           edit_lut_of_run(work, true);
}

/* Text with numbers in it may be a log or a trace, so it is a LUT only if it is surely one, or if
 * nothing else can read it. */
static bool open_run_or_lut(workspace *work, const input_origin *origin) {
    const arguments *args = work->options.args;
    bool surely = false;
    epd_error cause;
    lut_shelf *shelf =
        arguments_has(args, "format") ? NULL : shelf_of_file(args, origin, &surely, &cause);
    if (surely && !shelf)
        return fail(&work->problem, "%s", cause.message);
    document *input = surely ? NULL
                             : document_open(settings_copy(&work->options), origin_copy(origin),
                                             workspace_progress(work), &work->problem);
    bool is_lut = surely || (shelf && !input && !text_ends_with(origin->name, ".spi") &&
                             !shelf->list.items[shelf->list.preferred].problem[0]);
    if (is_lut)
        return edit_lut_of_file(work, shelf, origin);
    shelf_free(shelf);
    return show_run(work, input);
}

bool open_origin(workspace *work, input_origin origin) {
    bool ok;
    workspace_problem(work, NULL);
    output_protect(origin_path(&origin));
    if (work->input && work->input->live)
        ok = fail(&work->problem, "this window follows a live run; open %s with 'epdemu view'",
                  origin.name);
    else if (work->editor.awaits_rival)
        ok = compare_with_file(work, &origin);
    else
        ok = may_lose_edits(work) && open_run_or_lut(work, &origin) && use_options(work);
    origin_free(&origin);
    return ok;
}

bool open_path(workspace *work, const char *path) {
    input_origin origin;
    return origin_of_path(&origin, path, workspace_problem(work, NULL)) &&
           open_origin(work, origin);
}

bool open_live(workspace *work) {
    epd_error *problem = workspace_problem(work, NULL);
    if (settings_name_a_lut(&work->options))
        return fail(problem, "--live follows traffic, so it takes no option for a LUT");
    return show_run(work, document_open_live(settings_copy(&work->options), problem)) &&
           use_options(work);
}

/* Takes over `options`. A capture that played is kept, unless it `may_be_refused`. */
static bool read_again(workspace *work, settings options, bool may_be_refused) {
    if (work->editor.draft)
        return editor_use_options(work, options);
    document *again = document_open(options, origin_copy(&workspace_document(work)->origin),
                                    workspace_progress(work), &work->problem);
    if (again && !again->past && work->input && !may_be_refused) {
        document_close(again);
        return false;
    }
    if (again)
        workspace_replace(work, again);
    return again != NULL;
}

bool change_option(workspace *work, const char *name, const char *value) {
    const document *shown = workspace_document(work);
    epd_error *problem = workspace_problem(work, "Cannot make that change");
    if (!shown || shown->live)
        return fail(problem, shown ? "a live run cannot be played again" : "open an input first");
    settings options;
    return settings_change(&options, &shown->options, name, value, problem) &&
           read_again(work, options, false);
}

static void set_role(settings *options, bus_role role, const char *channel) {
    settings changed;
    if (!settings_change(&changed, options, role_option(role), channel, NULL))
        return;
    settings_free(options);
    *options = changed;
}

void assign_channel(workspace *work, size_t channel, bus_role role) {
    const document *shown = workspace_document(work);
    const listed_channel *line = &shown->channels.items[channel];
    settings options = settings_copy(&shown->options);
    for (bus_role other = 0; other < ROLE_COUNT; other++)
        if (document_names_channel(shown, other, channel))
            set_role(&options, other, NULL);
    if (role != ROLE_COUNT)
        set_role(&options, role, line->option);
    else if (line->role != ROLE_COUNT && line->role > ROLE_DATA)
        set_role(&options, line->role, "none");
    workspace_problem(work, "Cannot make that change");
    read_again(work, options, true);
}

void forget_assignments(workspace *work) {
    settings options = settings_copy(&workspace_document(work)->options);
    for (bus_role role = 0; role < ROLE_COUNT; role++)
        set_role(&options, role, NULL);
    workspace_problem(work, "Cannot make that change");
    read_again(work, options, true);
}

void reload(workspace *work) {
    const document *shown = workspace_document(work);
    if (!shown || shown->live)
        return;
    workspace_problem(work, NULL);
    if (work->editor.draft ? !editor_reload(work)
                           : !read_again(work, settings_copy(&shown->options), false))
        return;
    strftime(work->notice, sizeof work->notice, "Reloaded at %H:%M:%S",
             localtime(&(time_t){time(NULL)}));
}
