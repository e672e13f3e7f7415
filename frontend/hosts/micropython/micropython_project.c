#include "hosts/micropython/micropython_project.h"

#include <stdlib.h>
#include <string.h>

#include "hosts/compile/folders.h"
#include "hosts/compile/native_build.h"
#include "hosts/compile/tool.h"
#include "hosts/live/pico_boards.h"
#include "hosts/micropython/script_signs.h"
#include "hosts/project/board_models.h"
#include "hosts/virtual_board/guest_program.h"
#include "support/fail.h"
#include "support/platform/helper_program.h"
#include "support/text.h"

#define HOW_TO_GET_IT                                                                              \
    "Install it with `apt install micropython` (Debian 13, Ubuntu 24.04) or `micromamba install "  \
    "-c conda-forge micropython`, or name it in $MICROPYTHON"

/* A board runs Python a hundred times slower, so this is minutes of its time. */
#define SPIN_LIMIT (3 * EPD_SECOND)

enum { MOST_ESP32_PINS = 49, LEVELS_SEARCHED = 4 };

typedef struct {
    char *root;         /* what the board's file system holds */
    const char *script; /* within it; this points into `path` */
    char *path;
} script_place;

/* main.py, or the one file whose name is like it, or boot.py. NULL if there is none. */
static char *script_in(const char *folder) {
    static const char *const usual[] = {"main.py", "src/main.py"};
    for (size_t i = 0; i < sizeof usual / sizeof *usual; i++)
        if (folder_has(folder, usual[i]))
            return formatted("%s/%s", folder, usual[i]);
    string_list entries = folder_entries(folder);
    size_t count = 0, found = 0;
    for (size_t i = 0; i < entries.count; i++)
        if (!strncmp(last_name(entries.items[i]), "main", strlen("main")) &&
            text_ends_with(entries.items[i], ".py")) {
            found = i;
            count++;
        }
    char *script = count == 1                      ? duplicate(entries.items[found])
                   : folder_has(folder, "boot.py") ? formatted("%s/boot.py", folder)
                                                   : NULL;
    list_free(&entries);
    return script;
}

/* A demo deep in a library imports from the library's top: the folder with most of its modules. */
static char *root_for(const char *path, int levels) {
    char *folder = duplicate(path), *best = NULL;
    size_t most = 0;
    while (levels-- > 0 && go_up(folder)) {
        const char *script = path + strlen(folder);
        size_t modules = script_signs_of(folder, script + (*script == '/')).modules;
        if (!best || modules > most) {
            free(best);
            best = duplicate(folder);
            most = modules;
        }
    }
    free(folder);
    return best ? best : duplicate("/");
}

static bool find_script(const char *given, script_place *place) {
    char *whole = realpath(given, NULL);
    bool is_project = whole && is_folder(whole);
    *place = (script_place){.path = is_project ? script_in(whole) : whole};
    if (is_project)
        free(whole);
    if (!place->path || !text_ends_with(place->path, ".py")) {
        free(place->path);
        return false;
    }
    bool is_main = is_project || !strcmp(last_name(place->path), "main.py");
    place->root = root_for(place->path, is_main ? 1 : LEVELS_SEARCHED);
    place->script = place->path + strlen(place->root);
    place->script += *place->script == '/';
    return true;
}

static void forget(script_place *place) {
    free(place->root);
    free(place->path);
}

static bool recognises(const char *path) {
    script_place place;
    if (!find_script(path, &place))
        return false;
    script_signs signs = script_signs_of(place.root, place.script);
    forget(&place);
    return signs.micropython || !signs.linux_only;
}

