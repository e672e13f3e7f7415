#include "outputs/report/likeness.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/text.h"

enum {
    UNEXPLAINED = 20, /* a likeness may leave one in this many of the differing pixels */
    FARTHEST_SHIFT = 64,
    PROBES = 256
};

typedef struct {
    int width, height;
    uint8_t *got, *wanted; /* pixel_inks */
} ink_maps;

/* What is done to the wanted picture to give the glass. */
typedef struct {
    bool mirror_x, mirror_y;
    int right, down;
    const uint8_t *inks; /* what each ink becomes */
} change;

static const uint8_t same_inks[] = {PIXEL_WHITE, PIXEL_BLACK, PIXEL_COLOUR};

static uint8_t *inks_of(const image *picture, const epd_palette *palette) {
    size_t count = (size_t)picture->width * picture->height;
    uint8_t *inks = allocate(count, 1);
    for (size_t i = 0; i < count; i++)
        inks[i] = nearest_ink(picture->rgb + 3 * i, palette);
    return inks;
}

/* 1 if the wanted pixel at `index` is found where `how` takes it, 0 if not, and -1 off the glass.
 */
static int is_found(const ink_maps *maps, change how, size_t index) {
    int x = (int)(index % (size_t)maps->width), y = (int)(index / (size_t)maps->width);
    x = (how.mirror_x ? maps->width - 1 - x : x) + how.right;
    y = (how.mirror_y ? maps->height - 1 - y : y) + how.down;
    if (x < 0 || y < 0 || x >= maps->width || y >= maps->height)
        return -1;
    return maps->got[(size_t)y * maps->width + x] == how.inks[maps->wanted[index]];
}

/* Counting stops once it is past `most`. */
static size_t count_wrong(const ink_maps *maps, change how, size_t most) {
    size_t wrong = 0;
    for (size_t i = 0; i < (size_t)maps->width * maps->height && wrong <= most; i++)
        wrong += is_found(maps, how, i) == 0;
    return wrong;
}

static char *find_flip(const ink_maps *maps, size_t allowed) {
    static const char *const flips[] = {"", "mirrored left to right", "mirrored top to bottom",
                                        "turned by 180 degrees"};
    static const struct {
        const char *words;
        uint8_t inks[PIXEL_INKS];
    } swaps[] = {
        {"", {PIXEL_WHITE, PIXEL_BLACK, PIXEL_COLOUR}},
        {"inverted", {PIXEL_BLACK, PIXEL_WHITE, PIXEL_COLOUR}},
        {"with its black and its colour exchanged", {PIXEL_WHITE, PIXEL_COLOUR, PIXEL_BLACK}},
        {"with its colour as black", {PIXEL_WHITE, PIXEL_BLACK, PIXEL_BLACK}}};
    char *found = NULL;
    for (int flip = 0; flip < 4; flip++) {
        for (size_t swap = !flip; swap < sizeof swaps / sizeof *swaps; swap++) {
            change how = {.mirror_x = flip & 1, .mirror_y = flip >> 1, .inks = swaps[swap].inks};
            if (count_wrong(maps, how, allowed) > allowed)
                continue;
            /* A symmetrical picture fits several accounts. Those with one step are all given. */
            if (found && flip && swap)
                continue;
            char *more = formatted("%s%s%s%s%s", found ? found : "", found ? ", or " : "",
                                   flips[flip], flip && swap ? " and " : "", swaps[swap].words);
            free(found);
            found = more;
            if (swap)
                break;
        }
    }
    return found;
}

static bool is_edge(const ink_maps *maps, size_t index) {
    size_t width = (size_t)maps->width, x = index % width;
    const uint8_t *ink = maps->wanted + index;
    return (x > 0 && ink[-1] != *ink) || (x + 1 < width && ink[1] != *ink) ||
           (index >= width && *(ink - width) != *ink) ||
           (index + width < width * maps->height && ink[width] != *ink);
}

/* Pixels on the edges of the wanted picture's shapes, evenly spread. Any shift but the right one
 * gets many of them wrong, so they rule a shift out quickly. */
static size_t choose_probes(const ink_maps *maps, size_t probes[PROBES]) {
    size_t size = (size_t)maps->width * maps->height, edges = 0, seen = 0, count = 0;
    for (size_t i = 0; i < size; i++)
        edges += is_edge(maps, i);
    size_t stride = (edges / PROBES + 1) | 1; /* odd, to take both sides of edges */
    for (size_t i = 0; i < size && count < PROBES; i++)
        if (is_edge(maps, i) && seen++ % stride == 0)
            probes[count++] = i;
    return count;
}

static bool probes_agree(const ink_maps *maps, change how, const size_t *probes, size_t count) {
    size_t found = 0, wrong = 0;
    for (size_t i = 0; i < count && wrong * UNEXPLAINED <= count; i++) {
        int result = is_found(maps, how, probes[i]);
        found += result == 1;
        wrong += result == 0;
    }
    return wrong * UNEXPLAINED <= count && 3 * found > 2 * count;
}

static char *shift_words(int right, int down) {
    char *across = formatted("%d pixel%s %s", abs(right), text_plural(abs(right)),
                             right > 0 ? "right" : "left");
    char *along =
        formatted("%d pixel%s %s", abs(down), text_plural(abs(down)), down > 0 ? "down" : "up");
    char *words = formatted("shifted %s%s%s", right ? across : "", right && down ? " and " : "",
                            down ? along : "");
    free(across);
    free(along);
    return words;
}

/* The nearest shift that fits, as a repeating pattern fits many. */
static char *find_shift(const ink_maps *maps, size_t allowed) {
    size_t probes[PROBES], count = choose_probes(maps, probes);
    for (int distance = 1; count && distance <= FARTHEST_SHIFT; distance++) {
        for (int right = distance; right >= -distance; right--) {
            int rest = distance - abs(right);
            for (int down = rest; down >= -rest; down -= rest ? 2 * rest : 1) {
                change how = {.right = right, .down = down, .inks = same_inks};
                if (probes_agree(maps, how, probes, count) &&
                    count_wrong(maps, how, allowed) <= allowed)
                    return shift_words(right, down);
            }
        }
    }
    return NULL;
}

static bool is_plain(const uint8_t *inks, size_t count) {
    return memcmp(inks, inks + 1, count - 1) == 0;
}

char *describe_likeness(const image *got, const image *wanted, const epd_palette *palette) {
    ink_maps maps = {got->width, got->height, inks_of(got, palette), inks_of(wanted, palette)};
    size_t size = (size_t)maps.width * maps.height;
    size_t differing = count_wrong(&maps, (change){.inks = same_inks}, SIZE_MAX);
    char *words = NULL;
    if (differing == 0) {
        words =
            duplicate("in other shades; if the picture holds ghosts, write it again with --accept");
    } else if (!is_plain(maps.got, size)) {
        words = find_flip(&maps, differing / UNEXPLAINED);
        words = words ? words : find_shift(&maps, differing / UNEXPLAINED);
    }
    free(maps.got);
    free(maps.wanted);
    return words;
}
