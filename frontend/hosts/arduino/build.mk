# The Arduino core and its libraries ship as source, and are compiled with each user's own compiler.
ARDUINO_CORE := $(call find,frontend/hosts/arduino/core,*.*)
ARDUINO_LIBRARIES := $(call find,frontend/hosts/arduino/libraries,*.*)

HELPERS += $(ARDUINO_CORE:frontend/hosts/arduino/core/%=$(LIBEXEC)/arduino/%) \
	$(ARDUINO_LIBRARIES:frontend/hosts/arduino/libraries/%=$(LIBEXEC)/arduino-libraries/%)
EXAMPLES += frontend/hosts/arduino/example
TEST_PACKAGES += g++ binutils
LINT_CXX_FLAGS += -std=gnu++17 -DEPDEMU_LAYER -Ifrontend/hosts/arduino/core \
	-Ifrontend/hosts/arduino/libraries

$(LIBEXEC)/arduino/%: frontend/hosts/arduino/core/%
	@mkdir -p $(@D)
	@cp $< $@

$(LIBEXEC)/arduino-libraries/%: frontend/hosts/arduino/libraries/%
	@mkdir -p $(@D)
	@cp $< $@
