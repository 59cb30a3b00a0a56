# v4l2-compliance with its streaming and request tests, on the kernel's test drivers.

# bats file_tags=slow

load ../common

setup() {
	need v4l2-compliance
	common_setup
}

# Version 1.22 fails these on the real vivid of Linux 6.12, mostly for being older than it.
REAL_FAILURES='VIDIOC_G/S/TRY_EXT_CTRLS
VIDIOC_G/S_CTRL
VIDIOC_QUERYCTRL
VIDIOC_QUERY_EXT_CTRL/QUERYMENU
VIDIOC_REQBUFS/CREATE_BUFS/QUERYBUF'
FORMAT_NAMES=VIDIOC_ENUM_FMT/FRAMESIZES/FRAMEINTERVALS

# assert_fails_only REPORT TESTS...
assert_fails_only() {
	assert_equal "$(sed -n 's/.*test \(.*\): FAIL$/\1/p' "$1" | sort -u)" "$(printf '%s\n' "${@:2}" | sort)"
	assert_contains "$(<"$1")" $'test Requests: OK\n'
	assert_contains "$(<"$1")" "test MMAP (epoll): ${STREAMING:-OK}"$'\n'
	assert_contains "$(<"$1")" 'test Disconnect: OK'
}

@test "vivid with one webcam fails what the real driver fails, and nothing else" {
	run -1 camshim run -p "$FIXTURES/kernel/vivid-requests.yaml" -- v4l2-compliance -m 0 -s 5
	echo "$output" >report
	assert_fails_only report "$REAL_FAILURES" $FORMAT_NAMES
	assert_contains "$output" '/dev/media0: 62, Succeeded: 56, Failed: 6,'
}

# Each node has a run of its own, since they spend most of their time asleep.
@test "so do the shipped vivid's video, metadata and touch nodes" {
	local node runs=()
	for node in video0 video1 video2 video3 v4l-touch0; do
		camshim run -p vivid -- v4l2-compliance -d /dev/$node -s 5 >$node &
		runs+=($!)
	done
	wait "${runs[@]}" || true
	assert_fails_only video1 "$REAL_FAILURES" $FORMAT_NAMES VIDIOC_G/S_EDID
	assert_fails_only video3 "$REAL_FAILURES" VIDIOC_G/S_EDID
	assert_fails_only v4l-touch0 "$REAL_FAILURES"
	assert_fails_only video0 "$REAL_FAILURES" $FORMAT_NAMES
	# The tool leaves the HDMI input in use, which has no metadata.
	STREAMING='OK (Not Supported)' assert_fails_only video2 "$REAL_FAILURES"
}
