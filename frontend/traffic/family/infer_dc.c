#include "traffic/family/infer_dc.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/text.h"
#include "traffic/family/command_search.h"
#include "traffic/family/family.h"
#include "traffic/family/transaction.h"

/* Bits of evidence that a command comes next. */
enum { AFTER_PAUSE = 5, AFTER_EVENT = 12, INSIDE_A_FRAME = -40 };
enum { PAUSE_RATIO = 16, LEAST_SAVING = 8, MARKS_OF_AN_INIT = 4, WORDS_PER_CHANCE_BIT = 2048 };
#define SHORTEST_PAUSE (500 * EPD_US)

/* Hosts stall at any byte, so a pause only hints. A reset or the end of BUSY says more. */
static void hint_from_timing(const trace *traffic, int8_t *hints) {
    epd_time end = 0, last_pace = 0;
    bool after_event = false, after_delay = false;
    for (size_t index = 0; index < traffic->step_count; index++) {
        const trace_step *step = &traffic->steps[index];
        after_event |= step->kind == STEP_PIN || step->kind == STEP_WAIT ||
                       (step->kind == STEP_BUSY_SEEN && !step->level);
        after_delay |= step->kind == STEP_DELAY && step->span >= SHORTEST_PAUSE;
        if (step->kind != STEP_DATA)
            continue;
        epd_time gap = step->time != TRACE_FOLLOWS && step->time > end ? step->time - end : 0;
        bool paused = after_delay || (gap >= SHORTEST_PAUSE && gap / PAUSE_RATIO > last_pace);
        hints[step->offset] = after_event ? AFTER_EVENT : paused ? AFTER_PAUSE : 0;
        end += gap + step->count * step->span;
        last_pace = step->span + (step->count > 1 ? 0 : gap);
        after_event = after_delay = false;
    }
}

static bool add_split(trace *split, const trace *traffic, const trace_step *step,
                      const uint8_t *marks, epd_error *error) {
    for (size_t done = 0; done < step->count;) {
        size_t at = step->offset + done;
        trace_step piece = *step;
        piece.count = 1;
        piece.kind = marks[at] ? STEP_COMMAND : STEP_DATA;
        while (!marks[at] && done + piece.count < step->count && !marks[at + piece.count])
            piece.count++;
        if (piece.time != TRACE_FOLLOWS)
            piece.time += done * step->span;
        if (!trace_add(split, piece, traffic->bytes + at, error))
            return false;
        done += piece.count;
    }
    return true;
}

static bool split_at_marks(trace *split, const trace *traffic, const uint8_t *marks,
                           epd_error *error) {
    for (size_t index = 0; index < traffic->step_count; index++) {
        const trace_step *step = &traffic->steps[index];
        if (step->kind == STEP_DATA ? !add_split(split, traffic, step, marks, error)
                                    : !trace_add(split, *step, trace_bytes(traffic, step), error))
            return false;
    }
    return true;
}

/* The bytes are the same in both, in the same order. */
static void adopt_steps(trace *traffic, trace *split) {
    trace_step *old = traffic->steps;
    traffic->steps = split->steps;
    traffic->step_count = split->step_count;
    traffic->step_capacity = split->step_capacity;
    split->steps = old;
}

static void note_result(trace *traffic, const uint8_t *marks) {
    size_t commands = 0, leading = 0;
    for (size_t index = 0; index < traffic->byte_count; index++) {
        commands += marks[index];
        leading += commands == 0;
    }
    trace_note(traffic,
               "D/C# was not recorded, so it is inferred from command lengths: %zu command%s in "
               "%zu words. A command sent with the wrong length may be misread",
               commands, text_plural(commands), traffic->byte_count);
    if (leading)
        trace_note(traffic, "the first %zu word%s belong to a command before the recording",
                   leading, text_plural(leading));
}

void mark_reads(trace *traffic) {
    if (family_of(traffic) != FAMILY_SSD16XX)
        return;
    bool reading = false;
    for (size_t index = 0; index < traffic->step_count; index++) {
        trace_step *step = &traffic->steps[index];
        if (step->kind == STEP_COMMAND)
            reading = epd_op_reads(family_op(traffic->bytes[step->offset]));
        if (step->kind == STEP_DATA && reading &&
            step->count <= TRACE_MAX_READ_BYTES - traffic->read_count) {
            step->kind = STEP_READ;
            traffic->read_count += step->count;
        }
    }
}

