/* Says whose fault a failed build is, and what to do. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "hosts/compile/build_state.h"
#include "hosts/compile/folders.h"
#include "hosts/compile/symbols.h"
#include "hosts/compile/tool.h"
#include "support/fail.h"
#include "support/platform/helper_program.h"
#include "support/text.h"

#define OURS_TO_LACK                                                                               \
    "is part of the board's SDK that epdemu lacks; the fault is not the project's. "               \
    "#ifndef EPDEMU leaves code out"

enum { MOST_LINES = 60, TEMPLATE_DEPTH = 3 };

static const char sdk_headers[] =
    "esp_ esp32 ESP8266 ESP_ driver/ soc/ hal/ rom/ freertos/ lwip/ mbedtls/ nvs xtensa/ riscv/ "
    "ulp bootloader_ host/ nimble/ wifi_provisioning/ mqtt_client USB ETH. BearSSL spi_flash "
    "Schedule.h PolledTimeout.h MD5Builder.h Network.h I2S. hardware/ pico/ stm32";
static const char sdk_names[] =
    "CONFIG_ESP esp_ ESP_ gpio_ GPIO_ rtc_ RTC_ spi_ i2c_ i2s_ adc ADC ledc nvs_ uart_ xTask vTask "
    "xQueue "
    "xSemaphore xTimer xEventGroup port sntp_ heap_caps_ touch ble_ httpd_ wifi_ WIFI_ ets_ "
    "system_";
static const char private_words[] = "secret credential password private wifi_ apikey api_key";
static const char template_words[] = "example sample template tmpl dist default dummy";

/* Whether `text` starts with, or else holds, one of the words. */
static bool has_word(const char *text, const char *words, bool at_start) {
    string_list list = {0};
    list_add_words(&list, words);
    bool found = false;
    for (size_t i = 0; i < list.count && !found; i++)
        found = at_start ? !strncmp(text, list.items[i], strlen(list.items[i]))
                         : strcasestr(text, list.items[i]) != NULL;
    list_free(&list);
    return found;
}

static bool is_template(const char *path) {
    return has_word(last_name(path), template_words, false) || text_ends_with(path, ".h.in") ||
           text_ends_with(path, ".h.txt");
}

static bool advise_template(const build *job, const char *header, epd_error *error) {
    const char *name = last_name(header), *folder = job->recipe->folder;
    char *stem = formatted("%.*s", (int)strcspn(name, "."), name);
    string_list files = {0};
    add_files(&files, folder, TEMPLATE_DEPTH, is_template);
    const char *found = NULL;
    for (size_t i = 0; i < files.count && !found; i++)
        if (strcasestr(last_name(files.items[i]), stem) && !is_source(files.items[i]) &&
            !strcasestr(files.items[i] + strlen(folder), "examples/"))
            found = files.items[i] + strlen(folder) + 1;
    if (found)
        fail(error,
             "%s: %s is yours to make: copy %s to %.*s%s. Any Wi-Fi name and password will do",
             job->recipe->name, header, found, (int)(last_name(found) - found), found, name);
    list_free(&files);
    free(stem);
    return found != NULL;
}

/* One that is included only if it is there fails later, by the names that it would define. */
static bool advise_optional_template(const build *job, epd_error *error) {
    for (size_t i = 0; i < job->unfound.count; i++)
        if (!strncmp(job->unfound.items[i], job->recipe->folder, strlen(job->recipe->folder)) &&
            advise_template(job, last_name(job->unfound.items[i]), error))
            return true;
    return false;
}

static bool another_board_has(const char *header) {
    static const char *const layers[] = {"esp-idf", "esp-arduino"};
    bool found = false;
    for (size_t i = 0; i < sizeof layers / sizeof *layers && !found; i++) {
        epd_error absent;
        char *folder = helper_path(layers[i], &absent);
        char *aliases = folder ? read_text_in(folder, "aliases.txt") : NULL;
        found = folder &&
                (folder_has(folder, header) || (aliases && text_spells(aliases, header, false)));
        free(aliases);
        free(folder);
    }
    return found;
}

static void advise_libraries(const build *job, const char *header, epd_error *error) {
    const string_list *wanted = &job->recipe->wanted_libraries;
    char *names = duplicate(wanted->items[0]);
    for (size_t i = 1; i < wanted->count; i++) {
        char *longer = formatted("%s, %s", names, wanted->items[i]);
        free(names);
        names = longer;
    }
    fail(error,
         "%s: no library has %s. The project needs these, which are not installed: %.250s. Let its "
         "own tool fetch them (pio pkg install, idf.py reconfigure), or give --library FOLDER",
         job->recipe->name, header, names);
    free(names);
}

