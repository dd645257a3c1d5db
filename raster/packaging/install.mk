# Installation and the source archive. Only what POSIX and the BSDs' tools have too is used.

INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/$(if $(filter OpenBSD NetBSD,$(SYSTEM)),man,share/man)
PKGCONFIGDIR ?= $(if $(filter FreeBSD DragonFly,$(SYSTEM)),$(PREFIX)/libdata,$(LIBDIR))/pkgconfig
CMAKEDIR := $(LIBDIR)/cmake/windfill
DOCDIR := $(PREFIX)/share/doc/windfill
COMPLETIONDIR := $(PREFIX)/share/bash-completion/completions

# $(call describe,NAME,DESCRIPTION,REQUIRES,PRIVATE LIBRARIES) writes a pkg-config file.
describe = printf '%s\n' 'prefix=$(PREFIX)' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' 'Name: $1' \
	'Description: $2' 'Version: $(VERSION)' 'Requires: $3' 'Cflags: -I$${includedir}' \
	'Libs: -L$${libdir} -l$1 $(CLIENT_RPATH)' 'Libs.private: $4' >"$(DESTDIR)$(PKGCONFIGDIR)/$1.pc"

# $(call put,MODE,FOLDER,FILES)
put = install -d "$(DESTDIR)$2" && install -m $1 $3 "$(DESTDIR)$2"
# $(call put_edited,FOLDER,FILES,SED SCRIPT)
put_edited = install -d "$(DESTDIR)$1" && for file in $2; do \
	sed '$3' $$file >"$(DESTDIR)$1/$${file\#\#*/}" && chmod 644 "$(DESTDIR)$1/$${file\#\#*/}" || exit 1; done

CMAKE_FACTS := s|@VERSION@|$(VERSION)|; s|@CMAKEDIR@|$(CMAKEDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|; s|@LIBRARY@|$(call versioned,$${name})|
INSTALLED_LINKS := s|](\.\./\.\./samples/|](samples/|g; s|](\.\./include/|]($(INCLUDEDIR)/|g

install: all
	$(call put,755,$(PREFIX)/bin,$(PROGRAMS:%=$(BUILD)/%))
	$(call put,644,$(INCLUDEDIR)/windfill,raster/include/windfill/*.h)
	$(call put,644,$(LIBDIR),$(ARCHIVES) $(foreach name,$(LIBRARIES),$(BUILD)/$(call versioned,$(name))))
	$(foreach name,$(LIBRARIES),ln -sf $(call versioned,$(name)) "$(DESTDIR)$(LIBDIR)/lib$(name).$(SO)" &&) true
	$(call put,644,$(MANDIR)/man1,$(PROGRAMS:%=raster/docs/%.1))
	@$(call put_edited,$(DOCDIR),raster/docs/*.md,$(INSTALLED_LINKS))
	$(call put,644,$(DOCDIR)/samples,samples/*.*)
	$(call put,644,$(DOCDIR)/samples/pictures,samples/pictures/*)
	install -d "$(DESTDIR)$(COMPLETIONDIR)" "$(DESTDIR)$(PKGCONFIGDIR)"
	install -m 644 raster/packaging/completion.bash "$(DESTDIR)$(COMPLETIONDIR)/windfill"
	@$(call put_edited,$(CMAKEDIR),raster/packaging/*.cmake,$(CMAKE_FACTS))
	@$(call describe,windfill,Exact masks and point queries under four winding rules,,-lm -pthread)
	@$(call describe,windfill-io,Readers and writers for windfill,windfill,$(if $(IO_PACKAGES),$(shell $(PKG_CONFIG) --static --libs $(IO_PACKAGES))) $(DLOPEN_LIBS))
# On the BSDs a bare ldconfig would forget the other folders.
	@if [ $(SYSTEM) = Linux ] && [ -z "$(DESTDIR)" ] && [ "$(PREFIX)" = /usr/local ]; then ldconfig 2>/dev/null || true; fi

uninstall:
	rm -f $(foreach name,windfill windfill-view,"$(DESTDIR)$(PREFIX)/bin/$(name)" "$(DESTDIR)$(MANDIR)/man1/$(name).1")
	rm -f $(foreach name,$(LIBRARIES),$(foreach file,lib$(name).a lib$(name).$(SO) $(call versioned,$(name)),"$(DESTDIR)$(LIBDIR)/$(file)"))
	rm -f $(LIBRARIES:%="$(DESTDIR)$(PKGCONFIGDIR)/%.pc") "$(DESTDIR)$(COMPLETIONDIR)/windfill"
	rm -rf "$(DESTDIR)$(INCLUDEDIR)/windfill" "$(DESTDIR)$(DOCDIR)" "$(DESTDIR)$(CMAKEDIR)"

ARCHIVED := Makefile README.md raster viewer samples tests .ci .clang-format .clang-tidy .flake8 .gitignore
STAGE := $(BUILD)/windfill-$(VERSION)
dist:
	@rm -rf $(STAGE) && mkdir -p $(STAGE) && cp -R $(ARCHIVED) $(STAGE)
	@rm -rf $(STAGE)/raster/build $$(find $(STAGE) -name __pycache__ -o -name '*.egg-info')
	tar -czf $(STAGE).tar.gz -C $(BUILD) $(notdir $(STAGE))
	@rm -rf $(STAGE)
