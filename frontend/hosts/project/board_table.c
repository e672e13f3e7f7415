/* Names and numbers are those of the vendors' board definitions. */
#include "hosts/project/board_table.h"

#define ESP32_MACROS "ESP32=ESP32 ESP_PLATFORM ARDUINO_ARCH_ESP32 "
#define UNO_PINS "SS=10 MOSI=11 MISO=12 SCK=13 SDA=18 SCL=19 A0=14-21 LED_BUILTIN=13"
#define S_SERIES_PINS "TX=43 RX=44 SDA=8 SCL=9 A0=1-20 T1=1-14 "
#define FEATHER_S_PINS                                                                             \
    "SDA=3 SCL=4 SS=42 MOSI=35 MISO=37 SCK=36 A0=18,17,16,15,14,8 LED_BUILTIN=13 PIN_NEOPIXEL=33 " \
    "NEOPIXEL_POWER=21 NEOPIXEL_POWER_ON=1 PIN_I2C_POWER=7 I2C_POWER=7 TX=39 RX=38"
#define FEATHER_PINS                                                                               \
    "SS=33 SCK=5 A0=26,25,34,39,36,4,14,32,15,33,27,12,13,35 BATT_MONITOR=35 LED_BUILTIN=13 "
#define FIREBEETLE_PINS "A0=36,39,34,35,15,35,4,0,2,13,12,14,27,25,26 LED_BUILTIN=2 "
#define HELTEC_V3_PINS                                                                             \
    "SDA=41 SCL=42 SS=8 MOSI=10 MISO=11 SCK=9 Vext=36 LED=35 LED_BUILTIN=35 RST_OLED=21 "          \
    "SCL_OLED=18 SDA_OLED=17"

const chip_model chip_models[] = {
    {"plain", FAMILY_PLAIN, "", UNO_PINS},
    {"avr", FAMILY_AVR, "", UNO_PINS},
    {"stm32", FAMILY_STM32, "ARDUINO_ARCH_STM32 F_CPU=84000000L",
     "PA0=0-15 PB0=16-31 PC0=32-47 PD0=48-63 PE0=64-79 PA_0=0-15 PB_0=16-31 PC_0=32-47 PD_0=48-63 "
     "D0=3,2,10,19,21,20,26,8,9,39,22,7,6,5,25,24 A0=0,1,4,16,33,32 "
     "SS=22 MOSI=7 MISO=6 SCK=5 SDA=25 SCL=24 LED_BUILTIN=5 USER_BTN=45"},
    {"esp32", FAMILY_ESP32, ESP32_MACROS "CONFIG_IDF_TARGET_ESP32=1 F_CPU=240000000L",
     "TX=1 RX=3 SDA=21 SCL=22 SS=5 MOSI=23 MISO=19 SCK=18 T0=4,0,2,15,13,12,14,27,33,32 "
     "A0=36,,,39,32,33,34,35,,,4,0,2,15,13,12,14,27,25,26 DAC1=25,26"},
    {"esp32s2", FAMILY_ESP32, ESP32_MACROS "CONFIG_IDF_TARGET_ESP32S2=1 F_CPU=240000000L",
     S_SERIES_PINS "SS=34 MOSI=35 MISO=37 SCK=36 DAC1=17,18 LED_BUILTIN=65 RGB_BUILTIN=65"},
    {"esp32s3", FAMILY_ESP32, ESP32_MACROS "CONFIG_IDF_TARGET_ESP32S3=1 F_CPU=240000000L",
     S_SERIES_PINS "SS=10 MOSI=11 MISO=13 SCK=12 LED_BUILTIN=97 RGB_BUILTIN=97"},
    {"esp32c3", FAMILY_ESP32, ESP32_MACROS "CONFIG_IDF_TARGET_ESP32C3=1 F_CPU=160000000L",
     "TX=21 RX=20 SDA=8 SCL=9 SS=7 MOSI=6 MISO=5 SCK=4 A0=0,1,2,3,4,5 LED_BUILTIN=30 "
     "RGB_BUILTIN=30"},
    {"esp32c6", FAMILY_ESP32, ESP32_MACROS "CONFIG_IDF_TARGET_ESP32C6=1 F_CPU=160000000L",
     "TX=16 RX=17 SDA=23 SCL=22 SS=18 MOSI=19 MISO=20 SCK=21 A0=0,1,2,3,4,5,6 LED_BUILTIN=39 "
     "RGB_BUILTIN=39"},
    {"esp8266", FAMILY_ESP8266, "ESP8266 ARDUINO_ARCH_ESP8266 F_CPU=80000000L",
     "TX=1 RX=3 SDA=4 SCL=5 SS=15 MOSI=13 MISO=12 SCK=14 A0=17 LED_BUILTIN=2"},
    {0}};

