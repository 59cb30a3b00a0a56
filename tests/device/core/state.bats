# Subscriptions and priority belong to the open file, values to the device.

load ../../common
load ../controls/controls

files() { with_each "framework uvcvideo" plain events-files "$@"; }

@test "a higher priority stops other files' writes" { files priority; }
@test "subscriptions and priority follow dup" { files follows_dup; }
@test "subscriptions and priority follow fork" { files follows_fork; }
@test "subscriptions and priority follow exec" { files follows_exec; }
@test "subscriptions and priority follow recvmsg" { files follows_socket recvmsg; }
@test "subscriptions and priority follow recvmmsg" { files follows_socket recvmmsg; }
@test "subscriptions and priority end with a killed process" { files ends_with_process; }
@test "a value outlives the last close" { files value_outlives_close; }

# bats test_tags=slow
@test "SIGKILL among many writers leaves no lock and no torn value" {
	with_each framework large controls-stress crowd
}

@test "a write that dies half-way is undone" {
	with_each "framework uvcvideo" large controls-stress half_way
}

# KILL_STRIDE=1 tries every instruction.
killed() {
	unsanitized "stepping through the runtime takes too long"
	run camshim run -p generic -- killed-anywhere "$1" "${KILL_STRIDE:-211}"
	((status != 77)) || skip "ptrace or seccomp is forbidden"
	assert_status 0
}

# bats test_tags=slow
@test "SIGKILL in the course of a write undoes all of it or none" { killed with_robust_list; }
# bats test_tags=slow
@test "also in a thread with no robust list, as under musl" { killed without_robust_list; }
# bats test_tags=slow
@test "also where there are no such lists, as in an emulator" { killed as_in_emulator; }
