#include "traffic/find_panel/survey.h"

#include <string.h>

#include "traffic/playback/busy_fit.h"

enum {
    REMEMBERED_BW = 256,
    REMEMBERED_RED = 32,
    FACTORY_SEQUENCE = 0xf7,
    RED_BYPASSED = 0x40,
    RED_INVERTED = 0x80,
    SOURCE_MODE_BITS = 0xc0,
    SAMPLED_BYTES = 512
};

typedef struct {
    const uint8_t *bytes;
    size_t count;
} picture_piece;

/* The registers as they stand, and the last writes that were not one byte repeated. */
typedef struct {
    survey *facts;
    uint8_t sequence, plane_options, source_mode;
    transaction lut, voltages;
    bool source_mode_sent, lut_from_otp, has_displayed, old_plane_pending;
    picture_piece bw[REMEMBERED_BW], red[REMEMBERED_RED];
    size_t bw_count, red_count;
} surveyor;

static size_t at_most(size_t value, size_t limit) {
    return value < limit ? value : limit;
}

static bool copies_bw(const surveyor *state, picture_piece red) {
    for (size_t age = 1; age <= at_most(state->bw_count, REMEMBERED_BW); age++) {
        picture_piece bw = state->bw[(state->bw_count - age) % REMEMBERED_BW];
        if (bw.count >= red.count && memcmp(bw.bytes, red.bytes, red.count) == 0)
            return true;
    }
    return false;
}

/* The bits of some pictures, counted in a sample of their bytes. */
typedef struct {
    size_t ones, bits;
} bit_count;

static void count_bits(bit_count *count, picture_piece piece) {
    size_t stride = piece.count / SAMPLED_BYTES | 1;
    for (size_t at = 0; at < piece.count; at += stride, count->bits += 8 * stride)
        count->ones += (size_t)__builtin_popcount(piece.bytes[at]) * stride;
}

/* Drivers of black/white glass put a copy of the picture, or the one before it, in the red RAM. */
static void weigh_red_plane(surveyor *state) {
    survey *facts = state->facts;
    bit_count red = {0}, bw = {0};
    for (size_t index = 0; index < at_most(state->red_count, REMEMBERED_RED); index++)
        if (!copies_bw(state, state->red[index]))
            count_bits(&red, state->red[index]);
    if (red.bits == 0)
        return;
    if (state->bw_count > 0)
        count_bits(&bw, state->bw[(state->bw_count - 1) % REMEMBERED_BW]);
    bool dense = (2 * red.ones > red.bits) != ((state->plane_options & RED_INVERTED) != 0);
    if (!state->lut_from_otp && state->lut.count > 0) {
        facts->red_lut = state->lut;
        facts->red_voltages = state->voltages;
    } else if (!state->lut_from_otp && !facts->initialises) {
        facts->red_with_missed_lut |= 2 * bw.ones >= bw.bits;
    } else if (!dense) {
        facts->sparse_red_from_otp = true;
    } else if (!(state->plane_options & RED_BYPASSED) &&
               (state->bw_count > 0 || facts->initialises)) {
        facts->dense_red_from_otp = true;
    }
}

static void note_source_mode(const surveyor *state) {
    survey *facts = state->facts;
    facts->uses_default_source_mode |= !state->source_mode_sent;
    if (!state->source_mode_sent)
        return;
    facts->source_mode_varies |=
        facts->chooses_source_mode && facts->source_mode != state->source_mode;
    facts->source_mode = state->source_mode;
    facts->chooses_source_mode = true;
}

static void activate(surveyor *state) {
    survey *facts = state->facts;
    if (state->sequence & EPD_SEQUENCE_LOAD_LUT)
        state->lut_from_otp = true;
    if (!(state->sequence & EPD_SEQUENCE_DISPLAY))
        return;
    if (state->lut_from_otp)
        facts->displays_from_otp = true;
    else if (state->lut.count > 0)
        facts->lut = state->lut;
    note_source_mode(state);
    state->has_displayed = true;

    bool mode_2 = state->sequence & EPD_SEQUENCE_MODE_2;
    facts->displays_in_mode_2 |= mode_2;
    facts->leaves_old_plane |= mode_2 && state->old_plane_pending;
    state->old_plane_pending = mode_2;
    if (!mode_2)
        weigh_red_plane(state);
    state->red_count = 0;
}

