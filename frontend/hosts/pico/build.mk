# Our Pico SDK ships as source, and is compiled with each user's own compiler.
PICO_SDK := $(call find,frontend/hosts/pico/sdk,*.[ch]) $(call find,frontend/hosts/pico/sdk,*.txt)

SEPARATE_SOURCES += $(filter %.c,$(PICO_SDK)) $(wildcard frontend/hosts/pico/example/*.c)
HELPERS += $(PICO_SDK:frontend/hosts/pico/sdk/%=$(LIBEXEC)/pico/%)
EXAMPLES += frontend/hosts/pico/example
LINT_FLAGS += -Ifrontend/hosts/pico/sdk

$(LIBEXEC)/pico/%: frontend/hosts/pico/sdk/%
	@mkdir -p $(@D)
	@cp $< $@
