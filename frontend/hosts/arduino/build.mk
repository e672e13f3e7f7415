# The Arduino core ships as source, and is compiled with each user's own compiler and flags.
ARDUINO_CORE := $(call find,frontend/hosts/arduino/core,*.h) $(call find,frontend/hosts/arduino/core,*.cpp)

HELPERS += $(ARDUINO_CORE:frontend/hosts/arduino/core/%=$(LIBEXEC)/arduino/%)
EXAMPLES += frontend/hosts/arduino/example
TEST_PACKAGES += g++
LINT_CXX_FLAGS += -std=gnu++17 -Ifrontend/hosts/arduino/core

$(LIBEXEC)/arduino/%: frontend/hosts/arduino/core/%
	@mkdir -p $(@D)
	@cp $< $@
