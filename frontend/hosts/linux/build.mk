LINUX_PYTHON := $(call find,frontend/hosts/linux/python,*.py)

SEPARATE_SOURCES += frontend/hosts/linux/clock/preload.c
HELPERS += $(LIBEXEC)/epdemu-clock.so $(LINUX_PYTHON:frontend/hosts/linux/%=$(LIBEXEC)/%)
EXAMPLES += frontend/hosts/linux/example
TEST_PACKAGES += python3-spidev python3-gpiozero python3-libgpiod python3-smbus2 gpiod

# It is loaded into users' programs, so it is built without our sanitizers.
$(LIBEXEC)/epdemu-clock.so: frontend/hosts/linux/clock/preload.c frontend/hosts/linux/clock/skipped_time.h \
		frontend/hosts/link/protocol.h
	@mkdir -p $(@D)
	$(filter-out -fsanitize% -fno-sanitize%,$(COMPILE) $(LDFLAGS)) -fPIC -shared $< -ldl -o $@

$(LIBEXEC)/python/%: frontend/hosts/linux/python/%
	@mkdir -p $(@D)
	@cp $< $@
