#include "hosts/micropython/script_signs.h"

#include <stdlib.h>
#include <string.h>

#include "hosts/compile/folders.h"
#include "support/fail.h"

enum { MOST_MODULES = 500, PICO_PINS = 30 };

typedef struct {
    const char *root;
    char *script_folder; /* within the root, with its slash; or empty */
    string_list files;   /* within the root, in the order in which they were met */
    script_signs signs;
} survey;

static bool is_one_of(const char *name, size_t length, const char *const *names) {
    for (; *names; names++)
        if (strlen(*names) == length && !strncmp(name, *names, length))
            return true;
    return false;
}

static int count_held(const char *line, const char *const *texts) {
    int count = 0;
    for (; *texts; texts++)
        count += strstr(line, *texts) != NULL;
    return count;
}

static void add_file(survey *found, char *path) {
    if (found->files.count < MOST_MODULES && folder_has(found->root, path) &&
        !list_has(&found->files, path))
        list_add(&found->files, path);
    free(path);
}

static void note_import(survey *found, char *module) {
    static const char *const only_micropython[] = {
        "machine", "micropython", "framebuf", "utime", "uasyncio", "network", "rp2", "esp32", NULL};
    static const char *const only_linux[] = {"RPi",   "spidev", "gpiozero", "gpiod",         "PIL",
                                             "board", "inky",   "lgpio",    "waveshare_epd", NULL};
    static const char *const esp32[] = {"esp", "esp32", "espnow", NULL};
    size_t length = strcspn(module, ".");
    found->signs.micropython += is_one_of(module, length, only_micropython);
    found->signs.linux_only += is_one_of(module, length, only_linux);
    found->signs.esp32 += is_one_of(module, length, esp32);
    found->signs.pico += !strcmp(module, "rp2");
    for (char *dot = module; (dot = strchr(dot, '.'));)
        *dot = '/';
    const char *const folders[] = {"", "lib/", found->script_folder};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
        add_file(found, formatted("%s%s.py", folders[i], module));
        add_file(found, formatted("%s%s/__init__.py", folders[i], module));
    }
}

/* "import a.b, c as d" or "from a import b", where b may be a module too. */
static void read_imports(survey *found, char *line) {
    static const char gaps[] = " \t\r,;()";
    char *rest, *word = strtok_r(line, gaps, &rest), *package = NULL;
    if (word && !strcmp(word, "from") && (package = strtok_r(NULL, gaps, &rest)))
        word = strtok_r(NULL, gaps, &rest);
    if (!word || strcmp(word, "import") != 0)
        return;
    while ((word = strtok_r(NULL, gaps, &rest))) {
        if (package)
            add_file(found, formatted("%s/%s.py", package, word));
        else
            note_import(found, word);
    }
    if (package)
        note_import(found, package);
}

static void read_line(survey *found, char *line) {
    static const char *const pico[] = {"SPI(0", "\"LED\"", "'LED'", "ADC(4)", NULL};
    static const char *const esp32[] = {"SPI(2", "DEEPSLEEP_RESET", "wake_reason", "TouchPad",
                                        "ATTN_", ".memory(",        "hold=",       NULL};
    line[strcspn(line, "#")] = '\0';
    found->signs.pico += count_held(line, pico);
    found->signs.esp32 += count_held(line, esp32);
    for (const char *call = line; (call = strstr(call, "Pin(")); call++)
        found->signs.esp32 += strtol(call + strlen("Pin("), NULL, 10) >= PICO_PINS;
    read_imports(found, line);
}

script_signs script_signs_of(const char *root, const char *script) {
    survey found = {.root = root,
                    .script_folder = formatted("%.*s", (int)(last_name(script) - script), script)};
    add_file(&found, duplicate(script));
    add_file(&found, duplicate("boot.py"));
    for (size_t i = 0; i < found.files.count; i++) {
        char *path = formatted("%s/%s", root, found.files.items[i]);
        epd_error ignored;
        char *text = read_text(path, &ignored), *rest = text;
        for (char *line; (line = strsep(&rest, "\n"));)
            read_line(&found, line);
        free(text);
        free(path);
    }
    found.signs.modules = found.files.count - list_has(&found.files, "boot.py");
    free(found.script_folder);
    list_free(&found.files);
    return found.signs;
}
