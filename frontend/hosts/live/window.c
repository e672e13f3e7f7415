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
#include "session/command_line.h"
#include "support/fail.h"
#include "support/platform/helper_program.h"
#include "support/platform/wall_clock.h"

enum { MAX_WORDS = 64, PIPE_SIZE = 1 << 20, LINGER_CHECK_MS = 50 };

/* Firmware that debounces would miss a quicker tap on a key. */
#define SHORTEST_PRESS (150 * EPD_MS)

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
    const epd_panel *panel = epd_device_panel(device);
    size_t size = epd_panel_save(panel, true, NULL, 0) + 1;
    char *text = allocate(size, 1);
    epd_panel_save(panel, true, text, size);
    int file = memfd_create("panel.json", 0);
    dprintf(file, "%s", text);
    free(text);
    return add_inherited(line, "panel", file);
}

/* In a process group of its own, so that it still shows what a program does after Ctrl-C. */
static int spawn(pid_t *process, char *const *argv, int input, int output) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    int cause = posix_spawn(process, argv[0], &actions, &attributes, argv, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
}

static int spawn_on_pipes(live_window *window, char *const *argv) {
    int traffic[2], presses[2];
    if (pipe2(traffic, O_CLOEXEC) < 0)
        return errno;
    int cause = pipe2(presses, O_CLOEXEC | O_NONBLOCK) < 0 ? errno : 0;
    if (!cause) {
        cause = spawn(&window->process, argv, traffic[0], presses[1]);
        close(presses[1]);
        window->presses = fdopen(presses[0], "r");
    }
    close(traffic[0]);
    fcntl(traffic[1], F_SETPIPE_SZ, PIPE_SIZE);
    window->stream = cause ? NULL : fdopen(traffic[1], "w");
    if (window->stream)
        return 0;
    close(traffic[1]);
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
    int cause = spawn_on_pipes(window, line.words);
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

void window_name_buttons(live_window *window, const char *names) {
    fprintf(window->stream, "# buttons: %.*s\n", (int)strcspn(names, "\r\n"), names);
}

/* The window writes "button N down" and "button N up", each line at once. */
void window_read_buttons(live_window *window) {
    char line[sizeof "button 9 down\n"];
    epd_time now = wall_clock();
    while (window->presses && fgets(line, sizeof line, window->presses)) {
        unsigned index = (unsigned)(line[strlen("button ")] - '1');
        if (strncmp(line, "button ", strlen("button ")) != 0 || index >= WINDOW_BUTTONS)
            continue;
        window->buttons[index].is_down = strstr(line, "down") != NULL;
        if (window->buttons[index].is_down)
            window->buttons[index].held_until = now + SHORTEST_PRESS;
    }
    if (window->presses)
        clearerr(window->presses);
    window->pressed = 0;
    for (unsigned index = 0; index < WINDOW_BUTTONS; index++)
        if (window->buttons[index].is_down || now < window->buttons[index].held_until)
            window->pressed |= 1U << index;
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
    if (window->presses)
        fclose(window->presses);
    window->presses = NULL;
}
