/* Page faults would be a quarter of a short run, so the heap starts on a huge page, and what one
 * stage frees is kept for the next. */
#ifndef COMMANDS_HEAP_H
#define COMMANDS_HEAP_H

/* Call it first. It does nothing where the C library or the kernel cannot. */
void heap_prepare(void);

#endif
