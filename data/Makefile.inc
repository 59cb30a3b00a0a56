## What other tools read: man, bash, pkg-config and editors.
dist_man_MANS = man/camshim.1 man/camshim-profile.5
dist_pkgdata_DATA = data/profile.schema.json

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = data/completion/camshim

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = camshim.pc
