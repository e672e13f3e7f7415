# make web       $(BUILD)/epdemu.html, the whole window in one file
# make windows   $(BUILD)/epdemu.exe, and the library in $(BUILD)/windows
#
# Each calls make again with its TARGET. The C libraries that Debian does not build for these
# targets are compiled from its source packages.

WEB_PACKAGES := emscripten python3-fonttools fonts-dejavu-core libstb-dev dpkg-dev
WINDOWS_PACKAGES := gcc-mingw-w64-x86-64-win32 libstb-dev dpkg-dev
BROWSER_PACKAGES := chromium chromium-driver python3-selenium
CROSS_TEST_PACKAGES := $(BROWSER_PACKAGES) wine wine64
MINGW ?= x86_64-w64-mingw32-
CCACHE := $(filter ccache,$(CC))

# The compiler that emcc would call. Going through emcc for each file takes three times as long.
WEB_CC = $(CCACHE) $(firstword $(shell emcc -v -E -xc /dev/null 2>&1 | grep -o '/[^" ]*/clang[-0-9]*')) \
	$(shell emcc --cflags)

THIRD_PARTY ?= $(BUILD)/third_party
CROSS_MAKE = $(MAKE) --no-print-directory -s $(JOBS) THIRD_PARTY=$(THIRD_PARTY) ISAL=no ATTACH=no SANITIZE=

.PHONY: web windows web-test windows-test

$(THIRD_PARTY)/NOTICES.txt:
	@scripts/fetch-sources $(@D) cjson zlib libpng1.6 giflib
	@mkdir -p $(@D)/include
	@cd $(@D)/include && ln -sfn ../cjson cjson && ln -sfn ../zlib/contrib/minizip minizip && \
		ln -sfn /usr/include/stb stb && cp ../libpng1.6/scripts/pnglibconf.h.prebuilt pnglibconf.h
	@cd $(@D) && tail -n +1 versions.txt cjson/LICENSE zlib/LICENSE libpng1.6/LICENSE giflib/COPYING > $(@F)

web:
	@scripts/install-packages $(BUILD_PACKAGES) $(WEB_PACKAGES)
	@$(MAKE) --no-print-directory -s $(JOBS) $(THIRD_PARTY)/NOTICES.txt $(BUILD)/epdemu
	+@$(CROSS_MAKE) TARGET=web WITHOUT=hosts BUILD=$(BUILD)/web CC='$(WEB_CC)' AR=emar \
		CFLAGS='$(WEB_CFLAGS)' $(BUILD)/web/window.js
	@PYTHONPATH=scripts $(PYTHON) -B -m web_page $(BUILD) $(THIRD_PARTY)/NOTICES.txt

windows:
	@scripts/install-packages $(WINDOWS_PACKAGES)
	@$(MAKE) --no-print-directory -s $(THIRD_PARTY)/NOTICES.txt
	+@$(CROSS_MAKE) TARGET=windows WITHOUT='hosts window' BUILD=$(BUILD)/windows CC='$(CCACHE) $(MINGW)gcc' \
		AR=$(MINGW)ar CFLAGS=-O2 windows-files
	@cp $(BUILD)/windows/epdemu.exe $(BUILD)/epdemu.exe
	@echo "Wrote $(BUILD)/epdemu.exe"

web-test windows-test: %-test: % $(BUILD)/epdemu
	@scripts/install-packages $(TEST_PACKAGES) $(CROSS_TEST_PACKAGES)
	$(TEST_ENVIRONMENT) PYTHONPATH=tests/e2e $(PYTHON) -m pytest -q -p no:cacheprovider \
		tests/cross/test_$*.py $(E2E_FLAGS)

ifneq ($(TARGET),native)
THIRD_PARTY_SOURCES := $(addprefix $(THIRD_PARTY)/,cjson/cJSON.c \
	$(patsubst %,zlib/%.c,adler32 compress crc32 deflate inffast inflate inftrees trees uncompr zutil) \
	$(patsubst %,zlib/contrib/minizip/%.c,ioapi unzip zip) \
	$(patsubst %,giflib/%.c,egif_lib gif_err gif_hash gifalloc openbsd-reallocarray) \
	$(patsubst %,libpng1.6/png%.c,error get mem pread read rio rtran rutil set trans wio write wtran wutil) \
	libpng1.6/png.c)
THIRD_PARTY_OBJECTS := $(THIRD_PARTY_SOURCES:$(THIRD_PARTY)/%.c=$(BUILD)/third_party/%.o)
THIRD_PARTY_FLAGS := $(addprefix -isystem $(THIRD_PARTY)/,include zlib libpng1.6 giflib) \
	-DCJSON_HIDE_SYMBOLS -D_FILE_OFFSET_BITS=64
THIRD_PARTY_LIBRARY := $(BUILD)/libthird_party.a
INCLUDES += $(THIRD_PARTY_FLAGS)

$(BUILD)/third_party/%.o: $(THIRD_PARTY)/%.c
	@mkdir -p $(@D)
	$(CC) $(THIRD_PARTY_FLAGS) -DNOCRYPT -DNOUNCRYPT $(CFLAGS) -w -c $< -o $@

$(THIRD_PARTY_LIBRARY): $(THIRD_PARTY_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^
endif