/* A word with a frame of CS# to itself, before a frame of many, is most likely a command. */
static void hint_from_lone_words(const uint8_t *frame_starts, size_t count, int8_t *hints) {
    enum { MANY = 16 };
    for (size_t index = 0; index + MANY < count; index++)
        if (frame_starts[index] && frame_starts[index + 1] &&
            !memchr(frame_starts + index + 2, 1, MANY - 1))
            hints[index] = AFTER_EVENT;
}

/* Most hosts lower CS# afresh for each command. If nearly all the commands found start a frame, the
 * few that do not are more likely data. Returns true if there are such. */
static bool hint_from_frames(const uint8_t *marks, const uint8_t *frame_starts, size_t count,
                             int8_t *hints) {
    size_t commands = 0, inside = 0;
    for (size_t index = 0; index < count; index++) {
        commands += marks[index];
        inside += marks[index] && !frame_starts[index];
    }
    if (inside == 0 || 4 * inside > commands)
        return false;
    for (size_t index = 0; index < count; index++)
        hints[index] = frame_starts[index] ? hints[index] : INSIDE_A_FRAME;
    return true;
}

/* A second chip gets an address and a picture. Less than that is chance, in bytes with bit 7 set.
 */
static bool has_stray_second_chip(const unsplit_words *words, const uint8_t *marks) {
    bool addressed = false, written = false;
    for (size_t index = 0; index < words->count; index++) {
        const family_command *command =
            marks[index] ? &ssd16xx_family()->commands[words->bytes[index]] : NULL;
        if (command && command->second_chip)
            *(epd_op_writes_ram(command->op) ? &written : &addressed) = true;
    }
    return addressed != written;
}

static bool writes_before_window(const unsplit_words *words, const uint8_t *marks) {
    for (size_t index = 0; index < words->count; index++) {
        epd_op op = marks[index] ? family_op(words->bytes[index]) : EPD_OP_UNKNOWN;
        if (op == EPD_OP_WINDOW_X)
            return false;
        if (!marks[0] || epd_op_writes_ram(op))
            return true;
    }
    return false;
}

/* Returns the bits saved, as find_commands does. */
static int64_t mark_commands(const trace *traffic, const uint8_t *frame_starts, uint8_t *marks) {
    int8_t *hints = allocate(traffic->byte_count, 1);
    hint_from_timing(traffic, hints);
    if (frame_starts)
        hint_from_lone_words(frame_starts, traffic->byte_count, hints);
    unsplit_words words = {.bytes = traffic->bytes, .count = traffic->byte_count, .hints = hints};
    int64_t saved = find_commands(&words, marks);
    /* That first reading shows what else is worth knowing. */
    words.one_chip = has_stray_second_chip(&words, marks);
    words.tries_planes = writes_before_window(&words, marks);
    if ((frame_starts && hint_from_frames(marks, frame_starts, words.count, hints)) ||
        words.one_chip || words.tries_planes)
        saved = find_commands(&words, marks);
    free(hints);
    return saved;
}

/* Words that begin midway and hold no init could be any device's, unless they also do this. */
static bool starts_an_update(const trace *traffic) {
    bool is_prepared = false;
    for (transaction sent = {0}; transaction_next(traffic, &sent);) {
        epd_op op = family_op(sent.code);
        if (op == EPD_OP_ACTIVATE && is_prepared)
            return true;
        is_prepared = op == EPD_OP_UPDATE_SEQUENCE || epd_op_writes_ram(op);
    }
    return false;
}

bool infer_dc(trace *traffic, const uint8_t *frame_starts, epd_error *error) {
    uint8_t *marks = allocate(traffic->byte_count + 1, 1);
    int64_t saved = mark_commands(traffic, frame_starts, marks);

    trace split;
    trace_init(&split, traffic->name);
    /* Enough random words hold a few commands by chance. */
    size_t varied = 0;
    for (size_t index = 1; index < traffic->byte_count; index++)
        varied += traffic->bytes[index] != traffic->bytes[index - 1];
    bool is_chance = saved < LEAST_SAVING + (int64_t)(varied / WORDS_PER_CHANCE_BIT);
    bool ok = is_chance || split_at_marks(&split, traffic, marks, error);
    family_score score = family_score_of(&split);
    traffic->dc_unknown =
        !ok || !family_is_evident(&score) ||
        (marks[0] == 0 && score.marks < MARKS_OF_AN_INIT && !starts_an_update(&split));
    if (traffic->dc_unknown) {
        trace_note(traffic, "D/C# was not recorded, and could not be inferred");
    } else {
        adopt_steps(traffic, &split);
        mark_reads(traffic);
        note_result(traffic, marks);
    }
    trace_free(&split);
    free(marks);
    return ok;
}
