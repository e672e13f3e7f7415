#include "session/session.h"

#include <stdlib.h>
#include <string.h>

#include "outputs/report/run_result.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "support/text.h"

enum { MAX_BORDER = 64, MAX_ZOOM = 16, MAX_IMAGE_PIXELS = 1 << 25 };

const option outcome_options[] = {
    {"image", "OUT.png", "write the glass as it is at the end"},
    {"paper", NULL, "draw in the colours of paper, not pure ones"},
    {"border", "PIXELS", "draw the border electrode around the glass, this wide"},
    {"zoom", "1..16", "enlarge each pixel"},
    {"rotate", "DEGREES", "turn clockwise by 0, 90, 180 or 270, or 'panel' for its usual way up"},
    {"report", "OUT.json", "write the updates, reads and diagnostics"},
    {"expect", "FILE.png", "fail unless the glass shows this picture, ghosting aside"},
    {"diff", "OUT.png", "where the difference image of --expect goes"},
    {"allow", "RULE", "do not show or fail on this rule; may be repeated"},
    {"strict", NULL, "fail on warnings too"},
    {"save-otp", "OUT", "write the OTP as it is at the end"},
    {"quiet", NULL, "print only what fails the run"},
    {0},
};

typedef struct {
    epd_listener *call;
    void *context;
} session_listener;

struct session {
    const arguments *args;
    trace *traffic;
    epd_device *device;
    run_log log;
    image_style style;
    verdict_policy policy;
    expectation expected;
    FILE *summary;
    session_listener *listeners;
    size_t listener_count, listener_capacity;
};

static bool read_rotation(const char *text, const epd_panel *panel, int *rotation,
                          epd_error *error) {
    static const char *const quarters[] = {"0", "90", "180", "270"};
    *rotation = text ? panel->rotation : 0;
    if (!text || strcmp(text, "panel") == 0)
        return true;
    for (int i = 0; i < 4; i++) {
        *rotation = 90 * i;
        if (strcmp(text, quarters[i]) == 0)
            return true;
    }
    return fail(error, "--rotate takes 0, 90, 180, 270 or panel, not '%.60s'", text);
}

bool session_read_style(const arguments *args, const epd_panel *panel, image_style *style,
                        epd_error *error) {
    *style = (image_style){.paper = arguments_has(args, "paper"), .zoom = 1};
    if (!arguments_integer(args, "border", 0, MAX_BORDER, &style->border, error) ||
        !arguments_integer(args, "zoom", 1, MAX_ZOOM, &style->zoom, error) ||
        !read_rotation(arguments_value(args, "rotate"), panel, &style->rotation, error))
        return false;
    long long width = (long long)(panel->width + 2 * style->border) * style->zoom;
    long long height = (long long)(panel->height + 2 * style->border) * style->zoom;
    return width * height <= MAX_IMAGE_PIXELS ||
           fail(error, "--zoom %d makes a picture of %lldx%lld, past the limit of %d pixels",
                style->zoom, width, height, MAX_IMAGE_PIXELS);
}

static void protect_inputs(const session *run) {
    static const char *const inputs[] = {"panel", "chip", "expect"};
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        const char *path = arguments_value(run->args, inputs[i]);
        if (path && strpbrk(path, "./"))
            output_protect(path);
    }
    const char *otp = arguments_value(run->args, "otp");
    const char *saved_otp = arguments_value(run->args, "save-otp");
    if (otp && !(saved_otp && output_same_file(otp, saved_otp)))
        output_protect(otp);
    if (run->traffic)
        output_protect(run->traffic->name);
}

/* Before the run, which for live firmware may be long and hard to repeat. */
static bool check_outputs(const arguments *args, epd_error *error) {
    static const char *const outputs[] = {"image", "report", "diff", "save-otp", "state"};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        const char *path = arguments_value(args, outputs[i]);
        if (!output_check(path, error))
            return false;
        for (size_t j = 0; path && j < i; j++) {
            const char *other = arguments_value(args, outputs[j]);
            if (other && output_same_file(path, other))
                return fail(error, "%s: both --%s and --%s would write it", path, outputs[j],
                            outputs[i]);
        }
    }
    return true;
}

static void relay(void *context, const epd_device *device, const epd_event *event) {
    session *run = context;
    run_log_listen(&run->log, device, event);
    for (size_t i = 0; i < run->listener_count; i++)
        run->listeners[i].call(run->listeners[i].context, device, event);
}

