# RPM has no diversions, and the distribution's packages hold more than these programs.
# So ours get a folder of their own, which login shells put first on PATH; man follows PATH.
%global own %{_libdir}/fontware
# Cargo strips the programs.
%global debug_package %{nil}
%global _build_id_links none
# Our libkpathsea.so.6 is only for `fontware run`, and must not stand in for the distribution's.
%global __provides_exclude ^libkpathsea

# packaging/build defines fontware_version, and binaries, library and notices for what it has made.
Name:           fontware
Version:        %{fontware_version}
Release:        1%{?dist}
Summary:        Fast replacements for the font programs of TeX Live
# The second term is for a crate in the fontware command; THIRD-PARTY lists them all.
License:        (MIT OR Apache-2.0) AND MPL-2.0
Source0:        fontware-%{version}.tar.gz
BuildRequires:  cargo
BuildRequires:  gcc
BuildRequires:  make
Enhances:       texlive-kpathsea

%description
Versions of tftopl, pltotf, vftovp, vptovf, afm2tfm, ptftopl, ppltotf,
uptftopl, uppltotf, gftodvi, gftopk, gftype, pktogf, pktype, dvitype, dvicopy,
kpsewhich, kpsestat, kpseaccess and kpsereadlink that give the same output as
those of TeX Live 2026. The fontware command audits fonts, explains lookups
and draws proof sheets.

%prep
%setup -q

%build
%{!?binaries:make}

%install
make -s install %{?binaries:BINARIES=%{binaries}} %{?library:LIBRARY=%{library}} \
  DESTDIR=%{buildroot} PREFIX=%{_prefix} LIBRARYDIR=%{own}/lib/fontware \
  BINDIR=%{own}/bin MANDIR=%{own}/share/man DOCDIR=%{_docdir}/fontware
%{?notices:cat %{notices}}%{!?notices:packaging/notices} >%{buildroot}%{_docdir}/fontware/THIRD-PARTY
cd %{buildroot}
install -d .%{_bindir} .%{_mandir}/man1 .%{_sysconfdir}/profile.d
ln -sr .%{own}/bin/fontware .%{_bindir}
mv .%{own}/share/man/man1/fontware.1 .%{_mandir}/man1
mv .%{own}/share/man/man5 .%{_mandir}
cat >.%{_sysconfdir}/profile.d/fontware.sh <<'END'
case :$PATH: in
  *:%{own}/bin:*) ;;
  *) PATH=%{own}/bin:$PATH ;;
esac
END

%files
%doc %{_docdir}/fontware
%config(noreplace) %{_sysconfdir}/profile.d/fontware.sh
%{_bindir}/fontware
%{own}
%{_mandir}/man1/*
%{_mandir}/man5/*
%{_datadir}/bash-completion/completions/*
%{_datadir}/fish/vendor_completions.d/*
%{_datadir}/zsh/site-functions/*
