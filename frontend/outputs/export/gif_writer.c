#include "outputs/export/gif_writer.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

enum { MAX_COLOURS = 256, HASH_BITS = 10, HASH_SIZE = 1 << HASH_BITS, MAX_FIELD = 65535 };

struct gif_writer {
    GifFileType *gif;
    bool started, failed;
    image pending; /* held back until its delay is known */
    epd_box changed;
    int delay;
};

typedef struct {
    GifColorType colours[MAX_COLOURS];
    int count;
    uint32_t keys[HASH_SIZE]; /* 0 is free */
    uint8_t indices[HASH_SIZE];
} colour_table;

static const uint8_t *pixel_at(const image *picture, int x, int y) {
    return picture->rgb + 3 * ((size_t)y * picture->width + x);
}

/* The index of the first colour seen that agrees with `rgb` under `mask`, or -1 if none is left. */
static int colour_index(colour_table *table, const uint8_t *rgb, uint8_t mask) {
    uint32_t key = 1u << 24 | (rgb[0] & mask) << 16 | (rgb[1] & mask) << 8 | (rgb[2] & mask);
    uint32_t slot = key * 2654435761u >> (32 - HASH_BITS);
    while (table->keys[slot] != key) {
        if (!table->keys[slot]) {
            if (table->count == MAX_COLOURS)
                return -1;
            table->keys[slot] = key;
            table->indices[slot] = table->count;
            table->colours[table->count++] = (GifColorType){rgb[0], rgb[1], rgb[2]};
            break;
        }
        slot = (slot + 1) % HASH_SIZE;
    }
    return table->indices[slot];
}

static bool index_pixels(const image *picture, epd_box box, uint8_t mask, colour_table *table,
                         GifPixelType *indices) {
    memset(table, 0, sizeof *table);
    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            int index = colour_index(table, pixel_at(picture, x, y), mask);
            if (index < 0)
                return false;
            *indices++ = index;
        }
    }
    return true;
}

static epd_box changed_box(const image *before, const image *after) {
    int left = after->width, right = 0, top = after->height, bottom = 0;
    for (int y = 0; y < after->height; y++) {
        if (!memcmp(pixel_at(before, 0, y), pixel_at(after, 0, y), 3 * (size_t)after->width))
            continue;
        top = y < top ? y : top;
        bottom = y + 1;
        for (int x = 0; x < left; x++)
            if (memcmp(pixel_at(before, x, y), pixel_at(after, x, y), 3) != 0)
                left = x;
        for (int x = after->width - 1; x >= right; x--)
            if (memcmp(pixel_at(before, x, y), pixel_at(after, x, y), 3) != 0)
                right = x + 1;
    }
    return bottom ? (epd_box){left, top, right - left, bottom - top} : (epd_box){0};
}

static bool put_header(GifFileType *gif, const image *first) {
    static const char application[] = "NETSCAPE2.0";
    static const uint8_t loop_forever[] = {1, 0, 0};
    EGifSetGifVersion(gif, true);
    return first->width <= MAX_FIELD && first->height <= MAX_FIELD &&
           EGifPutScreenDesc(gif, first->width, first->height, 8, 0, NULL) &&
           EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(gif, sizeof application - 1, application) &&
           EGifPutExtensionBlock(gif, sizeof loop_forever, loop_forever) &&
           EGifPutExtensionTrailer(gif);
}

static bool put_frame(GifFileType *gif, const image *picture, epd_box box, int delay) {
    colour_table table;
    GifPixelType *indices = allocate((size_t)box.width * box.height, 1);
    /* Ink has few shades at a time, so the first pass, which is exact, nearly always fits. */
    uint8_t mask = 0xff;
    while (!index_pixels(picture, box, mask, &table, indices))
        mask <<= 1;

    int bits = GifBitSize(table.count);
    ColorMapObject map = {.ColorCount = 1 << bits, .BitsPerPixel = bits, .Colors = table.colours};
    GraphicsControlBlock control = {
        .DisposalMode = DISPOSE_DO_NOT,
        .DelayTime = delay,
        .TransparentColor = NO_TRANSPARENT_COLOR,
    };
    GifByteType extension[4];
    int size = EGifGCBToExtension(&control, extension);
    bool ok = EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, size, extension) &&
              EGifPutImageDesc(gif, box.x, box.y, box.width, box.height, false, &map);
    for (int y = 0; ok && y < box.height; y++)
        ok = EGifPutLine(gif, indices + (size_t)y * box.width, box.width);
    free(indices);
    return ok;
}

static void flush_pending(gif_writer *writer) {
    if (!writer->pending.rgb)
        return;
    if (!writer->started)
        writer->failed = !put_header(writer->gif, &writer->pending);
    writer->started = true;
    if (!writer->failed)
        writer->failed = !put_frame(writer->gif, &writer->pending, writer->changed, writer->delay);
    image_free(&writer->pending);
}

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int count) {
    return (int)fwrite(bytes, 1, count, gif->UserData);
}

gif_writer *gif_open(FILE *stream) {
    int code = 0;
    gif_writer *writer = allocate(1, sizeof *writer);
    writer->gif = EGifOpen(stream, write_bytes, &code);
    if (!writer->gif)
        out_of_memory();
    return writer;
}

void gif_add(gif_writer *writer, image picture, int centiseconds) {
    epd_box changed = writer->pending.rgb ? changed_box(&writer->pending, &picture)
                                          : (epd_box){0, 0, picture.width, picture.height};
    if (changed.width == 0) {
        int delay = writer->delay + centiseconds;
        writer->delay = delay < MAX_FIELD ? delay : MAX_FIELD;
        image_free(&picture);
        return;
    }
    flush_pending(writer);
    writer->pending = picture;
    writer->changed = changed;
    writer->delay = centiseconds;
}

bool gif_close(gif_writer *writer) {
    flush_pending(writer);
    int code = 0;
    bool encoded = EGifCloseFile(writer->gif, &code) && !writer->failed;
    free(writer);
    return encoded;
}
