#include <criterion/criterion.h>
#include <string.h>

#include "epdemu.h"

Test(panels, each_opens_by_its_own_names_and_makes_a_device) {
    static epd_panel panel, named;
    cr_expect_geq(epd_panel_count(), 25);
    for (size_t index = 0; index < epd_panel_count(); index++) {
        cr_assert(epd_panel_at(index, &panel), "panel %zu", index);
        cr_expect_str_neq(panel.title, panel.name);
        for (int alias = 0; alias < EPD_MAX_ALIASES && panel.aliases[alias][0]; alias++) {
            cr_assert(epd_panel_open(panel.aliases[alias], NULL, &named, NULL));
            cr_expect_str_eq(named.name, panel.name, "%s is taken", panel.aliases[alias]);
        }
        epd_device *device = epd_create(&panel);
        cr_expect_not_null(device, "%s", panel.name);
        epd_destroy(device);
    }
}
