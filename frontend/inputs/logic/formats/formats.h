/* The file formats of logic analyzers. Each loader fills a capture from a file. */
#ifndef INPUTS_LOGIC_FORMATS_FORMATS_H
#define INPUTS_LOGIC_FORMATS_FORMATS_H

#include "inputs/logic/capture_input.h"

bool sigrok_recognises(source_file *source);
capture_loader sigrok_load;

bool dsview_recognises(source_file *source);
capture_loader dsview_load;

bool saleae_recognises(source_file *source);
capture_loader saleae_load;

bool saleae_binary_recognises(source_file *source);
capture_loader saleae_binary_load;

bool vcd_recognises(source_file *source);
capture_loader vcd_load;

bool level_table_recognises(source_file *source);
capture_loader level_table_load;

#endif
