#include "traffic/family/family.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "support/fail.h"
#include "support/phrase_list.h"
#include "traffic/describe/describe.h"
#include "traffic/family/transaction.h"

enum { SECOND_CHIP = 0x80, SHORTEST_LUT = 30, BULK = 100 };

static bool has_second_chip_form(epd_op op) {
    return op_writes_ram(op) || op == EPD_OP_ENTRY_MODE || op == EPD_OP_WINDOW_X ||
           op == EPD_OP_WINDOW_Y || op == EPD_OP_COUNTER_X || op == EPD_OP_COUNTER_Y;
}

static void add_command(chip_family *family, int code, const epd_command_info *info,
                        bool second_chip) {
    family_command *command = &family->commands[code];
    command->op = (epd_op)info->op;
    command->second_chip = second_chip;
    if (info->parameters <= EPD_REGISTER_SIZE)
        command->lengths |= 1U << info->parameters;
}

static void load_family(chip_family *family) {
    family->chips = calloc(epd_chip_count(), sizeof *family->chips);
    for (size_t index = 0; family->chips && index < epd_chip_count(); index++) {
        epd_chip *chip = &family->chips[family->chip_count];
        if (!epd_chip_at(index, chip))
            continue;
        family->chip_count++;
        for (int code = 0; code < EPD_COMMAND_CODES; code++) {
            const epd_command_info *info = &chip->commands[code];
            if (info->op == EPD_OP_UNKNOWN)
                continue;
            add_command(family, code, info, false);
            if (chip->cascades && has_second_chip_form((epd_op)info->op))
                add_command(family, code | SECOND_CHIP, info, true);
        }
    }
}

/* A constant that takes parsing to make, so the first caller makes it while any other waits. */
const chip_family *ssd16xx_family(void) {
    enum { UNMADE, BEING_MADE, MADE };
    static chip_family family;
    static atomic_int state;
    while (atomic_load(&state) != MADE) {
        if (atomic_compare_exchange_strong(&state, &(int){UNMADE}, BEING_MADE)) {
            load_family(&family);
            atomic_store(&state, MADE);
        }
    }
    return &family;
}

static bool fits_family(const transaction *sent) {
    const family_command *command = &ssd16xx_family()->commands[sent->code];
    if (command->op == EPD_OP_UNKNOWN)
        return false;
    if (op_writes_ram(command->op) || command->op == EPD_OP_WRITE_LUT)
        return sent->count > 0;
    if (epd_op_reads(command->op))
        return sent->count == 0;
    if (sent->count > EPD_REGISTER_SIZE)
        return false;
    /* Drivers often leave out the last parameters, but seldom all of them. */
    return sent->count == 0 ? command->lengths & 1 : command->lengths >> sent->count != 0;
}

/* Commands whose code and length together are unlikely in another device's traffic. */
static bool marks_family(const transaction *sent) {
    switch (ssd16xx_family()->commands[sent->code].op) {
    case EPD_OP_DRIVER_OUTPUT:
        return sent->count == 3;
    case EPD_OP_WINDOW_X:
    case EPD_OP_WINDOW_Y:
    case EPD_OP_COUNTER_X:
    case EPD_OP_COUNTER_Y:
    case EPD_OP_ENTRY_MODE:
    case EPD_OP_UPDATE_SEQUENCE:
    case EPD_OP_BORDER:
        return fits_family(sent);
    case EPD_OP_WRITE_BW:
        return sent->count >= BULK;
    case EPD_OP_WRITE_LUT:
        return sent->count >= SHORTEST_LUT;
    default:
        return false;
    }
}

/* UltraChip and JD controllers reuse many codes with other lengths. */
static const struct {
    uint8_t code;
    size_t least, most;
    const char *meaning;
} ultrachip_marks[] = {
    {0x61, 3, 4, "0x61 sets the resolution"},
    {0x10, BULK, SIZE_MAX, "picture data follows 0x10"},
    {0x13, BULK, SIZE_MAX, "picture data follows 0x13"},
    {0x04, 0, 0, "0x04 alone turns the power on"},
    {0x02, 0, 0, "0x02 turns it off"},
    {0x50, 1, 2, "0x50 sets the data interval"},
    {0x00, 1, 2, "0x00 is the panel setting"},
    {0x06, 3, 4, "0x06 sets the booster"},
    {0x07, 1, 1, "0x07 is deep sleep"},
};
enum { ULTRACHIP_MARKS = sizeof ultrachip_marks / sizeof *ultrachip_marks, DECISIVE_MARKS = 3 };

