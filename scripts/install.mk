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
	install -D -m 644 -t "$(ROOT)/lib" $(STATIC_LIBRARIES)
	for name in $(notdir $(SHARED_LIBRARIES)); do \
		install -m 644 $(BUILD)/$$name "$(ROOT)/lib/$$name.$(ABI)" && \
		ln -sf $$name.$(ABI) "$(ROOT)/lib/$$name" || exit; done
	@scripts/write-pkg-config "$(ROOT)/lib/pkgconfig" "$(PREFIX)" $(VERSION) \
		"$(LIBRARY_LIBS)" "$(REPLAY_LIBS)"
	@scripts/install-tree $(LIBEXEC) "$(ROOT)/lib/epdemu" $(HELPERS)
	@scripts/install-tree traces "$(ROOT)/share/epdemu/examples/traces"
	@$(foreach folder,$(EXAMPLES),scripts/install-tree $(folder) \
		"$(ROOT)/share/epdemu/examples/$(call example_name,$(folder))" &&) true
	@scripts/install-manual "$(ROOT)/share/doc/epdemu" "$(PREFIX)/share/epdemu/examples" \
		$(foreach folder,$(EXAMPLES),$(folder)=$(call example_name,$(folder)))
	install -D -m 644 $(BUILD)/epdemu.1 "$(ROOT)/share/man/man1/epdemu.1"
	install -D -m 644 $(BUILD)/epdemu.bash "$(ROOT)/share/bash-completion/completions/epdemu"
	@if [ -z "$(DESTDIR)" ] && [ "$(PREFIX)" = /usr/local ] && [ "$$(id -u)" = 0 ]; then ldconfig; fi

uninstall:
	cd "$(ROOT)" && rm -rf bin/epdemu $(addprefix include/,$(notdir $(PUBLIC_HEADERS))) \
		$(foreach name,$(LIBRARY_NAMES),lib/lib$(name).a lib/lib$(name).so \
			lib/lib$(name).so.$(ABI) lib/pkgconfig/$(name).pc) lib/epdemu \
		share/epdemu share/doc/epdemu share/man/man1/epdemu.1 \
		share/bash-completion/completions/epdemu

deb:
	@scripts/install-packages $(BUILD_PACKAGES) $(OPTIONAL_PACKAGES) dpkg-dev
	@rm -rf $(BUILD)/deb
	@$(MAKE) --no-print-directory -s $(JOBS) install PREFIX=/usr DESTDIR=$(BUILD)/deb/debian/epdemu
	@scripts/build-deb $(BUILD)/deb $(VERSION) $(BUILD) $(ABI)
