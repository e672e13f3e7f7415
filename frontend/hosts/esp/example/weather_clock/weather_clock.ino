// A weather clock for an ESP32 and a 200x200 SSD1681 panel, with no library. It wakes each minute,
// makes a partial update and sleeps. Each half hour it fetches the time and the temperature, and
// makes a full update. The button on pin 26 switches between Celsius and Fahrenheit.
//
//     epdemu run weather_clock --reply /current=weather_clock/weather.json --window
#include <HTTPClient.h>
#include <Preferences.h>
#include <SPI.h>
#include <WiFi.h>

const char NETWORK[] = "home", PASSWORD[] = "secret";
const char WEATHER_URL[] = "http://weather.example/v1/current?city=Berlin";
const char TIME_ZONE[] = "CET-1CEST,M3.5.0,M10.5.0/3";
const int FETCH_SECONDS = 30 * 60;

const int PIN_CS = 5, PIN_DC = 17, PIN_RESET = 16, PIN_BUSY = 4;
const gpio_num_t PIN_BUTTON = GPIO_NUM_26;
const int SIZE = 200, ROW_BYTES = SIZE / 8;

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
const byte INTERNAL_SENSOR = 0x80, FULL_REFRESH = 0xf7, PARTIAL_REFRESH = 0xff, KEEP_RAM = 1;

// Three cells wide and five high, with an octal digit for each row. 'o' is the degree sign.
const char LETTERS[] = "0123456789:-oCF";
const uint16_t SHAPES[] = {075557, 026227, 071747, 071717, 055711, 074717, 074757, 071111,
                           075757, 075717, 002020, 000700, 075700, 074447, 074644};

struct Face {
    char time[8], temperature[8];
};

// Only these outlive deep sleep.
RTC_DATA_ATTR Face shown;
RTC_DATA_ATTR float celsius = NAN;
RTC_DATA_ATTR time_t nextFetch;

byte picture[SIZE * ROW_BYTES];

void send(Command command, const byte *parameters = nullptr, size_t count = 0) {
    digitalWrite(PIN_CS, LOW);
    digitalWrite(PIN_DC, LOW);
    SPI.write(command);
    digitalWrite(PIN_DC, HIGH);
    SPI.writeBytes(parameters, count);
    digitalWrite(PIN_CS, HIGH);
}

void run(Command command) {
    send(command);
    while (digitalRead(PIN_BUSY))
        delay(5);
}

void startPanel() {
    SPI.begin();
    SPI.setFrequency(8000000);
    digitalWrite(PIN_CS, HIGH);
    pinMode(PIN_CS, OUTPUT);
    pinMode(PIN_DC, OUTPUT);
    pinMode(PIN_BUSY, INPUT);
    pinMode(PIN_RESET, OUTPUT);
    delay(10);
    digitalWrite(PIN_RESET, HIGH);
    delay(10);

    run(SOFT_RESET);
    const byte gates[] = {SIZE - 1, 0, 0}, columns[] = {0, ROW_BYTES - 1},
               rows[] = {0, 0, SIZE - 1, 0};
    send(DRIVER_OUTPUT, gates, sizeof gates);
    send(WINDOW_X, columns, sizeof columns);
    send(WINDOW_Y, rows, sizeof rows);
    send(SELECT_SENSOR, &INTERNAL_SENSOR, 1);
}

void drawCell(int left, int top, int cell) {
    for (int y = top; y < top + cell; y++)
        for (int x = left; x < left + cell; x++)
            bitClear(picture[y * ROW_BYTES + x / 8], 7 - x % 8);
}

void drawCentred(const char *text, int top, int cell) {
    int left = (SIZE - (4 * (int)strlen(text) - 1) * cell) / 2;
    for (; *text; text++, left += 4 * cell) {
        uint16_t shape = SHAPES[strchr(LETTERS, *text) - LETTERS];
        for (int i = 0; i < 15; i++)
            if (bitRead(shape, 14 - i))
                drawCell(left + i % 3 * cell, top + i / 3 * cell, cell);
    }
}

void sendFace(Command plane, const Face &face) {
    memset(picture, 0xff, sizeof picture);
    drawCentred(face.time, 40, 10);
    drawCentred(face.temperature, 120, 8);
    send(plane, picture, sizeof picture);
}

void show(const Face &face, byte sequence) {
    startPanel();
    sendFace(WRITE_OLD, shown);
    sendFace(WRITE_NEW, face);
    send(UPDATE_SEQUENCE, &sequence, 1);
    run(ACTIVATE);
    send(DEEP_SLEEP, &KEEP_RAM, 1);
    shown = face;
}

void fetch() {
    WiFi.begin(NETWORK, PASSWORD);
    if (WiFi.waitForConnectResult() != WL_CONNECTED)
        return;
    configTzTime(TIME_ZONE, "ntp.example");
    struct tm synced;
    getLocalTime(&synced);
    HTTPClient http;
    http.begin(WEATHER_URL);
    if (http.GET() == HTTP_CODE_OK && http.getStream().find("\"temperature\":"))
        celsius = http.getStream().parseFloat();
    http.end();
}

bool wantsFahrenheit() {
    Preferences settings;
    settings.begin("clock");
    if (esp_sleep_get_wakeup_cause() == ESP_SLEEP_WAKEUP_EXT0)
        settings.putBool("fahrenheit", !settings.getBool("fahrenheit"));
    return settings.getBool("fahrenheit");
}

Face currentFace() {
    Face face = {"--:--", "--"};
    struct tm now;
    if (getLocalTime(&now, 0))
        strftime(face.time, sizeof face.time, "%H:%M", &now);
    bool fahrenheit = wantsFahrenheit();
    long degrees = lround(fahrenheit ? celsius * 1.8 + 32 : celsius);
    if (!isnan(celsius))
        snprintf(face.temperature, sizeof face.temperature, "%ldo%c", constrain(degrees, -99, 999),
                 fahrenheit ? 'F' : 'C');
    return face;
}

void setup() {
    Serial.begin(115200);
    setenv("TZ", TIME_ZONE, true);
    tzset();
    bool fetches = time(nullptr) >= nextFetch;
    if (fetches) {
        fetch();
        nextFetch = time(nullptr) + FETCH_SECONDS;
    }
    show(currentFace(), fetches ? FULL_REFRESH : PARTIAL_REFRESH);
    Serial.printf("%s %s\n", shown.time, shown.temperature);

    // The button would wake it again at once.
    pinMode(PIN_BUTTON, INPUT_PULLUP);
    while (!digitalRead(PIN_BUTTON))
        delay(10);
    esp_sleep_enable_ext0_wakeup(PIN_BUTTON, LOW);
    esp_deep_sleep((60 - time(nullptr) % 60) * 1000000ULL);
}

void loop() {
}
