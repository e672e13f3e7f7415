/* Firmware for e-paper spends nearly all its time waiting. Three kinds of wait are skipped:
 *
 * - A loop that only counts down. This is exact.
 * - A loop that comes back to the very same state, as in polling BUSY or millis(). Nothing changes
 *   before the next timer or input does, so this is exact to one turn of the loop.
 * - A loop that reads a timer's counter and changes only registers, as delay() does. The clock
 *   moves by a small share of the time waited so far, so the wait may end that much late. */
#include <string.h>

#include "hosts/avr/simulator/machine.h"

enum { TCNT0 = 0x46, TCNT1L = 0x84, TCNT2 = 0xb2, FIRST_RAM = 0x100 };

enum {
    QUIET_CYCLES = 256,   /* since the last output, before a wait is looked for */
    LONGEST_LOOP = 100,   /* instructions */
    ATTEMPTS = 3,         /* the first may start outside the loop */
    STACK_LEFTOVERS = 64, /* bytes below the stack pointer that interrupts scribble on */
    LATENESS_SHARE = 32,
    SKIPS_PER_SECOND = 250 /* at least, so that a loop can feed the 16 ms watchdog */
};

typedef struct {
    avr_flashaddr_t pc;
    size_t stack;
    uint8_t flags[8];
    uint64_t timer_reads;
    avr_cycle_count_t last_output;
} loop_start;

static uint8_t read_timer(avr_t *avr, avr_io_addr_t address, void *context) {
    machine *mcu = context;
    const register_handlers *original = &mcu->handlers[AVR_DATA_TO_IO(address)];
    mcu->timer_reads++;
    return original->read ? original->read(avr, address, original->read_context)
                          : avr->data[address];
}

void waits_connect(machine *mcu) {
    machine_watch_reads(mcu, TCNT0, read_timer);
    machine_watch_reads(mcu, TCNT1L, read_timer);
    machine_watch_reads(mcu, TCNT2, read_timer);
}

static avr_cycle_count_t cycles_to_next_event(const machine *mcu) {
    const avr_t *avr = mcu->avr;
    const avr_cycle_timer_slot_t *timer = avr->cycle_timers.timer;
    if (!timer || timer->when <= avr->cycle || mcu->deadline <= avr->cycle || avr->interrupt_state)
        return 0;
    return timer->when - avr->cycle;
}

static bool skip_counting(machine *mcu) {
    uint16_t code[CODE_WINDOW];
    machine_code(mcu, code);
    counting_loop loop;
    if (!counting_loop_at(code, &loop))
        return false;
    uint64_t skipped = counting_loop_run(&loop, mcu->avr->data, cycles_to_next_event(mcu));
    mcu->avr->cycle += skipped;
    return skipped > 0;
}

static size_t stack_pointer(const avr_t *avr) {
    return avr->data[R_SPL] | (size_t)avr->data[R_SPH] << 8;
}

static bool same_memory(const machine *mcu, size_t from, size_t to) {
    return from >= to || !memcmp(mcu->snapshot + from, mcu->avr->data + from, to - from);
}

static bool is_back_at(const machine *mcu, const loop_start *start) {
    const avr_t *avr = mcu->avr;
    return avr->pc == start->pc && stack_pointer(avr) == start->stack &&
           same_memory(mcu, start->stack + 1, avr->ramend + 1U) &&
           same_memory(mcu, FIRST_RAM, start->stack - STACK_LEFTOVERS);
}

/* How far the clock may move now that the program has come round; 0 if it is not waiting. */
static avr_cycle_count_t cycles_to_skip(const machine *mcu, const loop_start *start) {
    const avr_t *avr = mcu->avr;
    avr_cycle_count_t most = avr->frequency / SKIPS_PER_SECOND;
    avr_cycle_count_t share = (avr->cycle - mcu->last_output) / LATENESS_SHARE;
    if (mcu->timer_reads != start->timer_reads)
        return share < most ? share : most;
    bool same_state =
        same_memory(mcu, 0, AVR_REGISTERS) && !memcmp(start->flags, avr->sreg, sizeof start->flags);
    return same_state ? most : 0;
}

/* Goes on past events that the program cannot see, such as a timer setting a flag that is set. */
static void skip_cycles(machine *mcu, avr_cycle_count_t cycles) {
    avr_t *avr = mcu->avr;
    size_t ports_end = avr->ioend + 1U;
    memcpy(mcu->snapshot, avr->data, ports_end);
    while (cycles && same_memory(mcu, AVR_REGISTERS, ports_end)) {
        avr_cycle_count_t room = cycles_to_next_event(mcu);
        if (!room)
            return;
        avr_cycle_count_t step = cycles < room ? cycles : room;
        avr->cycle += step;
        cycles -= step;
        avr_cycle_timer_process(avr);
    }
}

static bool skip_one_loop(machine *mcu) {
    avr_t *avr = mcu->avr;
    loop_start start = {avr->pc, stack_pointer(avr), {0}, mcu->timer_reads, mcu->last_output};
    if (start.stack < FIRST_RAM + STACK_LEFTOVERS || start.stack > avr->ramend)
        return false;
    memcpy(start.flags, avr->sreg, sizeof start.flags);
    memcpy(mcu->snapshot, avr->data, avr->ramend + 1U);
    for (int i = 0; i < LONGEST_LOOP; i++) {
        if (avr->state != cpu_Running || mcu->last_output != start.last_output)
            return false;
        if (skip_counting(mcu))
            return true;
        machine_step(mcu, 1);
        avr_cycle_count_t cycles = is_back_at(mcu, &start) ? cycles_to_skip(mcu, &start) : 0;
        if (cycles && mcu->last_output == start.last_output) {
            skip_cycles(mcu, cycles);
            return true;
        }
    }
    return false;
}

bool waits_skip(machine *mcu) {
    for (int i = 0; i < ATTEMPTS && mcu->avr->cycle - mcu->last_output >= QUIET_CYCLES; i++)
        if (skip_one_loop(mcu))
            return true;
    return false;
}
