/* The ESP object of both cores. */
#ifndef EPDEMU_ESP_H
#define EPDEMU_ESP_H

#include <Arduino.h>
#include <esp_system.h>

#ifdef ESP8266
enum RFMode { RF_DEFAULT, RF_CAL, RF_NO_CAL, RF_DISABLED = 4 };
#define WAKE_RF_DEFAULT RF_DEFAULT
#define WAKE_RFCAL RF_CAL
#define WAKE_NO_RFCAL RF_NO_CAL
#define WAKE_RF_DISABLED RF_DISABLED
enum WDTO_t {
    WDTO_0MS,
    WDTO_15MS = 15,
    WDTO_30MS = 30,
    WDTO_60MS = 60,
    WDTO_120MS = 120,
    WDTO_250MS = 250,
    WDTO_500MS = 500,
    WDTO_1S = 1000,
    WDTO_2S = 2000,
    WDTO_4S = 4000,
    WDTO_8S = 8000
};
#endif

enum FlashMode_t {
    FM_QIO,
    FM_QOUT,
    FM_DIO,
    FM_DOUT,
    FM_FAST_READ,
    FM_SLOW_READ,
    FM_UNKNOWN = 0xff
};

class EspClass {
  public:
    [[noreturn]] static void restart();
    [[noreturn]] static void deepSleep(uint64_t microseconds, int radio = 0);
    static const char *getChipModel();
    static uint64_t getEfuseMac();

    EPDEMU_GIVES(uint32_t, getCycleCount, micros() * (F_CPU / 1000000))
    EPDEMU_GIVES(uint32_t, getCpuFreqMHz, F_CPU / 1000000)
    EPDEMU_GIVES(uint8_t, getChipCores, SOC_CPU_CORES_NUM)
    EPDEMU_GIVES(const char *, getSdkVersion, IDF_VER)
    EPDEMU_GIVES(uint32_t, getFlashChipSpeed, 80000000)
    EPDEMU_GIVES(uint32_t, getSketchSize, 1 << 20)

#define EPDEMU_GIVES_HEAP(name) EPDEMU_GIVES(uint32_t, name, EPDEMU_FREE_HEAP)
#define EPDEMU_GIVES_FLASH(name) EPDEMU_GIVES(uint32_t, name, EPDEMU_FLASH_SIZE)
    EPDEMU_EACH(EPDEMU_GIVES_HEAP, getHeapSize, getFreeHeap, getMinFreeHeap, getMaxAllocHeap,
                getMaxFreeBlockSize, getFreeContStack)
    EPDEMU_EACH(EPDEMU_GIVES_FLASH, getPsramSize, getFreePsram, getMinFreePsram, getMaxAllocPsram,
                getFlashChipSize, getFlashChipRealSize, getFreeSketchSpace)
    EPDEMU_ZERO(getChipRevision, getFlashChipId, getHeapFragmentation)
    EPDEMU_GIVES(FlashMode_t, getFlashChipMode, FM_QIO)
    EPDEMU_EMPTY(getSketchMD5)

#ifdef ESP8266
    static bool rtcUserMemoryRead(uint32_t word, void *bytes, size_t count);
    static bool rtcUserMemoryWrite(uint32_t word, const void *bytes, size_t count);
    static String getResetReason();

    [[noreturn]] static void deepSleepInstant(uint64_t microseconds, int /*radio*/ = 0) {
        deepSleep(microseconds);
    }

    EPDEMU_GIVES(void, reset, restart())
    EPDEMU_GIVES(String, getResetInfo, getResetReason())
    EPDEMU_GIVES(rst_info *, getResetInfoPtr, system_get_rst_info())
    EPDEMU_GIVES(uint64_t, deepSleepMax, UINT64_C(12000000000))
    EPDEMU_GIVES(uint32_t, getChipId, getEfuseMac() >> 24)
    EPDEMU_GIVES(uint16_t, getVcc, min(guest_battery_millivolts(), 3300U))
    EPDEMU_GIVES(String, getCoreVersion, "3.1.2")
    EPDEMU_GIVES(String, getFullVersion, getCoreVersion())
    EPDEMU_ZERO(getBootVersion, getBootMode, getFlashChipVendorId)
    EPDEMU_GIVES(uint32_t, random, esp_random())
    EPDEMU_IGNORED(wdtEnable, wdtDisable, wdtFeed, eraseConfig)
#else
    EPDEMU_GIVES(const char *, getCoreVersion, "epdemu")
#endif
};

inline EspClass ESP;

#endif
