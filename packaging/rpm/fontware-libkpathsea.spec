%global own %{_libdir}/fontware-libkpathsea
# Cargo strips the library.
%global debug_package %{nil}
%global _build_id_links none
# The distribution's library must stay installed, so this package does not claim to provide it.
%global __provides_exclude ^libkpathsea

# packaging/build defines fontware_version, and library and notices for what it has made.
Name:           fontware-libkpathsea
Version:        %{fontware_version}
Release:        1%{?dist}
Summary:        Fast path search for all the programs of TeX Live
License:        MIT OR Apache-2.0
Source0:        fontware-%{version}.tar.gz
BuildRequires:  cargo
BuildRequires:  gcc
BuildRequires:  make
Requires(post): /usr/bin/kpsewhich
Requires(post): /usr/bin/awk
Requires(post): /usr/bin/find

%description
A version of libkpathsea.so.6 with which tex, bibtex, dvips and the others
start sooner. It lies in a folder of its own, which the dynamic loader is told
to try first. The distribution's library stays as it is, and is in use again
when this package is removed.

%prep
%setup -q -n fontware-%{version}

%build
%{!?library:make library}

%install
make -s install-library %{?library:LIBRARY=%{library}} DESTDIR=%{buildroot} LIBRARYDIR=%{own}
install packaging/switch-library %{buildroot}%{own}
install -D -m 644 -t %{buildroot}%{_docdir}/%{name} LICENSE-*
%{?notices:cat %{notices}}%{!?notices:packaging/notices} >%{buildroot}%{_docdir}/%{name}/THIRD-PARTY

%post
%{own}/switch-library resume

%preun
if [ "$1" = 0 ]; then
  rm -f /etc/fontware-libkpathsea.off
  %{own}/switch-library suspend
fi

%files
%doc %{_docdir}/%{name}
%{own}