static const char watchy_header[] =
    "#if defined(ARDUINO_WATCHY_V10) || defined(ARDUINO_WATCHY_V15) || "
    "defined(ARDUINO_WATCHY_V20)\n"
    "static const uint8_t MENU_BTN_PIN = 26, BACK_BTN_PIN = 25, DOWN_BTN_PIN = 4, DISPLAY_CS = 5,\n"
    "  DISPLAY_RES = 9, DISPLAY_DC = 10, DISPLAY_BUSY = 19, ACC_INT_1_PIN = 14,\n"
    "  ACC_INT_2_PIN = 12, VIB_MOTOR_PIN = 13, RTC_INT_PIN = 27,\n"
    "#if defined(ARDUINO_WATCHY_V10)\n  UP_BTN_PIN = 32, BATT_ADC_PIN = 33;\n#define RTC_TYPE 1\n"
    "#elif defined(ARDUINO_WATCHY_V15)\n  UP_BTN_PIN = 32, BATT_ADC_PIN = 35;\n#define RTC_TYPE 2\n"
    "#else\n  UP_BTN_PIN = 35, BATT_ADC_PIN = 34;\n#define RTC_TYPE 2\n#endif\n"
    "#define UP_BTN_MASK BIT64(UP_BTN_PIN)\n#define MENU_BTN_MASK BIT64(MENU_BTN_PIN)\n"
    "#define BACK_BTN_MASK BIT64(BACK_BTN_PIN)\n#define DOWN_BTN_MASK BIT64(DOWN_BTN_PIN)\n"
    "#define ACC_INT_MASK BIT64(ACC_INT_1_PIN)\n"
    "#define BTN_PIN_MASK (MENU_BTN_MASK | BACK_BTN_MASK | UP_BTN_MASK | DOWN_BTN_MASK)\n"
    "#endif\n";

