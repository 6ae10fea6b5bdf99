# For packagers; docs/packaging.md has the details. It needs GNU make.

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

target := $(or $(CARGO_TARGET_DIR),target)
BINARIES ?= $(target)/release
LIBRARY ?= $(target)/lib/libkpathsea.so.6

programs := $(basename $(notdir $(wildcard src/bin/*.rs)))
documents := $(wildcard README.md LICENSE-*)

# Applies $(1) to each folder to install into, its files, and their mode.
define each_folder
$(call $(1),$(BINDIR),$(addprefix $(BINARIES)/,$(programs)),755)
$(call $(1),$(MANDIR)/man1,$(wildcard man/*.1),644)
$(call $(1),$(MANDIR)/man5,$(wildcard man/*.5),644)
$(call $(1),$(BASHDIR),$(wildcard completions/bash/*),644)
$(call $(1),$(FISHDIR),$(wildcard completions/fish/*),644)
$(call $(1),$(ZSHDIR),$(wildcard completions/zsh/*),644)
$(call $(1),$(DOCDIR),$(documents),644)
$(call $(1),$(DOCDIR)/docs,$(wildcard docs/*),644)
endef
copy = install -d '$(DESTDIR)$(1)' && install -m $(3) $(2) '$(DESTDIR)$(1)'
delete = rm -f $(foreach file,$(notdir $(2)),'$(DESTDIR)$(1)/$(file)')

.PHONY: all programs library install install-programs install-library uninstall

all: programs library

programs:
	cargo build --release --locked --bins

# `install` writes a new file, which leaves the old one to the programs that have loaded it.
library:
	cargo build --release --locked -p kpse-capi
	install -d '$(dir $(LIBRARY))'
	install -m 644 '$(target)/release/libkpathsea.so' '$(LIBRARY)'

# These build nothing, so that root never runs cargo. The library comes along if it has been built.
install: install-programs $(if $(wildcard $(LIBRARY)),install-library)

install-programs:
	@test -x '$(BINARIES)/fontware' || { echo 'No programs in $(BINARIES): run make first.' >&2; exit 1; }
	$(call each_folder,copy)

install-library:
	@test -f '$(LIBRARY)' || { echo 'No $(LIBRARY): run make library first.' >&2; exit 1; }
	install -d '$(DESTDIR)$(LIBRARYDIR)'
	install -m 644 '$(LIBRARY)' '$(DESTDIR)$(LIBRARYDIR)/libkpathsea.so.6'

uninstall:
	$(call each_folder,delete)
	$(call delete,$(LIBRARYDIR),libkpathsea.so.6)
	rmdir '$(DESTDIR)$(LIBRARYDIR)' 2>/dev/null || true
