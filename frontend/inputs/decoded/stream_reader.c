/* Words with nothing around them, in a binary file: 9-bit words in 16 bits each or packed end to
 * end, or plain bytes. Such a file has no header, so it is known only by holding e-paper traffic.
 */
#include <stdlib.h>

#include "inputs/decoded/word_list.h"
#include "inputs/reader.h"
#include "support/fail.h"
#include "traffic/family/family.h"

typedef enum { LITTLE_ENDIAN_16, BIG_ENDIAN_16, PACKED_9, PLAIN_BYTES, PACKINGS } packing;

static const char *const packing_names[PACKINGS] = {"9-bit words in 16 bits each, low byte first",
                                                    "9-bit words in 16 bits each, high byte first",
                                                    "9-bit words packed end to end", "8-bit words"};

static size_t word_count(packing form, size_t size) {
    return form == PLAIN_BYTES ? size : form == PACKED_9 ? size * 8 / 9 : size / 2;
}

static unsigned word_at(packing form, const uint8_t *bytes, size_t index) {
    if (form == PLAIN_BYTES)
        return bytes[index];
    const uint8_t *pair = bytes + (form == PACKED_9 ? index * 9 / 8 : index * 2);
    if (form == LITTLE_ENDIAN_16)
        return pair[0] | (unsigned)pair[1] << 8;
    unsigned both = (unsigned)pair[0] << 8 | pair[1];
    return form == PACKED_9 ? both >> (7 - index % 8) & WIDEST_WORD : both;
}

static bool unpack(const uint8_t *bytes, size_t size, packing form, const read_options *options,
                   trace *traffic, epd_error *error) {
    word_list list = {.name = traffic->name};
    bool ok = true;
    for (size_t index = 0; ok && index < word_count(form, size); index++) {
        unsigned value = word_at(form, bytes, index);
        listed_word word = {.value = {(uint16_t)value, WORD_ABSENT},
                            .nine_bits = form != PLAIN_BYTES};
        ok = value <= WIDEST_WORD
                 ? words_add(&list, word, error)
                 : fail(error, "%s: byte %zu: a word of more than 9 bits", list.name, 2 * index);
    }
    ok = ok && words_to_trace(&list, options, traffic, error);
    words_free(&list);
    return ok;
}

static packing find_packing(const source_file *source) {
    for (packing form = 0; form < PACKINGS; form++) {
        trace probe;
        trace_init(&probe, source->name);
        epd_error ignored;
        bool unpacked =
            unpack(source->head, source->head_size, form, &(read_options){0}, &probe, &ignored);
        family_score score = family_score_of(&probe);
        bool fits = unpacked && (family_is_evident(&score) ||
                                 (form < PACKED_9 && family_verdict(&score) == FAMILY_ULTRACHIP));
        trace_free(&probe);
        if (fits)
            return form;
    }
    return PACKINGS;
}

static bool recognises(source_file *source) {
    /* Plain text could pass for bytes: "D", "E" and the space are commands. */
    bool has_control_bytes = false;
    for (size_t index = 0; index < source->head_size; index++)
        has_control_bytes |= source->head[index] < '\t';
    return has_control_bytes && find_packing(source) != PACKINGS;
}

static bool read_stream(source_file *source, const read_options *options, trace *traffic,
                        epd_error *error) {
    int wires = options->wires;
    packing form = find_packing(source);
    if (form == PACKINGS || (form == PLAIN_BYTES && wires == 3))
        form = wires == 3 ? PACKED_9 : PLAIN_BYTES;
    size_t size;
    uint8_t *bytes = source_read_all(source, MAX_WORDS, &size, error);
    if (!bytes)
        return false;
    trace_note(traffic, "read as %s", packing_names[form]);
    bool ok = unpack(bytes, size, form, options, traffic, error);
    free(bytes);
    return ok;
}

const input_reader stream_reader = {
    .name = "stream",
    .title = "raw word stream",
    .uses = USES_WORD_OPTIONS,
    .recognises = recognises,
    .read = read_stream,
};
