# For packagers; docs/packaging.md has the details. Both GNU's make and BSD's can read it.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/fontware
BASHDIR ?= $(DATADIR)/bash-completion/completions
FISHDIR ?= $(DATADIR)/fish/vendor_completions.d
ZSHDIR ?= $(DATADIR)/zsh/site-functions
# A folder of its own, in which the dynamic loader does not look.
LIBRARYDIR ?= $(PREFIX)/lib/fontware

CARGO_TARGET_DIR ?= target
BINARIES ?= $(CARGO_TARGET_DIR)/release
LIBRARY ?= $(CARGO_TARGET_DIR)/lib/libkpathsea.so.6

# Calls the shell function `each` with every folder to install into, a mode, and its files.
EACH_FOLDER = set -e; \
	for source in src/bin/*.rs; do each '$(BINDIR)' 755 '$(BINARIES)'/"$$(basename $$source .rs)"; done; \
	each '$(MANDIR)/man1' 644 man/*.1; \
	each '$(MANDIR)/man5' 644 man/*.5; \
	each '$(BASHDIR)' 644 completions/bash/*; \
	each '$(FISHDIR)' 644 completions/fish/*; \
	each '$(ZSHDIR)' 644 completions/zsh/*; \
	each '$(DOCDIR)' 644 README.md LICENSE-*; \
	each '$(DOCDIR)/docs' 644 docs/*

.PHONY: all programs library install install-programs install-library uninstall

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

install-programs:
	@test -x '$(BINARIES)/fontware' || { echo 'No programs in $(BINARIES): run make first.' >&2; exit 1; }
	@each() { to='$(DESTDIR)'$$1 mode=$$2; shift 2; install -d "$$to"; install -m $$mode "$$@" "$$to"; }; \
	$(EACH_FOLDER)

install-library:
	@test -f '$(LIBRARY)' || { echo 'No $(LIBRARY): run make library first.' >&2; exit 1; }
	install -d '$(DESTDIR)$(LIBRARYDIR)'
	install -m 644 '$(LIBRARY)' '$(DESTDIR)$(LIBRARYDIR)/libkpathsea.so.6'

uninstall:
	@each() { from='$(DESTDIR)'$$1; shift 2; for file; do rm -f "$$from/$${file##*/}"; done; }; \
	$(EACH_FOLDER)
	rm -f '$(DESTDIR)$(LIBRARYDIR)/libkpathsea.so.6'
	rmdir '$(DESTDIR)$(LIBRARYDIR)' 2>/dev/null || true
