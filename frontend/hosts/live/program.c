#include "hosts/live/program.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "hosts/live/channel.h"
#include "hosts/live/host_state.h"
#include "hosts/live/interrupt.h"
#include "support/fail.h"

#define GRACE (2 * EPD_SECOND) /* between asking a program to end and killing it */

enum { EXIT_SIGNALLED = 128 };

typedef struct {
    pid_t process;
    int interrupts_passed;
    bool told_to_stop;
    epd_time kill_at; /* on the wall clock */
} child;

static volatile sig_atomic_t child_changed;

static void note_child(int signal) {
    (void)signal;
    child_changed = true;
}

_Noreturn static void become(char *const *argv, const char *folder, const live_adapter *adapter,
                             int failures) {
    interrupts_release();
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setenv(LIVE_FOLDER_VARIABLE, folder, true);
    if (adapter)
        adapter->enter(adapter->context);
    execvp(argv[0], argv);
    int cause = errno;
    _exit(write(failures, &cause, sizeof cause) < 0 ? EXIT_UNUSABLE : EXIT_DIAGNOSED);
}

/* The pipe closes at a successful exec, and carries errno after a failed one. */
static pid_t start(char *const *argv, const char *folder, const live_adapter *adapter,
                   epd_error *error) {
    int failures[2], cause = 0;
    pid_t process = -1;
    fflush(NULL);
    if (pipe2(failures, O_CLOEXEC) < 0) {
        cause = errno;
    } else {
        process = fork();
        if (process == 0)
            become(argv, folder, adapter, failures[1]);
        cause = process < 0 ? errno : 0;
        close(failures[1]);
        if (process > 0 && read(failures[0], &cause, sizeof cause) > 0)
            waitpid(process, NULL, 0);
        close(failures[0]);
    }
    if (!cause)
        return process;
    fail(error, "%s: cannot run it: %s%s", argv[0], strerror(cause),
         cause == ENOEXEC ? "; it must be built for this computer" : "");
    return -1;
}

/* After Ctrl-C a program may tidy up, or carry on, for as long as it likes; a second one ends it.
 */
static void pass_on_requests_to_end(child *program, const live_host *host) {
    interruptions interrupted = interrupts_so_far();
    if (interrupted.count > program->interrupts_passed) {
        if (!interrupted.from_terminal)
            kill(program->process, interrupted.signal);
        if (program->kill_at == EPD_NEVER &&
            (interrupted.signal != SIGINT || interrupted.count > 1))
            program->kill_at = wall_clock() + GRACE;
        program->interrupts_passed = interrupted.count;
    }
    if (host->stopped && !program->told_to_stop) {
        program->told_to_stop = true;
        kill(program->process, SIGTERM);
        program->kill_at = wall_clock() + GRACE;
    }
    if (program->kill_at != EPD_NEVER && wall_clock() >= program->kill_at)
        kill(program->process, SIGKILL);
}

static int follow(child *program, live_host *host, channel *line) {
    for (int status = 0;;) {
        channel_serve(line);
        pass_on_requests_to_end(program, host);
        if (!child_changed)
            continue;
        child_changed = false;
        if (waitpid(program->process, &status, WNOHANG) != 0)
            return status;
    }
}

static int judge_ending(const child *program, const live_host *host, int status) {
    if (program->told_to_stop || interrupts_so_far().count || status == 0)
        return EXIT_DONE;
    if (WIFEXITED(status)) {
        live_tell(host, "failed with exit status %d", WEXITSTATUS(status));
        return WEXITSTATUS(status);
    }
    live_tell(host, "was ended by signal %d (%s); the picture and the trace so far are kept",
              WTERMSIG(status), strsignal(WTERMSIG(status)));
    return EXIT_SIGNALLED + WTERMSIG(status);
}

int live_run_program(live_host *host, char *const *argv, const live_adapter *adapter) {
    epd_error error;
    host->never_sleeps = true;
    struct sigaction action = {.sa_handler = note_child, .sa_flags = SA_RESTART}, earlier;
    sigaction(SIGCHLD, &action, &earlier);
    child program = {.process = -1, .kill_at = EPD_NEVER};
    channel *line = channel_open(host, adapter, &error);
    if (line && (!adapter || adapter->prepare(adapter->context, channel_folder(line), &error)))
        program.process = start(argv, channel_folder(line), adapter, &error);
    int status =
        program.process > 0 ? judge_ending(&program, host, follow(&program, host, line)) : 0;
    if (line)
        channel_take_queued(line);
    if (adapter)
        adapter->leave(adapter->context);
    if (line)
        channel_close(line);
    sigaction(SIGCHLD, &earlier, NULL);
    if (program.process > 0)
        return live_close(host, status);
    live_abandon(host);
    return complain(&error);
}
