#include "commands/lut/design_options.h"

#include <stdlib.h>
#include <strings.h>

#include "lut/design/design.h"
#include "lut/subject.h"
#include "support/fail.h"
#include "traffic/spi_text/spi_words.h"

#define LONGEST_DURATION (600 * EPD_SECOND)

static bool read_duration(const char *text, epd_time *duration, epd_error *error) {
    const char *rest = text;
    return !text ||
           (spi_take_duration(&rest, duration, NULL) && !*rest && *duration > 0 &&
            *duration <= LONGEST_DURATION) ||
           fail(error, "--duration: '%.40s' is not a time such as 300ms or 1.5s, of 600 s at most",
                text);
}

static bool read_request(const arguments *args, gathered *found, design_request *request,
                         epd_error *error) {
    static const char *const unwanted[] = {"select", "mode", "register", "to", "supply"};
    const char *kind = arguments_value(args, "design");
    *request = (design_request){.panel = &found->panel};
    while (request->kind < DESIGN_KINDS && strcasecmp(kind, design_name(request->kind)) != 0)
        request->kind++;
    if (request->kind == DESIGN_KINDS)
        return fail(error, "--design: '%.40s' is not full, partial, gray4 or gray16", kind);
    if (arguments_operand(args, 0))
        return fail(error,
                    "--design makes a LUT, so it takes no INPUT; --compare puts one beside it");
    for (size_t i = 0; i < sizeof unwanted / sizeof *unwanted; i++)
        if (arguments_has(args, unwanted[i]))
            return fail(error,
                        "--design chooses the chip's settings itself, so it does not go with --%s",
                        unwanted[i]);
    if (!arguments_has(args, "panel") && !arguments_has(args, "chip"))
        return fail(error, "--design needs --panel ('epdemu panels' lists them), or --chip");
    epd_device *device = gather_panel(args, NULL, found, error);
    if (!device)
        return false;
    request->celsius = epd_get_environment(device).celsius;
    epd_destroy(device);
    return read_duration(arguments_value(args, "duration"), &request->duration, error) &&
           apply_ink_option(args, &found->panel, error);
}

int gather_designed(const arguments *args, gathered *found, FILE *report) {
    design_request request;
    epd_error error;
    if (!read_request(args, found, &request, &error))
        return complain(&error);
    design *result = allocate(1, sizeof *result);
    design_waveform(&request, result);
    design_explain(report, &request, result);
    for (int pass = 0; pass < result->passes; pass++)
        *lut_list_add(&found->list) = result->tables[pass];
    found->has_panel = found->knows_glass = true;
    found->celsius = request.celsius;
    int status = result->is_usable ? EXIT_DONE : EXIT_DIAGNOSED;
    free(result);
    return status;
}
