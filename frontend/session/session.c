#include "session/session.h"

#include <stdlib.h>

#include "outputs/export/stills.h"
#include "session/outputs.h"
#include "support/fail.h"

enum { MAX_IMAGE_PIXELS = 1 << 25 };

typedef struct {
    epd_listener *call;
    void *context;
} session_listener;

struct session {
    session_options options;
    trace *traffic;
    epd_device *device;
    run_log log;
    deghoster ghosts;
    stills pictures;
    expectations *expected;
    check_list checks;
    session_listener *listeners;
    size_t listener_count, listener_capacity;
};

bool session_fit_style(image_style *style, const epd_panel *panel, epd_error *error) {
    if (style->rotation == ROTATE_AS_PANEL)
        style->rotation = panel->rotation;
    long long width = (long long)(panel->width + 2 * style->border) * style->zoom;
    long long height = (long long)(panel->height + 2 * style->border) * style->zoom;
    return width * height <= MAX_IMAGE_PIXELS ||
           fail(error, "--zoom %d makes a picture of %lldx%lld, past the limit of %d pixels",
                style->zoom, width, height, MAX_IMAGE_PIXELS);
}

static void relay(void *context, const epd_device *device, const epd_event *event) {
    session *run = context;
    run_log_listen(&run->log, device, event);
    if (event->kind == EPD_EVENT_DISPLAY_END) {
        if (run->options.no_ghosts || run->options.expect.accept)
            deghost_follow(&run->ghosts, device, event->waveform);
        expect_display(run->expected, device, event->update);
    }
    stills_hear(&run->pictures, device, event);
    for (size_t i = 0; i < run->listener_count; i++)
        run->listeners[i].call(run->listeners[i].context, device, event);
}

static bool prepare(session *run, epd_error *error) {
    session_options *options = &run->options;
    if (run->traffic && run->traffic->dc_unknown)
        return fail(error,
                    "%s: its words do not split into SSD16xx commands, and it does not say which "
                    "of them are commands; %s",
                    run->traffic->name,
                    run->traffic->recorded_until
                        ? "record D/C# too or name its channel with --dc, or list the words with "
                          "'epdemu decode'"
                        : "'epdemu decode' lists them, and 'epdemu lut' opens a LUT");
    epd_panel panel;
    if (options->panel) {
        panel = *options->panel;
        session_override_trace(&options->device, run->traffic);
    } else if (!session_choose_panel(&options->device, run->traffic, &panel, error)) {
        return false;
    }
    options->expect.beside = options->image;
    run->pictures = (stills){.glass_folder = options->update_images,
                             .ram_folder = options->ram_images,
                             .style = &options->style,
                             .ghosts = options->no_ghosts ? &run->ghosts : NULL};
    return session_fit_style(&options->style, &panel, error) &&
           (run->expected = expect_open(&options->expect, &options->style, &run->ghosts, error)) &&
           session_check_outputs(options, error) &&
           (run->device = session_create_device(&options->device, &panel, error)) &&
           stills_prepare(&run->pictures, run->traffic, run->device, error);
}

session *session_open(const session_options *options, trace *traffic, epd_error *error) {
    session *run = allocate(1, sizeof *run);
    run->options = *options;
    run->traffic = traffic;
    run_log_init(&run->log, traffic);
    if (!prepare(run, error)) {
        session_abandon(run);
        return NULL;
    }
    epd_listen(run->device, relay, run);
    return run;
}

epd_device *session_device(session *run) {
    return run->device;
}

const image_style *session_style(const session *run) {
    return &run->options.style;
}

const verdict_policy *session_policy(const session *run) {
    return &run->options.policy;
}

void session_listen(session *run, epd_listener *listener, void *context) {
    run->listeners = grow(run->listeners, &run->listener_capacity, run->listener_count + 1,
                          sizeof *run->listeners);
    run->listeners[run->listener_count++] = (session_listener){listener, context};
}

void session_play(session *run) {
    player cursor = {0};
    while (run_log_step(&run->log, &cursor, run->device))
        continue;
    run_log_end(&run->log, run->traffic, &cursor, run->device);
}

void session_fail(session *run, const char *cause) {
    checks_add(&run->checks,
               (check){.option = "firmware",
                       .subject = duplicate(run->traffic ? run->traffic->name : "epdemu"),
                       .message = duplicate(cause),
                       .already_told = true});
}

bool session_finish(session *run, run_result *result, epd_error *error) {
    epd_finish(run->device);
    run_log_sort(&run->log);
    *result = (run_result){run->device, &run->log, &run->options.policy, &run->checks};
    bounds_check(run->options.bounds, run->device, &run->log, &run->checks);
    if (!expect_finish(run->expected, run->device, run_passed(result), &run->checks, error))
        return false;
    if (run->pictures.failed)
        return fail(error, "%s", run->pictures.error.message);
    return session_write_outputs(&run->options, result, &run->ghosts, error);
}

void session_abandon(session *run) {
    if (!run)
        return;
    if (run->device)
        epd_destroy(run->device);
    run_log_free(&run->log);
    expect_close(run->expected);
    deghost_free(&run->ghosts);
    checks_free(&run->checks);
    free(run->listeners);
    free(run);
}
