#include "traffic/family/family.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "support/fail.h"
#include "support/phrase_list.h"
#include "traffic/family/transaction.h"

enum { SHORTEST_LUT = 30, BULK = 100 };

static void add_commands(chip_family *family, const epd_chip *chip) {
    for (int code = 0; code < EPD_COMMAND_CODES; code++) {
        epd_code_meaning meaning = epd_look_up_code(chip, chip->cascades ? 2 : 1, (uint8_t)code);
        if (meaning.op == EPD_OP_UNKNOWN)
            continue;
        family_command *command = &family->commands[code];
        command->op = meaning.op;
        command->second_chip = meaning.chips == EPD_SECOND_CHIP;
        if (meaning.parameters <= EPD_REGISTER_SIZE)
            command->lengths |= 1U << meaning.parameters;
    }
}

static void load_family(chip_family *family) {
    family->chips = calloc(epd_chip_count(), sizeof *family->chips);
    for (size_t index = 0; family->chips && index < epd_chip_count(); index++)
        if (epd_chip_at(index, &family->chips[family->chip_count]))
            add_commands(family, &family->chips[family->chip_count++]);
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

bool family_fits(uint8_t code, size_t count) {
    const family_command *command = &ssd16xx_family()->commands[code];
    if (command->op == EPD_OP_UNKNOWN)
        return false;
    if (epd_op_writes_ram(command->op) || command->op == EPD_OP_WRITE_LUT)
        return count > 0;
    if (epd_op_reads(command->op))
        return count == 0;
    if (count > EPD_REGISTER_SIZE)
        return false;
    /* Drivers often leave out the last parameters, but seldom all of them. */
    return count == 0 ? command->lengths & 1 : command->lengths >> count != 0;
}

/* Commands whose code and length together are unlikely in another device's traffic. */
static bool marks_family(uint8_t code, size_t count) {
    switch (family_op(code)) {
    case EPD_OP_DRIVER_OUTPUT:
        return count == 3;
    case EPD_OP_WINDOW_X:
    case EPD_OP_WINDOW_Y:
    case EPD_OP_COUNTER_X:
    case EPD_OP_COUNTER_Y:
    case EPD_OP_ENTRY_MODE:
    case EPD_OP_UPDATE_SEQUENCE:
    case EPD_OP_BORDER:
        return family_fits(code, count);
    case EPD_OP_WRITE_BW:
    case EPD_OP_WRITE_RED:
        return count >= BULK;
    case EPD_OP_WRITE_LUT:
        return count >= SHORTEST_LUT;
    default:
        return false;
    }
}

enum { AS_USED = 1, AS_FITTING = 2, AS_MARK = 4 };

/* 1 the first time that the code counts in that way. */
static int first_time(family_score *score, uint8_t code, uint8_t way, bool applies) {
    bool first = applies && !(score->counted[code] & way);
    score->counted[code] |= applies ? way : 0;
    return first;
}

void family_score_add(family_score *score, uint8_t code, size_t count) {
    bool fits = family_fits(code, count);
    score->commands++;
    score->known += family_op(code) != EPD_OP_UNKNOWN;
    score->fitting += fits;
    score->codes += first_time(score, code, AS_USED, true);
    score->fitting_codes += first_time(score, code, AS_FITTING, fits);
    score->marks += first_time(score, code, AS_MARK, marks_family(code, count));
    score->ultrachip_signs |= epd_ultrachip_sign(code, count);
}

family_score family_score_of(const trace *traffic) {
    family_score score = {0};
    for (transaction sent = {0}; transaction_next(traffic, &sent);)
        family_score_add(&score, sent.code, sent.count);
    return score;
}

traffic_family family_verdict(const family_score *score) {
    /* One sign among many other commands is chance: an OLED's traffic has picture data after 0x10.
     */
    int signs = __builtin_popcount(score->ultrachip_signs);
    if (epd_ultrachip_is_likely(score->ultrachip_signs) && signs > score->marks &&
        (signs > 1 || score->codes <= 3))
        return FAMILY_ULTRACHIP;
    /* Several marks outweigh the strange commands of another device on the same bus. */
    if (score->marks >= 4 || (score->marks >= 2 && 2 * score->fitting_codes >= score->codes))
        return FAMILY_SSD16XX;
    bool mostly_fits = score->fitting_codes > 0 && 3 * score->fitting_codes >= 2 * score->codes;
    return mostly_fits ? FAMILY_SSD16XX : FAMILY_OTHER;
}

traffic_family family_of(const trace *traffic) {
    family_score score = family_score_of(traffic);
    return family_verdict(&score);
}

bool family_is_evident(const family_score *score) {
    return score->marks >= 2 && 2 * score->known > score->commands &&
           family_verdict(score) == FAMILY_SSD16XX;
}

static bool fail_as_ultrachip(uint32_t signs, epd_error *reason) {
    phrase_list evidence = {0};
    for (int sign = 0; epd_ultrachip_meaning(sign); sign++)
        if (signs >> sign & 1)
            phrase_add(&evidence, "%s", epd_ultrachip_meaning(sign));
    return fail(reason,
                "this is traffic for an UltraChip (UC81xx) controller or one like it, another "
                "family than the SSD16xx: %s",
                evidence.text);
}

bool is_for_ssd16xx(const trace *traffic, epd_error *reason) {
    if (traffic->dc_unknown)
        return fail(reason, "this is not SSD16xx e-paper traffic: its words do not split into "
                            "that family's commands");
    family_score score = family_score_of(traffic);
    if (score.codes == 0)
        return fail(reason, "there are no commands to work out the panel from");
    switch (family_verdict(&score)) {
    case FAMILY_SSD16XX:
        return true;
    case FAMILY_ULTRACHIP:
        return fail_as_ultrachip(score.ultrachip_signs, reason);
    default:
        return fail(reason,
                    "this is not SSD16xx e-paper traffic: %d of its %d different commands fit",
                    score.fitting_codes, score.codes);
    }
}

bool begins_after_init(const trace *traffic) {
    bool opens_with_data = false, has_command = false;
    for (size_t index = 0; index < traffic->step_count; index++) {
        const trace_step *step = &traffic->steps[index];
        if (step->kind == STEP_PIN && !step->level)
            return false;
        opens_with_data |= step->kind == STEP_DATA && !has_command;
        if (step->kind != STEP_COMMAND)
            continue;
        epd_op op = family_op(traffic->bytes[step->offset]);
        if (op == EPD_OP_SOFT_RESET || op == EPD_OP_DRIVER_OUTPUT)
            return false;
        if (opens_with_data || epd_op_writes_ram(op) || op == EPD_OP_ACTIVATE)
            return true;
        has_command = true;
    }
    return opens_with_data && !traffic->dc_unknown;
}
