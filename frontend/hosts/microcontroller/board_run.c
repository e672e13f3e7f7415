#include <stdlib.h>
#include <string.h>

#include "hosts/microcontroller/circuit.h"
#include "support/fail.h"
#include "support/source_file.h"

enum {
    IDLE_SECONDS = 30,
    APPLICATION_IDLE_SECONDS = 70,
    IDLE_SECONDS_BETWEEN_UPDATES = 3600,
    TOTAL_SECONDS = 300,
    USUAL_BOOTS = 3,
    MOST_BOOTS = 10000000,
    MOST_SECONDS = 1000000000,
    MOST_SERIAL_INPUT = 16 << 20
};

const option board_options[] = {
    {"stop-when-idle", "SECONDS",
     "end when the firmware leaves the panel alone this long (30 or 70)"},
    {"serial-input", "FILE", "what the firmware reads from its serial port"},
    {0}};

const option boot_options[] = {
    {"stop-after-boots", "N", "end when the firmware goes to sleep or restarts this often (3)"},
    {0}};

typedef struct {
    const arguments *args;
    const world *outside;
    bool has_trial;
    surroundings around; /* as the trial found them */
    const firmware *program;
    wiring given;
    run_limits limits, trial_limits;
    uint8_t *serial_input;
    size_t serial_input_size;
} run_plan;

static epd_time from_seconds(double seconds) {
    return seconds > 0 ? (epd_time)(seconds * (double)EPD_SECOND) : EPD_NEVER;
}

/* A user who names an end, or watches in a window, gets no other end of ours. */
static bool choose_limits(run_plan *plan, epd_error *error) {
    const arguments *args = plan->args;
    bool timed = arguments_has(args, "stop-after") || arguments_has(args, "window");
    bool counted =
        arguments_has(args, "stop-after-updates") || arguments_has(args, "stop-after-boots");
    double usual = plan->outside->is_application ? APPLICATION_IDLE_SECONDS : IDLE_SECONDS;
    double idle = timed ? 0 : counted ? IDLE_SECONDS_BETWEEN_UPDATES : usual;
    if (!arguments_number(args, "stop-when-idle", 0.001, MOST_SECONDS, &idle, error))
        return false;
    plan->limits.idle = from_seconds(idle);
    plan->limits.total = from_seconds(timed || counted ? 0 : TOTAL_SECONDS);
    plan->trial_limits.idle = from_seconds(idle > usual || idle == 0 ? idle : usual);
    plan->trial_limits.total = from_seconds(TOTAL_SECONDS);
    plan->trial_limits.boots = USUAL_BOOTS;
    plan->limits.boots = timed || counted ? 0 : USUAL_BOOTS;
    plan->limits.exact = arguments_has(args, "stop-after-boots");
    if (!arguments_integer(args, "stop-after-boots", 1, MOST_BOOTS, &plan->limits.boots, error))
        return false;
    /* The firmware may never sleep. */
    if (plan->limits.exact && !timed && !arguments_has(args, "stop-after-updates"))
        plan->limits.total = from_seconds((double)TOTAL_SECONDS * plan->limits.boots);
    return true;
}

static bool read_serial_input(run_plan *plan, epd_error *error) {
    const char *path = arguments_value(plan->args, "serial-input");
    if (!path)
        return true;
    source_file *source = source_open(path, error);
    if (!source)
        return false;
    plan->serial_input =
        source_read_all(source, MOST_SERIAL_INPUT, &plan->serial_input_size, error);
    source_close(source);
    return plan->serial_input != NULL;
}