static bool prepare(session *run, epd_error *error) {
    epd_panel panel;
    if (run->traffic && run->traffic->dc_unknown)
        return fail(error,
                    "%s: D/C# was not recorded and cannot be inferred, so commands cannot be told "
                    "from data; name its channel with --dc, or list the words with 'epdemu decode'",
                    run->traffic->name);
    protect_inputs(run);
    if (!verdict_read_policy(run->args, &run->policy, error) ||
        !session_choose_panel_from(run->args, run->traffic, &panel, error) ||
        !session_read_style(run->args, &panel, &run->style, error) ||
        !expect_open(&run->expected, run->args, error) || !check_outputs(run->args, error))
        return false;
    run->device = session_create_device_from(run->args, &panel, error);
    return run->device != NULL;
}

session *session_open_from(const arguments *args, trace *traffic, epd_error *error) {
    session *run = allocate(1, sizeof *run);
    run->args = args;
    run->traffic = traffic;
    run->summary = stderr;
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
    return &run->style;
}

void session_summarise_to(session *run, FILE *stream) {
    run->summary = stream;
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
    size_t resets = run->log.implied_resets;
    if (run->traffic->byte_count == 0)
        trace_note(run->traffic, "the input holds no commands");
    if (resets)
        trace_note(run->traffic, "%zu reset%s out of deep sleep assumed, as RES# was not recorded",
                   resets, text_plural(resets));
    if (run->log.implied_windows)
        trace_note(run->traffic,
                   "the input missed the RAM window, so it is taken to fit the glass");
    if (run->log.implied_setups)
        trace_note(run->traffic, "the first display relies on an init that the input missed, so "
                                 "its 0x22 was given the missing stages and the OTP's waveform");
}

static bool write_image(const session *run, const char *path, epd_error *error) {
    image picture = image_of_glass(run->device, &run->style);
    bool ok = image_write_png(&picture, path, error);
    image_free(&picture);
    return ok;
}

static run_result outcome_of(const session *run) {
    return (run_result){run->device, &run->log, &run->policy, &run->expected};
}

static bool write_report_file(const session *run, const char *path, epd_error *error) {
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    run_result result = outcome_of(run);
    write_report(file.stream, &result);
    return output_commit(&file, error);
}

static bool write_otp(const session *run, const char *path, epd_error *error) {
    const epd_chip *chip = &epd_device_panel(run->device)->chip;
    const epd_otp *otp = epd_get_otp(run->device);
    size_t size = epd_otp_save(chip, otp, NULL, 0);
    uint8_t *bytes = allocate(size, 1);
    epd_otp_save(chip, otp, bytes, size);
    bool ok = output_write_all(path, bytes, size, error);
    free(bytes);
    return ok;
}

static bool write_state(const session *run, const char *path, epd_error *error) {
    size_t size = epd_state_save(run->device, NULL, 0);
    if (size == 0)
        return fail(error, "%s: cannot save the state while an operation runs", path);
    uint8_t *bytes = allocate(size, 1);
    epd_state_save(run->device, bytes, size);
    bool ok = output_write_all(path, bytes, size, error);
    free(bytes);
    return ok;
}

/* The state comes last, so that a run that could not write its outputs can be repeated. */
static bool write_outputs(const session *run, epd_error *error) {
    static const struct {
        const char *option;
        bool (*write)(const session *run, const char *path, epd_error *error);
    } outputs[] = {{"image", write_image},
                   {"report", write_report_file},
                   {"save-otp", write_otp},
                   {"state", write_state}};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        const char *path = arguments_value(run->args, outputs[i].option);
        if (path && !outputs[i].write(run, path, error))
            return false;
    }
    return true;
}

int session_close(session *run) {
    epd_finish(run->device);
    run_log_sort(&run->log);
    expect_compare(&run->expected, run->device, &run->style);
    epd_error error;
    /* A difference image that nobody asked for must not cost the outputs that were asked for. */
    bool written = expect_write_difference(&run->expected, run->args, &error) ||
                   !arguments_has(run->args, "diff");
    written = written && write_outputs(run, &error);

    run_result result = outcome_of(run);
    bool quiet = arguments_has(run->args, "quiet");
    print_diagnostics(stderr, &result, quiet);
    if (!quiet)
        print_summary(run->summary, &result);
    bool failed = verdict_count(&run->policy, &run->log).failing || expect_failed(&run->expected);
    session_abandon(run);
    if (!written)
        return complain(&error);
    return failed ? EXIT_DIAGNOSED : EXIT_DONE;
}

void session_abandon(session *run) {
    if (!run)
        return;
    if (run->device)
        epd_destroy(run->device);
    run_log_free(&run->log);
    expect_free(&run->expected);
    free(run->listeners);
    free(run);
}
