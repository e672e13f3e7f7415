// Prints a real panel's OTP, so that epdemu can run the vendor's own waveforms. It programs
// nothing. Set the pins and the size, run it, and give what the serial monitor shows to --otp:
//
//     epdemu arduino print_otp --panel gdey029t94 --quiet > otp.txt
//     epdemu lut --panel gdey029t94 --otp otp.txt
//
// The chip answers on SDA, so the pins are driven by hand. A board with a one-way level shifter on
// that line cannot be read.

const int PIN_CLOCK = SCK, PIN_DATA = MOSI, PIN_CS = SS, PIN_DC = 9, PIN_RESET = 8, PIN_BUSY = 7;

// The chip's, as `epdemu chips` lists them. These are the SSD1680's.
#ifndef SOURCES
#define SOURCES 176
#endif
#ifndef GATES
#define GATES 296
#endif

// As much as any chip needs. The SSD1681's OTP is larger than its black/white RAM, and the rest is
// taken to be in the red one.
const int BW_BYTES = 5832, RED_BYTES = 840, LINE_BYTES = 24;

enum Command {
    DEEP_SLEEP = 0x10,
    ENTRY_MODE = 0x11,
    SOFT_RESET = 0x12,
    ACTIVATE = 0x20,
    UPDATE_SEQUENCE = 0x22,
    READ_RAM = 0x27,
    READ_DISPLAY_OPTION = 0x2d,
    READ_USER_ID = 0x2e,
    LOAD_OTP_TO_RAM = 0x31,
    READ_OPTION = 0x41,
    WINDOW_X = 0x44,
    WINDOW_Y = 0x45,
    COUNTER_X = 0x4e,
    COUNTER_Y = 0x4f
};
const byte CLOCK_ON = 0x80;

// Slow enough for a read, on any board.
void clockEdge(int level) {
    digitalWrite(PIN_CLOCK, level);
    delayMicroseconds(1);
}

void writeByte(int dataOrCommand, byte value) {
    digitalWrite(PIN_DC, dataOrCommand);
    for (int bit = 7; bit >= 0; bit--) {
        digitalWrite(PIN_DATA, bitRead(value, bit));
        clockEdge(HIGH);
        clockEdge(LOW);
    }
}

byte readByte() {
    byte value = 0;
    for (int bit = 0; bit < 8; bit++) {
        clockEdge(HIGH);
        value = value << 1 | digitalRead(PIN_DATA);
        clockEdge(LOW);
    }
    return value;
}

// CS# stays low until the next command.
void command(Command code) {
    digitalWrite(PIN_CS, HIGH);
    pinMode(PIN_DATA, OUTPUT);
    delayMicroseconds(1);
    digitalWrite(PIN_CS, LOW);
    writeByte(LOW, code);
}

void send(Command code, byte value) {
    command(code);
    writeByte(HIGH, value);
}

void run(Command code) {
    command(code);
    delay(1);
    while (digitalRead(PIN_BUSY))
        delay(1);
}

void startRead(Command code) {
    command(code);
    pinMode(PIN_DATA, INPUT);
    digitalWrite(PIN_DC, HIGH);
}

void writeWord(int value) {
    writeByte(HIGH, lowByte(value));
    writeByte(HIGH, highByte(value));
}

// The SSD1677 counts X in pixels, and the others in bytes.
void writeX(int pixel) {
    if (SOURCES == 960)
        writeWord(pixel);
    else
        writeByte(HIGH, pixel / 8);
}

void openWindow() {
    command(WINDOW_X);
    writeX(0);
    writeX(SOURCES - 1);
    command(WINDOW_Y);
    writeWord(0);
    writeWord(GATES - 1);
}

void zeroCounters() {
    command(COUNTER_X);
    writeX(0);
    command(COUNTER_Y);
    writeWord(0);
}

void printBytes(int count) {
    while (count--) {
        byte value = readByte();
        Serial.print(value < 0x10 ? " 0" : " ");
        Serial.print(value, HEX);
    }
    Serial.println();
}

void printRegister(const char *label, Command code, int count) {
    Serial.print(label);
    startRead(code);
    printBytes(count);
}

void printRam(const char *label, bool red, int count) {
    send(READ_OPTION, red);
    zeroCounters();
    startRead(READ_RAM);
    readByte(); // a dummy
    for (int address = 0; address < count; address += LINE_BYTES) {
        Serial.print(label);
        Serial.print(address);
        Serial.print(':');
        printBytes(LINE_BYTES);
    }
}

void setup() {
    Serial.begin(115200);
    digitalWrite(PIN_CS, HIGH);
    pinMode(PIN_CS, OUTPUT);
    pinMode(PIN_CLOCK, OUTPUT);
    pinMode(PIN_DC, OUTPUT);
    pinMode(PIN_RESET, OUTPUT);
    pinMode(PIN_BUSY, INPUT);
    digitalWrite(PIN_RESET, LOW);
    delay(10);
    digitalWrite(PIN_RESET, HIGH);
    delay(10);
    run(SOFT_RESET);
    printRegister("otp option:", READ_DISPLAY_OPTION, 11);
    printRegister("otp user:", READ_USER_ID, 10);
    send(ENTRY_MODE, 0x03); // X and Y count up
    openWindow();
    zeroCounters();
    send(UPDATE_SEQUENCE, CLOCK_ON);
    run(ACTIVATE);
    run(LOAD_OTP_TO_RAM);
    printRam("otp bw ", false, BW_BYTES);
    printRam("otp red ", true, RED_BYTES);
    send(DEEP_SLEEP, 0x01);
    digitalWrite(PIN_CS, HIGH);
}

void loop() {
}
