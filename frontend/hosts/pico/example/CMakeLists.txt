cmake_minimum_required(VERSION 3.13)
include($ENV{PICO_SDK_PATH}/external/pico_sdk_import.cmake)
project(rings C CXX ASM)
pico_sdk_init()

add_executable(rings rings.c)
target_link_libraries(rings pico_stdlib hardware_spi hardware_dma)
pico_add_extra_outputs(rings)
