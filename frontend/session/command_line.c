#include "session/command_line.h"

#include <string.h>

#include "support/fail.h"
#include "support/output_file.h"
#include "support/text.h"

enum { MAX_BORDER = 64, MAX_ZOOM = 16 };

const option device_options[] = {
    {"panel", "NAME|FILE", "the panel: one of 'epdemu panels', or a JSON file"},
    {"chip", "NAME|FILE", "the controller: one of 'epdemu chips', or a JSON file"},
    {"temperature", "CELSIUS", "of the glass and its sensors (default 25)"},
    {"supply", "VOLTS", "on VCI (default 3.3)"},
    {"no-external-sensor", NULL, "leave the external temperature sensor off the board"},
    {"otp", "blank|FILE", "start with an empty OTP, or with a dump of one"},
    {"state", "FILE", "carry the glass, RAM and OTP from one run to the next"},
    {0},
};

const option outcome_options[] = {
    {"image", "OUT.png", "write the glass as it is at the end"},
    {"update-images", "FOLDER", "write a PNG of the glass after each refresh"},
    {"ram-images", "FOLDER", "write PNGs of both RAM planes, at each refresh and at the end"},
    {"no-ghosts", NULL, "leave the ghosting out of the pictures of the glass"},
    {"paper", NULL, "draw in the colours of paper, not pure ones"},
    {"border", "PIXELS", "draw the border electrode around the glass, this wide"},
    {"zoom", "1..16", "enlarge each pixel"},
    {"rotate", "DEGREES", "turn clockwise by 0, 90, 180 or 270, or 'panel' for its usual way up"},
    {"report", "OUT.json", "write the updates, reads and diagnostics"},
    {"junit", "OUT.xml", "write the verdict as JUnit XML"},
    {"expect", "FILE.png",
     "fail unless the glass ends as this picture; several must appear in order, and a folder has "
     "one for each refresh"},
    {"accept", NULL, "write what --expect names anew from this run, without ghosting"},
    {"diff", "OUT.png", "where the difference image of --expect goes"},
    {"min-updates", "N", "fail if fewer updates are displayed"},
    {"max-updates", "N", "fail if more updates are displayed"},
    {"max-full-updates", "N", "fail if more of them are in display mode 1"},
    {"max-busy", "TIME", "fail if the updates keep BUSY high for longer in all: 4s, 500ms"},
    {"max-time", "TIME", "fail if the whole run takes more of the panel's time"},
    {"max-charge", "CHARGE", "fail if the panel draws more: 20mC, 5uAh"},
    {"allow", "RULE", "do not show or fail on this rule; may be repeated"},
    {"strict", NULL, "fail on warnings too"},
    {"save-otp", "OUT", "write the OTP as it is at the end"},
    {"quiet", NULL, "print only what fails the run"},
    {0},
};

bool device_setup_read(const arguments *args, device_setup *setup, epd_error *error) {
    *setup = (device_setup){.panel = arguments_value(args, "panel"),
                            .chip = arguments_value(args, "chip"),
                            .has_celsius = arguments_has(args, "temperature"),
                            .has_volts = arguments_has(args, "supply"),
                            .no_external_sensor = arguments_has(args, "no-external-sensor"),
                            .otp = arguments_value(args, "otp"),
                            .state = arguments_value(args, "state")};
    return arguments_number(args, "temperature", TRACE_MIN_CELSIUS, TRACE_MAX_CELSIUS,
                            &setup->celsius, error) &&
           arguments_number(args, "supply", 0, TRACE_MAX_VOLTS, &setup->volts, error);
}

static bool read_rotation(const char *text, int *rotation, epd_error *error) {
    static const char *const quarters[] = {"0", "90", "180", "270"};
    *rotation = text ? ROTATE_AS_PANEL : 0;
    if (!text || strcmp(text, "panel") == 0)
        return true;
    for (int i = 0; i < 4; i++) {
        *rotation = 90 * i;
        if (strcmp(text, quarters[i]) == 0)
            return true;
    }
    return fail(error, "--rotate takes 0, 90, 180, 270 or panel, not '%.60s'", text);
}

