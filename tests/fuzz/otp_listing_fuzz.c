/* What print_otp prints, for a chip whose OTP is small and spills into the red RAM. */
#include <string.h>

#include "epdemu.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char json[] =
        "{\"base\": \"ssd1619a\", \"sources\": 8, \"gates\": 60, \"otp_sets\": 1}";
    static epd_chip chip;
    if (!chip.sources && !epd_chip_parse("small", json, strlen(json), &chip, NULL))
        __builtin_trap();
    epd_otp otp = {0};
    epd_error error;
    if (epd_otp_load(&chip, &otp, data, size, &error))
        epd_otp_search(&chip, &otp, 1, 25);
    return 0;
}
