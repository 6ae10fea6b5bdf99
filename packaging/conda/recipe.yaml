# For rattler-build, in an unpacked source archive. conda-forge's texlive-core is linked
# statically with kpathsea, so there is no package of the library.

recipe:
  name: fontware
  version: 0.2.0

source:
  path: ../..
  use_gitignore: false

build:
  number: 0
  skip: win

outputs:
  - staging:
      name: fontware-build
    requirements:
      build:
        - ${{ compiler('rust') }}
        - ${{ compiler('c') }}
        - ${{ stdlib('c') }}
        - make
    build:
      script: packaging/conda/install

  - package:
      name: fontware-cli
    inherit: fontware-build
    build:
      files:
        include: [bin/**, libexec/fontware/bin/fontware, share/**]
    tests:
      - script: fontware --version
    about:
      summary: Finds out why a TeX font does not work

  - package:
      name: fontware
    inherit: fontware-build
    build:
      files:
        include: [etc/**, libexec/**]
        exclude: [libexec/fontware/bin/fontware]
    requirements:
      run:
        - ${{ pin_subpackage('fontware-cli', exact=True) }}
    tests:
      - script: tftopl --version | grep fontware
    about:
      summary: Fast replacements for the font programs of TeX Live

# packaging/conda/pack adds the homepage here, if there is one.
about:
  license: (MIT OR Apache-2.0) AND MIT AND BSD-3-Clause AND MPL-2.0 AND Unicode-3.0 AND Zlib
  license_file: [LICENSE-APACHE, LICENSE-MIT, THIRD-PARTY]
