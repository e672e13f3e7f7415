#include "session/setup.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"
#include "support/platform/system.h"
#include "support/source_file.h"
#include "traffic/find_panel/identify.h"

enum { MAX_OTP_FILE_SIZE = 1 << 20, MAX_STATE_FILE_SIZE = 1 << 27 };

/* A file that a trace names is looked for beside the trace first. The caller frees the result. */
static char *beside_trace(const trace *traffic, const char *name) {
    if (!name)
        return NULL;
    int folder = system_folder_length(traffic->name);
    if (folder && !system_path_is_absolute(name) && strpbrk(name, "./")) {
        char *path = formatted("%.*s%s", folder, traffic->name, name);
        if (system_file_facts(path).kind >= FILE_REGULAR)
            return path;
        free(path);
    }
    return duplicate(name);
}

static bool has_words(const trace *traffic) {
    return traffic && traffic->byte_count > 0;
}

static bool open_or_identify(const char *name, const char *chip, trace *traffic, epd_panel *panel,
                             epd_error *error) {
    if (!name && has_words(traffic))
        return identify_panel(traffic, chip, panel, error);
    if (name || chip)
        return epd_panel_open(name, chip, panel, error);
    return fail(error, "there is no traffic to tell the panel from; name it with --panel ('epdemu "
                       "panels' lists them)");
}

/* As with the panel, an option overrides what the trace says. */
static void override_steps(trace *traffic, step_kind kind, double value, const char *name) {
    bool changed = false;
    for (size_t i = 0; i < traffic->step_count; i++) {
        if (traffic->steps[i].kind == kind && traffic->steps[i].value != value) {
            traffic->steps[i].value = value;
            changed = true;
        }
    }
    if (changed)
        trace_note(traffic, "--%s overrides the %s that the input gives", name, name);
}

void session_override_trace(const device_setup *setup, trace *traffic) {
    if (traffic && setup->has_celsius)
        override_steps(traffic, STEP_TEMPERATURE, setup->celsius, "temperature");
    if (traffic && setup->has_volts)
        override_steps(traffic, STEP_SUPPLY, setup->volts, "supply");
}

bool session_choose_panel(const device_setup *setup, trace *traffic, epd_panel *panel,
                          epd_error *error) {
    session_override_trace(setup, traffic);
    const char *name = setup->panel, *chip = setup->chip;
    if (name || !traffic)
        return open_or_identify(name, chip, traffic, panel, error);
    char *traced_name = beside_trace(traffic, traffic->panel);
    char *traced_chip = chip ? NULL : beside_trace(traffic, traffic->chip);
    bool ok = open_or_identify(traced_name, chip ? chip : traced_chip, traffic, panel, error);
    if (!ok && error && !chip && (traced_name || traced_chip))
        fail(error, "%s:%u: %s", traffic->name,
             traced_name ? traffic->panel_line : traffic->chip_line, error->message);
    free(traced_name);
    free(traced_chip);
    return ok;
}

static uint8_t *read_file(const char *path, size_t limit, size_t *size, epd_error *error) {
    source_file *source = source_open(path, error);
    uint8_t *bytes = source ? source_read_all(source, limit, size, error) : NULL;
    source_close(source);
    return bytes;
}

static bool choose_otp(const char *choice, epd_panel *panel, epd_error *error) {
    if (!choice)
        return true;
    if (strcasecmp(choice, "blank") == 0) {
        memset(&panel->otp, 0, sizeof panel->otp);
        return true;
    }
    size_t size = 0;
    uint8_t *bytes = read_file(choice, MAX_OTP_FILE_SIZE, &size, error);
    if (!bytes)
        return false;
    epd_error cause;
    bool ok = epd_otp_load(&panel->chip, &panel->otp, bytes, size, &cause);
    free(bytes);
    return ok || fail(error, "%s: %s", choice, cause.message);
}

static bool load_state(const char *path, epd_device *device, epd_error *error) {
    if (path && strcmp(path, "-") == 0)
        return fail(error, "--state is read and then written, so it needs a file and not '-'");
    if (!path || system_file_facts(path).kind == FILE_MISSING)
        return true;
    size_t size = 0;
    uint8_t *bytes = read_file(path, MAX_STATE_FILE_SIZE, &size, error);
    if (!bytes)
        return false;
    epd_error cause;
    bool ok = epd_state_load(device, bytes, size, &cause);
    free(bytes);
    return ok || fail(error, "%s: %s. It is left as it is; remove it to start afresh", path,
                      cause.message);
}

static void set_environment(const device_setup *setup, epd_device *device) {
    epd_environment environment = epd_get_environment(device);
    if (setup->has_celsius)
        environment.celsius = setup->celsius;
    if (setup->has_volts)
        environment.vci = setup->volts;
    if (setup->no_external_sensor)
        environment.external_sensor = false;
    epd_set_environment(device, epd_now(device), environment);
}

epd_device *session_create_device(const device_setup *setup, const epd_panel *panel,
                                  epd_error *error) {
    epd_panel chosen = *panel;
    if (!choose_otp(setup->otp, &chosen, error))
        return NULL;
    epd_device *device = epd_create(&chosen);
    if (!device) {
        fail(error, "cannot make a %dx%d panel on the %s", panel->width, panel->height,
             panel->chip.name);
    } else if (load_state(setup->state, device, error)) {
        set_environment(setup, device);
    } else {
        epd_destroy(device);
        device = NULL;
    }
    return device;
}
