#include "hosts/microcontroller/console.h"

#include "support/text.h"

enum { LONGEST_CHARACTER = 4 };

void console_flush(console *port) {
    if (!port->pending_size)
        return;
    port->pending[port->pending_size] = '\0';
    text_print_safe(port->output, port->pending);
    fflush(port->output);
    port->pending_size = 0;
    port->mid_line = true;
}

void console_write(console *port, uint8_t byte) {
    if (!port->output || byte == '\r' || byte == '\0')
        return;
    if (byte == '\n' || byte == '\t') {
        console_flush(port);
        fputc(byte, port->output);
        fflush(port->output);
        port->mid_line = byte != '\n';
        return;
    }
    bool continues_character = (byte & 0xc0) == 0x80;
    size_t room = sizeof port->pending - 1 - port->pending_size;
    if (room < (continues_character ? 1 : LONGEST_CHARACTER))
        console_flush(port);
    port->pending[port->pending_size++] = (char)byte;
}

void console_close(console *port) {
    if (port->pending_size || port->mid_line)
        console_write(port, '\n');
}