static board *create_board(const run_plan *plan, wiring wires, run_limits limits,
                           epd_error *error) {
    i2c_bus *i2c = i2c_bus_open(plan->args, error);
    if (!i2c)
        return NULL;
    board *circuit = allocate(1, sizeof *circuit);
    circuit->i2c = i2c;
    circuit->outside = plan->outside;
    circuit->around = plan->around;
    for (size_t i = 0; i < plan->outside->press_count; i++)
        if (plan->outside->presses[i].end > circuit->last_press_end)
            circuit->last_press_end = plan->outside->presses[i].end;
    circuit->wires = wires;
    circuit->limits = limits;
    circuit->serial.input = plan->serial_input;
    circuit->serial.input_left = plan->serial_input_size;
    return circuit;
}

static void free_board(board *circuit) {
    i2c_bus_close(circuit->i2c);
    free(circuit);
}

/* A crash is left for the real run to report: with a panel there, it may not happen. */
static bool run_trial(run_plan *plan, pin_log *log, epd_error *error) {
    board *circuit = create_board(plan, plan->given, plan->trial_limits, error);
    if (!circuit)
        return false;
    epd_error ignored;
    plan->program->run(plan->program->context, circuit, &ignored);
    *log = circuit->trial.log;
    plan->around = circuit->around;
    free_board(circuit);
    return true;
}

static bool trial_drove(const pin_log *log, int pin) {
    for (size_t i = 0; i < log->count; i++)
        if (log->entries[i].kind == LOG_LEVEL && log->entries[i].pin == pin)
            return true;
    return false;
}

/* A driver that asks the chip who it is gets no answer in the trial, and may go astray. */
static bool uses_usual_wires(const pin_log *log, const wiring *usual) {
    return usual && trial_drove(log, usual->pin[WIRE_CS]) &&
           trial_drove(log, usual->pin[WIRE_DC]) && trial_drove(log, usual->pin[WIRE_RESET]);
}

static bool find_wires(const run_plan *plan, const pin_log *log, wiring given, wiring *found) {
    wiring_guess guess;
    bool any = find_bus_wires(log, given, &guess);
    if (!guess.activations && uses_usual_wires(log, plan->program->pins->usual)) {
        *found = wiring_with_defaults(given, plan->program->pins);
        return true;
    }
    if (!any)
        return false;
    *found = guess.wires;
    find_side_wires(log, plan->program->pins, found);
    return true;
}

static void warn_of_differences(const run_plan *plan, const wiring *expected) {
    for (wire which = 0; which <= WIRE_BUSY; which++) {
        int given = plan->given.pin[which], used = expected->pin[which];
        if (given == PIN_UNKNOWN || used < 0 || used == given ||
            plan->given.pin[WIRE_POWER] == used)
            continue;
        fputs("epdemu: warning: you gave ", stderr);
        wiring_print_one(stderr, which, given, plan->program->pins);
        fputs(", but the firmware seems to expect ", stderr);
        wiring_print_one(stderr, which, used, plan->program->pins);
        fputc('\n', stderr);
    }
}

static wiring choose_wires(const run_plan *plan, const pin_log *log) {
    wiring expected, wires;
    bool recognised = find_wires(plan, log, wiring_unknown(), &expected);
    if (recognised)
        warn_of_differences(plan, &expected);
    if (!find_wires(plan, log, plan->given, &wires)) {
        fprintf(stderr, "epdemu: warning: a trial run showed no SSD16xx commands on %s\n",
                recognised ? "the pins given" : "any pins; name them if these are wrong");
        wires = wiring_with_defaults(plan->given, plan->program->pins);
    }
    if (wires.pin[WIRE_BUSY] == PIN_UNKNOWN) {
        wires = wiring_with_defaults(wires, plan->program->pins);
        fputs("epdemu: warning: the firmware reads a whole port; name BUSY's pin with --busy\n",
              stderr);
    }
    if (!arguments_has(plan->args, "quiet")) {
        fputs("wiring: ", stderr);
        wiring_print(stderr, &wires, plan->program->pins);
        fputc('\n', stderr);
    }
    return wires;
}

