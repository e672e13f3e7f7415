/* An Espressif chip's boot: RTC memory comes back before any constructor runs. */
#include <guest_tasks.h>
#include <string.h>

#include "descriptors.h"
#include "rtc_memory.h"

_Static_assert(sizeof(epdemu_rtc_memory) <= GUEST_RETAINED_SIZE, "it must fit");

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
extern __attribute__((weak)) uint8_t __start_epdemu_rtc_data[], __stop_epdemu_rtc_data[];
extern __attribute__((weak)) uint8_t __start_epdemu_rtc_noinit[], __stop_epdemu_rtc_noinit[];

static void carry(uint8_t *start, const uint8_t *end, uint8_t *kept, bool saving) {
    size_t size = (uintptr_t)end - (uintptr_t)start;
    if (size > EPDEMU_RTC_SECTION_SIZE)
        guest_halt("keeps far more in RTC memory than the 8 KB that a chip has");
    if (size)
        memcpy(saving ? kept : start, saving ? start : kept, size);
}

void epdemu_save_rtc_memory(void) {
    carry(__start_epdemu_rtc_data, __stop_epdemu_rtc_data, epdemu_rtc()->data, true);
    carry(__start_epdemu_rtc_noinit, __stop_epdemu_rtc_noinit, epdemu_rtc()->noinit, true);
}

/* A restart loads RTC_DATA_ATTR variables afresh, as power-on does. */
__attribute__((constructor(102))) static void restore_rtc_memory(void) {
#ifdef ESP8266
    guest_set_system_time(0); /* its clock does not outlive a boot */
#endif
    if (guest_boot_cause() >= GUEST_WOKE_BY_TIMER)
        carry(__start_epdemu_rtc_data, __stop_epdemu_rtc_data, epdemu_rtc()->data, false);
    if (guest_boot_cause() != GUEST_POWER_ON)
        carry(__start_epdemu_rtc_noinit, __stop_epdemu_rtc_noinit, epdemu_rtc()->noinit, false);
}

const epdemu_socket_calls *epdemu_sockets;

ssize_t __real_read(int file, void *bytes, size_t room);
ssize_t __real_write(int file, const void *bytes, size_t count);
int __real_close(int file);

static bool is_socket(int file) {
    return file >= EPDEMU_FIRST_SOCKET && epdemu_sockets;
}

ssize_t __wrap_read(int file, void *bytes, size_t room) {
    return (is_socket(file) ? epdemu_sockets->read : __real_read)(file, bytes, room);
}

ssize_t __wrap_write(int file, const void *bytes, size_t count) {
    return (is_socket(file) ? epdemu_sockets->write : __real_write)(file, bytes, count);
}

int __wrap_close(int file) {
    return (is_socket(file) ? epdemu_sockets->close : __real_close)(file);
}
// NOLINTEND(bugprone-reserved-identifier)

#if !defined(ARDUINO) || defined(EPDEMU_APP_MAIN)
void app_main(void);

/* The other tasks go on when it returns. */
int main(void) {
    app_main();
    guest_facts_of(NULL)->ended = true;
    guest_reschedule();
    return 0;
}
#endif
