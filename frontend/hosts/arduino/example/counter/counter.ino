// Counts down on a 200x200 SSD1681 panel, with no library: a full refresh, then partial ones.
//
//     epdemu arduino counter --panel gdey0154d67 --window
#include <SPI.h>

const int PIN_CS = SS, PIN_DC = 9, PIN_RESET = 8, PIN_BUSY = 7;
const int SIZE = 200, CELL = 32; // a digit is 3 by 5 cells
const int LEFT = (SIZE - 3 * CELL) / 2, TOP = (SIZE - 5 * CELL) / 2;

enum Command {
    DRIVER_OUTPUT = 0x01,
    DEEP_SLEEP = 0x10,
    SOFT_RESET = 0x12,
    SELECT_SENSOR = 0x18,
    ACTIVATE = 0x20,
    UPDATE_SEQUENCE = 0x22,
    WRITE_NEW = 0x24,
    WRITE_OLD = 0x26,
    WINDOW_X = 0x44,
    WINDOW_Y = 0x45
};
const byte INTERNAL_SENSOR = 0x80, FULL_REFRESH = 0xf7, PARTIAL_REFRESH = 0xff;

const byte DIGITS[][5] PROGMEM = {
    {B111, B101, B101, B101, B111},
    {B010, B110, B010, B010, B111},
    {B111, B001, B111, B100, B111},
    {B111, B001, B111, B001, B111},
};

int shown = 3;

void transfer(int dataOrCommand, byte value) {
    digitalWrite(PIN_DC, dataOrCommand);
    digitalWrite(PIN_CS, LOW);
    SPI.transfer(value);
    digitalWrite(PIN_CS, HIGH);
}

void send(Command command, const byte *parameters, int count) {
    transfer(LOW, command);
    for (int i = 0; i < count; i++)
        transfer(HIGH, parameters[i]);
}

void run(Command command) {
    send(command, nullptr, 0);
    while (digitalRead(PIN_BUSY))
        delay(1);
}

bool isInk(int digit, int x, int y) {
    if (x < 0 || x >= 3 * CELL || y < 0 || y >= 5 * CELL)
        return false;
    return bitRead(pgm_read_byte(&DIGITS[digit][y / CELL]), 2 - x / CELL);
}

void sendDigit(Command plane, int digit) {
    send(plane, nullptr, 0);
    for (int y = 0; y < SIZE; y++) {
        byte pixels = 0;
        for (int x = 0; x < SIZE; x++) {
            pixels = pixels << 1 | !isInk(digit, x - LEFT, y - TOP);
            if (x % 8 == 7)
                transfer(HIGH, pixels);
        }
    }
}

void show(int digit, byte sequence) {
    sendDigit(WRITE_OLD, shown);
    sendDigit(WRITE_NEW, digit);
    send(UPDATE_SEQUENCE, &sequence, 1);
    unsigned long start = millis();
    run(ACTIVATE);
    Serial.println(String(digit) + " took " + (millis() - start) + " ms");
    shown = digit;
}

void setup() {
    Serial.begin(115200);
    SPI.begin();
    digitalWrite(PIN_CS, HIGH);
    pinMode(PIN_CS, OUTPUT);
    pinMode(PIN_DC, OUTPUT);
    pinMode(PIN_RESET, OUTPUT);
    delay(10);
    digitalWrite(PIN_RESET, HIGH);
    delay(10);

    run(SOFT_RESET);
    const byte gates[] = {SIZE - 1, 0, 0}, columns[] = {0, SIZE / 8 - 1},
               rows[] = {0, 0, SIZE - 1, 0};
    send(DRIVER_OUTPUT, gates, sizeof gates);
    send(WINDOW_X, columns, sizeof columns);
    send(WINDOW_Y, rows, sizeof rows);
    send(SELECT_SENSOR, &INTERNAL_SENSOR, 1);
    show(shown, FULL_REFRESH);
}

void loop() {
    if (shown == 0)
        return;
    delay(500);
    show(shown - 1, PARTIAL_REFRESH);
    if (shown == 0) {
        const byte keepRam = 1;
        send(DEEP_SLEEP, &keepRam, 1);
    }
}
