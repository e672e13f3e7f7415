/* epdemu-view: the program behind `epdemu view` and the live window. It takes view's words. */
#include "commands/view_command.h"
#include "outputs/export/export.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "window/panes/panes.h"
#include "window/platform/event_loop.h"

enum { MOST_PIXELS_ACROSS = 8192 };

/* Two whole numbers with one of `separators` between them. */
static bool read_pair(const char *text, const char *separators, long *first, long *second) {
    char *end;
    *first = strtol(text, &end, 10);
    if (end == text || !*end || !strchr(separators, *end))
        return false;
    text = end + 1;
    *second = strtol(text, &end, 10);
    return end != text && !*end;
}

static bool read_request(const arguments *args, window_request *request, epd_error *error) {
    *request = (window_request){USUAL_WIDTH, USUAL_HEIGHT, 0};
    if (!arguments_number(args, "scale", 1, 4, &request->scale, error))
        return false;
    const char *size = arguments_value(args, "size");
    long width, height, most = (long)(MOST_PIXELS_ACROSS / fmax(request->scale, 1));
    if (!size)
        return true;
    if (!read_pair(size, "xX", &width, &height) || width < LEAST_WIDTH || height < LEAST_HEIGHT ||
        width > most || height > most)
        return fail(error, "--size takes WIDTHxHEIGHT from %dx%d to %ldx%ld, not '%.60s'",
                    LEAST_WIDTH, LEAST_HEIGHT, most, most, size);
    request->width = (int)width;
    request->height = (int)height;
    return true;
}

static bool place_cursor(workspace *work, epd_error *error) {
    double seconds = (double)work->past->end / EPD_SECOND;
    if (!arguments_number(work->args, "at", 0, (double)EPD_TIME_LIMIT / EPD_SECOND, &seconds,
                          error))
        return false;
    if (arguments_has(work->args, "at"))
        workspace_go(work, (epd_time)llround(seconds * EPD_SECOND));
    else if (arguments_has(work->args, "screenshot"))
        workspace_go(work, work->past->end);

    const char *pixel = arguments_value(work->args, "pixel");
    const epd_panel *panel = work->past->panel;
    long x, y;
    if (!pixel)
        return true;
    if (!read_pair(pixel, ",", &x, &y) || x < 0 || y < 0 || x >= panel->width || y >= panel->height)
        return fail(error, "--pixel takes X,Y from 0,0 to %d,%d on this panel, not '%.60s'",
                    panel->width - 1, panel->height - 1, pixel);
    workspace_choose_pixel(work, (int)x, (int)y);
    return true;
}

/* The outputs of a live run, and its state file, belong to the program that runs it. */
static bool check_live(const arguments *args, epd_error *error) {
    static const char *const outputs[] = {"image", "report", "expect", "save-otp", "screenshot"};
    if (arguments_operand(args, 0) && strcmp(arguments_operand(args, 0), "-") != 0)
        return fail(error, "--live reads standard input, and takes no INPUT");
    for (size_t i = 0; i < sizeof outputs / sizeof outputs[0]; i++)
        if (arguments_has(args, outputs[i]))
            return fail(error, "--live writes nothing, so it takes no --%s", outputs[i]);
    for (const option *export = export_options; export->name; export ++)
        if (arguments_has(args, export->name))
            return fail(error, "--live writes nothing, so it takes no --%s", export->name);
    return true;
}

static bool open_input(workspace *work, epd_error *error) {
    const char *path = arguments_operand(work->args, 0);
    bool live = arguments_has(work->args, "live");
    if (!path && !live)
        return true;
    if (live && !check_live(work->args, error))
        return false;
    document *input =
        live ? document_open_live(work->args, error) : document_open(work->args, path, error);
    if (input)
        workspace_show(work, input);
    return input && place_cursor(work, error);
}

static bool show(workspace *work, window_request request, epd_error *error) {
    const char *screenshot = arguments_value(work->args, "screenshot");
    if (screenshot)
        return write_screenshot(work, request, screenshot, error);
    desktop desk;
    bool ok = desktop_open(&desk, request, error) && run_window(&desk, work, error);
    desktop_close(&desk);
    return ok;
}

int main(int argc, char **argv) {
    epd_error error;
    arguments *args = arguments_parse(&view_command, argc - 1, argv + 1, &error);
    if (!args)
        return complain(&error);
    output_protect(arguments_operand(args, 0));
    workspace work;
    workspace_init(&work, args);
    window_request request;
    int status = EXIT_DONE;
    if (!read_request(args, &request, &error) || !open_input(&work, &error) ||
        !show(&work, request, &error))
        status = complain(&error);
    else if (work.input && !work.input->live)
        status = document_finish(work.input);
    workspace_free(&work);
    arguments_free(args);
    return status;
}
