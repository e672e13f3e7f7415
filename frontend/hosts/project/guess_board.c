/* A sketch does not say which board it is for, but its text mostly shows it. */
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/folders.h"
#include "hosts/compile/include_lines.h"
#include "hosts/compile/libraries.h"
#include "hosts/compile/symbols.h"
#include "hosts/project/c_project.h"
#include "support/fail.h"

/* Headers by the start of their names, and whole words. */
static const char esp8266_headers[] = "ESP8266 user_interface.h coredecls.h ESPAsyncTCP.h TZ.h";
static const char esp32_headers[] =
    "WiFi.h WiFiClient WiFiMulti.h WiFiManager.h WiFiUdp.h HTTPClient.h WebServer.h ESPmDNS.h "
    "Preferences.h esp_ esp32 driver/ freertos/ soc/ rom/ nvs BLE NimBLE Watchy AsyncTCP.h";
static const char esp32_words[] =
    "esp_deep_sleep_start esp_light_sleep_start esp_sleep_enable_timer_wakeup configTime "
    "configTzTime xTaskCreate xTaskCreatePinnedToCore vTaskDelay ledcWrite analogReadMilliVolts "
    "setCpuFrequencyMhz ESP.restart gpio_hold_en touchRead";
static const char avr_headers[] = "avr/ util/delay.h LowPower.h";

typedef struct {
    bool esp8266, esp32, avr;
    bool lettered_pins, xiao, firebeetle, s3, c3;
} board_signs;

static bool library_offers(const c_project *project, const char *header) {
    bool found = false;
    for (size_t i = 0; i < project->recipe.own_places && !found; i++) {
        char *library = library_with_header(project->recipe.places.items[i], header, false, NULL);
        found = library != NULL;
        free(library);
    }
    return found || folder_has(project->folder, header);
}

static bool includes_any(const c_project *project, const string_list *headers, const char *starts) {
    string_list list = {0};
    list_add_words(&list, starts);
    bool found = false;
    for (size_t i = 0; i < headers->count; i++)
        for (size_t j = 0; j < list.count && !found; j++)
            found = !strncmp(headers->items[i], list.items[j], strlen(list.items[j])) &&
                    !library_offers(project, headers->items[i]);
    list_free(&list);
    return found;
}

static bool spells_any(const char *text, const char *words) {
    string_list list = {0};
    list_add_words(&list, words);
    bool found = false;
    for (size_t i = 0; i < list.count && !found; i++)
        found = text_spells(text, list.items[i], false);
    list_free(&list);
    return found;
}

static void read_signs(const c_project *project, char *text, bool surely, board_signs *signs) {
    signs->xiao |= strcasestr(text, "xiao") != NULL;
    signs->firebeetle |= strcasestr(text, "firebeetle") != NULL;
    signs->s3 |= strcasestr(text, "esp32-s3") || strcasestr(text, "esp32 s3");
    signs->c3 |= strcasestr(text, "esp32-c3") || strcasestr(text, "esp32 c3");
    blank_comments(text, surely);
    string_list headers = {0};
    add_included_headers(&headers, text, false);
    signs->esp8266 |= includes_any(project, &headers, esp8266_headers) ||
                      text_spells(text, "ESP.rtcUserMemoryRead", false);
    signs->esp32 |= includes_any(project, &headers, esp32_headers) || spells_any(text, esp32_words);
    signs->avr |= includes_any(project, &headers, avr_headers);
    signs->lettered_pins |= spells_any(text, "D1 D2 D3 D4") &&
                            !spells_any(text, "D1= D2= D3= D4=") && !strstr(text, "define D1") &&
                            !strstr(text, "define D2") && !strstr(text, "define D3");
    list_free(&headers);
}

static board_signs signs_in(const c_project *project, bool surely) {
    string_list files = {0};
    list_add_all(&files, &project->recipe.tabs);
    list_add_all(&files, &project->recipe.sources);
    if (project->recipe.sources.count || project->recipe.tabs.count > 1 || !surely)
        add_files(&files, project->folder, 0, is_header);
    board_signs signs = {0};
    for (size_t i = 0; i < files.count; i++) {
        epd_error left_to_the_compiler;
        char *text = read_text(files.items[i], &left_to_the_compiler);
        if (text)
            read_signs(project, text, surely, &signs);
        free(text);
    }
    list_free(&files);
    return signs;
}

static const char *which_esp32(board_signs signs) {
    if (signs.lettered_pins)
        return signs.firebeetle ? "firebeetle2" : signs.s3 ? "xiao_esp32s3" : "xiao_esp32c3";
    return signs.s3 == signs.c3 ? "esp32" : signs.s3 ? "esp32s3" : "esp32c3";
}

void guess_board(c_project *project, bool surely) {
    board_signs sure = signs_in(project, true), signs = surely ? sure : signs_in(project, false);
    signs.lettered_pins = sure.lettered_pins;
    bool lettered_8266 = !surely && sure.lettered_pins && !signs.xiao && !signs.firebeetle;
    const char *name = sure.esp8266                     ? "esp8266"
                       : signs.esp32                    ? which_esp32(signs)
                       : signs.esp8266 || lettered_8266 ? "esp8266"
                       : surely                         ? NULL
                       : sure.avr                       ? "uno"
                                                        : which_esp32(signs);
    project->board = board_model_named(name ? name : "generic");
    project->board_reason = name ? "by a guess from the source (see --board)" : NULL;
}
