/* What the user is told of the world that the firmware met, each thing once. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/virtual_board/guest_link.h"
#include "support/fail.h"
#include "support/text.h"

enum { MOST_NOTICES = 40, MOST_ADDRESSES_NAMED = 6 };

void notice_once(guest_link *link, const char *key, const char *format, ...) {
    if (board_is_trial(link->circuit) || link->said.count >= MOST_NOTICES ||
        list_has(&link->said, key))
        return;
    list_add(&link->said, key);
    char text[2 * MAILBOX_PARCEL];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    board_serial_end_line(link->circuit);
    fputs("epdemu: ", stderr);
    text_print_safe(stderr, text);
    fputc('\n', stderr);
}

/* The host and path, as far as they need no quoting in a shell. A query changes, or is secret. */
static char *text_to_suggest(const char *url) {
    const char *scheme_end = strstr(url, "://"), *start = scheme_end ? scheme_end + 3 : url;
    size_t size =
        strspn(start, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._/:,%+@");
    return formatted("%.*s", (int)size, start);
}

/* The longest text wins. Files given for the same text answer in turn, and the last one stays. */
const char *reply_for(guest_link *link, const char *url) {
    const web_reply *replies = link->outside->replies;
    size_t count = link->outside->reply_count, best = count;
    for (size_t i = 0; i < count; i++) {
        if (!strstr(url, replies[i].text))
            continue;
        if (best == count || strlen(replies[i].text) > strlen(replies[best].text) ||
            (!strcmp(replies[i].text, replies[best].text) && link->reply_uses[best]))
            best = i;
    }
    if (best < count) {
        link->reply_uses[best]++;
        return replies[best].path;
    }
    char *text = text_to_suggest(url);
    notice_once(link, text, "no reply for %s; answer it with --reply %s=FILE", url, text);
    free(text);
    return NULL;
}

/* A scan of the bus tries every address, and misses nothing. */
static void list_silent_addresses(const guest_link *link) {
    int count = 0, first = 0;
    for (int address = sizeof link->silent_addresses - 1; address >= 0; address--)
        if (link->silent_addresses[address]) {
            count++;
            first = address;
        }
    if (!count || count > MOST_ADDRESSES_NAMED)
        return;
    fputs("epdemu: no I2C device answered at", stderr);
    for (int address = first; address < (int)sizeof link->silent_addresses; address++)
        if (link->silent_addresses[address])
            fprintf(stderr, "%s 0x%02x", address == first ? "" : ",", address);
    fprintf(stderr, "; add one with --i2c 0x%02x=FILE\n", first);
}

static bool text_was_asked_for(const guest_link *link, const char *text) {
    for (size_t i = 0; i < link->outside->reply_count; i++)
        if (link->reply_uses[i] && !strcmp(link->outside->replies[i].text, text))
            return true;
    return false;
}

void list_what_was_missed(const guest_link *link) {
    if (board_is_trial(link->circuit))
        return;
    board_serial_end_line(link->circuit);
    for (size_t i = 0; i < link->outside->reply_count; i++) {
        if (text_was_asked_for(link, link->outside->replies[i].text))
            continue;
        fputs("epdemu: warning: --reply answered no URL that holds ", stderr);
        text_print_safe(stderr, link->outside->replies[i].text);
        fputc('\n', stderr);
    }
    if (arguments_has(link->args, "quiet"))
        return;
    list_silent_addresses(link);
    for (size_t i = 0; i < link->idle_parts.count; i++) {
        fputs(i ? ", " : "epdemu: these are not emulated, and stayed idle: ", stderr);
        text_print_safe(stderr, link->idle_parts.items[i]);
    }
    if (link->idle_parts.count)
        fputc('\n', stderr);
}
