#include <criterion/criterion.h>

#include "epdemu.h"

Test(ultrachip, a_picture_is_enough_and_so_are_three_settings_or_the_resolution_and_one) {
    uint32_t power_on = epd_ultrachip_sign(0x04, 0), setting = epd_ultrachip_sign(0x00, 1);
    cr_expect(epd_ultrachip_is_likely(epd_ultrachip_sign(0x13, 100)));
    cr_expect(epd_ultrachip_is_likely(epd_ultrachip_sign(0x10, 150)));
    cr_expect(epd_ultrachip_is_likely(epd_ultrachip_sign(0x61, 3) | power_on));
    cr_expect(epd_ultrachip_is_likely(power_on | setting | epd_ultrachip_sign(0x01, 5)));
    cr_expect_not(epd_ultrachip_is_likely(epd_ultrachip_sign(0x61, 3)));
    cr_expect_not(epd_ultrachip_is_likely(power_on | setting));
}

Test(ultrachip, no_whole_command_of_our_chips_is_a_sign_but_the_ssd1608s_gate_control) {
    static epd_chip chip;
    for (size_t index = 0; epd_chip_at(index, &chip); index++) {
        uint32_t signs = 0;
        for (int code = 0; code < EPD_COMMAND_CODES; code++)
            if (chip.commands[code].op != EPD_OP_UNKNOWN)
                signs |= epd_ultrachip_sign((uint8_t)code, chip.commands[code].parameters);
        cr_expect_eq(signs & ~epd_ultrachip_sign(0x07, 1), 0, "%s", chip.name);
    }
}
