/* The guest's process: one for each boot. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/personality.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "hosts/virtual_board/guest_link.h"
#include "support/fail.h"
#include "support/text.h"
#include "traffic/family/family.h"

enum { LOOK_INTERVAL_MS = 50, LAST_WORDS_MS = 5000, SIGNAL_STATUS = 128, SPARE_DESCRIPTORS = 10 };

typedef struct {
    guest_link link;
    int memory, bell;
    pid_t process;
    char *folder, *files;
    string_list environment;
} guest_run;

static epd_time processor_time(pid_t process) {
    clockid_t clock;
    struct timespec used;
    if (clock_getcpuclockid(process, &clock) != 0 || clock_gettime(clock, &used) != 0)
        return 0;
    return (epd_time)used.tv_sec * EPD_SECOND + (epd_time)used.tv_nsec;
}

typedef enum { GUEST_RANG, GUEST_ENDED, GUEST_SPINS, GUEST_UNWANTED } guest_news;

static guest_news wait_for_guest(const guest_run *run) {
    const guest_link *link = &run->link;
    epd_time limit = link->program->spin_limit ? link->program->spin_limit : EPD_SECOND;
    epd_time last_call = EPD_NEVER, used_then = 0;
    struct pollfd watch = {.fd = run->bell, .events = POLLIN};
    while (board_running(link->circuit) && !link->reboots) {
        char bell;
        if (poll(&watch, 1, LOOK_INTERVAL_MS) > 0)
            return recv(run->bell, &bell, 1, 0) == 1 ? GUEST_RANG : GUEST_ENDED;
        epd_time used = processor_time(run->process);
        if (link->mail->now != last_call) {
            last_call = link->mail->now;
            used_then = used;
        } else if (used > used_then + limit) {
            return GUEST_SPINS;
        }
    }
    return GUEST_UNWANTED;
}

static int judge_ending(const guest_link *link, int status, epd_error *error) {
    const guest_program *program = link->program;
    const char *noun = program->noun ? program->noun : "firmware";
    short_text when = text_clock(link->mail->now);
    if (!WIFSIGNALED(status)) {
        fail(error, "%s: the %s exited at %s with status %d", program->name, noun, when.text,
             WEXITSTATUS(status));
        return WEXITSTATUS(status);
    }
    if (board_is_trial(link->circuit))
        return SIGNAL_STATUS + WTERMSIG(status);
    board_serial_end_line(link->circuit);
    char *place = crash_place(program->words[0], link->mail, stderr);
    bool bad_memory = link->mail->frame_count && WTERMSIG(status) != SIGFPE;
    fail(error, "%s: the %s crashed at %s%s: %s%s", program->name, noun, when.text, place,
         strsignal(WTERMSIG(status)),
         bad_memory ? ". If it wrote past an array earlier, --compiler-flag=-fsanitize=address "
                      "shows where"
                    : "");
    free(place);
    return SIGNAL_STATUS + WTERMSIG(status);
}

static void halt_spinning(const guest_link *link) {
    const guest_program *program = link->program;
    bool is_sketch = program->noun && !strcmp(program->noun, "sketch");
    char *place = board_is_trial(link->circuit) ? duplicate("")
                                                : crash_place(program->words[0], link->mail, NULL);
    char *how = formatted("went into a loop that makes no %s%s",
                          is_sketch ? "Arduino call" : "call to the board", place);
    board_halt(link->circuit, how);
    free(how);
    free(place);
}

static int serve(guest_run *run, epd_error *error) {
    guest_link *link = &run->link;
    guest_news news;
    while ((news = wait_for_guest(run)) == GUEST_RANG) {
        empty_mailbox(link);
        if (board_running(link->circuit) && !link->reboots)
            send(run->bell, "", 1, MSG_NOSIGNAL);
    }
    /* A guest that reports crashes then says where it spins. */
    kill(run->process, news == GUEST_SPINS && link->mail->reports_crashes ? SIGTRAP : SIGKILL);
    if (news == GUEST_SPINS)
        poll(&(struct pollfd){.fd = run->bell, .events = POLLIN}, 1, LAST_WORDS_MS);
    kill(run->process, SIGKILL);
    int status = 0;
    while (waitpid(run->process, &status, 0) < 0 && errno == EINTR)
        continue;
    empty_mailbox(link);
    if (news == GUEST_SPINS)
        halt_spinning(link);
    return news == GUEST_ENDED && board_running(link->circuit) ? judge_ending(link, status, error)
                                                               : 0;
}

/* In the child, which shares our memory until the exec. It leaves Ctrl-C to us, and does not
 * outlive us. Its addresses are the same at each boot and in each run, as on a board. */
static void become_guest(const guest_run *run, int bell) {
    const guest_program *program = run->link.program;
    signal(SIGINT, SIG_IGN);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    personality(ADDR_NO_RANDOMIZE);
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    int last_muted = board_is_trial(run->link.circuit) ? STDERR_FILENO : STDIN_FILENO;
    for (int standard = STDIN_FILENO; standard <= last_muted; standard++)
        dup2(nothing, standard);
    if (board_serial_stream(run->link.circuit) == stderr)
        dup2(STDERR_FILENO, STDOUT_FILENO);
    int memory = fcntl(run->memory, F_DUPFD_CLOEXEC, SPARE_DESCRIPTORS);
    bell = fcntl(bell, F_DUPFD_CLOEXEC, SPARE_DESCRIPTORS);
    dup2(memory, MAILBOX_DESCRIPTOR);
    dup2(bell, BELL_DESCRIPTOR);
    if (!program->starts_in_files || chdir(run->files) == 0)
        execvpe(program->words[0], program->words, run->environment.items);
    dprintf(STDERR_FILENO, "%s: %m\n", program->words[0]);
}

