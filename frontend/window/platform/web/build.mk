# The window as WebAssembly, which scripts/web_page puts into the page with the files beside this.
WEB_FOLDER := frontend/window/platform/web
WEB_CFLAGS := -O2 -msimd128 -mnontrapping-fptoint -msign-ext
WEB_SCRIPTS := $(wildcard $(WEB_FOLDER)/*.js)

SEPARATE_SOURCES += $(WEB_FOLDER)/bridge.c

ifeq ($(TARGET),web)
WEB_EXPORTS := $(shell grep -oh '\bepdemu\._[a-z_]*' $(WEB_FOLDER)/worker.js | cut -d. -f2 | sort -u)

# Emscripten's optimiser needs Debian's node modules, which a node from elsewhere does not find.
$(BUILD)/window.js: $(call objects,$(WEB_FOLDER)/bridge.c) $(FRONTEND) $(LIBRARY) \
		$(BUILD)/libthird_party.a $(WEB_FOLDER)/worker.js $(WEB_FOLDER)/imports.js
	NODE_PATH=/usr/share/nodejs emcc $(CFLAGS) $(filter %.o %.a,$^) -o $@ --no-entry \
		--js-library $(WEB_FOLDER)/imports.js -sENVIRONMENT=worker -sMODULARIZE=1 \
		-sEXPORT_NAME=createEpdemu -sDYNAMIC_EXECUTION=0 -sWASM_BIGINT=1 -sTOTAL_STACK=8MB \
		-sINITIAL_MEMORY=64MB -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=2GB \
		-sEXPORTED_FUNCTIONS=$$(echo $(WEB_EXPORTS) | tr ' ' ,) \
		-sEXPORTED_RUNTIME_METHODS=FS,UTF8ToString,allocateUTF8
endif