static void soft_reset(surveyor *state) {
    state->sequence = FACTORY_SEQUENCE;
    state->plane_options = state->source_mode = 0;
    state->lut.count = state->voltages.count = 0;
    state->lut_from_otp = state->source_mode_sent = false;
}

static void follow_parameters(surveyor *state, epd_op op, const transaction *sent) {
    const uint8_t *bytes = sent->bytes;
    picture_piece piece = {bytes, sent->count};
    switch (op) {
    case EPD_OP_DRIVER_OUTPUT:
        if (sent->count >= 2)
            state->facts->gates = (bytes[0] | (bytes[1] & 3) << 8) + 1;
        state->facts->scan_reversed = sent->count >= 3 && (bytes[2] & 1);
        break;
    case EPD_OP_UPDATE_SEQUENCE:
        state->sequence = bytes[0];
        break;
    case EPD_OP_UPDATE_OPTIONS:
        state->plane_options = bytes[0];
        state->source_mode_sent |= sent->count >= 2;
        if (sent->count >= 2)
            state->source_mode = bytes[1] & SOURCE_MODE_BITS;
        break;
    case EPD_OP_SOURCE_VOLTAGE:
        state->voltages = *sent;
        break;
    case EPD_OP_WRITE_LUT:
        state->lut = *sent;
        state->lut_from_otp = false;
        break;
    case EPD_OP_WRITE_BW:
        if (!is_uniform(bytes, sent->count))
            state->bw[state->bw_count++ % REMEMBERED_BW] = piece;
        break;
    case EPD_OP_WRITE_RED:
        state->old_plane_pending = false;
        if (!is_uniform(bytes, sent->count))
            state->red[state->red_count++ % REMEMBERED_RED] = piece;
        break;
    default:
        break;
    }
}

static void record_use(survey *facts, const family_command *command, const transaction *sent) {
    command_use *use = &facts->uses[command->op];
    use->used = true;
    if (sent->count > use->longest)
        use->longest = sent->count;
    facts->codes[sent->code] = command->op != EPD_OP_UNKNOWN && !command->second_chip;
    facts->cascade |= command->second_chip && sent->count > 0;
    facts->initialises |= command->op == EPD_OP_SOFT_RESET || command->op == EPD_OP_DRIVER_OUTPUT;
}

void survey_traffic(const trace *traffic, survey *facts) {
    *facts = (survey){0};
    coverage_init(&facts->ram);
    surveyor state = {.facts = facts};
    soft_reset(&state);
    for (transaction sent = {0}; transaction_next(traffic, &sent);) {
        const family_command *command = &ssd16xx_family()->commands[sent.code];
        record_use(facts, command, &sent);
        coverage_follow(&facts->ram, &sent);
        if (command->op == EPD_OP_SOFT_RESET) {
            soft_reset(&state);
        } else if (command->op == EPD_OP_ACTIVATE) {
            activate(&state);
            facts->leaves_analog_on |=
                (state.sequence & (EPD_SEQUENCE_ANALOG_ON | EPD_SEQUENCE_ANALOG_OFF)) ==
                EPD_SEQUENCE_ANALOG_ON;
            epd_time busy = captured_busy_after(traffic, &sent);
            if (busy > facts->longest_captured_update)
                facts->longest_captured_update = busy;
        } else if (sent.count > 0) {
            follow_parameters(&state, command->op, &sent);
        }
    }
    /* A recording that ends before its refresh is shown as a full one would show it. */
    if (!state.has_displayed) {
        note_source_mode(&state);
        state.lut_from_otp |= state.lut.count == 0;
        weigh_red_plane(&state);
    }
}
