# shellcheck shell=bash
# shows: Output written on logo10.600gf
# shows: 1 output file written: job.0
mf-nowin -recorder '\mode=ljfour; input logo10'
echo 'delimiters (); prologues := 3; shipout "y" infont "cmr10"; end' >job.mp
mpost -ini -recorder job
