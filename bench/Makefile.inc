EXTRA_DIST += bench/run bench/measure.c
CLEANFILES += bench/measure

bench/measure: bench/measure.c
	$(AM_V_CCLD)$(MKDIR_P) bench && $(COMPILE) $(LDFLAGS) -o $@ $< $(LIBS)

bench: all-am bench/measure
	@CAMSHIM_BUILD='$(abs_builddir)' $(srcdir)/bench/run

.PHONY: bench
