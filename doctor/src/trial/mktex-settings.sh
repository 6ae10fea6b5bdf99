# shellcheck shell=sh disable=SC2016,SC2034
# Makes mktextfm, mktexpk and mktexmf write only into the directory FONTWARE_SCRATCH.

# The site's choices of mode and resolution still count.
site_settings=$(kpsewhich --format='web2c files' mktex.cnf)
if [ -r "$site_settings" ]; then
  # shellcheck source=/dev/null
  . "$site_settings"
fi

unset USE_TEXMFVAR USE_VARTEXFONTS
MT_FEATURES=none
MT_DESTROOT=$FONTWARE_SCRATCH
# The scripts evaluate these three once more.
MT_TFMDESTDIR='$FONTWARE_SCRATCH'
MT_PKDESTDIR='$FONTWARE_SCRATCH'
MT_MFDESTDIR='$FONTWARE_SCRATCH'
# No ls-R is to list these fonts.
MT_MKTEXUPD=true

# When METAFONT fails, the scripts move its log into the user's directory, over any file of that
# name. They have no setting against that.
mv() {
  for destination; do :; done
  [ "$destination" = "$KPSE_DOT" ] || command mv "$@"
}
