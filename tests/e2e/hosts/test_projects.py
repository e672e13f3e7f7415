"""epdemu run: how PlatformIO and ESP-IDF projects are read, and ESP-IDF's own APIs."""
import pytest

from sketches import PANEL, STRIPES, runner, whites, write

IDF_PROJECT = "include($ENV{IDF_PATH}/tools/cmake/project.cmake)\nproject(demo)\n"


@pytest.fixture
def run(epdemu, tmp_path, tmp_path_factory):
    return runner(epdemu, "run", tmp_path, tmp_path_factory)


def test_platformio_environments_flags_and_libraries(run, tmp_path):
    write(tmp_path / "demo", {
        "platformio.ini": r"""
[platformio]
default_envs = big
[common]
flags = -D ANSWER=42 ; a comment
[env]
platform = espressif32
framework = arduino
board = lolin32
build_src_filter = +<*> -<old/>
[env:small]
lib_deps = someone/Gone Library@^1.0
build_flags = -DNEEDS_MORE
[env:big]
build_flags =
    ${common.flags} -mlongcalls
    -DNAME=\"x\" '-DGREETING="a b"' -I config
lib_deps = https://git.example/someone/Fetched.git#v1
""",
        "src/main.cpp": """#include <Arduino.h>
            #include <Fetched.h>
            #include <greet.h>
            #include "pins.h"
            #ifdef NEEDS_MORE
            #include <Gone.h>
            #endif
            void setup() {
              printf("%d %s %s %d %d %d", ANSWER, NAME, greet(), PIN, FETCHED, LED_BUILTIN);
            }
            void loop() { delay(1000); }""",
        "src/old/broken.cpp": "#error filtered out\n",
        "include/pins.h": "#include <more.h>\n",
        "config/more.h": "#define PIN 4\n",
        "lib/greet/include/greet.h": "const char *greet();\n",
        "lib/greet/src/greet.cpp": "const char *greet() { return GREETING; }\n",
        ".pio/libdeps/big/Fetched/src/Fetched.h": "#define FETCHED 6\n"})
    done = run("demo", *PANEL)
    assert done.stdout == "42 x a b 4 6 5\n"
    assert "environment: big" in done.stderr and "board: lolin32" in done.stderr
    assert "not installed: Gone Library." in run("demo", "--environment", "small", status=2).stderr
    assert "it has small, big" in run("demo", "--environment", "tiny", status=2).stderr


def test_a_folder_that_is_no_project_says_what_would_be(epdemu, tmp_path):
    write(tmp_path, {"notes/a.txt": "", "repo/examples/Clock/Clock.ino": ""})
    assert "platformio.ini" in epdemu("run", "notes", status=2).stderr
    assert "repo/examples/Clock" in epdemu("run", "repo", status=2).stderr
    assert "No such file" in epdemu("run", "gone", status=2).stderr
    assert "does not apply" in epdemu("run", *PANEL, "--offline", "--", "true", status=2).stderr


