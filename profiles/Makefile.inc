profilesdir = $(pkgdatadir)/profiles
dist_profiles_DATA = \
	profiles/generic.yaml \
	profiles/webcam.yaml

## The program and the library look beside themselves first, so they work before installation.
all-local:
	@test -e profiles || ln -s '$(abs_srcdir)/profiles' profiles

distclean-local:
	test ! -L profiles || rm profiles
