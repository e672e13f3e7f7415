#include <esp_log.h>

enum { MOST_TAGS = 32, BYTES_PER_LINE = 16 };

static struct {
    char *tag;
    esp_log_level_t level;
} levels[MOST_TAGS];
static esp_log_level_t usual_level = ESP_LOG_VERBOSE;

#define EPDEMU_ERROR_NAME(name, value) {value, "ESP_ERR_" #name},

const char *esp_err_to_name(esp_err_t code) {
    static const struct {
        esp_err_t code;
        const char *name;
    } names[] = {{ESP_OK, "ESP_OK"}, {ESP_FAIL, "ESP_FAIL"}, EPDEMU_ERRORS(EPDEMU_ERROR_NAME)};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (names[i].code == code)
            return names[i].name;
    return "ERROR";
}

esp_err_t epdemu_check(esp_err_t code, bool aborts, const char *call, const char *file, int line) {
    if (code != ESP_OK)
        printf("ESP_ERROR_CHECK failed: %s gave %s, at %s:%d\n", call, esp_err_to_name(code), file,
               line);
    if (code != ESP_OK && aborts)
        abort();
    return code;
}

static int place_of(const char *tag) {
    int index = 0;
    while (index + 1 < MOST_TAGS && levels[index].tag && strcmp(levels[index].tag, tag) != 0)
        index++;
    return index;
}

void esp_log_level_set(const char *tag, esp_log_level_t level) {
    int index = place_of(tag);
    if (!strcmp(tag, "*")) {
        usual_level = level;
    } else if (index + 1 < MOST_TAGS) {
        levels[index].tag = levels[index].tag ? levels[index].tag : strdup(tag);
        levels[index].level = level;
    }
}

esp_log_level_t esp_log_level_get(const char *tag) {
    int index = place_of(tag ? tag : "");
    return levels[index].tag ? levels[index].level : usual_level;
}

uint32_t esp_log_timestamp(void) {
    return (uint32_t)(guest_uptime() / GUEST_MS);
}

void esp_log_write(esp_log_level_t level, const char *tag, const char *format, ...) {
    va_list values;
    va_start(values, format);
    if (level <= esp_log_level_get(tag))
        vprintf(format, values);
    va_end(values);
}

void epdemu_log(int level, const char *tag, const char *format, ...) {
    if (level < 0 || level > (int)esp_log_level_get(tag))
        return;
    printf("%c (%" PRIu32 ") %s: ", "-EWIDV"[level], esp_log_timestamp(), tag);
    va_list values;
    va_start(values, format);
    vprintf(format, values);
    va_end(values);
    printf("\n");
}

void epdemu_log_bytes(int level, const char *tag, const void *bytes, size_t count) {
    char line[3 * BYTES_PER_LINE + 1];
    for (size_t i = 0; i < count && level <= ESP_LOG_INFO; i++) {
        sprintf(line + 3 * (i % BYTES_PER_LINE), "%02x ", ((const uint8_t *)bytes)[i]);
        if (i + 1 == count || (i + 1) % BYTES_PER_LINE == 0)
            epdemu_log(level, tag, "%s", line);
    }
}
