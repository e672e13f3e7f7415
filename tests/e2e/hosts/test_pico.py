"""epdemu run: Pico SDK projects, from their source."""
import numpy
import pytest
from PIL import Image

PANEL = ("--panel", "gdey0154d67")
STRIPES = numpy.tile(numpy.arange(200) % 8 < 4, (200, 1))

DRIVER = r"""
#include <stdio.h>
#include <string.h>
#include "pico/stdlib.h"
#include "hardware/dma.h"
#include "hardware/spi.h"
enum { CLOCK = 2, DATA = 3, CS = 5, DC = 6, RESET = 7, BUSY = 14 };
static uint8_t frame[5000];
static void send(uint8_t code, const char *bytes, size_t count) {
    while (gpio_get(BUSY)) tight_loop_contents();
    gpio_put(CS, 0); gpio_put(DC, 0); spi_write_blocking(spi0, &code, 1);
    gpio_put(DC, 1); spi_write_blocking(spi0, (const uint8_t *)bytes, count); gpio_put(CS, 1);
}
static void start_frame(void) {
    gpio_init_mask(1 << CS | 1 << DC | 1 << RESET | 1 << BUSY); gpio_put(CS, 1);
    gpio_set_dir_out_masked(1 << CS | 1 << DC | 1 << RESET);
    spi_init(spi0, 4000000);
    gpio_set_function(CLOCK, GPIO_FUNC_SPI); gpio_set_function(DATA, GPIO_FUNC_SPI);
    sleep_ms(10); gpio_put(RESET, 1); sleep_ms(10);
    send(0x12, "", 0); send(0x01, "\xc7\0", 3); send(0x44, "\0\x18", 2);
    send(0x45, "\0\0\xc7", 4); send(0x18, "\x80", 1); send(0x24, "", 0);
    memset(frame, 0xf0, sizeof frame);
    gpio_put(CS, 0);
}
static void start_dma(void) {
    dma_channel_config config = dma_channel_get_default_config(0);
    channel_config_set_transfer_data_size(&config, DMA_SIZE_8);
    dma_channel_configure(0, &config, &spi_get_hw(spi0)->dr, frame, sizeof frame, true);
}
static void show(void) { gpio_put(CS, 1); send(0x22, "\xf7", 1); send(0x20, "", 0); }
"""


def whites(path):
    return numpy.array(Image.open(path).convert("L")) > 127


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return "--cache", tmp_path_factory.mktemp("cache")


@pytest.fixture
def project(epdemu, tmp_path, cache):
    """Runs a project of the given files, which by default builds main.c."""
    def run(files, *words, path="app", **keywords):
        lists = "pico_sdk_init()\nadd_executable(app main.c)"
        for name, text in {"CMakeLists.txt": lists, **files}.items():
            (tmp_path / "app" / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "app" / name).write_text(text)
        return epdemu("run", path, *cache, *words, **keywords)
    return run


