# The examples, each run as its own comment says.

load ../common

setup() {
	common_setup
	cp -R --no-preserve=mode "$SOURCE/examples" .
	mkdir state
}

# Without the variables of the bats and the make that run this file.
afresh() {
	env -i PATH="${PATH//"$BATS_LIBEXEC:"/}" TMPDIR="$BATS_TEST_TMPDIR/state" "$@"
}

need_module() {
	need pytest v4l2-ctl
	/usr/bin/python3 -c "import importlib.util as u, sys; sys.exit(not u.find_spec('$1'))" ||
		skip "needs Python's $1"
}

# bats test_tags=slow
@test "the pytest example passes and leaves no camera behind" {
	need_module cv2
	run -0 afresh pytest examples/pytest
	assert_contains "$output" "9 passed"
	assert_equal "$(find state -name 'camshim*')" ""
}

# bats test_tags=slow
@test "under xdist, the pytest example gives each worker cameras of its own" {
	need_module cv2
	need_module xdist
	cd examples/pytest
	# Both workers run it at once, and each waits until the other has its camera.
	cat >test_apart.py <<-'EOF'
		import glob, os, pathlib, time

		def test_apart(camera, worker_id):
		    pathlib.Path(worker_id).touch()
		    deadline = time.monotonic() + 20
		    while len(glob.glob("gw?")) < 2:
		        assert time.monotonic() < deadline
		        time.sleep(0.01)
		    assert camera.path == "/dev/video0"
		    assert not os.path.exists("/sys/devices/platform/camshim.1")
	EOF
	run -0 afresh pytest -n 2 --dist each
	assert_contains "$output" "20 passed"
	assert_equal "$(find "$BATS_TEST_TMPDIR/state" -name 'camshim*')" ""
}

@test "the pytest example passes on a failure and its report" {
	need pytest
	printf 'def test_it(camera):\n    assert camera.path == "other"\n' >examples/pytest/test_camera.py
	run -1 afresh pytest examples/pytest
	assert_contains "$output" "'/dev/video0' == 'other'"
	assert_equal "$(find state -name 'camshim*')" ""
}

@test "the bats example passes and leaves no camera behind" {
	need v4l2-ctl
	run -0 afresh bats --tap examples/bats/camera.bats
	assert_line "ok 2 a failing write is reported"
	assert_equal "$(find state -name 'camshim*')" ""
}

@test "the CTest example passes" {
	need cmake ctest
	cd examples/ctest
	afresh cmake -B build
	afresh cmake --build build
	run -0 afresh ctest --test-dir build --verbose
	assert_contains "$output" "brightness: 40"
}