/* A chip's plain board comes first among its boards. */
const board_model board_models[] = {
    {"generic plain", "plain", "", "", NULL},
    {"uno avr nano mega megaatmega2560 pro8MHzatmega328 leonardo", "avr", "", "", NULL},
    {"stm32 nucleo_f401re nucleo_f411re", "stm32", "", "", NULL},
    {"esp32 esp32dev esp-wrover-kit esp32wrover", "esp32", "ARDUINO_ESP32_DEV", "", NULL},
    {"esp32s2", "esp32s2", "ARDUINO_ESP32S2_DEV", "", NULL},
    {"esp32s3", "esp32s3", "ARDUINO_ESP32S3_DEV", "", NULL},
    {"esp32c3", "esp32c3", "ARDUINO_ESP32C3_DEV", "", NULL},
    {"esp32c6", "esp32c6", "ARDUINO_ESP32C6_DEV", "", NULL},
    {"esp8266 nodemcu nodemcuv2 esp12e", "esp8266", "ARDUINO_ESP8266_NODEMCU_ESP12E",
     "D0=16,5,4,0,2,14,12,13,15,3,1 LED_BUILTIN_AUX=16", NULL},
    {"d1_mini d1_mini_pro d1_mini_lite d1_mini_clone", "esp8266", "ARDUINO_ESP8266_WEMOS_D1MINI",
     "D0=16,5,4,0,2,14,12,13,15", NULL},
    {"huzzah", "esp8266", "ARDUINO_ESP8266_ADAFRUIT_HUZZAH", "LED_BUILTIN=0", NULL},
    {"esp32doit-devkit-v1 nodemcu-32s", "esp32", "ARDUINO_ESP32_DEV", "LED_BUILTIN=2 KEY_BUILTIN=0",
     NULL},
    {"d1_mini32 wemos_d1_mini32", "esp32", "ARDUINO_D1_MINI32",
     "D0=26,22,21,17,16,18,19,23,5 LED_BUILTIN=2 _VBAT=35", NULL},
    {"lolin_c3_mini", "esp32c3", "ARDUINO_LOLIN_C3_MINI",
     "SCL=10 SS=5 MOSI=4 MISO=3 SCK=2 LED_BUILTIN=29 RGB_BUILTIN=29", NULL},
    {"lolin32", "esp32", "ARDUINO_LOLIN32", "LED_BUILTIN=5", NULL},
    {"lolin32_lite", "esp32", "ARDUINO_LOLIN32_LITE", "LED_BUILTIN=22 SDA=19 SCL=23", NULL},
    {"lolin_d32 d32", "esp32", "ARDUINO_LOLIN_D32", "LED_BUILTIN=5 _VBAT=35", NULL},
    {"lolin_d32_pro d32_pro", "esp32", "ARDUINO_LOLIN_D32_PRO BOARD_HAS_PSRAM",
     "LED_BUILTIN=5 _VBAT=35 SS=4 TF_CS=4 TS_CS=12 TFT_CS=14 TFT_LED=32 TFT_RST=33 TFT_DC=27",
     NULL},
    {"ttgo-t1", "esp32", "ARDUINO_TTGO_T1", "SCL=23 SS=13 MOSI=15 MISO=2 SCK=14 LED_BUILTIN=22",
     NULL},
    {"ttgo-t-oi-plus", "esp32c3", "ARDUINO_TTGO_T_OI_PLUS_DEV",
     "SDA=19 SCL=18 A1=2,4,5 BAT_ADC_PIN=2 LED_BUILTIN=3", NULL},
    {"heltec_lora_v3 heltec_wifi_lora_32_V3", "esp32s3", "ARDUINO_heltec_wifi_lora_32_V3",
     HELTEC_V3_PINS, NULL},
    {"heltec_kit_v3 heltec_wifi_kit_32_V3", "esp32s3", "ARDUINO_heltec_wifi_kit_32_V3",
     HELTEC_V3_PINS, NULL},
    /* By the numbers printed on it, which its core uses in place of the GPIOs'. */
    {"nano_nora arduino_nano_esp32", "esp32s3", "ARDUINO_NANO_ESP32 BOARD_HAS_PSRAM",
     "D0=0-13 A0=17-24 RX=0 TX=1 SDA=21 SCL=22 SS=10 MOSI=11 MISO=12 SCK=13 LED_BUILTIN=13 "
     "LED_RED=14 LED_GREEN=15 LED_BLUE=16",
     NULL},
    {"featheresp32", "esp32", "ARDUINO_FEATHER_ESP32", FEATHER_PINS "TX=17 RX=16 SDA=23 MOSI=18",
     NULL},
    {"feather_v2 adafruit_feather_esp32_v2", "esp32",
     "ARDUINO_ADAFRUIT_FEATHER_ESP32_V2 BOARD_HAS_PSRAM",
     FEATHER_PINS "TX=8 RX=7 SDA=22 SCL=20 MOSI=19 MISO=21 BUTTON=38 PIN_NEOPIXEL=0 "
                  "NEOPIXEL_I2C_POWER=2",
     NULL},
    {"firebeetle32", "esp32", "ARDUINO_ESP32_DEV", FIREBEETLE_PINS "D0=3,1,25,26,27,9,10,13,5,2,0",
     NULL},
    {"firebeetle2 dfrobot_firebeetle2_esp32e", "esp32", "ARDUINO_DFROBOT_FIREBEETLE_2_ESP32E",
     FIREBEETLE_PINS "D0=3,1,25,26,27,0,14,13,5,2,17,16,4,12", NULL},
    {"watchy", "esp32", "ARDUINO_WATCHY", "", watchy_header},
    {"xiao_esp32c3 seeed_xiao_esp32c3", "esp32c3", "ARDUINO_XIAO_ESP32C3",
     "SDA=6 SCL=7 SS=20 MOSI=10 MISO=9 SCK=8 A0=2,3,4,5 D0=2,3,4,5,6,7,21,20,8,9,10", NULL},
    {"xiao_esp32s3 seeed_xiao_esp32s3", "esp32s3", "ARDUINO_XIAO_ESP32S3 BOARD_HAS_PSRAM",
     "SDA=5 SCL=6 SS=44 MOSI=9 MISO=8 SCK=7 A8=7,8,9 D0=1,2,3,4,5,6,43,44,7,8,9 LED_BUILTIN=21",
     NULL},
    {"xiao_esp32c6 seeed_xiao_esp32c6", "esp32c6", "ARDUINO_XIAO_ESP32C6",
     "SDA=22 SCL=23 SS=21 MOSI=18 MISO=20 SCK=19 D0=0,1,2,21,22,23,16,17,19,20,18 LED_BUILTIN=15",
     NULL},
    {"lolin_s2_mini", "esp32s2", "ARDUINO_LOLIN_S2_MINI BOARD_HAS_PSRAM",
     "TX=39 RX=37 SDA=33 SCL=35 SS=12 MOSI=11 MISO=9 SCK=7 LED_BUILTIN=15", NULL},
    {"adafruit_feather_esp32s2", "esp32s2", "ARDUINO_ADAFRUIT_FEATHER_ESP32S2 BOARD_HAS_PSRAM",
     FEATHER_S_PINS, NULL},
    {"adafruit_feather_esp32s3", "esp32s3", "ARDUINO_ADAFRUIT_FEATHER_ESP32S3 BOARD_HAS_PSRAM",
     FEATHER_S_PINS " A6=3-6,9-13", NULL},
    {"magtag adafruit_magtag29_esp32s2", "esp32s2", "ARDUINO_MAGTAG29_ESP32S2 BOARD_HAS_PSRAM",
     "SDA=33 SCL=34 SS=8 A0=17,18,1-16 EPD_BUSY=5 EPD_RESET=6 EPD_DC=7 EPD_CS=8 BUTTON_A=15 "
     "BUTTON_B=14 "
     "BUTTON_C=12 BUTTON_D=11 PIN_NEOPIXEL=1 NEOPIXEL_POWER=21 LIGHT_SENSOR=3 BATT_MONITOR=4 "
     "SPEAKER_SHUTDOWN=16 ACCEL_IRQ=9 PIN_BUTTON1=15,14,12,11,0 NEOPIXEL_NUM=4 NEOPIXEL_POWER_ON=0",
     NULL},
    {0}};
