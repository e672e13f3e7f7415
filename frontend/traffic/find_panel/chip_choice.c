#include "traffic/find_panel/chip_choice.h"

#include <math.h>
#include <string.h>

#include "support/phrase_list.h"

/* How much each misfit counts against a chip. Working drivers send commands that their chip lacks,
 * and too few or too many parameters, so those count for little. */
enum {
    IMPOSSIBLE = 100,
    WRONG_LUT = 40,
    BLANK_LUT = 30,
    UNLIKELY = 20,
    PADDED_LUT = 10,
    MISSING_COMMAND = 6,
    EXTRA_PARAMETERS = 5,
    CUSTOM_BROKEN = 4,
    NO_SUCH_PANEL = 3,
    MISSING_PARAMETERS = 1,
    RIVAL_MARGIN = 4,
    FRAME_RATE_FROM_END = 9 /* every layout with frame rates has them within its last bytes */
};

static bool has(const epd_chip *chip, epd_op op) {
    return epd_op_code(chip, op) >= 0;
}

static bool is_sent(const survey *facts, epd_op op) {
    return facts->uses[op].used;
}

static int ram_misfit(const epd_chip *chip, const survey *facts, const frame *picture) {
    const ram_coverage *ram = &facts->ram;
    int misfit = 0;
    if (chip->x_in_pixels ? ram->x_in_bytes && !ram->x_in_pixels : ram->x_in_pixels)
        misfit += IMPOSSIBLE;
    if (facts->cascade && !chip->cascades)
        misfit += IMPOSSIBLE;
    const int size[AXES] = {chip->sources / 8, chip->gates};
    for (int axis = 0; axis < AXES; axis++) {
        int needed = picture->area.end[axis] ? picture->area.end[axis] : ram->written.end[axis];
        misfit += needed > size[axis] ? IMPOSSIBLE / 2 : 0;
    }
    /* With no X window, a row is as long as the chip's RAM is wide. */
    if (facts->initialises && picture->area.end[AXIS_X] && ram->unplaced_bytes &&
        picture->area.end[AXIS_X] != size[AXIS_X])
        misfit += UNLIKELY;
    if (ram->unplaced_bytes > (size_t)size[AXIS_X] * (size_t)size[AXIS_Y])
        misfit += UNLIKELY;
    return misfit;
}

epd_waveform waveform_on(const epd_chip *chip, const transaction *lut, int mode) {
    size_t size = epd_lut_size(chip->lut_layout);
    epd_waveform waveform;
    epd_waveform_decode(chip, lut->bytes, lut->count < size ? lut->count : size, mode, chip->gates,
                        &waveform);
    return waveform;
}

/* Layouts of nearly one length differ in what they make of the same bytes. */
static bool draws_nothing(const epd_chip *chip, const transaction *lut) {
    epd_ink ink = epd_default_ink(EPD_INK_BW);
    for (int mode = 1; mode <= 2; mode++) {
        epd_waveform waveform = waveform_on(chip, lut, mode);
        if (epd_waveform_purpose(&waveform, &ink, ROOM_CELSIUS) != EPD_PURPOSE_UNCLEAR)
            return false;
    }
    return true;
}

static int lut_misfit(const epd_chip *chip, const survey *facts) {
    size_t size = epd_lut_size(chip->lut_layout), with_tail = epd_waveform_set_size(chip);
    size_t sent = facts->lut.count, content = sent;
    if (sent == 0)
        return 0;
    while (content > 0 && facts->lut.bytes[content - 1] == 0)
        content--;
    if (sent < size || content > with_tail)
        return WRONG_LUT;
    if (!has(chip, EPD_OP_LINE_WIDTH) && content + FRAME_RATE_FROM_END <= size)
        return UNLIKELY;
    if (draws_nothing(chip, &facts->lut))
        return BLANK_LUT;
    return sent > with_tail ? PADDED_LUT : 0;
}

static int command_misfit(const epd_chip *chip, const survey *facts) {
    int misfit = 0;
    for (int code = 0; code < EPD_COMMAND_CODES; code++) {
        if (!facts->codes[code])
            continue;
        epd_op op = ssd16xx_family()->commands[code].op;
        const epd_command_info *info = &chip->commands[code];
        size_t longest = facts->uses[op].longest;
        if (info->op != op)
            misfit += epd_op_writes_ram(op) ? UNLIKELY : MISSING_COMMAND;
        else if (epd_op_writes_ram(op) || epd_op_reads(op) || op == EPD_OP_WRITE_LUT)
            continue;
        else if (longest != info->parameters)
            misfit += longest > info->parameters ? EXTRA_PARAMETERS : MISSING_PARAMETERS;
    }
    return misfit;
}

