#include <Arduino.h>
#include <esp_sntp.h>

static const int FIRST_BELIEVABLE_YEAR = 2017;

void setTZ(const char *zone) {
    setenv("TZ", zone, true);
    tzset();
}

void configTzTime(const char *zone, const char * /*server*/, const char * /*second*/,
                  const char * /*third*/) {
    sntp_init();
    setTZ(zone);
}

/* POSIX counts hours to the west. */
static String zone_part(const char *name, long east) {
    char text[40];
    snprintf(text, sizeof text, "%s%c%ld:%02ld:%02ld", name, east > 0 ? '-' : '+',
             labs(east) / 3600, labs(east) / 60 % 60, labs(east) % 60);
    return text;
}

/* The ESP32's core names no dates for summer time, so the C library takes those of the United
 * States. The ESP8266's adds the offset all year. */
void configTime(long utc_offset, int summer_offset, const char *server, const char * /*second*/,
                const char * /*third*/) {
#ifdef ESP8266
    String zone = zone_part("UTC", utc_offset + summer_offset);
#else
    String zone = zone_part("UTC", utc_offset) + zone_part("DST", utc_offset + summer_offset);
#endif
    configTzTime(zone.c_str(), server);
}

bool getLocalTime(struct tm *time, uint32_t patience_ms) {
    for (unsigned long start = millis();; delay(10)) {
        time_t now = ::time(nullptr);
        localtime_r(&now, time);
        if (time->tm_year + 1900 >= FIRST_BELIEVABLE_YEAR)
            return true;
        if (millis() - start >= patience_ms)
            return false;
    }
}

#ifdef ESP8266
void configTime(const char *zone, const char *server, const char * /*second*/,
                const char * /*third*/) {
    configTzTime(zone, server);
}

void epdemu_on_time_set(void (*handler)(void *), void *argument) {
    static void (*kept_handler)(void *);
    static void *kept_argument;
    kept_handler = handler;
    kept_argument = argument;
    sntp_set_time_sync_notification_cb([](timeval *) { kept_handler(kept_argument); });
}
#endif