static void advise_header(const build *job, const char *header, epd_error *error) {
    const char *name = job->recipe->name;
    if (advise_template(job, header, error))
        return;
    char *beside = formatted("%s/%s", job->recipe->folder, header), target[PATH_MAX] = "";
    bool dangles = readlink(beside, target, sizeof target - 1) > 0;
    free(beside);
    if (dangles)
        fail(error, "%s: %s is a link to %s, which is not there", name, header, target);
    else if (!strncmp(header, "avr/", strlen("avr/")))
        fail(error, "%s: %s needs a real AVR: build an ELF file for \"epdemu avr\"", name, header);
    else if (another_board_has(header))
        fail(error, "%s: %s belongs to another board or framework: name one, as in --board esp32",
             name, header);
    else if (has_word(header, sdk_headers, true))
        fail(error, "%s: %s " OURS_TO_LACK, name, header);
    else if (has_word(header, private_words, false) || !strcasecmp(header, "config.h"))
        fail(error, "%s: %s is missing. It seems to be yours to write; see the project's README",
             name, header);
    else if (job->recipe->wanted_libraries.count)
        advise_libraries(job, header, error);
    else
        fail(error, "%s: no library has %s: name its folder with --library", name, header);
}

/* The `index`th name in quotes on a line of gcc's or ld's. The caller frees it. */
static char *quoted_name(const char *line, int index) {
    for (const char *at = line; (at = strpbrk(at, "`'"));) {
        const char *end = strchr(++at, '\'');
        if (!end)
            break;
        if (index-- == 0) {
            for (const char *inner; (inner = memchr(at, ' ', strcspn(at, "'(<")));)
                at = inner + 1;
            return formatted("%.*s", (int)strcspn(at, "'(<"), at);
        }
        at = end + 1;
    }
    return duplicate("");
}

static bool is_our_class(const build *job, const char *name) {
    string_list headers = {0};
    for (size_t i = 0; i < job->layer_folders.count; i++)
        add_files(&headers, job->layer_folders.items[i], 1, is_header);
    for (size_t i = 0; i < job->bundled_folders.count; i++)
        add_files(&headers, job->bundled_folders.items[i], 1, is_header);
    char *spelling = formatted("class %s", strrchr(name, ':') ? strrchr(name, ':') + 1 : name);
    bool found = false;
    for (size_t i = 0; i < headers.count && !found; i++) {
        epd_error unreadable;
        char *text = read_text(headers.items[i], &unreadable);
        found = text && *name && text_spells(text, spelling, false);
        free(text);
    }
    free(spelling);
    list_free(&headers);
    return found;
}

static void advise_name(const build *job, const char *line, epd_error *error) {
    char *first = quoted_name(line, 0), *second = quoted_name(line, 1);
    bool unknown = strstr(line, "not declared") || strstr(line, "undeclared") ||
                   strstr(line, "not name a type") || strstr(line, "unknown type") ||
                   strstr(line, "undefined");
    bool has_sdk = job->recipe->layers.count > 1 || !list_has(&job->recipe->layers, "arduino") ||
                   list_has(&job->recipe->layer_flags, "-DARDUINO_ARCH_STM32");
    bool no_member = strstr(line, "has no member");
    if (no_member && (is_our_class(job, first) || has_word(first, sdk_names, true)))
        fail(error, "%s: %s::%s, unless it is mistyped, " OURS_TO_LACK, job->recipe->name, first,
             second);
    else if (unknown && has_word(first, sdk_names, true) && has_sdk)
        fail(error, "%s: %s, unless it is mistyped, " OURS_TO_LACK, job->recipe->name, first);
    else if (!has_sdk)
        fail(error, "%s: the sketch does not build. If it is for an ESP32, give --board esp32",
             job->recipe->name);
    else
        fail(error, "%s: the project does not build", job->recipe->name);
    free(first);
    free(second);
}

void explain_failure(const build *job, epd_error *error) {
    char *header = missing_header(job->complaint), *text = duplicate(job->complaint), *rest = text;
    const char *first_error = NULL;
    int lines = 0;
    for (char *line; (line = strsep(&rest, "\n")) && (*line || rest); lines++) {
        const char *found = strstr(line, "error: ");
        first_error = first_error ? first_error : found ? found : strstr(line, "undefined ");
        if (lines > MOST_LINES)
            continue;
        text_print_safe(stderr, lines < MOST_LINES ? line : "...");
        fputc('\n', stderr);
    }
    if (header)
        advise_header(job, header, error);
    else if (!advise_optional_template(job, error))
        advise_name(job, first_error ? first_error : "", error);
    free(text);
    free(header);
}
