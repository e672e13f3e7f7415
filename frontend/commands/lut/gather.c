#include "commands/lut/gather.h"

#include <stdlib.h>
#include <string.h>

#include "inputs/input.h"
#include "lut/from_device.h"
#include "lut/from_source.h"
#include "session/command_line.h"
#include "support/fail.h"
#include "support/platform/system.h"
#include "support/text.h"

static bool names_panel(const arguments *args) {
    return arguments_has(args, "panel") || arguments_has(args, "chip");
}

epd_device *gather_panel(const arguments *args, trace *traffic, gathered *found, epd_error *error) {
    epd_device *device = session_choose_panel_from(args, traffic, &found->panel, error)
                             ? session_create_device_from(args, &found->panel, error)
                             : NULL;
    if (device)
        found->panel.otp = *epd_get_otp(device);
    return device;
}

static bool gather_from_otp(const arguments *args, int mode, gathered *found, epd_error *error) {
    if (!names_panel(args))
        return fail(error, "name a trace, a capture or a file of arrays (- is standard input), "
                           "or give --panel to look at its OTP");
    epd_device *device = gather_panel(args, NULL, found, error);
    if (!device)
        return false;
    found->has_panel = found->knows_glass = found->from_otp = true;
    bool matched = luts_from_otp(device, mode ? mode : 1, &found->list, error);
    epd_destroy(device);
    return matched || (found->list.count > 0 &&
                       (arguments_has(args, "list") || arguments_has(args, "select")));
}

static bool gather_from_trace(const arguments *args, trace *traffic, gathered *found,
                              epd_error *error) {
    epd_device *device = gather_panel(args, traffic, found, error);
    if (!device)
        return false;
    found->has_panel = found->knows_glass = true;
    bool ok = luts_from_trace(traffic, device, &found->list, error);
    for (size_t i = 0; ok && i < traffic->note_count; i++) {
        text_print_safe(stderr, traffic->notes[i]);
        fputc('\n', stderr);
    }
    found->celsius = epd_get_environment(device).celsius;
    epd_destroy(device);
    return ok;
}

static bool has_source_ending(const char *path) {
    static const char *const endings[] = {".c",  ".h",   ".cc",  ".cpp",  ".hpp",    ".ino",
                                          ".py", ".lut", ".dts", ".dtsi", ".overlay"};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        if (text_ends_with(path, endings[i]))
            return true;
    return false;
}

static bool gather_from_arrays(const arguments *args, source_file *source, int mode,
                               gathered *found, bool *surely_source, epd_error *error) {
    found->has_panel = names_panel(args);
    found->knows_glass = arguments_has(args, "panel");
    epd_device *device = found->has_panel ? gather_panel(args, NULL, found, error) : NULL;
    if (found->has_panel && !device)
        return false;
    epd_destroy(device);
    if (!luts_from_source(source, found->has_panel ? &found->panel : NULL, mode, &found->list,
                          surely_source, error))
        return false;
    return found->list.count > 0 ||
           fail(error, "%s: it has no array of 20 or more numbers", source->name);
}

static bool has_usable(const lut_list *list) {
    return list->count > 0 && !list->items[list->preferred].problem[0];
}

/* Text with some numbers in it may be a log or a trace, and source code may hold its LUT in a table
 * of commands, so those readers are asked next. */
static bool gather_from_file(const arguments *args, source_file *source, int mode, gathered *found,
                             epd_error *error) {
    if (source->size == 0)
        return fail(error, "%s: it is empty", source->name);
    bool is_source = has_source_ending(source->name), has_arrays = false;
    bool tries_arrays = !arguments_has(args, "format");
    if (tries_arrays) {
        bool surely_lut = false;
        has_arrays = gather_from_arrays(args, source, mode, found, &surely_lut, error);
        if (surely_lut || (is_source && has_usable(&found->list)))
            return has_arrays;
    }
    trace traffic;
    epd_error as_traffic;
    gathered *played = allocate(1, sizeof *played);
    bool ok = input_read_from(source, args, &traffic, &as_traffic) &&
              gather_from_trace(args, &traffic, played, &as_traffic);
    if (ok) {
        free(found->list.items);
        *found = *played;
    } else {
        free(played->list.items);
        /* Their advice to try this very command would be no help. */
        if (!tries_arrays || (!is_source && !strstr(as_traffic.message, "epdemu lut")))
            *error = as_traffic;
    }
    free(played);
    trace_free(&traffic);
    return ok || (has_arrays && !text_ends_with(source->name, ".spi"));
}

static bool gather_from_path(const arguments *args, const char *path, int mode, gathered *found,
                             epd_error *error) {
    if (system_file_facts(path).kind == FILE_FOLDER) {
        trace traffic;
        bool ok = input_load_from(path, args, &traffic, error) &&
                  gather_from_trace(args, &traffic, found, error);
        trace_free(&traffic);
        return ok;
    }
    source_file *source = source_open(path, error);
    if (!source)
        return false;
    bool ok = gather_from_file(args, source, mode, found, error);
    source_close(source);
    return ok;
}

/* Arrays are read in the mode given, but a trace's LUTs each have their own. */
static bool prefer_mode(lut_list *list, int mode, const char *path, epd_error *error) {
    for (size_t i = 0; i < list->count; i++) {
        size_t index = (list->preferred + i) % list->count;
        const lut *table = &list->items[index];
        if (table->mode == mode || table->chip.single_display_mode || table->problem[0]) {
            list->preferred = index;
            return true;
        }
    }
    return fail(error, "%s: it has no LUT for display mode %d; --list shows what it has", path,
                mode);
}

bool gather_luts(const arguments *args, const char *path, gathered *found, epd_error *error) {
    memset(found, 0, sizeof *found);
    int mode = 0;
    found->celsius = 25;
    if (!arguments_integer(args, "mode", 1, 2, &mode, error) ||
        !arguments_number(args, "temperature", TRACE_MIN_CELSIUS, TRACE_MAX_CELSIUS,
                          &found->celsius, error))
        return false;
    if (!path)
        return gather_from_otp(args, mode, found, error);
    if (!gather_from_path(args, path, mode, found, error))
        return false;
    return !mode || arguments_has(args, "select") || prefer_mode(&found->list, mode, path, error);
}
