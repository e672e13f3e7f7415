/* The ESP32 core's own functions, those of its versions 2 and 3 together. */
#ifndef EPDEMU_ESP32_HAL_H
#define EPDEMU_ESP32_HAL_H

#include <Arduino.h>
#include <esp_log.h>
#include <esp_sleep.h>
#include <esp_timer.h>
#include <freertos/FreeRTOS.h>
#include <soc/soc.h>
#include <spi_names.h>

#define ESP_ARDUINO_VERSION_VAL ESP_IDF_VERSION_VAL
#ifdef EPDEMU_OLDER_SDK
#define ESP_ARDUINO_VERSION_MAJOR 2
#define ESP_ARDUINO_VERSION_MINOR 0
#define ESP_ARDUINO_VERSION_PATCH 17
#else
#define ESP_ARDUINO_VERSION_MAJOR 3
#define ESP_ARDUINO_VERSION_MINOR 1
#define ESP_ARDUINO_VERSION_PATCH 0
#endif
#define ESP_ARDUINO_VERSION                                                                        \
    ESP_ARDUINO_VERSION_VAL(ESP_ARDUINO_VERSION_MAJOR, ESP_ARDUINO_VERSION_MINOR,                  \
                            ESP_ARDUINO_VERSION_PATCH)

#define ARDUINO_ISR_ATTR
#define ARDUINO_RUNNING_CORE 1
#define SET_LOOP_TASK_STACK_SIZE(bytes)
#define NOP() ((void)0)
#define Serial0 Serial
#define USBSerial Serial
#ifdef RGB_BUILTIN
#define RGB_BRIGHTNESS 64
#endif

#define ARDUHAL_LOG_LEVEL CORE_DEBUG_LEVEL
#define ARDUHAL_LOG_LEVEL_NONE 0
#define ARDUHAL_LOG_LEVEL_ERROR 1
#define ARDUHAL_LOG_LEVEL_WARN 2
#define ARDUHAL_LOG_LEVEL_INFO 3
#define ARDUHAL_LOG_LEVEL_DEBUG 4
#define ARDUHAL_LOG_LEVEL_VERBOSE 5
#define log_e(...) ESP_LOGE("", __VA_ARGS__)
#define log_w(...) ESP_LOGW("", __VA_ARGS__)
#define log_i(...) ESP_LOGI("", __VA_ARGS__)
#define log_d(...) ESP_LOGD("", __VA_ARGS__)
#define log_v(...) ESP_LOGV("", __VA_ARGS__)
#define log_n log_e
#define log_printf printf

#define ps_malloc malloc
#define ps_calloc calloc
#define ps_realloc realloc

EPDEMU_BEGIN_C

typedef enum { ADC_0db, ADC_2_5db, ADC_6db, ADC_11db } adc_attenuation_t;

uint32_t analogReadMilliVolts(uint8_t pin);
bool setCpuFrequencyMhz(uint32_t megahertz);
uint32_t getCpuFrequencyMhz(void);
uint16_t touchRead(uint8_t pin);
void touchAttachInterrupt(uint8_t pin, void (*handler)(void), uint32_t threshold);
void touchSleepWakeUpEnable(uint8_t pin, uint32_t threshold);

EPDEMU_CALL_GIVES(uint32_t, getXtalFrequencyMhz, 40)
EPDEMU_CALL_GIVES(uint32_t, getApbFrequency, APB_CLK_FREQ)
EPDEMU_CALL_GIVES(float, temperatureRead, 40)
EPDEMU_CALL_GIVES(bool, psramFound, true)
EPDEMU_CALL_GIVES(bool, psramInit, true)
EPDEMU_CALL_GIVES(bool, btStop, true)
EPDEMU_CALL_GIVES(bool, btStart, (guest_idle_part("Bluetooth"), true))
EPDEMU_CALL_GIVES(bool, ledcAttach, (guest_idle_part("PWM"), true))
EPDEMU_CALL_GIVES(bool, ledcAttachChannel, ledcAttach())
EPDEMU_CALL_STARTS_IDLE(ledcAttachPin, "PWM")
EPDEMU_CALLS_SUCCEED(ledcSetup, ledcReadFreq, ledcWrite, ledcWriteTone, ledcRead, ledcDetach,
                     ledcDetachPin, ledcChangeFrequency, analogWriteResolution,
                     analogWriteFrequency, dacWrite, neopixelWrite, rgbLedWrite, hallRead,
                     btStarted)
EPDEMU_CALLS_SUCCEED(initArduino, analogSetAttenuation, analogSetPinAttenuation, analogSetWidth,
                     analogSetClockDiv, adcAttachPin, touchSetCycles, disableCore0WDT,
                     disableCore1WDT, enableCore0WDT, enableCore1WDT, disableLoopWDT, enableLoopWDT,
                     feedLoopWDT, optimistic_yield)

EPDEMU_END_C

#ifdef __cplusplus
struct hw_timer_t;

hw_timer_t *timerBegin(uint32_t hertz);
hw_timer_t *timerBegin(uint8_t number, uint16_t divider, bool counts_up);
void timerEnd(hw_timer_t *timer);
void timerAttachInterrupt(hw_timer_t *timer, void (*handler)(), bool edge = true);
void timerDetachInterrupt(hw_timer_t *timer);
void timerAlarm(hw_timer_t *timer, uint64_t count, bool repeats, uint64_t times);
void timerAlarmWrite(hw_timer_t *timer, uint64_t count, bool repeats);
void timerAlarmEnable(hw_timer_t *timer);
void timerAlarmDisable(hw_timer_t *timer);
void timerWrite(hw_timer_t *timer, uint64_t count);
uint64_t timerRead(hw_timer_t *timer);
uint64_t timerReadMicros(hw_timer_t *timer);
#define timerReadMillis(timer) (timerReadMicros(timer) / 1000)
#define timerReadSeconds(timer) (timerReadMicros(timer) / 1e6)
#define timerRestart(timer) timerWrite(timer, 0)
#define timerStart timerAlarmEnable
#define timerStop timerAlarmDisable
#endif

#endif
