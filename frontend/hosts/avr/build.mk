# The simulator is a program of its own, built only where simavr is; `make SIMAVR=` leaves it out.
SIMAVR ?= $(shell $(PKG_CONFIG) --exists simavr libelf 2>/dev/null && echo yes)
AVR_SIMULATOR_SOURCES := $(wildcard frontend/hosts/avr/simulator/*.c) frontend/commands/programs/avr_main.c
AVR_EXAMPLE_SOURCES := $(wildcard frontend/hosts/avr/example/*.c)

SEPARATE_SOURCES += $(AVR_SIMULATOR_SOURCES) $(AVR_EXAMPLE_SOURCES)
EXAMPLES += frontend/hosts/avr/example
OPTIONAL_PACKAGES += libsimavr-dev libelf-dev
TEST_PACKAGES += libsimavr-dev libelf-dev gcc-avr avr-libc arduino-core-avr
LINT_AVR_SOURCES += $(AVR_EXAMPLE_SOURCES)
LINT_AVR_FLAGS += --target=avr -mmcu=atmega328p -Os -isystem /usr/lib/avr/include

# The ELF reader's fuzzer starts from the example, built for both boards.
fuzz-elf: $(BUILD)/fuzz/corpus/elf/atmega328p.elf $(BUILD)/fuzz/corpus/elf/atmega2560.elf

$(BUILD)/fuzz/corpus/elf/%.elf: frontend/hosts/avr/example/target.c
	@mkdir -p $(@D)
	avr-gcc -mmcu=$* -Os -s $< -o $@

# Only the simulator and the tests call the ELF reader, so epdemu itself does not load libelf.
ifeq ($(shell $(PKG_CONFIG) --exists libelf 2>/dev/null && echo yes),yes)
FRONTEND_LIBS += -lelf
else
SEPARATE_SOURCES += frontend/hosts/avr/elf_image.c
endif

ifneq ($(SIMAVR),)
SIMAVR_FLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags simavr))
SIMAVR_LIBS := $(shell $(PKG_CONFIG) --libs simavr)
HELPERS += $(LIBEXEC)/epdemu-avr
LINT_FLAGS += $(SIMAVR_FLAGS)

$(call objects,$(AVR_SIMULATOR_SOURCES)): EXTRA_CFLAGS += $(SIMAVR_FLAGS)

$(LIBEXEC)/epdemu-avr: $(call objects,$(AVR_SIMULATOR_SOURCES)) $(FRONTEND) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) $^ $(SIMAVR_LIBS) $(FRONTEND_LIBS) $(LIBRARY_LIBS) -o $@
endif
