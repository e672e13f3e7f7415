/* The fixed parts of a driver in C or of a sketch, in their order, as code_lines takes them. */
#ifndef OUTPUTS_DRIVER_C_TEMPLATE_H
#define OUTPUTS_DRIVER_C_TEMPLATE_H

extern const char *const c_opening[];
extern const char *const c_board_and_types[];
extern const char *const c_helpers[];
extern const char *const c_sleep_and_board[];
extern const char *const c_two_boards[];
extern const char *const c_example_opening[];
extern const char *const c_main_opening[];
extern const char *const c_main_closing[];

#endif
