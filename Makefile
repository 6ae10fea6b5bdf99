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
# For the check sums by which an upgrade and `uninstall` know our files. If empty, none are kept.
RECORDDIR ?= $(DATADIR)/fontware

CARGO_TARGET_DIR ?= target
BINARIES ?= $(CARGO_TARGET_DIR)/release
LIBRARY ?= $(CARGO_TARGET_DIR)/lib/libkpathsea.so.6

# `all` builds the library along with the programs, so that what they share is compiled once.
CRATES = -p kpse-capi

INSTALL_FILES = DESTDIR='$(DESTDIR)' BINDIR='$(BINDIR)' MANDIR='$(MANDIR)' DOCDIR='$(DOCDIR)' \
	BASHDIR='$(BASHDIR)' FISHDIR='$(FISHDIR)' ZSHDIR='$(ZSHDIR)' LIBRARYDIR='$(LIBRARYDIR)' \
	RECORDDIR='$(RECORDDIR)' BINARIES='$(BINARIES)' LIBRARY='$(LIBRARY)' sh packaging/install-files

.PHONY: all programs library install install-programs install-command install-replacements \
	install-library uninstall

# TeX's programs on macOS could not load the library, and a static build cannot make one.
all:
	@if rustc --print cfg | grep -Eq 'macos|crt-static'; then $(MAKE) programs; \
	else $(MAKE) library CRATES=--workspace; fi

programs:
	cargo build --release --locked --bins

# `install` writes a new file, which leaves the old one to the programs that have loaded it.
library:
	cargo build --release --locked $(CRATES)
	install -d "$$(dirname '$(LIBRARY)')"
	install -m 644 '$(CARGO_TARGET_DIR)/release/libkpathsea.so' '$(LIBRARY)'

# These build nothing, so that root never runs cargo. The library comes along if it has been built.
install: install-programs
	@test ! -f '$(LIBRARY)' || $(MAKE) install-library

install-programs: install-command
	@$(INSTALL_FILES) install replacements

install-command:
	@$(INSTALL_FILES) install command

install-replacements:
	@$(INSTALL_FILES) install replacements

install-library:
	@test -f '$(LIBRARY)' || { echo 'No $(LIBRARY): run make library first.' >&2; exit 1; }
	@$(INSTALL_FILES) install library

uninstall:
	@$(INSTALL_FILES) uninstall replacements
	@$(INSTALL_FILES) uninstall library
	@$(INSTALL_FILES) uninstall command
