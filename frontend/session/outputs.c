#include "session/outputs.h"

#include <stdlib.h>
#include <string.h>

#include "outputs/report/goldens.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "support/platform/system.h"

static bool are_one_folder(const char *first, const char *second) {
    if (!second)
        return false;
    char *a = system_full_path(first), *b = system_full_path(second);
    bool same = strcmp(a ? a : first, b ? b : second) == 0;
    free(a);
    free(b);
    return same;
}

/* Pictures written over the expected ones would always match them. */
static bool check_expected(const session_options *options, const char *path, epd_error *error) {
    bool is_folder = golden_is_folder(path);
    bool clash = is_folder ? are_one_folder(path, options->update_images) ||
                                 are_one_folder(path, options->ram_images)
                           : options->image && options->expect.accept &&
                                 output_same_file(path, options->image);
    return !clash ||
           fail(error, "%s: is expected, so it cannot be an output too; --accept writes it", path);
}

bool session_check_outputs(const session_options *options, epd_error *error) {
    const struct {
        const char *option, *path;
    } outputs[] = {{"image", options->image},        {"report", options->report},
                   {"junit", options->junit},        {"diff", options->expect.difference},
                   {"save-otp", options->saved_otp}, {"state", options->device.state}};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        const char *path = outputs[i].path;
        if (!output_check(path, error))
            return false;
        for (size_t j = 0; path && j < i; j++)
            if (outputs[j].path && output_same_file(path, outputs[j].path))
                return fail(error, "%s: both --%s and --%s would write it", path, outputs[j].option,
                            outputs[i].option);
    }
    for (size_t i = 0; i < options->expect.count; i++)
        if (!check_expected(options, options->expect.paths[i], error))
            return false;
    return image_check_name(options->image, error) &&
           image_check_name(options->expect.difference, error);
}

static bool write_image(const session_options *options, const epd_device *device,
                        const deghoster *ghosts, epd_error *error) {
    image picture = options->no_ghosts ? deghosted_glass(ghosts, device, &options->style)
                                       : image_of_glass(device, &options->style);
    bool ok = image_write_png(&picture, options->image, error);
    image_free(&picture);
    return ok;
}

static bool write_result(const char *path, void (*put)(FILE *, const run_result *),
                         const run_result *result, epd_error *error) {
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    put(file.stream, result);
    return output_commit(&file, error);
}

static bool write_otp(const char *path, const epd_device *device, epd_error *error) {
    const epd_chip *chip = &epd_device_panel(device)->chip;
    const epd_otp *otp = epd_get_otp(device);
    size_t size = epd_otp_save(chip, otp, NULL, 0);
    uint8_t *bytes = allocate(size, 1);
    epd_otp_save(chip, otp, bytes, size);
    bool ok = output_write_all(path, bytes, size, error);
    free(bytes);
    return ok;
}

static bool write_state(const char *path, const epd_device *device, epd_error *error) {
    size_t size = epd_state_save(device, NULL, 0);
    if (size == 0)
        return fail(error, "%s: cannot save the state while an operation runs", path);
    uint8_t *bytes = allocate(size, 1);
    epd_state_save(device, bytes, size);
    bool ok = output_write_all(path, bytes, size, error);
    free(bytes);
    return ok;
}

/* The state comes last, so that a run that could not write its outputs can be repeated. */
bool session_write_outputs(const session_options *options, const run_result *result,
                           const deghoster *ghosts, epd_error *error) {
    const epd_device *device = result->device;
    return (!options->image || write_image(options, device, ghosts, error)) &&
           (!options->report || write_result(options->report, write_report, result, error)) &&
           (!options->junit || write_result(options->junit, write_junit, result, error)) &&
           (!options->saved_otp || write_otp(options->saved_otp, device, error)) &&
           (!options->device.state || write_state(options->device.state, device, error));
}
