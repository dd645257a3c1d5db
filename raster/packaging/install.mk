# Installation and the source archive.

INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
DOCDIR := $(PREFIX)/share/doc/windfill
COMPLETION := $(PREFIX)/share/bash-completion/completions/windfill

# $(call describe,NAME,DESCRIPTION,REQUIRES,PRIVATE LIBRARIES) writes a pkg-config file.
describe = printf '%s\n' 'prefix=$(PREFIX)' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' 'Name: $1' \
	'Description: $2' 'Version: $(VERSION)' 'Requires: $3' 'Cflags: -I$${includedir}' \
	'Libs: -L$${libdir} -l$1' 'Libs.private: $4' >"$(DESTDIR)$(LIBDIR)/pkgconfig/$1.pc"

# $(call put,MODE,FOLDER,FILES)
put = install -d "$(DESTDIR)$2" && install -m $1 $3 "$(DESTDIR)$2"

install: all
	$(call put,755,$(PREFIX)/bin,$(PROGRAMS:%=$(BUILD)/%))
	$(call put,644,$(INCLUDEDIR)/windfill,raster/include/windfill/*.h)
	$(call put,644,$(LIBDIR),$(ARCHIVES) $(LIBRARIES:%=$(BUILD)/lib%.so.$(SOVERSION)))
	$(foreach name,$(LIBRARIES),ln -sf lib$(name).so.$(SOVERSION) "$(DESTDIR)$(LIBDIR)/lib$(name).so" &&) true
	$(call put,644,$(MANDIR)/man1,$(PROGRAMS:%=raster/docs/%.1))
	$(call put,644,$(DOCDIR),raster/docs/*.md)
	install -D -m 644 raster/packaging/completion.bash "$(DESTDIR)$(COMPLETION)"
	install -d "$(DESTDIR)$(LIBDIR)/pkgconfig"
	@$(call describe,windfill,Exact masks and point queries under four winding rules,,-lm -pthread)
	@$(call describe,windfill-io,Readers and writers for windfill,windfill,$(if $(IO_PACKAGES),$(shell $(PKG_CONFIG) --static --libs $(IO_PACKAGES))))
	@if [ -z "$(DESTDIR)" ] && [ "$(PREFIX)" = /usr/local ]; then ldconfig 2>/dev/null || true; fi

uninstall:
	rm -f $(foreach name,windfill windfill-view,"$(DESTDIR)$(PREFIX)/bin/$(name)" "$(DESTDIR)$(MANDIR)/man1/$(name).1")
	rm -f $(foreach name,$(LIBRARIES),$(foreach file,lib$(name).a lib$(name).so lib$(name).so.$(SOVERSION) pkgconfig/$(name).pc,"$(DESTDIR)$(LIBDIR)/$(file)"))
	rm -f "$(DESTDIR)$(COMPLETION)"
	rm -rf "$(DESTDIR)$(INCLUDEDIR)/windfill" "$(DESTDIR)$(DOCDIR)"

dist:
	@mkdir -p $(BUILD)
	tar --exclude=__pycache__ --sort=name --owner=0 --group=0 --transform 's,^,windfill-$(VERSION)/,' \
		-czf $(BUILD)/windfill-$(VERSION).tar.gz Makefile README.md raster viewer samples tests .ci .clang-format .clang-tidy .flake8 .gitignore
