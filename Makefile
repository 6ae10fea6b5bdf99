# For packagers; docs/packaging.md has the details. It needs GNU make.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/fontware
BASHDIR ?= $(DATADIR)/bash-completion/completions
FISHDIR ?= $(DATADIR)/fish/vendor_completions.d
ZSHDIR ?= $(DATADIR)/zsh/site-functions
BINARIES ?= $(or $(CARGO_TARGET_DIR),target)/release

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

.PHONY: all install uninstall

all:
	cargo build --release --locked --bins

# It builds nothing, so that root never runs cargo.
install:
	@test -x '$(BINARIES)/fontware' || { echo 'No programs in $(BINARIES): run make first.' >&2; exit 1; }
	$(call each_folder,copy)

uninstall:
	$(call each_folder,delete)
