# Replays the recordings of uvc-variant's cameras, and expects the answers that each kernel gave to
# every probe on every node. `make update-fixtures` writes both.

load ../common

# replay_series SERIES: names every camera that fails.
replay_series() {
	local camera failed=()
	need xz
	for camera in desk laptop ptz dongle flaky; do
		tar -xJf "$FIXTURES/kernel/$1/$camera.tar.xz"
		"$SOURCE/tests/kernel/replay-camera" "$FIXTURES/kernel/$1/$camera.yaml" "$camera" "$camera-fake" 1 ||
			failed+=("$camera")
	done
	((${#failed[@]} == 0)) || fail "failed: ${failed[*]}"
}

# bats test_tags=slow
@test "five cameras answer as on Linux 6.1" { replay_series 6.1; }
@test "five cameras answer as on Linux 6.12" { replay_series 6.12; }
# bats test_tags=slow
@test "five cameras answer as on Linux 6.18" { replay_series 6.18; }
# bats test_tags=slow
@test "five cameras answer as on Linux 7.3" { replay_series 7.3; }

@test "a recording does not pass for another kernel's" {
	need xz
	tar -xJf "$FIXTURES/kernel/7.3/desk.tar.xz"
	run -1 "$SOURCE/tests/kernel/replay-camera" "$FIXTURES/kernel/6.12/desk.yaml" desk fake 1
	assert_matches "$output" 'video0-sweep: [1-9][0-9]* of'
}
