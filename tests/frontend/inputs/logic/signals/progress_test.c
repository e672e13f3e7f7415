#include <criterion/criterion.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "inputs/logic/signals/progress.h"

Test(progress, shows_on_a_terminal_once_it_is_due_and_clears_itself) {
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    if (terminal < 0)
        cr_skip_test("there are no pseudo-terminals");
    cr_assert(grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    cr_assert_eq(dup2(open(ptsname(terminal), O_WRONLY | O_NOCTTY), STDERR_FILENO), STDERR_FILENO);
    progress meter = progress_start("reading");
    cr_assert_neq(meter.next_report, EPD_NEVER);
    meter.next_report += 3600 * EPD_SECOND;
    progress_report(&meter, 1, 4);
    meter.next_report = 0;
    progress_report(&meter, 3, 4);
    progress_end(&meter);

    static const char wanted[] = "\r\033[Kreading: 75%\r\033[K";
    char shown[sizeof wanted] = "";
    for (size_t size = 0; size < sizeof shown - 1; size++)
        cr_assert_eq(read(terminal, shown + size, 1), 1);
    cr_expect_str_eq(shown, wanted);
}

Test(progress, stays_out_of_a_file) {
    cr_assert_eq(dup2(open("/dev/null", O_WRONLY), STDERR_FILENO), STDERR_FILENO);
    cr_expect_eq(progress_start("reading").next_report, EPD_NEVER);
}
