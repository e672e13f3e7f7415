#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/project/board_models.h"
#include "hosts/project/platformio_ini.h"
#include "hosts/project/sdkconfig.h"

static void expect_text(char *text, const char *expected) {
    cr_expect_str_eq(text, expected);
    free(text);
}

Test(project_files, platformio_values_are_inherited_and_expanded) {
    platformio_ini ini = {.folder = "/p"};
    platformio_ini_add(&ini,
                       "[env]\r\nboard = a ; note\r\nspeed=1\r\n[base]\nspeed = 2\n"
                       "[env:x]\nextends = base\nflags =\n  ${this.__env__}\n# note\n"
                       "  ${env:x.board} ${PROJECT_DIR}\nloop = ${env:x.loop}${env:x.loop}\n");
    expect_text(platformio_value(&ini, "env:x", "board"), "a");
    expect_text(platformio_value(&ini, "env:x", "speed"), "2");
    expect_text(platformio_value(&ini, "env:x", "flags"), "\nx\na /p");
    expect_text(platformio_value(&ini, "env:x", "loop"), "");
    expect_text(platformio_value(&ini, "base", "board"), "");
    platformio_ini_free(&ini);
}

static void keep_words(void *kept, const char *name, const string_list *words) {
    list_add(kept, name);
    list_add_all(kept, words);
}

Test(project_files, cmake_follows_variables_and_branches) {
    cmake_variables variables = {0};
    string_list kept = {0};
    cmake_set(&variables, "ON_ONE", "y");
    cmake_run("set(a x.c \"y z.c\" w.c) # set(a no)\nlist(REMOVE_ITEM a w.c)\n"
              "function(f)\nnever()\nendfunction()\n"
              "IF(NOT ON_ONE)\n never()\nelseif(ON_ONE AND NOT OTHER)\n list(APPEND a v.c)\n"
              "else()\n never()\nendif()\nUse (${a} ${COMPONENT_DIR}/b)",
              "/c", &variables, keep_words, &kept);
    static const char *const expected[] = {"use", "x.c", "y z.c", "v.c", "/c/b"};
    cr_assert_eq(kept.count, sizeof expected / sizeof *expected);
    for (size_t i = 0; i < kept.count; i++)
        cr_expect_str_eq(kept.items[i], expected[i]);
    list_free(&kept);
    cmake_variables_free(&variables);
}

Test(project_files, sdkconfig_comes_before_kconfig_defaults) {
    cmake_variables settings = {0};
    sdkconfig_add(&settings, "CONFIG_A=\"x y\"\n# CONFIG_B is not set\n");
    sdkconfig_add_defaults(&settings, "config A\n default \"z\"\nconfig B\n default y\n"
                                      "choice K\n default K2\n config K1\n config K2\nendchoice\n"
                                      "config C\n default 1 if K1\n default 2 if K2 && !B\n");
    expect_text(sdkconfig_macros(&settings),
                "#define CONFIG_A \"x y\"\n#define CONFIG_K2 1\n#define CONFIG_C 2\n");
    cmake_variables_free(&settings);
}

Test(project_files, boards_go_by_the_names_of_each_tool) {
    static const char *const names[][2] = {{"ESP32-S3", "esp32s3"},
                                           {"esp32-c3-devkitm-1", "esp32c3"},
                                           {"esp32:esp32:d32:PartitionScheme=s3", "lolin_d32"},
                                           {"esp8266:esp8266:generic", "esp8266"},
                                           {"seeed_xiao_esp32c3", "xiao_esp32c3"}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        expect_text(board_model_name(board_model_named(names[i][0])), names[i][1]);
    cr_expect_null(board_model_named("z80"));
    cr_expect_eq(board_model_pin(board_model_named("xiao_esp32c3"), "D6"), 21);
    cr_expect_eq(board_model_pin(board_model_named("esp32"), "A3"), 39);
    cr_expect_eq(board_model_pin(board_model_named("esp32"), "A1"), PIN_UNKNOWN);
    cr_expect_eq(board_model_pin(board_model_named("stm32"), "PB8"), 24);
}
