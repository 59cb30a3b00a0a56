# v4l2-compliance with its streaming tests.

load ../common

setup() {
	need v4l2-compliance
	common_setup
}

# A paced camera drops frames on a busy machine, which gives a warning, so there only failures count.
assert_compliant() {
	run camshim run -p "$1" -- v4l2-compliance -s 10
	assert_contains "$output" 'Failed: 0,'
	run camshim run --unpaced -p "$1" -- v4l2-compliance -s 10
	assert_matches "$output" 'Failed: 0, Warnings: 0$'
	assert_contains "$output" 'test MMAP (epoll): OK'$'\n'
	assert_contains "$output" 'test USERPTR (select): OK'$'\n'
	assert_status 0
}

@test "generic is compliant" { assert_compliant generic; }
# bats test_tags=slow
@test "a multi-planar camera is compliant" { assert_compliant "$FIXTURES/clients/multi-planar.yaml"; }

@test "webcam fails what the real uvcvideo driver fails, and nothing else" {
	run camshim run -p webcam -- v4l2-compliance -s 10
	assert_equal "$(sed -n 's/.*test \(.*\): FAIL$/\1/p' <<<"$output")" 'VIDIOC_G/S_CTRL
VIDIOC_G/S/TRY_EXT_CTRLS
VIDIOC_REQBUFS/CREATE_BUFS/QUERYBUF
MMAP (no poll)
MMAP (select)
MMAP (epoll)'
	assert_contains "$output" 'Failed: 6,'
}

# bats test_tags=slow
@test "vim2m fails what the real driver fails, and nothing else" {
	run camshim run -p vim2m -- v4l2-compliance -m 0 -s 10
	assert_equal "$(sed -n 's/.*test \(.*\): FAIL$/\1/p' <<<"$output")" 'VIDIOC_REQBUFS/CREATE_BUFS/QUERYBUF
Requests'
	assert_contains "$output" 'test MMAP (epoll): OK'$'\n'
}

@test "hdmi-tc358743 passes, with its sub-device and its graph" {
	run -0 camshim run -p hdmi-tc358743 -- v4l2-compliance -m 0
	assert_contains "$output" $'test VIDIOC_ENUM/G/S/QUERY_DV_TIMINGS: OK\n'
	assert_contains "$output" $'test VIDIOC_G/S_EDID: OK\n'
}
