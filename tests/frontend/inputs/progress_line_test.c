#include <criterion/criterion.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "inputs/progress_line.h"

Test(progress_line, shows_on_a_terminal_once_it_is_due_and_clears_itself) {
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    if (terminal < 0)
        cr_skip_test("there are no pseudo-terminals");
    cr_assert(grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    cr_assert_eq(dup2(open(ptsname(terminal), O_WRONLY | O_NOCTTY), STDERR_FILENO), STDERR_FILENO);
    progress_line line;
    read_options options = {0};
    progress_line_attach(&line, &options);
    cr_assert_not_null(options.progress);
    line.next_report += 3600 * EPD_SECOND;
    options.progress(options.progress_context, "reading", 0.25);
    line.next_report = 0;
    options.progress(options.progress_context, "reading", 0.75);
    options.progress(options.progress_context, NULL, 1);

    static const char wanted[] = "\r\033[Kreading: 75%\r\033[K";
    char shown[sizeof wanted] = "";
    for (size_t size = 0; size < sizeof shown - 1; size++)
        cr_assert_eq(read(terminal, shown + size, 1), 1);
    cr_expect_str_eq(shown, wanted);
}

Test(progress_line, stays_out_of_a_file) {
    cr_assert_eq(dup2(open("/dev/null", O_WRONLY), STDERR_FILENO), STDERR_FILENO);
    progress_line line;
    read_options options = {0};
    progress_line_attach(&line, &options);
    cr_expect_null(options.progress);
}
