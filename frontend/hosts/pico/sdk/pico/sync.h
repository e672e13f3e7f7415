/* Mutexes and critical sections are semaphores of one permit. */
#ifndef PICO_SYNC_H
#define PICO_SYNC_H

#include "hardware/irq.h"
#include "pico/time.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct semaphore {
    int16_t permits, max_permits;
} semaphore_t, mutex_t, critical_section_t;

void sem_init(semaphore_t *semaphore, int16_t permits, int16_t max_permits);
bool sem_acquire_block_until(semaphore_t *semaphore, absolute_time_t time);
bool sem_release(semaphore_t *semaphore);
#define sem_acquire_blocking(semaphore)                                                            \
    ((void)sem_acquire_block_until(semaphore, at_the_end_of_time))
#define sem_acquire_timeout_ms(semaphore, ms)                                                      \
    sem_acquire_block_until(semaphore, make_timeout_time_ms(ms))
#define sem_acquire_timeout_us(semaphore, us)                                                      \
    sem_acquire_block_until(semaphore, make_timeout_time_us(us))
#define sem_try_acquire(semaphore) sem_acquire_block_until(semaphore, nil_time)
#define sem_available(semaphore) (tight_loop_contents(), (semaphore)->permits)
#define sem_reset(semaphore, count) ((void)((semaphore)->permits = (count)))

#define auto_init_mutex(name) static mutex_t name = {1, 1}
#define mutex_init(mutex) sem_init(mutex, 1, 1)
#define mutex_is_initialized(mutex) ((mutex)->max_permits != 0)
#define mutex_enter_blocking sem_acquire_blocking
#define mutex_enter_timeout_ms sem_acquire_timeout_ms
#define mutex_enter_timeout_us sem_acquire_timeout_us
#define mutex_try_enter(mutex, owner) sem_try_acquire(mutex)
#define mutex_exit(mutex) ((void)sem_release(mutex))

#define critical_section_init mutex_init
#define critical_section_deinit(section) ((void)(section))
#define critical_section_enter_blocking(section)                                                   \
    (sem_acquire_blocking(section), (void)save_and_disable_interrupts())
#define critical_section_exit(section) (restore_interrupts(0), mutex_exit(section))

#ifdef __cplusplus
}
#endif

#endif
