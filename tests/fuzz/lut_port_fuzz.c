/* Any bytes as a LUT of any chip, converted for any other: what fits must drive the same. */
#include <stdlib.h>

#include "lut/port/port.h"
#include "support/same_drive.h"

enum { MAX_CHIPS = 32, HEADER = 3, WALKABLE_FRAMES = 200000 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static epd_chip chips[MAX_CHIPS];
    static size_t count;
    while (count < MAX_CHIPS && epd_chip_at(count, &chips[count]))
        count++;
    if (size < HEADER || count == 0)
        return 0;
    const epd_chip *from = &chips[data[0] % count], *to = &chips[data[1] % count];
    lut source = {0};
    lut_init(&source, from, 1 + data[2] % 2, from->gates);
    lut_fill(&source, data + HEADER, size - HEADER);
    const port_target target = {to, to->gates, data[2] / 2 % 3, data[2] < 128 ? 0.05 : 0.5};
    ported result;
    if (!port_lut(&source, &target, &result))
        return 0;
    epd_waveform before = lut_waveform(&source), after = lut_waveform(&result.table);
    if (epd_waveform_frames(&before) < WALKABLE_FRAMES &&
        !same_drive(&before, &after, target.tolerance))
        abort();
    return 0;
}
