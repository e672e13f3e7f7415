#include "hosts/live/window.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "hosts/live/interrupt.h"
#include "session/session.h"
#include "support/fail.h"
#include "support/platform/helper_program.h"

enum { MAX_WORDS = 64, PIPE_SIZE = 1 << 20, LINGER_CHECK_MS = 50 };

typedef struct {
    char *words[MAX_WORDS];
    size_t count;
} command_line;

static void add_option(command_line *line, const char *name, const char *value) {
    char flag[EPD_NAME_SIZE];
    snprintf(flag, sizeof flag, "--%s", name);
    if (line->count + 2 >= MAX_WORDS)
        return;
    line->words[line->count++] = duplicate(flag);
    if (value)
        line->words[line->count++] = duplicate(value);
}

static int add_inherited(command_line *line, const char *name, int file) {
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", file);
    add_option(line, name, path);
    return file;
}

/* A copy, as a quick run may have rewritten the state file before the window has read it. */
static int add_state(command_line *line, const epd_device *device) {
    size_t size = epd_state_save(device, NULL, 0);
    uint8_t *bytes = allocate(size, 1);
    epd_state_save(device, bytes, size);
    int file = memfd_create("state", 0);
    if (write(file, bytes, size) == (ssize_t)size)
        add_inherited(line, "state", file);
    free(bytes);
    return file;
}

/* A panel that was worked out from traffic has no name, so the window inherits a file of it. */
static int add_unnamed_panel(command_line *line, const epd_device *device) {
    static const char *const inks[] = {"bw", "bwr", "bwy"}, *const truth[] = {"false", "true"};
    const epd_panel *panel = epd_device_panel(device);
    int file = memfd_create("panel.json", 0);
    dprintf(file,
            "{\"chip\": \"%s\", \"width\": %d, \"height\": %d, \"ink\": \"%s\", \"chips\": %d, "
            "\"first_source\": %d, \"first_gate\": %d, \"mirror_x\": %s, \"mirror_y\": %s, "
            "\"ping_pong\": %s}",
            panel->chip.name, panel->width, panel->height, inks[panel->ink.kind], panel->chips,
            panel->first_source, panel->first_gate, truth[panel->mirror_x], truth[panel->mirror_y],
            truth[epd_get_status(device).ping_pong]);
    return add_inherited(line, "panel", file);
}

/* In a process group of its own, so that it still shows what a program does after Ctrl-C. */
static int spawn(pid_t *process, char *const *argv, int input) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    int cause = posix_spawn(process, argv[0], &actions, &attributes, argv, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
}

static int spawn_on_pipe(live_window *window, char *const *argv) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) < 0)
        return errno;
    fcntl(ends[1], F_SETPIPE_SZ, PIPE_SIZE);
    int cause = spawn(&window->process, argv, ends[0]);
    close(ends[0]);
    window->stream = cause ? NULL : fdopen(ends[1], "w");
    if (window->stream)
        return 0;
    close(ends[1]);
    return cause ? cause : ENOMEM;
}

bool window_open(live_window *window, const arguments *args, const epd_device *device,
                 epd_error *error) {
    *window = (live_window){0};
    command_line line = {.words = {helper_path("epdemu-view", error)}, .count = 1};
    if (!line.words[0])
        return false;
    add_option(&line, "live", NULL);
    for (const option *passed = device_options; passed->name; passed++) {
        if (arguments_has(args, passed->name) && strcmp(passed->name, "state") != 0)
            add_option(&line, passed->name,
                       passed->value ? arguments_value(args, passed->name) : NULL);
    }
    int panel_file = arguments_has(args, "panel") ? -1 : add_unnamed_panel(&line, device);
    int state_file = arguments_has(args, "state") ? add_state(&line, device) : -1;
    int cause = spawn_on_pipe(window, line.words);
    if (cause)
        fail(error, "%s: cannot start the window: %s", line.words[0], strerror(cause));
    if (panel_file >= 0)
        close(panel_file);
    if (state_file >= 0)
        close(state_file);
    for (size_t i = 0; i < line.count; i++)
        free(line.words[i]);
    return !cause;
}

bool window_is_open(live_window *window) {
    int status = 0;
    if (window->process && waitpid(window->process, &status, WNOHANG) != 0) {
        window->process = 0;
        window->failed = status != 0;
    }
    return window->process != 0;
}

void window_close(live_window *window, bool linger) {
    if (window->stream)
        fclose(window->stream);
    window->stream = NULL;
    while (linger && window_is_open(window) && !interrupts_so_far().count)
        poll(NULL, 0, LINGER_CHECK_MS);
    if (window->process) {
        kill(window->process, SIGKILL);
        waitpid(window->process, NULL, 0);
        window->process = 0;
    }
}
