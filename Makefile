# For packagers; docs/packaging.md has the details. Both GNU's make and BSD's can read it.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/fontware
BASHDIR ?= $(DATADIR)/bash-completion/completions
FISHDIR ?= $(DATADIR)/fish/vendor_completions.d
ZSHDIR ?= $(DATADIR)/zsh/site-functions
# A directory of its own, in which the dynamic loader does not look.
LIBRARYDIR ?= $(PREFIX)/lib/fontware

CARGO_TARGET_DIR ?= target
BINARIES ?= $(CARGO_TARGET_DIR)/release
LIBRARY ?= $(CARGO_TARGET_DIR)/lib/libkpathsea.so.6

# These call the shell function `each` with every directory to install into, a mode, and its files.
EACH_OF_THE_COMMAND = set -e; \
	each '$(BINDIR)' 755 '$(BINARIES)/fontware'; \
	each '$(MANDIR)/man1' 644 man/fontware*.1; \
	each '$(MANDIR)/man5' 644 man/*.5; \
	each '$(BASHDIR)' 644 completions/bash/fontware.bash; \
	each '$(FISHDIR)' 644 completions/fish/fontware.fish; \
	each '$(ZSHDIR)' 644 completions/zsh/_fontware; \
	each '$(DOCDIR)' 644 README.md CHANGELOG.md SECURITY.md LICENSE-*; \
	each '$(DOCDIR)/docs' 644 docs/*; \
	each '$(DOCDIR)/examples' 644 examples/*
EACH_OF_THE_REPLACEMENTS = set -e; \
	for name in $$(ls src/bin | sed '/^fontware/d; s/\.rs$$//'); do \
		each '$(BINDIR)' 755 '$(BINARIES)'/$$name; \
		each '$(MANDIR)/man1' 644 man/$$name.1; \
		each '$(BASHDIR)' 644 completions/bash/$$name.bash; \
		each '$(FISHDIR)' 644 completions/fish/$$name.fish; \
		each '$(ZSHDIR)' 644 completions/zsh/_$$name; \
	done
TO_INSTALL = test -x '$(BINARIES)/fontware' || { echo 'No programs in $(BINARIES): run make first.' >&2; exit 1; }; \
	each() { to='$(DESTDIR)'$$1 mode=$$2; shift 2; install -d "$$to"; install -m $$mode "$$@" "$$to"; }

.PHONY: all programs library install install-programs install-command install-replacements \
	install-library uninstall

# TeX's programs on macOS could not load the library, and a static build cannot make one.
all: programs
	@rustc --print cfg | grep -Eq 'macos|crt-static' || $(MAKE) library

programs:
	cargo build --release --locked --bins

# `install` writes a new file, which leaves the old one to the programs that have loaded it.
library:
	cargo build --release --locked -p kpse-capi
	install -d "$$(dirname '$(LIBRARY)')"
	install -m 644 '$(CARGO_TARGET_DIR)/release/libkpathsea.so' '$(LIBRARY)'

# These build nothing, so that root never runs cargo. The library comes along if it has been built.
install: install-programs
	@test ! -f '$(LIBRARY)' || $(MAKE) install-library

install-programs: install-command install-replacements

install-command:
	@$(TO_INSTALL); $(EACH_OF_THE_COMMAND)

install-replacements:
	@$(TO_INSTALL); $(EACH_OF_THE_REPLACEMENTS)

install-library:
	@test -f '$(LIBRARY)' || { echo 'No $(LIBRARY): run make library first.' >&2; exit 1; }
	install -d '$(DESTDIR)$(LIBRARYDIR)'
	install -m 644 '$(LIBRARY)' '$(DESTDIR)$(LIBRARYDIR)/libkpathsea.so.6'

uninstall:
	@each() { from='$(DESTDIR)'$$1; shift 2; for file; do rm -f "$$from/$${file##*/}"; done; }; \
	$(EACH_OF_THE_COMMAND); $(EACH_OF_THE_REPLACEMENTS)
	rm -f '$(DESTDIR)$(LIBRARYDIR)/libkpathsea.so.6'
	rmdir '$(DESTDIR)$(LIBRARYDIR)' 2>/dev/null || true
