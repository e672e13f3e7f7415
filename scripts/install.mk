# make install, make uninstall   honour PREFIX and DESTDIR
# make deb                       a Debian package in $(BUILD)

PREFIX ?= /usr/local
ROOT = $(DESTDIR)$(PREFIX)

# frontend/hosts/arduino/example is installed as examples/arduino.
example_name = $(if $(filter frontend/hosts/%,$(1)),$(word 3,$(subst /, ,$(1))),$(word 2,$(subst /, ,$(1))))

.PHONY: install uninstall deb

install: all
	install -D -m 755 $(BUILD)/epdemu "$(ROOT)/bin/epdemu"
	install -D -m 644 -t "$(ROOT)/include" $(PUBLIC_HEADERS)
	install -D -m 644 -t "$(ROOT)/lib" $(LIBRARY)
	install -m 644 $(BUILD)/libepdemu.so "$(ROOT)/lib/$(SONAME)"
	ln -sf $(SONAME) "$(ROOT)/lib/libepdemu.so"
	@{ echo "prefix=$$(echo "$(PREFIX)" | sed 's/ /\\ /g')"; \
		sed 's/@VERSION@/$(VERSION)/; s/@LIBS@/$(LIBRARY_LIBS)/' scripts/epdemu.pc.in; } | \
		install -D -m 644 /dev/stdin "$(ROOT)/lib/pkgconfig/epdemu.pc"
	@scripts/install-tree $(LIBEXEC) "$(ROOT)/lib/epdemu" $(HELPERS)
	@scripts/install-tree traces "$(ROOT)/share/epdemu/examples/traces"
	@$(foreach folder,$(EXAMPLES),scripts/install-tree $(folder) \
		"$(ROOT)/share/epdemu/examples/$(call example_name,$(folder))" &&) true
	@scripts/install-tree . "$(ROOT)/share/doc/epdemu" README.md docs/*
	install -D -m 644 $(BUILD)/epdemu.1 "$(ROOT)/share/man/man1/epdemu.1"
	install -D -m 644 $(BUILD)/epdemu.bash "$(ROOT)/share/bash-completion/completions/epdemu"
	@if [ -z "$(DESTDIR)" ] && [ "$(PREFIX)" = /usr/local ] && [ "$$(id -u)" = 0 ]; then ldconfig; fi

uninstall:
	cd "$(ROOT)" && rm -rf bin/epdemu $(addprefix include/,$(notdir $(PUBLIC_HEADERS))) \
		lib/libepdemu.a lib/libepdemu.so lib/$(SONAME) lib/pkgconfig/epdemu.pc lib/epdemu \
		share/epdemu share/doc/epdemu share/man/man1/epdemu.1 \
		share/bash-completion/completions/epdemu

deb:
	@scripts/install-packages $(BUILD_PACKAGES) $(OPTIONAL_PACKAGES) dpkg-dev
	@rm -rf $(BUILD)/deb
	@$(MAKE) --no-print-directory -s $(JOBS) install PREFIX=/usr DESTDIR=$(BUILD)/deb/debian/epdemu
	@scripts/build-deb $(BUILD)/deb $(VERSION) $(BUILD)
