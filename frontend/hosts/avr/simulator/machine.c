#include "hosts/avr/simulator/machine.h"

#include <avr_eeprom.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/text.h"

/* simavr reports a stray access and then makes it, so both memories cover every address. */
enum { DATA_SPACE = 0x10000, PROGRAM_SPACE = 0x1000000 + 0x1000 };

enum { SMCR = 0x53, SLEEP_MODE_BITS = 0x0e, TIMSK0 = 0x6e };
enum {
    BATCH_CYCLES = 4096,
    CYCLES_AFTER_SKIP = 48,
    HANDLER_CYCLES = 128,
    SUPPLY_MILLIVOLTS = 5000
};
enum { EXIT_CRASHED = 1 };

/* simavr's logger has no context. */
static char first_complaint[160];

static __attribute__((format(printf, 3, 0))) void
keep_complaint(avr_t *avr, const int level, const char *format, va_list values) {
    (void)avr;
    if (level != LOG_ERROR || first_complaint[0])
        return;
    char text[sizeof first_complaint];
    vsnprintf(text, sizeof text, format, values);
    const char *cause = strstr(text, "*** ");
    if (cause)
        snprintf(first_complaint, sizeof first_complaint, "%.*s", (int)strcspn(cause + 4, "\n\033"),
                 cause + 4);
}

static void sleep_in_no_time(avr_t *avr, avr_cycle_count_t cycles) {
    (void)avr;
    (void)cycles;
}

/* Its only job is to be the next timer, at which sleeps and skips end. */
static avr_cycle_count_t reach_deadline(avr_t *avr, avr_cycle_count_t when, void *context) {
    (void)avr;
    (void)when;
    (void)context;
    return 0;
}

static epd_time machine_time(machine *mcu) {
    if (mcu->avr->cycle < mcu->last_cycle)
        mcu->lost_cycles += mcu->last_cycle;
    mcu->last_cycle = mcu->avr->cycle;
    uint64_t cycles = mcu->lost_cycles + mcu->avr->cycle, hertz = mcu->program->hertz;
    return cycles / hertz * EPD_SECOND + cycles % hertz * EPD_SECOND / hertz;
}

void machine_sync(machine *mcu) {
    board_advance(mcu->circuit, machine_time(mcu));
}

void machine_note_output(machine *mcu) {
    mcu->last_output = mcu->avr->cycle;
    mcu->deadline = 0;
    mcu->avr->run_cycle_count = 1;
}

static void meet_deadline(machine *mcu) {
    machine_sync(mcu);
    peripherals_update(mcu);
    epd_time now = machine_time(mcu), deadline = board_deadline(mcu->circuit);
    avr_cycle_count_t cycles =
        1 + (deadline > now ? deadline - now : 0) * mcu->program->hertz / EPD_SECOND;
    mcu->deadline = mcu->avr->cycle + cycles;
    avr_cycle_timer_register(mcu->avr, cycles, reach_deadline, mcu);
}

/* simavr keeps timer 0 running in every sleep mode, which would wake a sketch each millisecond. */
static void pause_timer_in_sleep(machine *mcu) {
    uint8_t *data = mcu->avr->data;
    if (mcu->avr->state == cpu_Sleeping && data[SMCR] & SLEEP_MODE_BITS) {
        mcu->paused_timer_interrupts |= data[TIMSK0];
        data[TIMSK0] = 0;
    } else if (mcu->paused_timer_interrupts) {
        data[TIMSK0] |= mcu->paused_timer_interrupts;
        mcu->paused_timer_interrupts = 0;
    }
}

void machine_step(machine *mcu, avr_cycle_count_t cycles) {
    avr_t *avr = mcu->avr;
    const avr_cycle_timer_slot_t *timer = avr->cycle_timers.timer;
    if (timer && timer->when < avr->cycle + cycles)
        cycles = timer->when > avr->cycle ? timer->when - avr->cycle : 1;
    avr->run_cycle_limit = avr->run_cycle_count = cycles;
    avr_run(avr);
    pause_timer_in_sleep(mcu);
}

void machine_code(const machine *mcu, uint16_t code[CODE_WINDOW]) {
    const uint8_t *bytes = mcu->avr->flash + (mcu->avr->pc & mcu->avr->flashend);
    for (size_t i = 0; i < CODE_WINDOW; i++)
        code[i] = (uint16_t)(bytes[2 * i] | bytes[2 * i + 1] << 8);
}

