# The Arduino core ships as source, and is compiled with each user's own compiler and flags.
ARDUINO_CORE := $(call find,frontend/arduino/core,*.h) $(call find,frontend/arduino/core,*.cpp)

HELPERS += $(ARDUINO_CORE:frontend/arduino/core/%=$(LIBEXEC)/arduino/%)
EXAMPLES += frontend/arduino/example
TEST_PACKAGES += g++
LINT_CXX_FLAGS += -std=gnu++17 -Ifrontend/arduino/core

$(LIBEXEC)/arduino/%: frontend/arduino/core/%
	@mkdir -p $(@D)
	@cp $< $@