/* The board's name in the runtime, and its pins. One that is only guessed takes any board's. */
static const char *choose_board(const arguments *args, const script_place *place, pinout *pins,
                                epd_error *error) {
    static const char *const esp32_names[][2] = {{"esp32", "esp32"},
                                                 {"esp32s2", "esp32-s2"},
                                                 {"esp32s3", "esp32-s3"},
                                                 {"esp32c3", "esp32-c3"}};
    const char *given = arguments_value(args, "board");
    *pins = pico_pins;
    if (given && pico_board_named(given))
        return pico_board_named(given);
    pins->count = pins->numbered = MOST_ESP32_PINS;
    if (!given) {
        script_signs signs = script_signs_of(place->root, place->script);
        return signs.esp32 > signs.pico ? "esp32" : "pico-w";
    }
    const board_model *model = board_model_named(given);
    for (size_t i = 0; model && i < sizeof esp32_names / sizeof *esp32_names; i++)
        if (!strcmp(chip_of(model)->name, esp32_names[i][0]))
            return esp32_names[i][1];
    fail(error,
         "--board %s: MicroPython runs as " PICO_BOARD_NAMES ", esp32, esp32-s2, esp32-s3 or "
         "esp32-c3",
         given);
    return NULL;
}

static bool check_interpreter(const char *interpreter, epd_error *error) {
    string_list command = {0};
    list_add(&command, interpreter);
    list_add(&command, "-c");
    list_add(&command, "import ffi, framebuf, _thread, os; os.VfsPosix");
    char *complaint = NULL;
    bool works = tool_run(&command, &complaint, error);
    if (complaint)
        fail(error, "%s is not MicroPython's standard Unix build, with ffi. " HOW_TO_GET_IT,
             interpreter);
    else if (!works)
        fail(error, "%s: this needs MicroPython's Unix port. " HOW_TO_GET_IT, interpreter);
    free(complaint);
    list_free(&command);
    return works;
}

static bool add_helper(string_list *environment, const char *variable, const char *name,
                       const char *rest, epd_error *error) {
    char *path = helper_path(name, error);
    if (path)
        list_take(environment, formatted("%s=%s%s", variable, path, rest));
    free(path);
    return path != NULL;
}

static int run_script(const arguments *args, const char *name, const script_place *place) {
    epd_error error;
    pinout pins;
    char *interpreter = getenv("MICROPYTHON");
    interpreter = interpreter && *interpreter ? interpreter : "micropython";
    const char *board = choose_board(args, place, &pins, &error);
    string_list environment = {0};
    if (!board || !arguments_lack(args, build_options, "MicroPython", &error) ||
        !check_interpreter(interpreter, &error) ||
        !add_helper(&environment, "MICROPYPATH", "micropython", ":.frozen", &error) ||
        !add_helper(&environment, "EPDEMU_GUEST", "epdemu-guest.so", "", &error)) {
        list_free(&environment);
        return complain(&error);
    }
    bool is_named = arguments_has(args, "board");
    list_take(&environment, formatted("EPDEMU_PROJECT=%s", place->root));
    list_take(&environment, formatted("EPDEMU_SCRIPT=%s", place->script));
    list_take(&environment, formatted("EPDEMU_BOARD=%s", board));
    list_take(&environment, formatted("EPDEMU_BOARD_IS_NAMED=%s", is_named ? "yes" : ""));
    list_take(&environment, formatted("EPDEMU_PINS=%d", pins.count));
    if (!arguments_has(args, "quiet"))
        fprintf(stderr, "board: %s%s\n", board, is_named ? "" : ", a guess (see --board)");
    guest_program guest = {.name = name,
                           .noun = "script",
                           .pins = &pins,
                           .words = (char *[]){interpreter, "-X", "heapsize=8M", "-c",
                                               "import epdemu_port.start; epdemu_port.start.run()",
                                               NULL},
                           .environment = environment.items,
                           .inputs_rest_high = !strncmp(board, "esp32", strlen("esp32")),
                           .has_battery = true,
                           .spin_limit = SPIN_LIMIT};
    int status = guest_program_run(args, &guest);
    list_free(&environment);
    return status;
}

static int run(const arguments *args, const char *path) {
    script_place place;
    if (!find_script(path, &place)) {
        epd_error error;
        fail(&error, "%s: there is no script here", path);
        return complain(&error);
    }
    int status = run_script(args, path, &place);
    forget(&place);
    return status;
}

const project_kind micropython_project = {"a MicroPython main.py", recognises, run};