static int custom_misfit(const epd_chip *chip, const survey *facts) {
    int misfit = 0;
    if (has(chip, EPD_OP_ANALOG_BLOCK) && !is_sent(facts, EPD_OP_ANALOG_BLOCK))
        misfit += facts->initialises ? CUSTOM_BROKEN : MISSING_PARAMETERS;
    /* The oldest modules carry no waveform, so their drivers always write one. */
    if (chip->single_display_mode && facts->initialises && !is_sent(facts, EPD_OP_WRITE_LUT))
        misfit += UNLIKELY;
    if (chip->single_display_mode && (facts->displays_in_mode_2 || facts->displays_from_otp))
        misfit += CUSTOM_BROKEN;
    return misfit;
}

static int panels_with(const epd_chip *chip, const frame *picture) {
    int count = 0;
    for (size_t index = 0; index < picture->fit_count; index++)
        count += strcmp(picture->fit[index].chip, chip->name) == 0;
    return count;
}

/* Fractions break ties: for the chip in more panels of this size, then for the smaller RAM. */
static double misfit_of(const epd_chip *chip, const survey *facts, const frame *picture) {
    return ram_misfit(chip, facts, picture) + lut_misfit(chip, facts) +
           command_misfit(chip, facts) + custom_misfit(chip, facts) +
           NO_SUCH_PANEL / (1.0 + 4 * panels_with(chip, picture)) +
           chip->sources * chip->gates * 1e-6;
}

/* True if the chip has the command with the length that was sent, and some other chip has not. */
static bool sets_apart(const epd_chip *chip, const survey *facts, int code) {
    const chip_family *family = ssd16xx_family();
    const epd_command_info *info = &chip->commands[code];
    if (!facts->codes[code] || info->op == EPD_OP_UNKNOWN || info->op == EPD_OP_WRITE_LUT ||
        (info->parameters != facts->uses[info->op].longest && !epd_op_reads((epd_op)info->op)))
        return false;
    size_t sharing = 0;
    for (size_t index = 0; index < family->chip_count; index++) {
        const epd_command_info *other = &family->chips[index].commands[code];
        sharing += other->op == info->op && other->parameters == info->parameters;
    }
    return 3 * sharing <= 2 * family->chip_count;
}

static phrase_list evidence_for(const epd_chip *chip, const survey *facts, const frame *picture) {
    phrase_list evidence = {0}, commands = {0};
    if (facts->lut.count && lut_misfit(chip, facts) <= PADDED_LUT)
        phrase_add(&evidence, "a LUT of %zu bytes", facts->lut.count);
    if (facts->ram.x_in_pixels && chip->x_in_pixels)
        phrase_add(&evidence, "X addresses in pixels");
    if (facts->cascade && chip->cascades)
        phrase_add(&evidence, "commands for a second chip");
    for (int code = 0; code < EPD_COMMAND_CODES; code++)
        if (sets_apart(chip, facts, code))
            phrase_add(&commands, "0x%02X", code);
    if (commands.count)
        phrase_add(&evidence, "the form of %s", commands.text);
    phrase_add(&evidence, "%s",
               panels_with(chip, picture) ? "its use in panels of this size"
                                          : "the size of its RAM");
    return evidence;
}

const epd_chip *choose_chip(trace *traffic, const survey *facts, const frame *picture) {
    const chip_family *family = ssd16xx_family();
    const epd_chip *best = family->chips;
    double least = INFINITY;
    for (size_t index = 0; index < family->chip_count; index++) {
        double misfit = misfit_of(&family->chips[index], facts, picture);
        if (misfit < least) {
            least = misfit;
            best = &family->chips[index];
        }
    }
    phrase_list rivals = {0};
    for (size_t index = 0; index < family->chip_count; index++) {
        const epd_chip *chip = &family->chips[index];
        if (chip != best && misfit_of(chip, facts, picture) < least + RIVAL_MARGIN)
            phrase_add(&rivals, "%s", chip->name);
    }
    trace_note(traffic, "chip: likely %s, from %s%s%s%s", best->name,
               evidence_for(best, facts, picture).text, rivals.count ? " (also possible: " : "",
               rivals.text, rivals.count ? ")" : "");
    return best;
}