static bool read_style(const arguments *args, image_style *style, epd_error *error) {
    *style = (image_style){.paper = arguments_has(args, "paper"), .zoom = 1};
    return arguments_integer(args, "border", 0, MAX_BORDER, &style->border, error) &&
           arguments_integer(args, "zoom", 1, MAX_ZOOM, &style->zoom, error) &&
           read_rotation(arguments_value(args, "rotate"), &style->rotation, error);
}

static bool read_checks(const arguments *args, session_options *options, epd_error *error) {
    expect_options *expect = &options->expect;
    expect->accept = arguments_has(args, "accept");
    expect->difference = arguments_value(args, "diff");
    for (const char *path; (path = arguments_nth(args, "expect", expect->count));) {
        if (expect->count == MAX_EXPECTED)
            return fail(error, "--expect may be given %d times at most; name a folder",
                        MAX_EXPECTED);
        expect->paths[expect->count++] = path;
    }
    for (bound_kind kind = 0; kind < BOUND_COUNT; kind++) {
        const char *text = arguments_value(args, bound_option(kind) + strlen("--"));
        if (text && !bound_parse(kind, text, &options->bounds[kind], error))
            return false;
    }
    return verdict_read_policy(args, &options->policy, error);
}

static void protect_inputs(const session_options *options) {
    const char *named[] = {options->device.panel, options->device.chip};
    for (size_t i = 0; i < sizeof named / sizeof *named; i++)
        if (named[i] && strpbrk(named[i], "./\\"))
            output_protect(named[i]);
    for (size_t i = 0; !options->expect.accept && i < options->expect.count; i++)
        output_protect(options->expect.paths[i]);
    const char *otp = options->device.otp;
    if (otp && !(options->saved_otp && output_same_file(otp, options->saved_otp)))
        output_protect(otp);
}

bool session_options_read(const arguments *args, session_options *options, epd_error *error) {
    *options = (session_options){.no_ghosts = arguments_has(args, "no-ghosts"),
                                 .image = arguments_value(args, "image"),
                                 .report = arguments_value(args, "report"),
                                 .junit = arguments_value(args, "junit"),
                                 .saved_otp = arguments_value(args, "save-otp"),
                                 .update_images = arguments_value(args, "update-images"),
                                 .ram_images = arguments_value(args, "ram-images")};
    if (!device_setup_read(args, &options->device, error) ||
        !read_style(args, &options->style, error) || !read_checks(args, options, error))
        return false;
    if (options->no_ghosts && !options->image && !options->update_images)
        return fail(error, "--no-ghosts needs --image or --update-images");
    protect_inputs(options);
    return true;
}

bool session_choose_panel_from(const arguments *args, trace *traffic, epd_panel *panel,
                               epd_error *error) {
    device_setup setup;
    return device_setup_read(args, &setup, error) &&
           session_choose_panel(&setup, traffic, panel, error);
}

epd_device *session_create_device_from(const arguments *args, const epd_panel *panel,
                                       epd_error *error) {
    device_setup setup;
    return device_setup_read(args, &setup, error) ? session_create_device(&setup, panel, error)
                                                  : NULL;
}

session *session_open_from(const arguments *args, trace *traffic, epd_error *error) {
    session_options options;
    output_protect(traffic ? traffic->name : NULL);
    return session_options_read(args, &options, error) ? session_open(&options, traffic, error)
                                                       : NULL;
}

int session_conclude(session *run, const arguments *args, FILE *summary) {
    run_result result;
    epd_error error;
    bool written = session_finish(run, &result, &error), quiet = arguments_has(args, "quiet");
    print_diagnostics(stderr, &result, quiet);
    fflush(stderr);
    if (!quiet)
        print_summary(summary, &result);
    bool passed = run_passed(&result);
    session_abandon(run);
    if (!written)
        return complain(&error);
    return passed ? EXIT_DONE : EXIT_DIAGNOSED;
}