def test_an_idf_project_with_components_settings_and_spi_master(run, tmp_path):
    write(tmp_path / "demo", {
        "CMakeLists.txt": IDF_PROJECT,
        "sdkconfig": "CONFIG_PANEL_DC=17\n# CONFIG_PANEL_BROKEN is not set\n",
        "flash/deep/note.txt": "noted",
        "main/CMakeLists.txt": """set(sources main.c)
            if(CONFIG_PANEL_BROKEN)
              list(APPEND sources broken.c)
            endif()
            idf_component_register(SRCS ${sources} EMBED_TXTFILES name.txt)
            spiffs_create_partition_image(storage ../flash FLASH_IN_PROJECT)""",
        "main/broken.c": "#error left out\n",
        "main/name.txt": "embedded",
        "main/main.c": r"""#include <esp_log.h>
            #include <esp_spiffs.h>
            #include <panel.h>
            extern const char name[] asm("_binary_name_txt_start");
            void app_main(void) {
              char note[9] = "";
              ESP_LOGI("main", "%s %d", name, !fopen("/flash/deep/note.txt", "r"));
              esp_vfs_spiffs_register(&(esp_vfs_spiffs_conf_t){.base_path = "/flash"});
              fgets(note, sizeof note, fopen("/flash/deep/../deep/note.txt", "r"));
              ESP_LOGW("main", "%s %d", note, !fopen("/flash/../../../../../etc/passwd", "r"));
              ESP_LOGD("main", "hidden");
              draw();
            }""",
        "components/panel/CMakeLists.txt": 'idf_component_register(SRC_DIRS . INCLUDE_DIRS "api")',
        "components/panel/Kconfig": 'config PANEL_DC\n  int "D/C"\n  default 1\n'
                                    'config PANEL_CS\n  int "CS"\n  default 9 if PANEL_BROKEN\n'
                                    '  default 5\nconfig PANEL_BROKEN\n  bool "x"\n  default y\n',
        "components/panel/api/panel.h": "void draw(void);\n",
        "components/panel/panel.c": r"""#include <driver/spi_master.h>
            static spi_device_handle_t panel;
            static void set_dc(spi_transaction_t *t) {
              gpio_set_level(CONFIG_PANEL_DC, t->user != 0);
            }
            static esp_err_t put(const void *bytes, int count, int is_data) {
              spi_transaction_t t = {.length = 8 * count, .tx_buffer = bytes,
                                     .user = (void *)is_data};
              return spi_device_polling_transmit(panel, &t);
            }
            static void send(const char *bytes, int count) {
              put(bytes, 1, 0);
              put(bytes + 1, count - 1, 1);
              while (gpio_get_level(4)) vTaskDelay(1);
            }
            void draw(void) {
              static char picture[5000];
              gpio_config(&(gpio_config_t){BIT64(CONFIG_PANEL_DC) | BIT64(16), GPIO_MODE_OUTPUT});
              gpio_config(&(gpio_config_t){BIT64(4), GPIO_MODE_INPUT, GPIO_PULLUP_ENABLE});
              vTaskDelay(2); gpio_set_level(16, 1); vTaskDelay(2);
              spi_bus_initialize(SPI2_HOST, &(spi_bus_config_t){
                  .mosi_io_num = 14, .sclk_io_num = 13}, SPI_DMA_CH_AUTO);
              spi_bus_add_device(SPI2_HOST, &(spi_device_interface_config_t){
                  .clock_speed_hz = 4e6, .spics_io_num = CONFIG_PANEL_CS, .pre_cb = set_dc},
                  &panel);
              send("\x12", 1); send("\x01\xc7\0\0", 4); send("\x44\0\x18", 3);
              send("\x45\0\0\xc7\0", 5); send("\x18\x80", 2); send("\x24", 1);
              memset(picture, 0xf0, sizeof picture);
              puts(esp_err_to_name(put(picture, 5000, 1)));
              put(picture, 2500, 1); put(picture, 2500, 1);
              send("\x22\xf7", 2); send("\x20", 1);
            }"""})
    done = run("demo", "--image", "a.png", "--press", "0@1")
    assert done.stdout.splitlines() == ["I (0) main: embedded 1", "W (0) main: noted 1",
                                        "ESP_ERR_INVALID_ARG"]
    assert "--clock 13 --data 14 --cs 5 --dc 17 --reset 16 --busy 4" in done.stderr
    assert "max_transfer_sz" in done.stderr
    assert (whites(tmp_path / "a.png") == STRIPES).all()


def test_freertos_runs_in_the_order_of_priority_and_time(run, tmp_path):
    write(tmp_path / "demo", {"CMakeLists.txt": IDF_PROJECT, "main/main.c": r"""
        #include <driver/gpio.h>
        #include <esp_timer.h>
        #include <freertos/FreeRTOS.h>
        QueueHandle_t queue; SemaphoreHandle_t lock; EventGroupHandle_t group; TaskHandle_t pressed;
        volatile bool done;
        void say(const char *text) { printf("%s@%u ", text, xTaskGetTickCount()); }
        void consume(void *unused) {
          for (char *text; xQueueReceive(queue, &text, 50);) say(text);
          say("timeout"); vTaskDelete(NULL);
        }
        void contend(void *name) {
          xSemaphoreTake(lock, portMAX_DELAY); say(name); vTaskDelay(3); xSemaphoreGive(lock);
          xEventGroupSetBits(group, *(char *)name == 'a' ? BIT0 : BIT1); vTaskDelete(NULL);
        }
        void await_press(void *unused) {
          ulTaskNotifyTake(pdTRUE, portMAX_DELAY); say("press"); done = true; vTaskSuspend(NULL);
        }
        void on_edge(void *unused) { vTaskNotifyGiveFromISR(pressed, NULL); }
        void on_timer(TimerHandle_t timer) { xQueueSend(queue, &(char *){"timer"}, 0); }
        void on_once(void *unused) { say("once"); }
        void app_main(void) {
          queue = xQueueCreate(2, sizeof(char *)); lock = xSemaphoreCreateMutex();
          group = xEventGroupCreate();
          xTaskCreate(consume, "consume", 2048, NULL, 5, NULL);
          xQueueSend(queue, &(char *){"urgent"}, 0); say("sent");
          xTaskCreate(contend, "a", 2048, "a", 1, NULL);
          xTaskCreate(contend, "b", 2048, "b", 1, NULL);
          xEventGroupWaitBits(group, BIT0 | BIT1, pdTRUE, pdTRUE, portMAX_DELAY); say("both");
          xTimerStart(xTimerCreate("t", pdMS_TO_TICKS(100), pdFALSE, NULL, on_timer), 0);
          esp_timer_handle_t once;
          esp_timer_create(&(esp_timer_create_args_t){on_once}, &once);
          esp_timer_start_once(once, 200000);
          xTaskCreate(await_press, "press", 2048, NULL, 0, &pressed);
          gpio_config(&(gpio_config_t){BIT64(0), GPIO_MODE_INPUT, 1, 0, GPIO_INTR_NEGEDGE});
          gpio_isr_handler_add(0, on_edge, NULL);
          while (!done) esp_timer_get_time();
          say("end");
        }"""})
    assert run("demo", *PANEL, "--press", "0@1").stdout.split() == [
        "urgent@0", "sent@0", "a@0", "b@3", "both@6", "timer@16", "once@26", "timeout@66",
        "press@100", "end@100"]


