/* Draws a target on a 200x200 SSD1681 panel from an Uno, with no library.
 *
 *     avr-gcc -mmcu=atmega328p -Os target.c -o target.elf
 *     epdemu avr target.elf --panel gdey0154d67 --image target.png */
#define F_CPU 16000000UL

#include <avr/io.h>
#include <avr/sleep.h>
#include <util/delay.h>

enum { RES = 1 << PB0, DC = 1 << PB1, CS = 1 << PB2, SDA = 1 << PB3, SCL = 1 << PB5 }; /* port B */
enum { BUSY = 1 << PD7 };                                                              /* port D */

enum {
    DRIVER_OUTPUT = 0x01,
    DEEP_SLEEP = 0x10,
    SOFT_RESET = 0x12,
    SELECT_SENSOR = 0x18,
    ACTIVATE = 0x20,
    UPDATE_SEQUENCE = 0x22,
    WRITE_BW = 0x24,
    WINDOW_X = 0x44,
    WINDOW_Y = 0x45
};

enum { SIZE = 200, RING = 20, INTERNAL_SENSOR = 0x80, FULL_REFRESH = 0xf7 };

static void print(const char *text) {
    for (; *text; text++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *text;
    }
}

static void data(uint8_t byte) {
    PORTB &= ~CS;
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
    PORTB |= CS;
}

static void command(uint8_t code, uint8_t count, const uint8_t *parameters) {
    PORTB &= ~DC;
    data(code);
    PORTB |= DC;
    while (count--)
        data(*parameters++);
}

static void run(uint8_t code) {
    command(code, 0, 0);
    while (PIND & BUSY)
        continue;
}

static uint8_t is_white(int x, int y) {
    unsigned square = (x - SIZE / 2) * (x - SIZE / 2) + (y - SIZE / 2) * (y - SIZE / 2);
    uint8_t white = 0;
    for (unsigned radius = RING; radius <= SIZE / 2 && radius * radius <= square; radius += RING)
        white = !white;
    return white;
}

static void send_picture(void) {
    command(WRITE_BW, 0, 0);
    for (int y = 0; y < SIZE; y++) {
        uint8_t byte = 0;
        for (int x = 0; x < SIZE; x++) {
            byte = byte << 1 | is_white(x, y);
            if (x % 8 == 7)
                data(byte);
        }
    }
}

int main(void) {
    UBRR0 = F_CPU / 16 / 9600 - 1;
    UCSR0B = 1 << TXEN0;
    PORTB = CS | DC;
    DDRB = RES | DC | CS | SDA | SCL;
    SPCR = 1 << SPE | 1 << MSTR;

    _delay_ms(10);
    PORTB |= RES;
    _delay_ms(10);
    run(SOFT_RESET);
    command(DRIVER_OUTPUT, 3, (uint8_t[]){SIZE - 1, 0, 0});
    command(WINDOW_X, 2, (uint8_t[]){0, SIZE / 8 - 1});
    command(WINDOW_Y, 4, (uint8_t[]){0, 0, SIZE - 1, 0});
    command(SELECT_SENSOR, 1, (uint8_t[]){INTERNAL_SENSOR});
    send_picture();
    command(UPDATE_SEQUENCE, 1, (uint8_t[]){FULL_REFRESH});
    run(ACTIVATE);
    command(DEEP_SLEEP, 1, (uint8_t[]){1});
    print("target drawn\n");
    sleep_mode();
}
