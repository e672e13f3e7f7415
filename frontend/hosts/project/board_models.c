#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/project/board_table.h"
#include "support/fail.h"

enum { MOST_NAMES = 200, LONGEST_NAME = 24, UNO_ANALOG_PINS = 8 };

typedef struct {
    struct {
        char name[LONGEST_NAME];
        int pin;
    } items[MOST_NAMES];
    int count;
} pin_names;

/* In lower case, with only its letters and digits. The caller frees it. */
static char *plain_name(const char *name) {
    char *plain = allocate(strlen(name) + 1, 1), *end = plain;
    for (; *name; name++)
        if (isalnum((unsigned char)*name))
            *end++ = (char)tolower((unsigned char)*name);
    return plain;
}

static const board_model *exactly_named(const char *plain) {
    const board_model *found = NULL;
    for (const board_model *model = board_models; model->names && !found; model++) {
        string_list names = {0};
        list_add_words(&names, model->names);
        for (size_t i = 0; i < names.count; i++) {
            char *name = plain_name(names.items[i]);
            found = strcmp(name, plain) ? found : model;
            free(name);
        }
        list_free(&names);
    }
    return found;
}

const board_model *board_model_named(const char *name) {
    static const char *const signs[][2] = {
        {"8266", "esp8266"}, {"s3", "esp32s3"},  {"s2", "esp32s2"},  {"c3", "esp32c3"},
        {"c6", "esp32c6"},   {"esp32", "esp32"}, {"stm32", "stm32"}, {"avr", "avr"}};
    const char *architecture = strchr(name, ':'),
               *id = architecture ? strchr(architecture + 1, ':') : NULL;
    char *whole =
        formatted("%.*s", (int)(id ? strchrnul(id + 1, ':') - name : (long)strlen(name)), name);
    char *plain = plain_name(id ? whole + (id - name) : whole), *all = plain_name(whole);
    const board_model *model = exactly_named(plain);
    if (model && id && chip_of(model)->family == FAMILY_PLAIN)
        model = NULL; /* "esp8266:esp8266:generic" */
    for (size_t i = 0; i < sizeof signs / sizeof *signs && !model; i++)
        if (strstr(all, signs[i][0]))
            model = exactly_named(signs[i][1]);
    free(whole);
    free(plain);
    free(all);
    return model;
}

char *board_model_name(const board_model *model) {
    return formatted("%.*s", (int)strcspn(model->names, " "), model->names);
}

const board_model *board_model_given(const char *name, epd_error *error) {
    const board_model *found = board_model_named(name);
    char names[sizeof error->message] = "";
    for (const board_model *model = board_models; model->names && !found; model++)
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s%.*s", *names ? ", " : "",
                 (int)strcspn(model->names, " "), model->names);
    if (!found)
        fail(error, "--board %.40s: use one of %s", name, names);
    return found;
}

const chip_model *chip_of(const board_model *model) {
    const chip_model *chip = chip_models;
    while (strcmp(chip->name, model->chip) != 0)
        chip++;
    return chip;
}

static int place_of(const pin_names *names, const char *name) {
    int index = 0;
    while (index < names->count && strcmp(names->items[index].name, name) != 0)
        index++;
    return index;
}

static void add_name(pin_names *names, const char *name, long pin) {
    int index = place_of(names, name);
    if (index == MOST_NAMES)
        return;
    names->count += index == names->count;
    snprintf(names->items[index].name, LONGEST_NAME, "%s", name);
    names->items[index].pin = (int)pin;
}

static void add_series(pin_names *names, const char *word) {
    const char *equals = strchr(word, '='), *digits = equals;
    while (strpbrk(equals, ",-") && isdigit((unsigned char)digits[-1]))
        digits--;
    long number = strtol(digits, NULL, 10);
    for (const char *value = equals; value; value = strchr(value + 1, ',')) {
        char *end, name[LONGEST_NAME];
        long pin = strtol(value + 1, &end, 10),
             last = *end == '-' ? strtol(end + 1, NULL, 10) : pin;
        for (; pin <= last; pin++, number++) {
            snprintf(name, sizeof name, digits < equals ? "%.*s%ld" : "%.*s", (int)(digits - word),
                     word, number);
            if (end > value + 1)
                add_name(names, name, pin);
        }
    }
}

static pin_names names_of(const board_model *model) {
    pin_names names = {0};
    string_list words = {0};
    list_add_words(&words, chip_of(model)->pins);
    list_add_words(&words, model->pins);
    for (size_t i = 0; i < words.count; i++)
        add_series(&names, words.items[i]);
    list_free(&words);
    return names;
}

int board_model_pin(const board_model *model, const char *name) {
    pin_names names = names_of(model);
    int index = place_of(&names, name);
    return index < names.count ? names.items[index].pin : PIN_UNKNOWN;
}

/* They are constants because libraries use the same words for parameters. Sketches test for the
 * lamp with #ifdef, and define it if it is not there. */
char *board_model_header(const board_model *model) {
    pin_names names = names_of(model);
    char *text = NULL;
    size_t size = 0;
    FILE *header = open_memstream(&text, &size);
    if (!header)
        return duplicate("");
    fprintf(header, "#define NUM_DIGITAL_PINS %d\n", BOARD_PINS);
    for (int i = 0; i < names.count; i++) {
        const char *name = names.items[i].name;
        bool is_lamp = strstr(name, "_BUILTIN");
        fprintf(header,
                is_lamp ? "#ifndef %1$s\n#define %1$s %2$d\n#endif\n"
                        : "#ifndef %1$s\nstatic const uint8_t %1$s = %2$d;\n#endif\n",
                name, names.items[i].pin);
    }
    if (place_of(&names, "LED_BUILTIN") < names.count && chip_of(model)->family >= FAMILY_ESP32)
        fputs("#define BUILTIN_LED LED_BUILTIN\n", header);
    fputs(model->header ? model->header : "", header);
    fclose(header);
    return text;
}

/* A pin has one name for the options: the one that is printed on the board. */
pinout board_model_pinout(const board_model *model, port_name names[BOARD_PINS]) {
    pinout pins = {.count = BOARD_PINS,
                   .numbered = BOARD_PINS,
                   .clock = board_model_pin(model, "SCK"),
                   .data = board_model_pin(model, "MOSI")};
    if (chip_of(model)->family <= FAMILY_AVR) {
        pins.first_analog = board_model_pin(model, "A0");
        pins.analog_count = UNO_ANALOG_PINS;
        return pins;
    }
    pin_names all = names_of(model);
    memset(names, 0, BOARD_PINS * sizeof *names);
    for (const char *letter = "ADP"; *letter; letter++)
        for (int i = 0; i < all.count; i++) {
            const char *name = all.items[i].name;
            size_t size = strlen(name);
            if (*name == *letter && size < sizeof *names && !strchr(name, '_') &&
                isdigit((unsigned char)name[size - 1]))
                memcpy(names[all.items[i].pin], name, size + 1);
        }
    pins.port_names = (const port_name *)names;
    return pins;
}
