# Programs built with sanitizers and hardening, or run on another allocator or a simulator.

load ../common

# build COMPILER FLAG...: makes ./guest
build() {
	need "$1"
	"$@" -g -O2 -D_GNU_SOURCE -pthread -o guest "$SOURCE/tests/programs/guest.c"
}

# passes [WRAPPER...]: with nothing on standard error.
passes() {
	run -0 camshim run -- "$@" ./guest tour
	assert_output 128
	run -0 camshim run -- "$@" ./guest in_threads
	assert_output ""
}

# bats test_tags=slow
@test "gcc's ASan" {
	build gcc -fsanitize=address,undefined
	passes
}

# bats test_tags=slow
@test "clang's ASan" {
	build clang -fsanitize=address
	passes
}

@test "ASan still finds a program's own fault" {
	need gcc
	echo '#include <stdlib.h>
		int main(void) { char *p = malloc(1); free(p); return *p; }' |
		gcc -w -fsanitize=address -x c -o faulty -
	run ! camshim run -- ./faulty
	assert_contains "$output" heap-use-after-free
}

# These TSans cannot cope with the address randomisation of newer kernels.
without_randomisation() {
	if setarch -R true 2>/dev/null; then passes setarch -R; else passes; fi
}

# bats test_tags=slow
@test "gcc's TSan" {
	build gcc -fsanitize=thread
	without_randomisation
}

# bats test_tags=slow
@test "clang's TSan" {
	build clang -fsanitize=thread
	without_randomisation
}

# bats test_tags=slow
@test "_FORTIFY_SOURCE=3 and 64-bit offsets" {
	build gcc -D_FORTIFY_SOURCE=3 -D_FILE_OFFSET_BITS=64
	passes
}

# bats test_tags=slow
@test "jemalloc, before and after us" {
	local jemalloc
	jemalloc=$(gcc -print-file-name=libjemalloc.so.2)
	[[ -f $jemalloc ]] || skip "missing tool: libjemalloc2"
	build gcc
	LD_PRELOAD=$jemalloc passes
	run -0 env LD_PRELOAD="$LIBRARY:$jemalloc" CAMSHIM_PROFILE=webcam ./guest tour
	assert_output 128
}

# bats test_tags=slow
@test "valgrind finds no fault, and knows which bytes were filled in" {
	need valgrind
	build gcc -gdwarf-4
	run -0 camshim run -- valgrind -q --error-exitcode=9 --leak-check=full ./guest tour
	assert_output 128
}
