#include "hosts/renode/renode_project.h"

#include <elf.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "hosts/compile/folders.h"
#include "hosts/compile/native_build.h"
#include "hosts/renode/renode_boards.h"
#include "hosts/virtual_board/guest_program.h"
#include "support/fail.h"
#include "support/platform/helper_program.h"
#include "support/source_file.h"
#include "support/text.h"

enum { LARGEST_FILE = 256 << 20, FLASH_REGION = 0x08000000 };

static bool read_arm_header(const char *path, Elf32_Ehdr *header) {
    FILE *file = is_folder(path) ? NULL : fopen(path, "rbe");
    bool found = file && fread(header, sizeof *header, 1, file) == 1 &&
                 !memcmp(header->e_ident, ELFMAG, SELFMAG) && header->e_machine == EM_ARM;
    if (file)
        fclose(file);
    return found;
}

static bool recognises(const char *path) {
    Elf32_Ehdr header;
    return text_ends_with(path, ".resc") || text_ends_with(path, ".hex") ||
           text_ends_with(path, ".bin") || read_arm_header(path, &header);
}

/* The build's attributes name the architecture: ARMv7E-M is a Cortex-M4's. */
static bool is_for_cortex_m4(const char *path) {
    static const char *const signs[] = {"7E-M", "Cortex-M4", "cortex-m4"};
    epd_error ignored;
    size_t size = 0;
    source_file *source = source_open(path, &ignored);
    uint8_t *bytes = source ? source_read_all(source, LARGEST_FILE, &size, &ignored) : NULL;
    bool found = false;
    for (size_t i = 0; bytes && i < sizeof signs / sizeof *signs; i++)
        found |= memmem(bytes, size, signs[i], strlen(signs[i]) + 1) != NULL;
    source_close(source);
    free(bytes);
    return found;
}

static const renode_board *choose_board(const arguments *args, const char *path, epd_error *error) {
    const char *given = arguments_value(args, "board");
    Elf32_Ehdr header;
    if (given && !renode_board_named(given))
        fail(error,
             "--board %s: a binary runs as " RENODE_BOARD_NAMES ", or by a .resc file of your own",
             given);
    else if (given)
        return renode_board_named(given);
    else if (!read_arm_header(path, &header))
        fail(error, "%s: name its processor with --board " RENODE_BOARD_NAMES, path);
    else if (header.e_entry >= 2 * FLASH_REGION)
        fail(error,
             "%s: this is for no STM32 or nRF52. A Pico's program runs from its source: name the "
             "project's folder",
             path);
    else
        return renode_board_named(header.e_entry < FLASH_REGION ? "nrf52"
                                  : is_for_cortex_m4(path)      ? "stm32f4"
                                                                : "stm32f1");
    return NULL;
}

static char *find_renode(epd_error *error) {
    const char *name = getenv("RENODE"), *folders = getenv("PATH");
    name = name && *name ? name : "renode";
    string_list paths = {0};
    if (strchr(name, '/'))
        list_add(&paths, name);
    for (const char *at = folders; at && *at && !strchr(name, '/'); at += strspn(at, ":")) {
        list_take(&paths, formatted("%.*s/%s", (int)strcspn(at, ":"), at, name));
        at += strcspn(at, ":");
    }
    char *found = NULL;
    for (size_t i = 0; i < paths.count && !found; i++)
        if (!is_folder(paths.items[i]) && access(paths.items[i], X_OK) == 0)
            found = realpath(paths.items[i], NULL);
    list_free(&paths);
    if (!found)
        fail(error,
             "%s: this needs Renode 1.16 or later. Install it from renode.io, or with `micromamba "
             "install -c conda-forge renode-cli`, or name it in $RENODE",
             name);
    return found;
}

/* A run of files/run-renode. */
typedef struct {
    string_list words;
    port_name names[BOARD_PINS];
    pinout pins;
    wiring wires;
} renode_run;

