// Draws a step wedge on a real panel, to measure its ink for `epdemu fit`, and prints the table to
// fill in. Set the pins and the five macros below. To see what it should look like:
//
//     epdemu arduino step_wedge --panel gdey0154d67 --image wedge.png
//
// Each patch gets one pulse, and they grow longer down the glass. Column A goes from white to
// black and B from black to white, at 15 V. C goes from white at a weak voltage: to black, or to
// the colour if the panel has one. The pulses are not DC-balanced, so refresh the panel afterwards.
// In a photograph, read gray patches by their brightness and coloured ones as red less blue.
#include <SPI.h>

const int PIN_CS = SS, PIN_DC = 9, PIN_RESET = 8, PIN_BUSY = 7;

#ifndef LUT_BYTES
#define LUT_BYTES 153 // as `epdemu chips` lists it: 70, 100, 105, 153 or 227
#endif
#ifndef WIDTH
#define WIDTH 200 // sources
#endif
#ifndef HEIGHT
#define HEIGHT 200 // gates
#endif
#ifndef FIRST_BYTE
#define FIRST_BYTE 0 // 1 if this leaves a stripe at one edge, as on most narrow SSD1680 panels
#endif
#ifndef HAS_COLOUR
#define HAS_COLOUR 0
#endif

enum Command {
    DRIVER_OUTPUT = 0x01,
    SOURCE_VOLTAGE = 0x04,
    DEEP_SLEEP = 0x10,
    ENTRY_MODE = 0x11,
    SOFT_RESET = 0x12,
    SELECT_SENSOR = 0x18,
    ACTIVATE = 0x20,
    UPDATE_SEQUENCE = 0x22,
    WRITE_BW = 0x24,
    WRITE_RED = 0x26,
    WRITE_LUT = 0x32,
    DUMMY_LINES = 0x3a,
    LINE_WIDTH = 0x3b,
    END_OPTION = 0x3f,
    WINDOW_X = 0x44,
    WINDOW_Y = 0x45,
    COUNTER_X = 0x4e,
    COUNTER_Y = 0x4f
};
enum Level { VSH1 = 0x40, VSL = 0x80, VSH2 = 0xc0 };
const byte FULL_REFRESH = 0xf7, SHOW_WITH_OUR_LUT = 0xc7;
const byte PLUS_15_VOLTS = 0x41, MINUS_15_VOLTS = 0x32, WEAK_CODE = HAS_COLOUR ? 0xa8 : 0xbc;
const int WEAK_VOLTS = HAS_COLOUR ? 5 : 7;

// Older chips time a frame by its lines; the others are set to 100 Hz.
const bool TIMED_BY_LINES = LUT_BYTES <= 100;
const byte AT_100_HZ = 4, LINES_OF_36_US = 7, DUMMIES = 6;
const float FRAME_MS = TIMED_BY_LINES ? (HEIGHT + DUMMIES) * 0.036 : 10;

const int COLUMNS = 3, BANDS = 10, ROW_BYTES = (WIDTH + 7) / 8;
const byte FRAMES[BANDS] = {0, 1, 2, 3, 5, 7, 10, 15, 24, 48};
const Level LEVELS[COLUMNS] = {VSH1, VSL, VSH2};
const byte RUNS[COLUMNS] = {1, 1, HAS_COLOUR ? 20 : 3};

void transfer(int dataOrCommand, byte value) {
    digitalWrite(PIN_DC, dataOrCommand);
    digitalWrite(PIN_CS, LOW);
    SPI.transfer(value);
    digitalWrite(PIN_CS, HIGH);
}

void command(Command code) {
    transfer(LOW, code);
}

void data(byte value) {
    transfer(HIGH, value);
}

void send(Command code, byte value) {
    command(code);
    data(value);
}

void dataWord(int value) {
    data(lowByte(value));
    data(highByte(value));
}

// The SSD1677 counts X in pixels, and the others in bytes.
void dataX(int byteIndex, bool isEnd) {
    if (LUT_BYTES == 105)
        dataWord(8 * byteIndex + (isEnd ? 7 : 0));
    else
        data(byteIndex);
}

void run(Command code) {
    command(code);
    delay(1);
    while (digitalRead(PIN_BUSY))
        delay(1);
}

void update(byte sequence) {
    send(UPDATE_SEQUENCE, sequence);
    run(ACTIVATE);
}

void startPlane(Command plane) {
    command(COUNTER_X);
    dataX(FIRST_BYTE, false);
    command(COUNTER_Y);
    dataWord(0);
    command(plane);
}