static FILE *serial_output(const arguments *args) {
    static const char *const outputs[] = {"image", "report", "junit", "record", "save-otp"};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        const char *path = arguments_value(args, outputs[i]);
        if (path && !strcmp(path, "-"))
            return stderr;
    }
    return stdout;
}

/* The board's lines start high, and the host's as if they were not wired. */
static void connect_panel(board *circuit, live_host *host) {
    circuit->host = host;
    circuit->low[circuit->wires.pin[WIRE_CLOCK]] = true;
    live_set_pin(host, EPD_PIN_CS, circuit->wires.pin[WIRE_CS] >= 0);
    live_set_pin(host, EPD_PIN_BS1, circuit->wires.pin[WIRE_DC] < 0);
    live_set_pin(host, EPD_PIN_DC, circuit->wires.pin[WIRE_DC] >= 0);
    live_set_pin(host, EPD_PIN_SDA, true);
}

static int run_with_panel(const run_plan *plan, wiring wires, trace *sample) {
    epd_error error;
    live_setup setup = {.name = plan->program->name,
                        .time_source = LIVE_TIME_CALLER,
                        .fast = !arguments_has(plan->args, "window"),
                        .sample = sample};
    live_host *host = live_open(plan->args, setup, &error);
    if (!host)
        return complain(&error);
    board *circuit = create_board(plan, wires, plan->limits, &error);
    if (!circuit) {
        live_abandon(host);
        return complain(&error);
    }
    circuit->watched = arguments_has(plan->args, "window");
    circuit->serial.output = serial_output(plan->args);
    connect_panel(circuit, host);
    int status = plan->program->run(plan->program->context, circuit, &error);
    console_close(&circuit->serial);
    if (status)
        complain(&error);
    else if (circuit->ending[0])
        live_stop(host, EXIT_DONE, "stopped %s, which %s", plan->program->name, circuit->ending);
    free_board(circuit);
    return live_close(host, status);
}

static void warn_of_presses(const world *outside, const wiring *wires) {
    for (size_t i = 0; i < outside->press_count; i++)
        if (wiring_uses(wires, outside->presses[i].pin))
            fprintf(stderr, "epdemu: warning: pin %d is the panel's, so --press does nothing\n",
                    outside->presses[i].pin);
}

static bool names_everything(const arguments *args, const pinout *pins) {
    for (wire which = 0; which <= WIRE_BUSY && !pins->usual; which++)
        if (!arguments_has(args, wiring_options[which].name))
            return false;
    return arguments_has(args, "panel");
}

int board_run_in(const arguments *args, const firmware *program, const world *outside) {
    run_plan plan = {.args = args,
                     .program = program,
                     .outside = outside,
                     .has_trial = !outside->trial_is_slow || !names_everything(args, program->pins),
                     .around.alarm_pin = outside->alarm_pin};
    epd_error error;
    pin_log log = {0};
    if (!wiring_from_options(args, program->pins, &plan.given, &error) ||
        !choose_limits(&plan, &error) || !read_serial_input(&plan, &error) ||
        (plan.has_trial && !run_trial(&plan, &log, &error))) {
        free(plan.serial_input);
        return complain(&error);
    }
    bool finds_wires = plan.has_trial && !(outside->trial_is_slow && program->pins->usual);
    wiring wires =
        finds_wires ? choose_wires(&plan, &log) : wiring_with_defaults(plan.given, program->pins);
    warn_of_presses(outside, &wires);
    trace sample;
    trace_init(&sample, program->name);
    log_to_trace(&log, wires, &sample);
    pin_log_free(&log);

    int status = run_with_panel(&plan, wires, &sample);
    trace_free(&sample);
    free(plan.serial_input);
    return status;
}

int board_run(const arguments *args, const firmware *program) {
    world outside;
    epd_error error;
    int status = world_from_options(args, program->pins, &outside, &error)
                     ? board_run_in(args, program, &outside)
                     : complain(&error);
    world_free(&outside);
    return status;
}
