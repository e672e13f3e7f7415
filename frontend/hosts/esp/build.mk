# Espressif's APIs ship as source, and are compiled with each user's own compiler.
ESP_IDF := $(call find,frontend/hosts/esp/idf,*.*)
ESP_ARDUINO := $(call find,frontend/hosts/esp/arduino,*.*)
ESP_LINT_FLAGS := -DEPDEMU_LAYER -DEPDEMU_ESP -DCONFIG_IDF_TARGET_ESP32=1 -Ifrontend/hosts/esp/idf

SEPARATE_SOURCES += $(call find,frontend/hosts/esp,*.c)
HELPERS += $(ESP_IDF:frontend/hosts/esp/idf/%=$(LIBEXEC)/esp-idf/%) \
	$(ESP_ARDUINO:frontend/hosts/esp/arduino/%=$(LIBEXEC)/esp-arduino/%)
EXAMPLES += frontend/hosts/esp/example

$(BUILD)/tidy/frontend/hosts/esp/%: LINT_FLAGS += $(ESP_LINT_FLAGS)
$(BUILD)/tidy/frontend/hosts/esp/%: LINT_CXX_FLAGS += $(ESP_LINT_FLAGS) -DESP32 \
	-Ifrontend/hosts/esp/arduino

$(LIBEXEC)/esp-idf/%: frontend/hosts/esp/idf/%
	@mkdir -p $(@D)
	@cp $< $@

$(LIBEXEC)/esp-arduino/%: frontend/hosts/esp/arduino/%
	@mkdir -p $(@D)
	@cp $< $@
