#include "lut/plot/sheet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lut/plot/lettering.h"
#include "support/fail.h"
#include "support/text.h"

enum { PNG_SCALE = 2 };

struct sheet {
    FILE *svg;
    lettering *font; /* NULL for SVG */
    image picture;
    double left;
};

sheet *sheet_open(FILE *svg, int width, int height, epd_error *error) {
    lettering *font = svg ? NULL : lettering_open(error);
    if (!svg && !font)
        return NULL;
    sheet *page = allocate(1, sizeof *page);
    page->svg = svg;
    page->font = font;
    if (svg)
        fprintf(svg,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                "viewBox=\"0 0 %d %d\" font-family=\"DejaVu Sans, Verdana, sans-serif\" "
                "shape-rendering=\"crispEdges\">\n",
                width, height, width, height);
    else
        page->picture = image_create(PNG_SCALE * width, PNG_SCALE * height);
    sheet_box(page, 0, 0, width, height, 0xffffff);
    return page;
}

void sheet_move_to(sheet *page, double x) {
    page->left = x;
}

/* Edges fall on the PNG's pixels in both formats, and nothing is too thin to see. */
static void snap(double start, double size, int *first, int *end) {
    *first = (int)lround(PNG_SCALE * fmin(start, start + size));
    *end = (int)lround(PNG_SCALE * fmax(start, start + size));
    *end += *end == *first;
}

void sheet_box(sheet *page, double x, double y, double width, double height, uint32_t rgb) {
    int left, right, top, bottom;
    snap(page->left + x, width, &left, &right);
    snap(y, height, &top, &bottom);
    if (!page->font) {
        fprintf(page->svg, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" fill=\"#%06x\"/>\n",
                (double)left / PNG_SCALE, (double)top / PNG_SCALE,
                (double)(right - left) / PNG_SCALE, (double)(bottom - top) / PNG_SCALE, rgb);
        return;
    }
    for (int row = top; row < bottom; row++)
        for (int column = left; column < right; column++)
            blend_pixel(&page->picture, column, row, rgb, 1);
}

static void put_svg_text(FILE *stream, double x, double y, text_style style, const char *text) {
    static const char *const anchors[] = {"start", "middle", "end"};
    fprintf(stream,
            "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%g\" fill=\"#%06x\" text-anchor=\"%s\"%s>", x,
            y, style.size, style.rgb, anchors[style.align],
            style.bold ? " font-weight=\"bold\"" : "");
    for (; *text; text++) {
        /* XML has no way to write U+FFFE or U+FFFF. */
        if (strncmp(text, "\xef\xbf\xbe", 3) == 0 || strncmp(text, "\xef\xbf\xbf", 3) == 0)
            text += 2;
        else if (strchr("<>&", *text))
            fprintf(stream, "&#%d;", *text);
        else
            fputc(*text, stream);
    }
    fputs("</text>\n", stream);
}

void sheet_text(sheet *page, double x, double y, text_style style, const char *text) {
    char *safe = text_safe(text);
    x += page->left;
    if (page->font) {
        double size = PNG_SCALE * style.size;
        double shift = lettering_width(page->font, style.bold, size, safe) * style.align / 2;
        lettering_draw(page->font, style.bold, size, &page->picture, PNG_SCALE * x - shift,
                       PNG_SCALE * y, style.rgb, safe);
    } else {
        put_svg_text(page->svg, x, y, style, safe);
    }
    free(safe);
}

image sheet_close(sheet *page) {
    image picture = page->picture;
    if (page->svg)
        fputs("</svg>\n", page->svg);
    lettering_close(page->font);
    free(page);
    return picture;
}