// Black in a column's bands from `first` to `last`, and white elsewhere.
void writePatch(int column, int first, int last) {
    startPlane(WRITE_BW);
    for (int y = 0; y < HEIGHT; y++) {
        int band = y * BANDS / HEIGHT;
        for (int x = 0; x < ROW_BYTES; x++)
            data(x * COLUMNS / ROW_BYTES == column && band >= first && band <= last ? 0 : 0xff);
    }
}

// One phase, for black pixels alone.
byte lutByte(int at, Level level, byte frames, byte runs) {
    if (LUT_BYTES == 227) {
        const int BLACK_ROW = 168, RATE = 224;
        const byte group[] = {runs, byte(level | frames), 0, 0, 0, 1, 1};
        if (at >= BLACK_ROW && at < BLACK_ROW + 7)
            return group[at - BLACK_ROW];
        return at == RATE ? AT_100_HZ : 0;
    }
    const int GROUPS = LUT_BYTES == 70 ? 7 : LUT_BYTES == 153 ? 12 : 10;
    const int TIMING_BYTES = LUT_BYTES == 153 ? 7 : 5;
    const int TIMING = 5 * GROUPS, RATES = TIMING + TIMING_BYTES * GROUPS;
    if (at >= RATES && at < RATES + GROUPS / 2)
        return AT_100_HZ << 4 | AT_100_HZ;
    if (at == TIMING + TIMING_BYTES - 1)
        return runs - 1;
    return at == 0 ? level : at == TIMING ? frames : 0;
}

void pulse(int column, int band) {
    command(WRITE_LUT);
    for (int at = 0; at < LUT_BYTES; at++)
        data(lutByte(at, LEVELS[column], FRAMES[band], RUNS[column]));
    writePatch(column, band, band);
    update(SHOW_WITH_OUR_LUT);
}

void startChip() {
    digitalWrite(PIN_RESET, LOW);
    delay(10);
    digitalWrite(PIN_RESET, HIGH);
    delay(10);
    run(SOFT_RESET);
    command(DRIVER_OUTPUT);
    dataWord(HEIGHT - 1);
    data(0);
    send(SELECT_SENSOR, 0x80); // the internal one
    send(ENTRY_MODE, 0x03);    // X and Y count up
    command(WINDOW_X);
    dataX(FIRST_BYTE, false);
    dataX(FIRST_BYTE + ROW_BYTES - 1, true);
    command(WINDOW_Y);
    dataWord(0);
    dataWord(HEIGHT - 1);
    startPlane(WRITE_RED);
    for (long at = 0; at < long(ROW_BYTES) * HEIGHT; at++)
        data(0);
}

// After the full refresh, which has loaded the panel's own VCOM and gate voltage.
void setDrive() {
    command(SOURCE_VOLTAGE);
    data(PLUS_15_VOLTS);
    data(WEAK_CODE);
    data(MINUS_15_VOLTS);
    if (TIMED_BY_LINES) {
        send(DUMMY_LINES, DUMMIES);
        send(LINE_WIDTH, LINES_OF_36_US);
    } else if (LUT_BYTES >= 153) {
        send(END_OPTION, 0x22); // discharge the pixels, so that a pulse ends on time
    }
}

void printRow(int column, int band) {
    Serial.print(char('A' + column));
    Serial.print(band);
    Serial.print(column == 1 ? ",white," : column == 2 && HAS_COLOUR ? ",colour," : ",black,");
    Serial.print(column == 2 ? WEAK_VOLTS : 15);
    Serial.print(',');
    Serial.print(FRAME_MS * FRAMES[band] * RUNS[column], 1);
    Serial.println(',');
}

void setup() {
    Serial.begin(115200);
    digitalWrite(PIN_CS, HIGH);
    pinMode(PIN_CS, OUTPUT);
    pinMode(PIN_DC, OUTPUT);
    pinMode(PIN_RESET, OUTPUT);
    pinMode(PIN_BUSY, INPUT);
    SPI.begin();
    SPI.beginTransaction(SPISettings(2000000, MSBFIRST, SPI_MODE0));
    startChip();
    writePatch(1, 0, BANDS - 1);
    update(FULL_REFRESH);
    setDrive();
    Serial.println("patch,to,volts,ms,shade");
    for (int column = 0; column < COLUMNS; column++) {
        for (int band = 0; band < BANDS; band++) {
            if (FRAMES[band])
                pulse(column, band);
            printRow(column, band);
        }
    }
    send(DEEP_SLEEP, 0x01);
}

void loop() {
}
