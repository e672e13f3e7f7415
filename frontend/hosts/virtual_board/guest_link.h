/* Our end of one run of a guest, for the files of this folder. */
#ifndef HOSTS_VIRTUAL_BOARD_GUEST_LINK_H
#define HOSTS_VIRTUAL_BOARD_GUEST_LINK_H

#include "hosts/compile/string_list.h"
#include "hosts/microcontroller/board.h"
#include "hosts/virtual_board/guest/mailbox.h"
#include "hosts/virtual_board/guest_program.h"

typedef struct {
    const arguments *args;
    const guest_program *program;
    const world *outside;
    board *circuit;
    mailbox *mail;

    spi_port port;
    sleep_request sleep; /* the wake pins so far */
    bool reboots;        /* the guest has asked to; `sleep` says how */
    bool restarts;
    bool levels[BOARD_PINS]; /* as the guest was last told */

    size_t *reply_uses;
    string_list said, idle_parts;
    bool silent_addresses[128]; /* on I2C, that the guest tried */
} guest_link;

/* letters.c: does what the letters ask, and brings the box up to date. */
void empty_mailbox(guest_link *link);

/* notices.c. Nothing is printed in the trial. */
void notice_once(guest_link *link, const char *key, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
const char *reply_for(guest_link *link, const char *url);
void list_what_was_missed(const guest_link *link);

/* crash_place.c: returns " in f (file:line)" or "", which the caller frees. Lists the calls that
 * led there in `stack`, unless that is NULL. */
char *crash_place(const char *program, const mailbox *mail, FILE *stack);

/* private_files.c: a new folder with "files", a copy of `seed` (which may be NULL), and "settings".
 * The caller removes and frees it. */
char *private_files_create(const char *seed, epd_error *error);
void private_files_remove(const char *folder);

#endif
