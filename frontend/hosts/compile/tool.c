#include "hosts/compile/tool.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/fail.h"

enum { LONGEST_OUTPUT = 4 << 20 };

/* Its messages are read, so they must not be translated. */
static string_list english_environment(void) {
    string_list variables = {0};
    list_add(&variables, "LC_ALL=C");
    for (char **variable = environ; *variable; variable++)
        if (strncmp(*variable, "LC_ALL=", strlen("LC_ALL=")) != 0)
            list_add(&variables, *variable);
    return variables;
}

bool tool_start(tool *running, const string_list *command, epd_error *error) {
    running->messages = memfd_create("compiler messages", MFD_CLOEXEC);
    if (running->messages < 0)
        return fail(error, "cannot start the compiler: %s", strerror(errno));
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, running->messages, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, running->messages, STDERR_FILENO);
    string_list variables = english_environment();
    int problem = posix_spawnp(&running->process, command->items[0], &actions, NULL, command->items,
                               variables.items);
    list_free(&variables);
    posix_spawn_file_actions_destroy(&actions);
    if (!problem)
        return true;
    close(running->messages);
    return fail(error, "cannot run %s: %s. Firmware needs a C++ compiler: install g++, or set CXX",
                command->items[0], strerror(problem));
}

static char *printed_by(const tool *ended) {
    off_t size = lseek(ended->messages, 0, SEEK_END);
    size = size < 0 ? 0 : size < LONGEST_OUTPUT ? size : LONGEST_OUTPUT;
    char *text = allocate((size_t)size + 1, 1);
    if (pread(ended->messages, text, (size_t)size, 0) < 0)
        *text = '\0';
    return text;
}

char *tool_complaint(tool *ended, int status) {
    char *complaint = status == 0 ? NULL : printed_by(ended);
    close(ended->messages);
    if (!complaint || *complaint)
        return complaint;
    free(complaint);
    return duplicate("the compiler failed without a message\n");
}

static int wait_for(const tool *running) {
    int status = -1;
    while (waitpid(running->process, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

bool tool_run(const string_list *command, char **complaint, epd_error *error) {
    tool running = {0};
    if (!tool_start(&running, command, error))
        return false;
    *complaint = tool_complaint(&running, wait_for(&running));
    return !*complaint;
}

char *tool_output(const string_list *command) {
    tool running = {0};
    epd_error ignored;
    if (!tool_start(&running, command, &ignored))
        return NULL;
    char *output = wait_for(&running) == 0 ? printed_by(&running) : NULL;
    close(running.messages);
    return output;
}

char *missing_header(const char *complaint) {
    static const char marker[] = "fatal error: ";
    const char *start = strstr(complaint, marker);
    if (!start)
        return NULL;
    start += strlen(marker);
    const char *end = strstr(start, *start == '\'' ? "' file not found" : ": No such file");
    start += *start == '\'';
    if (!end || end <= start || end > strchrnul(start, '\n'))
        return NULL;
    return formatted("%.*s", (int)(end - start), start);
}