static bool plan_script(const arguments *args, char *path, renode_run *run, epd_error *error) {
    static const port_name names[] = {"SCL", "SDA", "CS#", "D/C#", "RES#", "BUSY", "VCI"};
    static const wiring own_pins = {{0, 1, 2, 3, 4, 5, PIN_NONE, 6, PIN_NONE}};
    static const char what[] = "a .resc file, which describes its own board";
    run->pins = (pinout){
        .count = sizeof names / sizeof *names, .port_names = names, .data = 1, .usual = &own_pins};
    run->wires = own_pins;
    list_take(&run->words, realpath(".", NULL));
    list_add(&run->words, path);
    if (strpbrk(path, ";\"#$\\\n"))
        return fail(error, "%s: Renode cannot take a path with any of ; \" # $ \\", path);
    return arguments_lack(args, wiring_options, what, error) &&
           arguments_lack(args, (const option[]){{.name = "board"}, {0}}, what, error);
}

static bool plan_binary(const arguments *args, const char *path, renode_run *run,
                        epd_error *error) {
    const renode_board *model = choose_board(args, path, error);
    if (!model)
        return false;
    run->pins = renode_board_pinout(model, run->names);
    if (!wiring_from_options(args, &run->pins, &run->wires, error))
        return false;
    run->wires = wiring_with_defaults(run->wires, &run->pins);
    Elf32_Ehdr header;
    unsigned flash = model->flash_address;
    list_add(&run->words, model->name);
    list_take(
        &run->words,
        read_arm_header(path, &header) ? duplicate("sysbus LoadELF @firmware")
        : text_ends_with(path, ".bin")
            ? formatted("sysbus LoadBinary @firmware %u; cpu VectorTableOffset %u", flash, flash)
            : formatted("sysbus LoadHEX @firmware; cpu VectorTableOffset %u", flash));
    list_add(&run->words, path);
    list_take(&run->words, renode_board_wiring(model, &run->wires));
    if (!arguments_has(args, "quiet"))
        fprintf(stderr, "board: %s%s\n", model->name,
                arguments_has(args, "board") ? "" : ", a guess (see --board)");
    return true;
}

static bool take(string_list *list, char *item) {
    if (item)
        list_take(list, item);
    return item != NULL;
}

static int start(const arguments *args, const char *name, const renode_run *run,
                 const char *library) {
    int pins[PANEL_INPUTS + 1];
    for (int i = 0; i <= PANEL_INPUTS; i++)
        pins[i] = run->wires.pin[panel_wires[i]];
    string_list environment = {0};
    list_take(&environment, formatted("EPDEMU_GUEST=%s", library));
    list_take(&environment, formatted("EPDEMU_PINS=%d %d %d %d %d %d %d", pins[0], pins[1], pins[2],
                                      pins[3], pins[4], pins[5], pins[6]));
    guest_program guest = {.name = name,
                           .pins = &run->pins,
                           .words = run->words.items,
                           .environment = environment.items,
                           .starts_in_files = true,
                           .trial_is_slow = true};
    int status = guest_program_run(args, &guest);
    list_free(&environment);
    return status;
}

static int run(const arguments *args, const char *path) {
    static const option no_way_in[] = {{.name = "reply"},
                                       {.name = "offline"},
                                       {.name = "files"},
                                       {.name = "press"},
                                       {.name = "input"},
                                       {.name = "battery"},
                                       {.name = "alarm-pin"},
                                       {.name = "start-time"},
                                       {.name = "i2c"},
                                       {.name = "serial-input"},
                                       {.name = "miso"},
                                       {.name = "stop-after-boots"},
                                       {0}};
    static const char what[] = "firmware in Renode";
    epd_error error;
    renode_run plan = {0};
    fail(&error, "%s: there is no such file", path);
    char *whole = realpath(path, NULL);
    char *library = whole ? helper_path("epdemu-guest.so", &error) : NULL;
    bool planned = library && arguments_lack(args, build_options, what, &error) &&
                   arguments_lack(args, no_way_in, what, &error) &&
                   take(&plan.words, helper_path("renode/run-renode", &error)) &&
                   take(&plan.words, find_renode(&error)) &&
                   (text_ends_with(path, ".resc") ? plan_script(args, whole, &plan, &error)
                                                  : plan_binary(args, whole, &plan, &error));
    int status = planned ? start(args, path, &plan, library) : complain(&error);
    list_free(&plan.words);
    free(library);
    free(whole);
    return status;
}

const project_kind renode_project = {"a Cortex-M binary or a .resc file", recognises, run};
