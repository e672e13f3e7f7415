#include "loader/panel_hints.h"

#include <ctype.h>
#include <string.h>

#include "chip_model.h"

/* From the tables of ZinggJM/GxEPD2 and the drivers of waveshareteam/e-Paper, in lower case and
 * without punctuation. A * stands for any ending. */
static const char *const ultrachip_names[] = {
    "gdew*",       "gdeh0213z19", "gdeh029z13",  "gdeq031t10",  "gdeq042z21", "gdeq0583t31",
    "gdeq0583z31", "gdey037t03",  "gdey0583t81", "gdey075t7",   "gdey075z08", "epd1in02",
    "epd1in54b",   "epd1in54c",   "epd2in13bc",  "epd2in13bv3", "epd2in13d",  "epd2in7",
    "epd2in7b",    "epd2in9bc",   "epd2in9bv3",  "epd2in9d",    "epd3in52",   "epd4in2",
    "epd4in2bc",   "epd5in83*",   "epd7in5",     "epd7in5v2",   "epd7in5bc",  "epd7in5bv2",
    "uc81*",       "uc82*",       "il037*",      "il0398",      "il91874",    "gd7965",
};

/* Waveshare's panels also go by their drivers' names: "waveshare-4in2" is "epd4in2". */
static void simplify(const char *name, char *simple) {
    static const char maker[] = "waveshare", driver[] = "epd";
    size_t length = 0;
    for (; *name && length + 1 < EPD_NAME_SIZE; name++) {
        if (isalnum((unsigned char)*name))
            simple[length++] = (char)tolower((unsigned char)*name);
        if (length == strlen(maker) && memcmp(simple, maker, length) == 0) {
            memcpy(simple, driver, sizeof driver);
            length = strlen(driver);
        }
    }
    simple[length] = '\0';
}

static bool is_ultrachip(const char *name) {
    char simple[EPD_NAME_SIZE];
    simplify(name, simple);
    for (size_t index = 0; index < sizeof ultrachip_names / sizeof *ultrachip_names; index++) {
        const char *known = ultrachip_names[index];
        size_t length = strcspn(known, "*");
        if (strncmp(simple, known, length) == 0 && (known[length] || !simple[length]))
            return true;
    }
    return false;
}

void epd_explain_unknown_panel(const char *name, epd_error *error) {
    epd_chip chip;
    if (epd_chip_open(name, &chip, NULL))
        epd_fail(error,
                 "\"%.60s\" is a chip, not a panel; give --chip %s, or one of the panels that "
                 "`epdemu panels %s` lists",
                 name, chip.name, chip.name);
    else if (is_ultrachip(name))
        epd_fail(error,
                 "\"%.60s\" takes UltraChip's commands (UC81xx), and epdemu emulates only Solomon "
                 "Systech's (SSD16xx). Later versions of a module may have those: `epdemu panels` "
                 "lists them",
                 name);
}