def test_idf_wifi_http_sockets_and_nvs(run, tmp_path):
    write(tmp_path, {"a.json": '{"n": 7}', "demo/CMakeLists.txt": IDF_PROJECT,
                     "demo/main/main.c": r"""
        #include <cJSON.h>
        #include <esp_http_client.h>
        #include <esp_netif_sntp.h>
        #include <esp_wifi.h>
        #include <lwip/sockets.h>
        #include <nvs_flash.h>
        SemaphoreHandle_t joined;
        void on_event(void *unused, esp_event_base_t base, int32_t id, void *data) {
          if (base == WIFI_EVENT && id == WIFI_EVENT_STA_START) esp_wifi_connect();
          if (base == IP_EVENT) xSemaphoreGive(joined);
        }
        esp_err_t on_http(esp_http_client_event_t *event) {
          if (event->event_id == HTTP_EVENT_ON_DATA)
            printf("%d ", cJSON_GetObjectItem(cJSON_Parse(event->data), "n")->valueint);
          return ESP_OK;
        }
        void app_main(void) {
          nvs_handle_t settings; uint8_t boots = 0; int32_t wrong;
          printf("%s ", esp_err_to_name(nvs_open("app", NVS_READONLY, &settings)));
          nvs_open("app", NVS_READWRITE, &settings);
          nvs_get_u8(settings, "boots", &boots); nvs_set_u8(settings, "boots", boots + 1);
          printf("%d %x ", boots, nvs_get_i32(settings, "boots", &wrong));
          if (!boots) esp_restart();
          joined = xSemaphoreCreateBinary();
          esp_event_handler_register(ESP_EVENT_ANY_BASE, ESP_EVENT_ANY_ID, on_event, NULL);
          esp_wifi_start(); xSemaphoreTake(joined, portMAX_DELAY);
          esp_netif_sntp_init(&(esp_sntp_config_t)ESP_NETIF_SNTP_DEFAULT_CONFIG("ntp.example"));
          esp_netif_sntp_sync_wait(portMAX_DELAY); printf("%ld ", time(NULL) / 100);
          esp_http_client_handle_t client = esp_http_client_init(&(esp_http_client_config_t){
              .host = "a.example", .path = "/n", .event_handler = on_http});
          esp_http_client_perform(client); printf("%d ", esp_http_client_get_status_code(client));
          esp_http_client_set_url(client, "/other"); printf("%x ", esp_http_client_perform(client));
          struct addrinfo *where; char reply[400] = "";
          getaddrinfo("a.example", "80", NULL, &where);
          int end = socket(AF_INET, SOCK_STREAM, 0);
          connect(end, where->ai_addr, where->ai_addrlen);
          write(end, "GET /n HTTP/1.0\r\n\r\n", 19);
          read(end, reply, sizeof reply - 1);
          printf("%s %zd", strchr(reply, '{'), read(end, reply, 1));
        }"""})
    done = run("demo", *PANEL, "--reply", "http://a.example/n=a.json", "--start-time",
               "2033-05-18T03:33:20Z")
    assert done.stdout.split() == ["ESP_ERR_NVS_NOT_FOUND", "0", "1102", "ESP_OK", "1", "1102",
                                   "20000000", "7", "200", "7002", '{"n":', "7}", "0"]
    assert "--reply a.example/other=FILE" in done.stderr
