#include "inputs/logs/log_keyword.h"

#include <string.h>

log_keyword log_keyword_of(const char *word, size_t length) {
    if (length < 2 || is_digit(*word))
        return KEYWORD_NONE;
    if (word_ends_in(word, length, "cmd command cmnd writereg write_reg") ||
        word_is(word, length, "reg register opcode"))
        return KEYWORD_COMMAND;
    if (word_ends_in(word, length, "readdata read_data") || word_is(word, length, "read rx"))
        return KEYWORD_READ;
    /* Waveshare's drivers send a whole picture with SendData2. */
    if (word_ends_in(word, length, "data data2 _dat") ||
        word_is(word, length, "dat par param params parameter parameters arg args payload"))
        return KEYWORD_DATA;
    if (word_is(word, length, "len length size count data_len datalen"))
        return KEYWORD_LENGTH;
    return word_is(word, length, "dc d/c") ? KEYWORD_DC : KEYWORD_NONE;
}

/* Zephyr's "--- 3 messages dropped ---", Linux's "12 callbacks suppressed", syslog's "last message
 * repeated 5 times", nRF's "Logs dropped (2)", and the "<truncated>" or "..." of a pasted log. */
bool log_says_lines_are_lost(const char *line) {
    bool names_lines = false, names_loss = false;
    size_t words = 0;
    for (const char *at = line; *at;) {
        size_t length = word_length(at);
        if (length >= 3 && !is_digit(*at)) {
            names_lines |=
                word_is(at, length, "message messages msgs line lines log logs callbacks output");
            names_loss |= word_is(at, length,
                                  "dropped lost suppressed skipped omitted truncated repeated "
                                  "missed discarded overflow overrun snip snipped");
        }
        words += length > 0;
        at += length ? length : 1;
    }
    const char *start = line + strspn(line, " \t[(<");
    bool is_ellipsis = strncmp(start, "...", 3) == 0 || strncmp(start, "\xe2\x80\xa6", 3) == 0;
    return names_loss ? names_lines || words == 1 || is_ellipsis
                      : is_ellipsis && words == 0 && strncmp(start, "....", 4) != 0;
}
