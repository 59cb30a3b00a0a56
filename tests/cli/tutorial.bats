# The commands of docs/tutorial.md, taken from that page.

load ../common

# bats test_tags=slow
@test "the tutorial's test fails, passes, fails on a fault, and passes with the last mend" {
	need v4l2-ctl ffmpeg
	sed -n '/^```sh/,/^```$/ { /^```/!p }' "$SOURCE/docs/tutorial.md" >steps
	run -0 --separate-stderr sh -e steps
	assert_contains "$output" 'Bytes per Line    : 1280'
	assert_equal "$(grep -xE 'FAILED|PASSED' <<<"$output" | xargs)" 'FAILED PASSED FAILED'
	assert_matches "$output" $'red [0-9]+, green [0-9]+\nFAILED'
	sed -i 's/--stream-mmap/& --stream-skip=1/' snapshot
	camshim run -p flaky.yaml -- ./test-snapshot
}