/* Each count is of distinct command codes. */
typedef struct {
    int used, fitting, marks, ultrachip;
    bool ultrachip_seen[ULTRACHIP_MARKS];
} tally;

static int first_time(bool *seen, bool condition) {
    bool first = condition && !*seen;
    *seen |= condition;
    return first;
}

static tally count_commands(const trace *traffic) {
    bool used[EPD_COMMAND_CODES] = {0}, fitting[EPD_COMMAND_CODES] = {0};
    bool marks[EPD_COMMAND_CODES] = {0};
    tally counts = {0};
    for (transaction sent = {0}; transaction_next(traffic, &sent);) {
        counts.used += first_time(&used[sent.code], true);
        counts.fitting += first_time(&fitting[sent.code], fits_family(&sent));
        counts.marks += first_time(&marks[sent.code], marks_family(&sent));
        for (size_t mark = 0; mark < ULTRACHIP_MARKS; mark++)
            counts.ultrachip += first_time(&counts.ultrachip_seen[mark],
                                           sent.code == ultrachip_marks[mark].code &&
                                               sent.count >= ultrachip_marks[mark].least &&
                                               sent.count <= ultrachip_marks[mark].most);
    }
    return counts;
}

static traffic_family verdict(const tally *counts) {
    bool decisive = false;
    for (size_t mark = 0; mark < DECISIVE_MARKS; mark++)
        decisive |= counts->ultrachip_seen[mark];
    if (counts->ultrachip >= (decisive ? 2 : 4) && counts->ultrachip > counts->marks)
        return FAMILY_ULTRACHIP;
    /* Several marks outweigh the strange commands of another device on the same bus. */
    if (counts->marks >= 4 || (counts->marks >= 2 && 2 * counts->fitting >= counts->used))
        return FAMILY_SSD16XX;
    bool mostly_fits = counts->fitting > 0 && 3 * counts->fitting >= 2 * counts->used;
    return mostly_fits ? FAMILY_SSD16XX : FAMILY_OTHER;
}

traffic_family family_of(const trace *traffic) {
    tally counts = count_commands(traffic);
    return verdict(&counts);
}

bool has_ssd16xx_marks(const trace *traffic) {
    tally counts = count_commands(traffic);
    return counts.marks >= 2 && verdict(&counts) == FAMILY_SSD16XX;
}

static bool fail_as_ultrachip(const tally *counts, epd_error *reason) {
    phrase_list evidence = {0};
    for (size_t mark = 0; mark < ULTRACHIP_MARKS; mark++)
        if (counts->ultrachip_seen[mark])
            phrase_add(&evidence, "%s", ultrachip_marks[mark].meaning);
    return fail(reason,
                "this is traffic for an UltraChip (UC81xx) controller or one like it, another "
                "family than the SSD16xx: %s",
                evidence.text);
}

bool is_for_ssd16xx(const trace *traffic, epd_error *reason) {
    if (traffic->dc_unknown)
        return fail(reason, "this is not SSD16xx e-paper traffic: its words do not split into "
                            "that family's commands");
    tally counts = count_commands(traffic);
    if (counts.used == 0)
        return fail(reason, "there are no commands to work out the panel from");
    switch (verdict(&counts)) {
    case FAMILY_SSD16XX:
        return true;
    case FAMILY_ULTRACHIP:
        return fail_as_ultrachip(&counts, reason);
    default:
        return fail(reason,
                    "this is not SSD16xx e-paper traffic: %d of its %d different commands fit",
                    counts.fitting, counts.used);
    }
}

bool begins_after_init(const trace *traffic) {
    for (size_t index = 0; index < traffic->step_count; index++) {
        const trace_step *step = &traffic->steps[index];
        if (step->kind == STEP_PIN && !step->level)
            return false;
        if (step->kind != STEP_COMMAND)
            continue;
        epd_op op = ssd16xx_family()->commands[traffic->bytes[step->offset]].op;
        if (op == EPD_OP_SOFT_RESET || op == EPD_OP_DRIVER_OUTPUT)
            return false;
        if (op_writes_ram(op) || op == EPD_OP_ACTIVATE)
            return true;
    }
    return false;
}
