#include "traffic/trace/roles.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/text_scan.h"

static const struct {
    const char *option, *title, *names;
} roles[ROLE_COUNT] = {
    [ROLE_CLOCK] = {"clock", "clock", "clk sck scl sclk clock"},
    [ROLE_DATA] = {"data", "data", "mosi sda sdi sdin din si copi pico simo data dat ser"},
    [ROLE_CS] = {"cs", "CS#", "cs ecs ss ssel ce select chipselect enable"},
    [ROLE_DC] = {"dc", "D/C#", "dc cd rs a0 command cmd"},
    [ROLE_RESET] = {"reset", "RES#", "res rst reset"},
    [ROLE_BUSY] = {"busy", "BUSY", "busy bsy"},
    [ROLE_MISO] = {"miso", "MISO", "miso sdo dout so cipo poci somi"},
    [ROLE_POWER] = {"power", "power", "pwr power vci vcc vdd 3v3"},
};

const char *role_option(bus_role role) {
    return roles[role].option;
}

const char *role_title(bus_role role) {
    return roles[role].title;
}

/* Also with a mark for "active low" or a number: nCS, CSB, DCX, CS0, SPICLK. */
static bool word_means(bus_role role, const char *word, size_t length) {
    const char *names = roles[role].names;
    if (word_is(word, length, names))
        return true;
    if (length > 4 && word_is(word, 3, "spi epd") && word_is(word + 3, length - 3, names))
        return true;
    if (length < 3)
        return false;
    return (tolower((unsigned char)word[0]) == 'n' && word_is(word + 1, length - 1, names)) ||
           (strchr("nNbBxX012", word[length - 1]) && word_is(word, length - 1, names));
}

static bool name_means(bus_role role, const char *name) {
    while (*name) {
        size_t length = 0;
        while (isalnum((unsigned char)name[length]))
            length++;
        if (length > 0 && word_means(role, name, length))
            return true;
        name += length ? length : 1;
    }
    return false;
}

/* "D_C", but not "EPD_CLK". */
static bool has_pair(const char *name, const char *pair) {
    const char *found = strcasestr(name, pair);
    return found && (found == name || !isalpha((unsigned char)found[-1]));
}

bus_role role_of_name(const char *name) {
    if (has_pair(name, "d/c") || has_pair(name, "c/d") || has_pair(name, "d_c"))
        return ROLE_DC;
    /* "Data/Command" is D/C# and "Power enable" no chip select, so the vaguer names come last. */
    static const bus_role order[] = {ROLE_DC,    ROLE_BUSY, ROLE_RESET, ROLE_POWER,
                                     ROLE_CLOCK, ROLE_MISO, ROLE_CS,    ROLE_DATA};
    for (int i = 0; i < ROLE_COUNT; i++)
        if (name_means(order[i], name))
            return order[i];
    return ROLE_COUNT;
}

int number_in_name(const char *name) {
    size_t letters = 0;
    while (isalpha((unsigned char)name[letters]))
        letters++;
    const char *digits = name + letters + strspn(name + letters, " _");
    size_t count = strspn(digits, "0123456789");
    bool plain = letters == 0 || word_is(name, letters, "d ch channel dio");
    return plain && count >= 1 && count <= 3 && !digits[count] ? (int)strtol(digits, NULL, 10) : -1;
}

bool names_go_together(const char *one, const char *other) {
    size_t prefix = strcspn(one, "_ .-");
    char last = one[strlen(one) - 1];
    return (one[prefix] && strncmp(one, other, prefix + 1) == 0) ||
           (isdigit((unsigned char)last) && other[strlen(other) - 1] == last);
}