def test_the_example_draws_rings(epdemu, root, tmp_path, cache):
    done = epdemu("run", root / "frontend/hosts/pico/example", "--panel", "waveshare-2in13-v4",
                  "--strict", "--image", "a.png", *cache)
    assert "--clock 10 --data 11 --cs 9 --dc 8 --reset 12 --busy 13" in done.stderr
    y, x = numpy.mgrid[-125:125, -61:61]
    assert (whites(tmp_path / "a.png") == (x * x + y * y) // 800 % 2).all()


WAYS_TO_SEND = DRIVER + """
static volatile bool done;
static void on_done(void) { dma_hw->ints0 = 1; while (spi_is_busy(spi0)); done = true; }
void main(void) {
    start_frame();
    switch (getchar()) {
    case 'i':
        irq_set_exclusive_handler(DMA_IRQ_0, on_done); irq_set_enabled(DMA_IRQ_0, true);
        dma_channel_set_irq0_enabled(0, true);
        start_dma();
        while (!done);
        break;
    case 's': start_dma(); sleep_ms(50); break;
    case 'f': start_dma(); dma_channel_wait_for_finish_blocking(0); break;
    case 'r':
        for (int i = 0; i < 5000; i++) spi_get_hw(spi0)->dr = frame[i];
        while (spi_get_hw(spi0)->sr & SPI_SSPSR_BSY_BITS);
        break;
    case 'w':
        spi_set_format(spi0, 16, SPI_CPOL_0, SPI_CPHA_0, SPI_MSB_FIRST);
        spi_write16_blocking(spi0, (uint16_t *)frame, 2500);
        spi_set_format(spi0, 8, SPI_CPOL_0, SPI_CPHA_0, SPI_MSB_FIRST);
    }
    show();
}"""


def test_a_frame_arrives_by_dma_registers_or_wide_words_unless_cs_cuts_it_short(project, tmp_path):
    def send(way, status=0):
        (tmp_path / "way").write_text(way)
        return project({"main.c": WAYS_TO_SEND}, *PANEL, "--serial-input", "way", "--image",
                       "a.png", status=status).stderr
    for way in "interrupt", "sleep", "register", "wide":
        assert "still sending" not in send(way)
        assert (whites(tmp_path / "a.png") == STRIPES).all(), way
    assert "until spi_is_busy is false" in send("fifo", status=1)
    wrong = numpy.argwhere(whites(tmp_path / "a.png") != STRIPES)
    assert len(wrong) and (wrong >= [199, 200 - 8 * 8]).all()


def test_cmake_targets_give_the_sources_folders_and_macros(project):
    files = {
        "CMakeLists.txt": """
            set(PICO_BOARD pico2_w)
            project(demo C CXX)
            pico_sdk_init()
            add_subdirectory(lib)
            add_executable(${PROJECT_NAME} main.cpp)
            target_link_libraries(${PROJECT_NAME} PRIVATE pico_stdlib words)
            add_executable(second second.c)""",
        "lib/CMakeLists.txt": """
            aux_source_directory(. SOURCES)
            add_library(words STATIC ${SOURCES})
            target_include_directories(words PUBLIC ${CMAKE_CURRENT_LIST_DIR}/include)
            target_compile_definitions(words PUBLIC COUNT=3)""",
        "lib/include/words.h": 'extern "C" const char *word(void);',
        "lib/word.c": 'const char *word(void) { return "hello"; }',
        "unlisted.c": "this is no C",
        "second.c": '#include <stdio.h>\nint main(void) { return puts("second"); }',
        "main.cpp": """
            #include <cstdio>
            #include "hardware/spi.h"
            #include "words.h"
            int main() {
                printf("%s %d %d %u", word(), COUNT, (char)200, spi_init(spi0, 20000000));
            }"""}
    done = project(files, *PANEL)
    assert done.stdout.split() == ["hello", "3", "200", str(150000000 // 8)]
    assert "board: pico2-w" in done.stderr and "the first of 2" in done.stderr
    assert project(files, *PANEL, path="app/second.c").stdout == "second\n"
    assert "runs as pico," in project(files, *PANEL, "--board", "esp32", status=2).stderr


def test_timers_buttons_the_second_core_flash_and_the_watchdog(project):
    done = project({"main.c": r"""
        #include <stdio.h>
        #include "hardware/flash.h"
        #include "hardware/watchdog.h"
        #include "pico/multicore.h"
        static const uint8_t *const kept = (const uint8_t *)(XIP_BASE + 0x100000);
        static void say(const char *what) { printf("%s %d\n", what, time_us_32() / 1000000); }
        static bool tick(repeating_timer_t *timer) { say("tick"); return time_us_32() < 3000000; }
        static void press(uint gpio, uint32_t events) { say("press"); }
        static void core1(void) { sleep_ms(multicore_fifo_pop_blocking()); say("core1"); }
        int main(void) {
            printf("%d %x\n", watchdog_caused_reboot(), *kept);
            if (watchdog_caused_reboot()) panic("the end");
            repeating_timer_t timer;
            add_repeating_timer_ms(-2000, tick, NULL, &timer);
            gpio_init(15); gpio_pull_up(15);
            gpio_set_irq_enabled_with_callback(15, GPIO_IRQ_EDGE_FALL, true, press);
            gpio_set_dir(3, GPIO_OUT); gpio_put(3, 1);
            multicore_launch_core1(core1); multicore_fifo_push_blocking(3000);
            flash_range_program(0x100000, (uint8_t[FLASH_PAGE_SIZE]){0x5a}, FLASH_PAGE_SIZE);
            watchdog_enable(8000, false);
            for (;;) tight_loop_contents();
        }"""}, *PANEL, "--press", "15@1.5", status=1)
    assert done.stdout.split("\n")[:6] == ["0 ff", "press 1", "tick 2", "core1 3", "tick 4", "1 5a"]
    assert "the end" in done.stdout and "pin 3, which lacks gpio_init" in done.stderr
