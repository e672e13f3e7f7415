#include <criterion/criterion.h>
#include <gif_lib.h>
#include <stdlib.h>
#include <unistd.h>

#include "outputs/export/gif_writer.h"

enum { SIDE = 64 };

static image gradient(void) {
    image picture = image_create(SIDE, SIDE);
    for (size_t i = 0; i < (size_t)SIDE * SIDE; i++) {
        picture.rgb[3 * i] = 4 * (i % SIDE);
        picture.rgb[3 * i + 1] = picture.rgb[3 * i + 2] = 4 * (i / SIDE);
    }
    return picture;
}

static int delay_of(GifFileType *gif, int frame) {
    GraphicsControlBlock control;
    DGifSavedExtensionToGCB(gif, frame, &control);
    return control.DelayTime;
}

Test(export_gif, reduces_colours_joins_repeats_and_writes_only_what_changed) {
    char path[] = "/tmp/epdemu-gif-XXXXXX";
    close(mkstemp(path));
    FILE *stream = fopen(path, "wb");
    gif_writer *writer = gif_open(stream);
    gif_add(writer, gradient(), 4);
    gif_add(writer, gradient(), 6);
    image dotted = gradient();
    dotted.rgb[3 * (5 * SIDE + 9) + 2] = 255;
    gif_add(writer, dotted, 7);
    cr_assert(gif_close(writer));
    fclose(stream);

    GifFileType *gif = DGifOpenFileName(path, NULL);
    unlink(path);
    cr_assert_eq(DGifSlurp(gif), GIF_OK);
    cr_assert_eq(gif->ImageCount, 2);
    cr_assert_eq(delay_of(gif, 0), 10);
    cr_assert_eq(delay_of(gif, 1), 7);
    GifImageDesc dot = gif->SavedImages[1].ImageDesc;
    cr_assert(dot.Left == 9 && dot.Top == 5 && dot.Width == 1 && dot.Height == 1);
    const SavedImage *first = gif->SavedImages;
    for (int i = 0; i < SIDE * SIDE; i++) {
        GifColorType colour = first->ImageDesc.ColorMap->Colors[first->RasterBits[i]];
        cr_assert(abs(colour.Red - 4 * (i % SIDE)) < 16 && abs(colour.Blue - 4 * (i / SIDE)) < 16);
    }
    DGifCloseFile(gif, NULL);
}
