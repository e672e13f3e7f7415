"""epdemu run: sketches for Espressif's boards, and the world around them."""
import json

import numpy
import pytest

from sketches import DRIVER, PANEL, PINS, STRIPES, runner, whites, write

EXAMPLE = "frontend/hosts/esp/example/weather_clock"
FIGURES = {"0": "111101101101111", "1": "010110010010111", "2": "111001111100111",
           "3": "111001111001111", "4": "101101111001001", "5": "111100111001111",
           ":": "000010000010000", "o": "111101111000000", "C": "111100100100111",
           "F": "111100110100100"}


@pytest.fixture
def run(epdemu, tmp_path, tmp_path_factory):
    return runner(epdemu, "run", tmp_path, tmp_path_factory)


def face(time, temperature):
    white = numpy.ones((200, 200), bool)
    for text, top, cell in ((time, 40, 10), (temperature, 120, 8)):
        left = (200 - (4 * len(text) - 1) * cell) // 2
        for place, letter in enumerate(text):
            ink = numpy.array([bit == "1" for bit in FIGURES[letter]]).reshape(5, 3)
            x = left + 4 * place * cell
            white[top:top + 5 * cell, x:x + 3 * cell] = ~ink.repeat(cell, 0).repeat(cell, 1)
    return white


def test_the_weather_clock_fetches_sleeps_and_repeats_exactly(run, root, tmp_path):
    words = (root / EXAMPLE, "--reply", f"/current={root / EXAMPLE / 'weather.json'}")
    done = run(*words, "--image", "a.png", "--report", "a.json", "--record", "a.spi", "--strict")
    assert done.stdout.splitlines() == ["10:30 12oC", "10:31 12oC", "10:32 12oC"]
    assert "--clock 18 --data 23 --cs 5 --dc 17 --reset 16 --busy 4" in done.stderr
    assert "booted 3 times" in done.stderr
    assert (whites(tmp_path / "a.png") == face("10:32", "12oC")).all()
    updates = json.loads((tmp_path / "a.json").read_text())["updates"]
    assert [update["sequence"] for update in updates] == [0xf7, 0xff, 0xff]
    assert [update["start_us"] // 60e6 for update in updates] == [0, 1, 2]
    run(*words, "--record", "b.spi")
    assert (tmp_path / "a.spi").read_text() == (tmp_path / "b.spi").read_text()

    # Summer time began at 01:00 UTC that day. The setting outlives the boot that made it.
    done = run(*words, "--start-time", "2026-03-29T00:59:00Z", "--press", "26@30",
               "--image", "a.png")
    assert done.stdout.splitlines() == ["01:59 12oC", "01:59 54oF", "03:00 54oF"]
    assert (whites(tmp_path / "a.png") == face("03:00", "54oF")).all()


def test_a_missing_reply_and_a_missing_network_show(run, root):
    done = run(root / EXAMPLE, "--stop-after-boots", "1", "--reply", f"other={root / 'Makefile'}")
    assert done.stdout == "10:30 --\n"
    assert "http://weather.example/v1/current?city=Berlin" in done.stderr
    assert "--reply weather.example/v1/current=FILE" in done.stderr
    assert "answered no URL that holds other" in done.stderr
    assert run(root / EXAMPLE, "--offline", "--stop-after-boots", "1").stdout == "--:-- --\n"


@pytest.mark.parametrize("option, message", [
    (("--start-time", "2026-02-30T00:00:00Z"), "no such day"),
    (("--start-time", "soon"), "write it as"),
    (("--reply", "/current"), "part of a URL and a file"),
    (("--reply", "a=gone.json"), "gone.json: No such file"),
    (("--press", "26"), "a pin and a time"),
    (("--press", "200@1"), "no such pin"),
    (("--input", "4=loud"), "a pin and a level"),
    (("--i2c", "0x90=none"), "7-bit address"),
    (("--files", "gone"), "no such folder"),
    (("--battery", "-1"), "volts"),
    (("--board", "z80"), "esp32s3"),
    (("--hat", "inky"), "does not apply"),
    (("--environment", "a"), "does not apply"),
])
def test_bad_options_are_refused(run, root, option, message):
    assert message in run(root / EXAMPLE, *option, status=2).stderr


def test_what_outlives_a_boot_and_what_wakes_it(run, tmp_path):
    write(tmp_path, {"card/Notes/a.txt": "seed", "sensor.txt": "d0: 60  # its identity\n",
                     "demo/demo.ino": PINS + DRIVER + r"""
        #include <EEPROM.h>
        #include <SD.h>
        #include <Wire.h>
        RTC_DATA_ATTR int kept = 10;
        RTC_NOINIT_ATTR int boots;
        int plain = 10, timezone, unix;
        void poke(int address, int where, int value) {
          Wire.beginTransmission(address); Wire.write(where); Wire.write(value);
          Wire.endTransmission();
        }
        int peek(int address, int where) {
          Wire.beginTransmission(address); Wire.write(where); Wire.endTransmission();
          Wire.requestFrom(address, 1);
          return Wire.read();
        }
        void setup() {
          SD.begin(); EEPROM.begin(16);
          File notes = SD.open("/notes/A.TXT", FILE_APPEND);
          notes.print(boots); notes.close();
          Serial.printf("%d %d %d %d %llx %s %d %lu %02x\n", esp_reset_reason(),
                        esp_sleep_get_wakeup_cause(), kept++, plain++,
                        esp_sleep_get_ext1_wakeup_status(),
                        SD.open("/Notes/a.txt").readString().c_str(), EEPROM.read(0),
                        millis() / 100, peek(0x68, 1));
          EEPROM.write(0, boots); EEPROM.commit();
          poke(0x68, 0x0f, 0);
          esp_sleep_enable_ext0_wakeup(GPIO_NUM_27, LOW);
          esp_sleep_enable_ext1_wakeup(BIT64(25) | BIT64(26), ESP_EXT1_WAKEUP_ANY_HIGH);
          switch (boots++) {
          case 0:
            Serial.printf("%x %d %u %d\n", peek(0x76, 0xd0), peek(0x77, 0),
                          analogReadMilliVolts(35), analogRead(34));
            start(); stripes(); wait();
            esp_deep_sleep(120e6);
          case 1: // the DS3231's second alarm, at 35 minutes past
            poke(0x68, 0x0b, 0x35); poke(0x68, 0x0c, 0x80); poke(0x68, 0x0d, 0x80);
            poke(0x68, 0x0e, 0x06);
            break;
          case 3: ESP.restart();
          case 4: esp_sleep_disable_wakeup_source(ESP_SLEEP_WAKEUP_ALL);
          }
          esp_deep_sleep_start();
        }
        void loop() {}"""})
    done = run("demo", *PANEL, "--files", "card", "--i2c", "76=sensor.txt", "--battery", "3.6",
               "--input", "34=3.3V", "--press", "26@600", "--stop-after", "9000",
               "--image", "a.png")
    assert done.stdout.splitlines() == [
        "1 0 10 10 0 seed0 255 0 30", "60 -1 1800 4095",
        "8 4 11 10 0 seed01 0 0 32",
        "8 2 12 10 0 seed012 1 0 35",
        "8 3 13 10 4000000 seed0123 2 0 40",
        "3 0 10 10 0 seed01234 3 0 40"]
    assert "nothing to wake it" in done.stderr and "--i2c 0x77=FILE" in done.stderr
    assert (whites(tmp_path / "a.png") == STRIPES).all()
    assert (tmp_path / "card/Notes/a.txt").read_text() == "seed"


def test_the_panels_ram_outlives_sleep_only_if_its_supply_is_held(run, tmp_path):
    write(tmp_path, {"demo/demo.ino": PINS + DRIVER + r"""
        void setup() {
          digitalWrite(2, HIGH); pinMode(2, OUTPUT); gpio_hold_dis(GPIO_NUM_2); delay(20);
          start();
          if (esp_sleep_get_wakeup_cause()) refresh(); else stripes();
          wait(); send(0x10, "\1", 1);
          if (Serial.read() == 'h') gpio_hold_en(GPIO_NUM_2);
          esp_deep_sleep(1e6);
        }
        void loop() {}""", "hold": "h"})
    words = ("demo", *PANEL, "--power", "2", "--stop-after-boots", "2", "--image", "a.png")
    run(*words, "--serial-input", "hold")
    assert (whites(tmp_path / "a.png") == STRIPES).all()
    assert "unwritten-ram" in run(*words, status=1).stderr
    assert (whites(tmp_path / "a.png") != STRIPES).any()


def test_raw_clients_ntp_events_and_idle_parts(run, tmp_path):
    write(tmp_path, {"first": "one", "second": "two", "demo/demo.ino": r"""
        #include <ArduinoOTA.h>
        #include <BLEDevice.h>
        #include <ESPAsyncWebServer.h>
        #include <ESPmDNS.h>
        #include <Ticker.h>
        #include <WiFiClientSecure.h>
        #include <WiFiManager.h>
        #include <WiFiUdp.h>
        AsyncWebServer server(80);
        Ticker ticker;
        int ticks;
        void get() {
          WiFiClientSecure client;
          client.setInsecure();
          client.connect("a.example", 443);
          client.print("GET /x?k=1 HTTP/1.1\r\nHost: a.example\r\n\r\n");
          Serial.println(client.readStringUntil('\n'));
          client.find("\r\n\r\n");
          Serial.println(client.readString());
        }
        void setup() {
          ticker.attach_ms(250, [] { ticks++; });
          WiFi.onEvent([](WiFiEvent_t) { Serial.println("got it"); },
                       ARDUINO_EVENT_WIFI_STA_GOT_IP);
          WiFiManager manager;
          Serial.println(manager.autoConnect() && time(nullptr) < 10);
          get(); get();
          WiFiUDP udp;
          uint8_t packet[48] = {0xe3};
          udp.beginPacket("ntp.example", 123); udp.write(packet, 48); udp.endPacket();
          udp.parsePacket(); udp.read(packet, 48);
          uint32_t since1900 = word(packet[40], packet[41]) << 16 | word(packet[42], packet[43]);
          Serial.println(since1900 - 2208988800u - millis() / 1000);
          configTime(-5 * 3600, 0, "ntp.example");
          tm now;
          getLocalTime(&now);
          Serial.println(&now, "%F %H:%M");
          Serial.println(ticks == millis() / 250);
          server.on("/", HTTP_GET, [](AsyncWebServerRequest *asked) { asked->send(200); });
          server.begin(); MDNS.begin("x"); MDNS.begin("x");
          ArduinoOTA.begin(); BLEDevice::init("x");
        }
        void loop() { delay(1000); }"""})
    done = run("demo", *PANEL, "--reply", "https://a.example/x?k=1=first",
               "--reply", "a.example=first",
               "--reply", "https://a.example/x?k=1=second", "--start-time", "2033-05-18T03:33:20Z")
    assert done.stdout.splitlines() == ["got it", "1", "HTTP/1.1 200 OK", "one", "HTTP/1.1 200 OK",
                                        "two", "2000000000", "2033-05-17 22:33", "1"]
    assert done.stderr.count("stayed idle: a web server, mDNS, OTA, BLE\n") == 1


def test_an_esp8266_is_known_by_its_headers_and_keeps_its_user_memory(run, tmp_path):
    write(tmp_path, {"demo/demo.ino": r"""
        #include <user_interface.h>
        void setup() {
          uint32_t boots;
          ESP.rtcUserMemoryRead(0, &boots, 4);
          printf("%u %d %d %d %s\n", boots++, D1, SCK, (int)time(0), ESP.getResetReason().c_str());
          ESP.rtcUserMemoryWrite(0, &boots, 4);
          ESP.deepSleep(60e6);
        }
        void loop() {}"""})
    done = run("demo", *PANEL, "--stop-after-boots", "2")
    assert done.stdout.splitlines() == ["0 5 14 0 Power On", "1 5 14 0 Deep-Sleep Wake"]


@pytest.mark.parametrize("code, message", [
    ("#include <driver/i2s.h>", "driver/i2s.h is part of the board's SDK that epdemu lacks"),
    ("void setup() { esp_unheard_of(); }", "esp_unheard_of, unless it is mistyped, is part of"),
    ("void setup() { ESP.unheardOf(); }", "EspClass::unheardOf, unless"),
    ('#include "secrets.h"', "copy secrets.example.h to secrets.h"),
    ("void setup() { oops(); }", "does not build"),
])
def test_a_failed_build_says_whose_fault_it_is(run, tmp_path, code, message):
    write(tmp_path, {"demo/demo.ino": code, "demo/secrets.example.h": ""})
    assert message in run("demo", status=2).stderr.splitlines()[-1]


def test_an_esp32_has_espressifs_numbers_and_ways_to_read_a_battery(run, tmp_path):
    write(tmp_path, {"demo/demo.ino": r"""
        #include <WiFi.h>
        #include <esp_adc_cal.h>
        #include <rom/rtc.h>
        static_assert(GPIO_NUM_MAX == 40 && GPIO_SEL_33 == 1ULL << 33 && RTCWDT_RTC_RESET == 16);
        static_assert(WIFI_REASON_NOT_AUTHED == 6 && WIFI_AUTH_WPA3_PSK == 6);
        void setup() {
          esp_adc_cal_characteristics_t older;
          esp_adc_cal_characterize(ADC_UNIT_1, ADC_ATTEN_DB_11, ADC_WIDTH_BIT_12, 1100, &older);
          uint32_t first;
          esp_adc_cal_get_voltage(ADC_CHANNEL_3, &older, &first);
          adc_oneshot_unit_init_cfg_t settings = {.unit_id = ADC_UNIT_1};
          adc_cali_line_fitting_config_t fitting = {.unit_id = ADC_UNIT_1};
          adc_oneshot_unit_handle_t unit;
          adc_cali_handle_t scheme;
          adc_oneshot_new_unit(&settings, &unit);
          adc_cali_create_scheme_line_fitting(&fitting, &scheme);
          int second, pin, dbm;
          adc_oneshot_get_calibrated_result(unit, scheme, ADC_CHANNEL_3, &second);
          adc_oneshot_channel_to_io(ADC_UNIT_1, ADC_CHANNEL_3, &pin);
          printf("%u %d %d %d\n", first, second, pin, esp_wifi_sta_get_rssi(&dbm));
          hw_timer_t *timer = timerBegin(10000);
          WiFi.begin("a", "b"); delay(2000);
          printf("%d %d\n", (int)timerReadMillis(timer), esp_wifi_sta_get_rssi(&dbm));
          exit(0);
        }
        void loop() {}"""})
    done = run("demo", *PANEL, "--board", "esp32", "--input", "39=1.1V")
    assert done.stdout.splitlines() == ["1100 1100 39 -1", "2000 0"]


def test_an_esp8266_rejoins_after_sleep_and_has_its_cores_numbers(run, tmp_path):
    write(tmp_path, {"demo/demo.ino": r"""
        #include <ESP8266WiFi.h>
        #include <TZ.h>
        #include <Ticker.h>
        #include <Wire.h>
        #include <coredecls.h>
        static_assert(ENC_TYPE_NONE == 7 && ENC_TYPE_WEP == 5 && BUFFER_LENGTH == 128);
        Ticker ticker;
        void setup() {
          WiFiState state;
          ESP.rtcUserMemoryRead(0, (uint32_t *)&state, sizeof state);
          bool resumed = WiFi.resumeFromShutdown(state);
          ticker.once_ms_scheduled(1, [] { printf("%08x ", crc32("123456789", 9)); });
          delay(2000);
          printf("%d %d %d %s\n", resumed, WiFi.isConnected(), WiFi.encryptionType(0),
                 TZ_Asia_Kathmandu);
          WiFi.shutdown(state);
          ESP.rtcUserMemoryWrite(0, (uint32_t *)&state, sizeof state);
          ESP.deepSleep(1e6);
        }
        void loop() {}"""})
    done = run("demo", *PANEL, "--stop-after-boots", "2")
    # The first word is the published check value of CRC-32/MPEG-2.
    assert done.stdout.splitlines() == ["0376e6e7 0 0 4 <+0545>-5:45",
                                        "0376e6e7 1 1 4 <+0545>-5:45"]
