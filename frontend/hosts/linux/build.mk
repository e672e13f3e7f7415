LINUX_PYTHON := $(call find,frontend/hosts/linux/python,*.py)
LINUX_GUEST := frontend/hosts/linux/guest

SEPARATE_SOURCES += $(wildcard $(LINUX_GUEST)/*.c)
HELPERS += $(LIBEXEC)/epdemu-clock.so $(LIBEXEC)/python/RPi/outputs.so $(LIBEXEC)/pi-compiler \
	$(LINUX_PYTHON:frontend/hosts/linux/%=$(LIBEXEC)/%)
EXAMPLES += frontend/hosts/linux/example
TEST_PACKAGES += python3-spidev python3-gpiozero python3-libgpiod python3-smbus2 gpiod

# These are loaded into users' programs, so they are built without our sanitizers.
$(LIBEXEC)/epdemu-clock.so: $(LINUX_GUEST)/clocks.c $(LINUX_GUEST)/clock_offsets.h
$(LIBEXEC)/python/RPi/outputs.so: $(LINUX_GUEST)/outputs.c frontend/hosts/link/queue.c frontend/hosts/link/queue.h
$(LIBEXEC)/epdemu-clock.so $(LIBEXEC)/python/RPi/outputs.so: frontend/hosts/link/protocol.h
	@mkdir -p $(@D)
	$(filter-out -fsanitize% -fno-sanitize%,$(COMPILE) $(LDFLAGS)) -fPIC -shared $(filter %.c,$^) -ldl -o $@

$(LIBEXEC)/pi-compiler: $(LINUX_GUEST)/compiler
	@install -D $< $@

$(LIBEXEC)/python/%: frontend/hosts/linux/python/%
	@mkdir -p $(@D)
	@cp $< $@
