#include "commands/program.h"

#include "support/fail.h"

typedef struct {
    int (*run)(const arguments *args);
    arguments *args;
    int status;
} invocation;

static void invoke(void *context) {
    invocation *call = context;
    call->status = call->run(call->args);
    if (call->status != EXIT_UNUSABLE)
        arguments_warn_overridden(call->args, stderr);
}

int program_run(const subcommand *command, int argc, char *const *argv,
                int (*run)(const arguments *args)) {
    epd_error error;
    invocation call = {run, arguments_parse(command, argc, argv, &error), EXIT_UNUSABLE};
    if (!call.args || !guard_memory(invoke, &call, &error))
        call.status = complain(&error);
    arguments_free(call.args);
    return call.status;
}
