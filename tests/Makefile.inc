## Every .bats file is run and every tests/programs/NAME.c is built: neither is listed here.
## A program may call into any layer of src/.

test_sources = $(wildcard $(srcdir)/tests/programs/*.c)
test_headers = $(wildcard $(srcdir)/tests/programs/*.h)
test_programs = $(test_sources:$(srcdir)/%.c=%) \
	$(patsubst $(srcdir)/tests/kernel/%.c,tests/programs/%,$(wildcard $(srcdir)/tests/kernel/*-probe.c))
build_test_program = $(MKDIR_P) $(@D) && $(COMPILE) -pthread $(LDFLAGS) -o $@ \
	$(filter %.c,$^) $(filter %.a,$^) $(LIBS)

tests/programs/%: tests/programs/%.c $(test_headers) $(layers)
	$(AM_V_CCLD)$(build_test_program)

tests/programs/%-probe: tests/kernel/%-probe.c tests/kernel/errno-name.h
	$(AM_V_CCLD)$(build_test_program)

test-programs: all-am $(test_programs)

## BATS_ARGS picks tests, as in BATS_ARGS='-f menu ../tests/device'.
check-local: test-programs
	@CAMSHIM_BUILD='$(abs_builddir)' $(srcdir)/tests/run-bats $(BATS_ARGS)

check-slow: test-programs
	@SLOW=1 CAMSHIM_BUILD='$(abs_builddir)' $(srcdir)/tests/run-bats

check-install: all
	@CAMSHIM_BUILD='$(abs_builddir)' $(srcdir)/tests/run-bats $(srcdir)/tests/install

## Each has a folder of tests and a group of packages.
check-desktop check-direct: test-programs
	@$(srcdir)/scripts/install-deps test $(@:check-%=%)
	@CAMSHIM_BUILD='$(abs_builddir)' $(srcdir)/tests/run-bats $(srcdir)/tests/$(@:check-%=%)

## CASES picks what to compare, as the head of tests/kernel/run-cases says.
check-kernel update-fixtures: all
	@stage=$$(mktemp -d) && trap 'rm -rf "$$stage"' EXIT && \
	$(MAKE) $(AM_MAKEFLAGS) -s install DESTDIR="$$stage" >/dev/null && \
	$(srcdir)/tests/kernel/run-cases $(if $(filter update-fixtures,$@),-w) \
		"$$stage$(exec_prefix)" $(CASES)

## CASES picks rows of tests/stacks/libcamera-tests, and .bats files there.
check-stacks: test-programs
	@$(srcdir)/scripts/install-deps stacks
	@stage=$$(mktemp -d) && trap 'rm -rf "$$stage"' EXIT && \
	$(MAKE) $(AM_MAKEFLAGS) -s install DESTDIR="$$stage" >/dev/null && chmod -R a+rX "$$stage" && \
	CAMSHIM_BUILD='$(abs_builddir)' $(srcdir)/tests/stacks/run-libcamera "$$stage$(exec_prefix)" $(CASES)

.PHONY: test-programs check-desktop check-direct check-install check-kernel check-slow check-stacks \
	update-fixtures

CLEANFILES += $(test_programs)
EXTRA_DIST += tests/run-bats tests/fixtures tests/kernel scripts $(test_sources) $(test_headers) \
	tests/common.bash tests/cli tests/clients tests/device tests/frames tests/import \
	tests/install tests/preload tests/profile tests/record tests/run tests/scripts tests/yaml
EXTRA_DIST += $(wildcard $(srcdir)/tests/programs/*.py)

## scripts/fuzz builds these, in a folder that it configures for clang.
tests/fuzz/%: tests/fuzz/%.c tests/fuzz/fuzz.h $(layers)
	$(AM_V_CCLD)$(build_test_program) -fsanitize=fuzzer

EXTRA_DIST += tests/desktop tests/direct tests/fuzz tests/stacks
