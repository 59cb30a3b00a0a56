#!/usr/bin/env bats
# camshim import: each fact of a whole listing comes back from v4l2-ctl, or is named in a warning

load ../common

setup() {
	common_setup
	need v4l2-ctl python3
}

judge() {
	python3 "$BATS_TEST_DIRNAME/replay-listing.py" "$1"
}

# Other people's pastes cannot be shipped.
@test "pastes from bug reports" {
	local listing failures=0
	[[ -d ${LISTINGS-} ]] || skip "no folder of pastes; name one in LISTINGS"
	for listing in "$LISTINGS"/*.txt; do
		judge "$listing" || failures=$((failures + 1))
	done
	assert_equal "$failures" 0
}

# bats test_tags=slow
@test "what shipped profiles print" {
	local profile
	for profile in webcam hdmi-tc358743 rockchip-rkisp vim2m loopback; do
		# shellcheck disable=SC2016 # for the inner shell
		camshim run -p "$profile" -- sh -xc 'for node in /dev/video*; do
			v4l2-ctl -d "$node" --all --list-formats-ext --list-formats-out-ext
		done' >"$profile.txt" 2>&1
		judge "$profile.txt"
	done
}

@test "the judge notices a line that is neither replayed nor named" {
	printf '%s\n' 'hue (int) : min=0 max=9 step=1 default=0 value=0' '' 'so Global Alpha: 0xff' >listing
	run ! judge listing
	assert_contains "$output" 'listing:3: changed in silence'
}
