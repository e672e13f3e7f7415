/* Apart from fail.c, so that the library links nothing that prints. */
#include "support/fail.h"
#include "support/text.h"

int complain(const epd_error *error) {
    fflush(stdout);
    fputs("epdemu: ", stderr);
    text_print_safe(stderr, error->message);
    fputc('\n', stderr);
    return EXIT_UNUSABLE;
}