/* fork would copy the tables of all our memory, at each of thousands of boots. */
static pid_t start_process(const guest_run *run, int bell) {
    // NOLINTBEGIN(clang-analyzer-security.insecureAPI.vfork,clang-analyzer-unix.Vfork)
    pid_t process = vfork();
    if (process == 0) {
        become_guest(run, bell);
        _exit(EXIT_UNUSABLE);
    }
    // NOLINTEND(clang-analyzer-security.insecureAPI.vfork,clang-analyzer-unix.Vfork)
    return process;
}

static int cannot_start(const guest_link *link, epd_error *error) {
    fail(error, "%s: cannot start it: %s", link->program->name, strerror(errno));
    return EXIT_UNUSABLE;
}

static int boot(guest_run *run, int cause, epd_error *error) {
    guest_link *link = &run->link;
    mailbox *mail = link->mail;
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return cannot_start(link, error);
    mail->now = mail->boot_time = board_now(link->circuit);
    mail->boot_cause = (uint32_t)cause;
    link->reboots = false;
    link->sleep.pin_count = 0;
    empty_mailbox(link);
    fflush(NULL);
    run->process = start_process(run, ends[1]);
    close(ends[1]);
    run->bell = ends[0];
    int status = run->process > 0 ? serve(run, error) : cannot_start(link, error);
    close(run->bell);
    return status;
}

static int boot_until_the_end(guest_run *run, epd_error *error) {
    guest_link *link = &run->link;
    mailbox *mail = link->mail;
    mail->start_time = link->outside->start_time * (int64_t)EPD_SECOND;
    mail->battery_millivolts = (uint32_t)link->outside->battery_millivolts;
    snprintf(mail->files, sizeof mail->files, "%s", run->files);
    snprintf(mail->settings, sizeof mail->settings, "%s/settings", run->folder);
    mail->dc_pin = board_wire(link->circuit, WIRE_DC);
    mail->sram_pin = board_wire(link->circuit, WIRE_SRAM_CS);
    for (int code = 0; code < EPD_COMMAND_CODES; code++)
        mail->is_read_command[code] =
            epd_op_reads(family_op(code)) || family_op(code) == EPD_OP_UNKNOWN;

    int status = boot(run, GUEST_POWER_ON, error);
    while (!status && link->reboots) {
        link->sleep.pin_count = link->restarts ? 0 : link->sleep.pin_count;
        bool by_pin = board_sleep(link->circuit, &link->sleep, mail->woke);
        if (!board_running(link->circuit))
            break;
        int cause = by_pin ? GUEST_WOKE_BY_PIN : GUEST_WOKE_BY_TIMER;
        status = boot(run, link->restarts ? GUEST_RESTARTED : cause, error);
    }
    list_what_was_missed(link);
    return status;
}

/* The first of a name counts. A board has no zone until its firmware sets one, and no database of
 * zones. */
static void choose_environment(guest_run *run) {
    for (char *const *added = run->link.program->environment; added && *added; added++)
        list_add(&run->environment, *added);
    list_add_words(&run->environment, "TZ=UTC0 TZDIR=/nonexistent");
    size_t ours = run->environment.count;
    for (char **variable = environ; *variable; variable++) {
        size_t name_size = strcspn(*variable, "=") + 1, i = 0;
        while (i < ours && strncmp(run->environment.items[i], *variable, name_size) != 0)
            i++;
        if (i == ours)
            list_add(&run->environment, *variable);
    }
}

static int run_on_board(void *context, board *circuit, epd_error *error) {
    guest_run run = {.link = *(const guest_link *)context};
    guest_link *link = &run.link;
    link->circuit = circuit;
    run.folder = private_files_create(
        link->outside->files ? link->outside->files : link->program->files, error);
    if (!run.folder)
        return EXIT_UNUSABLE;
    run.files = formatted("%s/files", run.folder);
    choose_environment(&run);
    link->reply_uses = allocate(link->outside->reply_count + 1, sizeof *link->reply_uses);
    link->mail = MAP_FAILED;
    run.memory = memfd_create("guest mailbox", MFD_CLOEXEC);
    if (run.memory >= 0 && ftruncate(run.memory, sizeof(mailbox)) == 0)
        link->mail = mmap(NULL, sizeof(mailbox), PROT_READ | PROT_WRITE, MAP_SHARED, run.memory, 0);
    int status =
        link->mail == MAP_FAILED ? cannot_start(link, error) : boot_until_the_end(&run, error);
    if (link->mail != MAP_FAILED)
        munmap(link->mail, sizeof(mailbox));
    if (run.memory >= 0)
        close(run.memory);
    private_files_remove(run.folder);
    list_free(&link->said);
    list_free(&link->idle_parts);
    list_free(&run.environment);
    free(link->reply_uses);
    free(run.files);
    free(run.folder);
    return status;
}

int guest_program_run(const arguments *args, const guest_program *program) {
    world outside;
    epd_error error;
    guest_link link = {.args = args, .program = program, .outside = &outside};
    bool read = world_from_options(args, program->pins, &outside, &error);
    outside.inputs_rest_high = program->inputs_rest_high;
    outside.trial_is_slow = program->trial_is_slow;
    outside.is_application = program->is_application;
    firmware processor = {program->name, program->pins, &link, run_on_board};
    int status = read ? board_run_in(args, &processor, &outside) : complain(&error);
    world_free(&outside);
    return status;
}
