#include "commands/command_end.h"
