# A process's first look into /dev, /sys or /run finds or makes the cameras, and must not show it.

load ../common

launched() { camshim run -- "$@"; }
preloaded() { env LD_PRELOAD="$LIBRARY" CAMSHIM_PROFILE=webcam "$@"; }

@test "it fits in the smallest stack that a thread can have" {
	unsanitized "the runtime has stacks of its own"
	local way call used
	for way in launched preloaded; do
		# Half of those 16 KiB for a path, and three quarters for a listing.
		for call in stat:8192 open:8192 listing:12288; do
			used=$(LD_BIND_NOW=1 "$way" first-look measures_stack "${call%:*}")
			((used < ${call#*:})) || fail "$way, ${call%:*} takes $used bytes"
		done
	done
}

@test "it is made under a lock that another library's fork handler waits for" {
	launched timeout -s KILL 30 first-look under_forks_lock
	preloaded timeout -s KILL 30 first-look under_forks_lock
}

# bats test_tags=slow
@test "another thread forks in the middle of it" {
	unsanitized "the runtime's allocator is not safe across fork"
	for _ in {1..25}; do
		launched timeout -s KILL 30 first-look beside_forks
		preloaded timeout -s KILL 30 first-look beside_forks
	done
}
