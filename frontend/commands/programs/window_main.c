/* epdemu-view: the program behind `epdemu view` and the live window. It takes view's words. */
#include <math.h>

#include "outputs/export/export.h"
#include "session/command_line.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "support/platform/system.h"
#include "window/model/settings.h"
#include "window/platform/desktop/event_loop.h"

enum { MOST_PIXELS_ACROSS = 8192 };

static bool read_request(const arguments *args, window_request *request, epd_error *error) {
    *request = (window_request){USUAL_WIDTH, USUAL_HEIGHT, 0};
    if (!arguments_number(args, "scale", 1, 4, &request->scale, error))
        return false;
    const char *size = arguments_value(args, "size");
    long width, height, most = (long)(MOST_PIXELS_ACROSS / fmax(request->scale, 1));
    if (!size)
        return true;
    if (!settings_read_pair(size, "xX", &width, &height) || width < LEAST_WIDTH ||
        height < LEAST_HEIGHT || width > most || height > most)
        return fail(error, "--size takes WIDTHxHEIGHT from %dx%d to %ldx%ld, not '%.60s'",
                    LEAST_WIDTH, LEAST_HEIGHT, most, most, size);
    request->width = (int)width;
    request->height = (int)height;
    return true;
}

/* The outputs of a live run, and its state file, belong to the program that runs it. */
static bool check_live(const arguments *args, epd_error *error) {
    static const char *const styles[] = {"paper", "border", "zoom", "rotate",
                                         "allow", "strict", "quiet"};
    if (arguments_operand(args, 0) && strcmp(arguments_operand(args, 0), "-") != 0)
        return fail(error, "--live reads standard input, and takes no INPUT");
    const option *const groups[] = {outcome_options, export_options,
                                    (const option[]){{.name = "screenshot"}, {0}}};
    for (size_t group = 0; group < sizeof groups / sizeof(const option *); group++) {
        for (const option *entry = groups[group]; entry->name; entry++) {
            bool writes = true;
            for (size_t i = 0; i < sizeof styles / sizeof *styles; i++)
                writes = writes && strcmp(entry->name, styles[i]) != 0;
            if (writes && arguments_has(args, entry->name))
                return fail(error, "--live writes nothing, so it takes no --%s", entry->name);
        }
    }
    return true;
}

static bool open_input(app *shown, const arguments *args, epd_error *error) {
    const char *path = arguments_operand(args, 0);
    bool live = arguments_has(args, "live");
    if (live && !check_live(args, error))
        return false;
    if (app_set_options(shown, arguments_words(args)) &&
        (live ? app_open_live(shown) : !path || app_open_path(shown, path)))
        return true;
    return fail(error, "%s", app_problem(shown));
}

static bool show(desktop *desk, const arguments *args, epd_error *error) {
    window_request request;
    if (!read_request(args, &request, error) || !desktop_create(desk, error) ||
        !open_input(desk->shown, args, error))
        return false;
    const char *screenshot = arguments_value(args, "screenshot");
    if (screenshot)
        return write_screenshot(desk->shown, request, screenshot, error);
    bool opened = desktop_open_window(desk, request, error);
    if (!opened && *app_problem(desk->shown))
        fail(error, "%s", app_problem(desk->shown));
    bool ok = opened && run_window(desk, error);
    desktop_close_window(desk);
    return ok;
}

typedef struct {
    settings options;
    int status;
} invocation;

static void run(void *context) {
    invocation *call = context;
    epd_error error;
    desktop desk = {0};
    call->status =
        show(&desk, call->options.args, &error) ? app_finish(desk.shown) : complain(&error);
    desktop_close(&desk);
}

/* Not program_run, since the app reads the options from a copy, and warns of repeats itself. */
int main(int argc, char **argv) {
    system_prepare_program();
    epd_error error;
    invocation call;
    if (!settings_parse(&call.options, argv + (argc > 0), &error))
        return complain(&error);
    output_protect(arguments_operand(call.options.args, 0));
    if (!guard_memory(run, &call, &error))
        call.status = complain(&error);
    settings_free(&call.options);
    return call.status;
}
