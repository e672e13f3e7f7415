/* The example's pictures as bytes. To keep the file small, the example can hold each as its
 * difference from the one before, and unpack them in turn into two buffers. */
#ifndef OUTPUTS_DRIVER_EXAMPLE_H
#define OUTPUTS_DRIVER_EXAMPLE_H

#include "outputs/driver/plan.h"

typedef struct {
    uint8_t *bytes; /* the caller frees them */
    size_t size;
} byte_run;

/* Rows are padded to 8 pixels. The leftmost pixel is in a byte's top bits; but for `framebuf`,
 * which is MicroPython's order, a pixel of 2 bits is in the bottom ones. */
size_t picture_size(const driver_plan *plan, int bits);
byte_run picture_bytes(const driver_plan *plan, int picture, bool framebuf);

typedef enum { HELD_WHITE, HELD_IN_PICTURE, HELD_IN_BEFORE } picture_place;

typedef struct {
    size_t first_change, end_change; /* unpacked before the call */
    picture_place picture, before;
} packed_call;

/* A change is XORed into the buffer, which starts white. It is runs: a byte n below 128 and then
 * n + 1 bytes, or 128 + n and then one byte that stands for n + 1. */
typedef struct {
    byte_run *changes;
    size_t change_count;
    packed_call *calls; /* one for each of the plan's */
    int most_bits;
    bool uses_before;
} packed_example;

packed_example example_pack(const driver_plan *plan, bool framebuf);
void example_free(packed_example *example);

#endif