void machine_watch_reads(machine *mcu, avr_io_addr_t address, avr_io_read_t read) {
    int index = AVR_DATA_TO_IO(address);
    mcu->handlers[index].read = mcu->avr->io[index].r.c;
    mcu->handlers[index].read_context = mcu->avr->io[index].r.param;
    mcu->avr->io[index].r.c = read;
    mcu->avr->io[index].r.param = mcu;
}

void machine_watch_writes(machine *mcu, avr_io_addr_t address, avr_io_write_t write) {
    int index = AVR_DATA_TO_IO(address);
    mcu->handlers[index].write = mcu->avr->io[index].w.c;
    mcu->handlers[index].write_context = mcu->avr->io[index].w.param;
    mcu->avr->io[index].w.c = write;
    mcu->avr->io[index].w.param = mcu;
}

static void widen(uint8_t **memory, size_t size, size_t space) {
    uint8_t *wide = memcpy(allocate(space, 1), *memory, size);
    free(*memory);
    *memory = wide;
}

static avr_t *power_up(const avr_program *program) {
    first_complaint[0] = '\0';
    avr_global_logger_set(keep_complaint);
    avr_t *avr = avr_make_mcu_by_name(program->model->name);
    if (!avr || avr_init(avr) != 0)
        return NULL;
    avr->frequency = program->hertz;
    avr->vcc = avr->avcc = avr->aref = SUPPLY_MILLIVOLTS;
    avr->sleep = sleep_in_no_time;
    widen(&avr->data, avr->ramend + 1U, DATA_SPACE);
    widen(&avr->flash, avr->flashend + 1U, PROGRAM_SPACE);

    const elf_image *image = program->image;
    memcpy(avr->flash, image->flash, image->flash_size);
    avr->pc = avr->reset_pc = image->entry;
    avr_eeprom_desc_t eeprom = {.ee = (uint8_t *)image->eeprom, .size = image->eeprom_size};
    if (eeprom.size)
        avr_ioctl(avr, AVR_IOCTL_EEPROM_SET, &eeprom);
    return avr;
}

static bool is_alive(const avr_t *avr) {
    return avr->state == cpu_Running || avr->state == cpu_Sleeping;
}

static void run_to_the_end(machine *mcu) {
    avr_t *avr = mcu->avr;
    avr_cycle_count_t next_look = 0;
    while (is_alive(avr) && board_running(mcu->circuit)) {
        if (avr->cycle >= mcu->deadline || avr->cycle < mcu->last_cycle)
            meet_deadline(mcu);
        bool too_soon = next_look > avr->cycle && next_look - avr->cycle <= BATCH_CYCLES;
        if (mcu->program->every_cycle || avr->state != cpu_Running)
            machine_step(mcu, BATCH_CYCLES);
        else if (too_soon)
            machine_step(mcu, next_look - avr->cycle);
        else if (waits_skip(mcu))
            next_look = avr->cycle + (avr->interrupt_state ? HANDLER_CYCLES : CYCLES_AFTER_SKIP);
        else
            next_look = avr->cycle + BATCH_CYCLES;
    }
    machine_sync(mcu);
}

int machine_run(void *context, board *circuit, epd_error *error) {
    const avr_program *program = context;
    avr_t *avr = power_up(program);
    if (!avr) {
        fail(error, "%s: this simavr has no %s", program->name, program->model->name);
        return EXIT_UNUSABLE;
    }
    machine *mcu = allocate(1, sizeof *mcu);
    mcu->program = program;
    mcu->avr = avr;
    mcu->circuit = circuit;
    peripherals_connect(mcu);
    waits_connect(mcu);
    run_to_the_end(mcu);

    bool crashed = !is_alive(avr) && avr->state != cpu_Done;
    if (crashed)
        fail(error, "%s: the firmware crashed at %s: %s", program->name,
             text_clock(machine_time(mcu)).text,
             first_complaint[0] ? first_complaint : "it ran past the end of the flash");
    if (avr->state == cpu_Done)
        board_halt(circuit, "went to sleep with interrupts off");
    avr_terminate(avr);
    free(mcu);
    return crashed ? EXIT_CRASHED : 0;
}
