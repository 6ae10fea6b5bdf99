# RPM has no diversions, and the distribution's packages hold more than these programs.
# So ours get a directory of their own, which login shells put first on PATH; man follows PATH.
%global own %{_libdir}/fontware
%global own_library %{_libdir}/fontware-libkpathsea
%global places RECORDDIR= PREFIX=%{_prefix} BINDIR=%{own}/bin DOCDIR=%{_docdir}/fontware-cli
# Cargo strips the programs.
%global debug_package %{nil}
%global _build_id_links none
# The distribution's libkpathsea.so.6 must stay installed, so no package claims to provide it.
%global __provides_exclude ^libkpathsea
%global homepage %{getenv:FONTWARE_HOMEPAGE}

Name:           fontware
Version:        0.2.0
Release:        1%{?dist}
Summary:        Fast replacements for the font programs of TeX Live
# The later terms are those of vendored crates, which THIRD-PARTY lists.
License:        (MIT OR Apache-2.0) AND MIT AND BSD-3-Clause AND MPL-2.0 AND Unicode-3.0 AND Zlib
%if "%{homepage}" != ""
URL:            %{homepage}
%endif
Source0:        fontware-%{version}.tar.xz
BuildRequires:  cargo >= 1.95
BuildRequires:  gcc
BuildRequires:  make
# The library takes its version string from the distribution's.
BuildRequires:  /usr/bin/kpsewhich
Requires:       fontware-cli%{?_isa} = %{version}-%{release}
Enhances:       texlive-kpathsea

%description
Versions of tftopl, pltotf, vftovp, vptovf, afm2tfm, ptftopl, ppltotf,
uptftopl, uppltotf, gftodvi, gftopk, gftype, pktogf, pktype, dvitype, dvicopy,
kpsewhich, kpsestat, kpseaccess and kpsereadlink that give the same output as
those of TeX Live 2026. Login shells find them before the distribution's.

%package cli
Summary:        Finds out why a TeX font does not work
Conflicts:      fontware < 0.1.1

%description cli
The fontware command finds the font at fault in a PDF file or a log, explains
file lookups, checks and compares fonts and font packages, and draws proof
sheets. This package replaces none of TeX's programs.

%package libkpathsea
Summary:        Fast path search for all the programs of TeX Live
License:        MIT OR Apache-2.0
Requires(post): /usr/bin/kpsewhich
Requires(post): /usr/bin/awk
Requires(post): /usr/bin/find

%description libkpathsea
A version of libkpathsea.so.6 with which tex, bibtex, dvips and the others
start sooner. It is in a directory of its own, which the dynamic loader is told
to try first. The distribution's library stays as it is, and is in use again
when this package is removed.

%prep
%setup -q

%build
export CARGO_TARGET_DIR=target CARGO_NET_OFFLINE=true
export RUSTFLAGS="${RUSTFLAGS:-} --remap-path-prefix=$PWD=fontware"
# BINARIES and LIBRARY name files that have been built already.
[ -n "${BINARIES:-}" ] || make programs
if [ -z "${LIBRARY:-}" ]; then
  version=$(packaging/kpathsea-version)
  KPSE_VERSION_STRING=$version make library
fi
packaging/notices >THIRD-PARTY

%install
export CARGO_TARGET_DIR=target
make install-command install-library DESTDIR=%{buildroot} %{places} LIBRARYDIR=%{own}/lib/fontware
make install-replacements DESTDIR=%{buildroot} %{places} MANDIR=%{own}/share/man
make install-library DESTDIR=%{buildroot} LIBRARYDIR=%{own_library}
install packaging/switch-library %{buildroot}%{own_library}
cd %{buildroot}
rm .%{_docdir}/fontware-cli/LICENSE-*
chmod 755 .%{own}/lib/fontware/* .%{own_library}/*
install -d .%{_bindir} .%{_sysconfdir}/profile.d
ln -sr .%{own}/bin/fontware .%{_bindir}
cat >.%{_sysconfdir}/profile.d/fontware.sh <<'END'
case :$PATH: in
  *:%{own}/bin:*) ;;
  *) PATH=%{own}/bin:$PATH ;;
esac
END

%check
CARGO_TARGET_DIR=target CARGO_NET_OFFLINE=true cargo test --workspace --locked

%post libkpathsea
%{own_library}/switch-library resume

%preun libkpathsea
if [ "$1" = 0 ]; then
  %{own_library}/switch-library forget
fi

%files
%license LICENSE-APACHE LICENSE-MIT THIRD-PARTY
%config(noreplace) %{_sysconfdir}/profile.d/fontware.sh
%{own}/bin/[!f]*
%{own}/share
%{_datadir}/bash-completion/completions/[!f]*
%{_datadir}/fish/vendor_completions.d/[!f]*
%{_datadir}/zsh/site-functions/_[!f]*

%files cli
%license LICENSE-APACHE LICENSE-MIT THIRD-PARTY
%doc %{_docdir}/fontware-cli
%{_bindir}/fontware
%dir %{own}
%dir %{own}/bin
%{own}/bin/fontware
%{own}/lib
%{_mandir}/man1/*
%{_mandir}/man5/*
%{_datadir}/bash-completion/completions/fontware.bash
%{_datadir}/fish/vendor_completions.d/fontware.fish
%{_datadir}/zsh/site-functions/_fontware

%files libkpathsea
%license LICENSE-APACHE LICENSE-MIT THIRD-PARTY
%{own_library}
