/* Tells the traffic of UltraChip's UC81xx controllers, and of those like them, from ours. */
#include "epdemu.h"

enum {
    PICTURE_BYTES = 100, /* more than any command's parameters */
    STRONG = 2,          /* few other devices would send it */
    WEAK = 1,
    CONVINCING = 3
};

/* Their commands, with lengths that no SSD16xx gives the same codes. */
static const struct {
    uint8_t code;
    int weight;
    uint64_t least, most;
    const char *meaning;
} signs[] = {
    {0x61, STRONG, 3, 4, "0x61 sets the resolution"},
    {0x10, CONVINCING, PICTURE_BYTES, UINT64_MAX, "picture data follows 0x10"},
    {0x13, CONVINCING, PICTURE_BYTES, UINT64_MAX, "picture data follows 0x13"},
    {0x04, WEAK, 0, 0, "0x04 alone turns the power on"},
    {0x02, WEAK, 0, 0, "0x02 turns it off"},
    {0x50, WEAK, 1, 2, "0x50 sets the data interval"},
    {0x00, WEAK, 1, 2, "0x00 is the panel setting"},
    {0x01, WEAK, 4, 5, "0x01 is the power setting"},
    {0x06, WEAK, 3, 4, "0x06 sets the booster"},
    {0x07, WEAK, 1, 1, "0x07 is deep sleep"},
};
enum { SIGNS = sizeof signs / sizeof *signs };

uint32_t epd_ultrachip_sign(uint8_t code, uint64_t count) {
    for (int index = 0; index < SIGNS; index++)
        if (code == signs[index].code && count >= signs[index].least && count <= signs[index].most)
            return 1U << index;
    return 0;
}

bool epd_ultrachip_is_likely(uint32_t seen) {
    int weight = 0;
    for (int index = 0; index < SIGNS; index++)
        weight += seen >> index & 1 ? signs[index].weight : 0;
    return weight >= CONVINCING;
}

const char *epd_ultrachip_meaning(int index) {
    return index >= 0 && index < SIGNS ? signs[index].meaning : NULL;
}
