# What makes MicroPython's Unix port a board's. The interpreter is the user's own, found when a script is run.
MICROPYTHON_RUNTIME := $(call find,frontend/hosts/micropython/runtime,*.py)

HELPERS += $(MICROPYTHON_RUNTIME:frontend/hosts/micropython/runtime/%=$(LIBEXEC)/micropython/%)
EXAMPLES += frontend/hosts/micropython/example

$(LIBEXEC)/micropython/%: frontend/hosts/micropython/runtime/%
	@mkdir -p $(@D)
	@cp $< $@
