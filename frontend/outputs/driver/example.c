#include "outputs/driver/example.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

enum { LONGEST_RUN = 128, SHORTEST_REPEAT = 3, REPEAT = 0x80 };

size_t picture_size(const driver_plan *plan, int bits) {
    return (size_t)((plan->panel.width + 7) / 8) * bits * plan->panel.height;
}

byte_run picture_bytes(const driver_plan *plan, int picture, bool framebuf) {
    const plan_picture *source = &plan->pictures[picture];
    int bits = source->bits, width = plan->panel.width, white = (1 << bits) - 1;
    size_t size = picture_size(plan, bits), stride = size / plan->panel.height;
    uint8_t *bytes = memset(allocate(size, 1), 0xff, size);
    for (int i = 0; i < width * plan->panel.height; i++) {
        int bit = i % width * bits, shift = framebuf && bits == 2 ? bit % 8 : 8 - bits - bit % 8;
        bytes[i / width * stride + bit / 8] ^= (uint8_t)((white ^ source->tones[i]) << shift);
    }
    return (byte_run){bytes, size};
}

static size_t repeats_at(const uint8_t *bytes, size_t left) {
    size_t count = 1;
    while (count < left && count < LONGEST_RUN && bytes[count] == bytes[0])
        count++;
    return count;
}

static byte_run pack_runs(const uint8_t *bytes, size_t size) {
    while (size > 1 && bytes[size - 1] == 0)
        size--;
    byte_run packed = {allocate(size + size / LONGEST_RUN + 2, 1), 0};
    for (size_t at = 0, count = 0; at < size; at += count) {
        count = repeats_at(bytes + at, size - at);
        bool repeated = count >= SHORTEST_REPEAT;
        while (!repeated && count < LONGEST_RUN && at + count < size &&
               repeats_at(bytes + at + count, size - at - count) < SHORTEST_REPEAT)
            count++;
        packed.bytes[packed.size++] = (uint8_t)((repeated ? REPEAT : 0) | (count - 1));
        memcpy(packed.bytes + packed.size, bytes + at, repeated ? 1 : count);
        packed.size += repeated ? 1 : count;
    }
    return packed;
}

typedef struct {
    const driver_plan *plan;
    bool framebuf;
    packed_example example;
    uint8_t *buffer;
    int held;
} packer;

static void hold(packer *job, int picture) {
    if (picture == PLAN_WHITE || picture == job->held)
        return;
    byte_run next = picture_bytes(job->plan, picture, job->framebuf);
    for (size_t i = 0; i < next.size; i++) {
        next.bytes[i] ^= job->buffer[i];
        job->buffer[i] ^= next.bytes[i];
    }
    job->example.changes[job->example.change_count++] = pack_runs(next.bytes, next.size);
    job->held = picture;
    free(next.bytes);
}

static picture_place place_of(const packer *job, int picture) {
    return picture == PLAN_WHITE  ? HELD_WHITE
           : picture == job->held ? HELD_IN_PICTURE
                                  : HELD_IN_BEFORE;
}

packed_example example_pack(const driver_plan *plan, bool framebuf) {
    packer job = {plan, framebuf, .held = PLAN_WHITE};
    packed_example *example = &job.example;
    example->most_bits = 1;
    for (size_t i = 0; i < plan->picture_count; i++)
        if (plan->pictures[i].bits > example->most_bits)
            example->most_bits = plan->pictures[i].bits;
    size_t size = picture_size(plan, example->most_bits);
    job.buffer = memset(allocate(size, 1), 0xff, size);
    example->changes = allocate(2 * plan->call_count, sizeof *example->changes);
    example->calls = allocate(plan->call_count, sizeof *example->calls);
    for (size_t i = 0; i < plan->call_count; i++) {
        size_t first = example->change_count;
        hold(&job, plan->calls[i].before);
        hold(&job, plan->calls[i].picture);
        example->calls[i] =
            (packed_call){first, example->change_count, place_of(&job, plan->calls[i].picture),
                          place_of(&job, plan->calls[i].before)};
        example->uses_before |= example->calls[i].before == HELD_IN_BEFORE;
    }
    free(job.buffer);
    return job.example;
}

void example_free(packed_example *example) {
    for (size_t i = 0; i < example->change_count; i++)
        free(example->changes[i].bytes);
    free(example->changes);
    free(example->calls);
}
