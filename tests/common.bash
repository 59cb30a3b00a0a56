# Shared by every bats file, which starts with `load ../common`.
#
#   $CAMSHIM_BUILD   the build folder; it and its tests/programs are on PATH
#   $LIBRARY         libcamshim.so in that folder
#   $SOURCE          the root of the source tree
#   $FIXTURES        tests/fixtures
#
# A test starts in an empty folder of its own. A file with its own setup calls common_setup first.

bats_require_minimum_version 1.8.0

SOURCE=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
if [[ -z ${CAMSHIM_BUILD-} ]]; then
	CAMSHIM_BUILD=$SOURCE
	[[ ! -d $SOURCE/build ]] || CAMSHIM_BUILD=$SOURCE/build
fi
CAMSHIM_BUILD=$(realpath "$CAMSHIM_BUILD")
export SOURCE CAMSHIM_BUILD
export LIBRARY=$CAMSHIM_BUILD/libcamshim.so FIXTURES=$SOURCE/tests/fixtures
export PATH=$CAMSHIM_BUILD:$CAMSHIM_BUILD/tests/programs:$PATH
export BATS_TEST_TIMEOUT=${BATS_TEST_TIMEOUT:-60}

common_setup() {
	unset CAMSHIM_PROFILE CAMSHIM_DIR CAMSHIM_KEY CAMSHIM_TRACE
	cd "$BATS_TEST_TMPDIR" || return
}

setup() {
	common_setup
}

# need TOOL...: skips the test if one is not installed. CI looks for this wording.
need() {
	local tool
	for tool; do
		command -v "$tool" >/dev/null || skip "missing tool: $tool"
	done
}

need_root() {
	((EUID == 0)) || skip "only root can do this"
}

# unsanitized REASON: skips the test under scripts/sanitize.
unsanitized() {
	[[ -z ${SANITIZED-} ]] || skip "$1"
}

# wait_until COMMAND...: repeats the command until it succeeds, for $WAIT_SECONDS at most.
wait_until() {
	local deadline=$((SECONDS + ${WAIT_SECONDS:-20}))
	until "$@"; do
		((SECONDS < deadline)) || fail "gave up waiting for: $*" || return
		sleep 0.01
	done
}

# need_direct: skips the test where the system or the build has no `run --direct`.
need_direct() {
	local reason
	reason=$(camshim run --direct -- true 2>&1) ||
		{ [[ $reason == *'--direct cannot be used'* ]] && skip "$reason"; } || fail "$reason"
}

# share_build: lets every user reach the test's folder, and a copy of the build at $SHARED_BUILD.
share_build() {
	local folder=$BATS_TEST_TMPDIR
	SHARED_BUILD=$BATS_TEST_TMPDIR.build
	[[ ! -d $SHARED_BUILD ]] || return 0
	mkdir -p "$SHARED_BUILD/tests"
	cp -RL "$CAMSHIM_BUILD"/{camshim,libcamshim.so,profiles} "$SHARED_BUILD"
	cp -RL "$CAMSHIM_BUILD/tests/programs" "$SHARED_BUILD/tests"
	chmod -R a+rX "$SHARED_BUILD"
	while [[ $folder == "$BATS_RUN_TMPDIR"* ]]; do
		chmod a+x "$folder"
		folder=${folder%/*}
	done
}

# as_user COMMAND...: runs the command without root. Root becomes nobody, who is given the
# test's folder and a copy of the build; PATH and $LIBRARY, in arguments too, lead to the copy.
as_user() {
	if ((EUID)); then
		"$@"
		return
	fi
	share_build
	local copy=$SHARED_BUILD
	chown -R 65534:65534 "$BATS_TEST_TMPDIR"
	setpriv --reuid 65534 --regid 65534 --clear-groups env -u XDG_RUNTIME_DIR \
		HOME="$BATS_TEST_TMPDIR" CAMSHIM_BUILD="$copy" LIBRARY="$copy/libcamshim.so" \
		PATH="$copy:$copy/tests/programs:/usr/local/bin:/usr/bin:/bin" \
		"${@//"$LIBRARY"/$copy/libcamshim.so}"
}

# fail LINE...
fail() {
	printf '%s\n' "$@" >&2
	return 1
}

# assert_equal ACTUAL EXPECTED
assert_equal() {
	[[ $1 == "$2" ]] && return
	diff -u --label expected --label actual <(printf '%s\n' "$2") <(printf '%s\n' "$1") >&2
	return 1
}

# assert_contains TEXT PART
assert_contains() {
	[[ $1 == *"$2"* ]] || fail "expected to find: $2" "in:" "$1"
}

# refute_contains TEXT PART
refute_contains() {
	[[ $1 != *"$2"* ]] || fail "expected not to find: $2" "in:" "$1"
}

# assert_matches TEXT EXTENDED_REGEX
assert_matches() {
	[[ $1 =~ $2 ]] || fail "expected a match of: $2" "in:" "$1"
}

# assert_same_file ACTUAL EXPECTED
assert_same_file() {
	cmp -s "$1" "$2" && return
	diff -u "$2" "$1" | head -n 40 >&2
	return 1
}

# The rest look at the last `run`.

# assert_status NUMBER
assert_status() {
	[[ ${status-} == "$1" ]] ||
		fail "expected status $1, got ${status-none}" "${output-}" "${stderr-}"
}

# assert_output TEXT: the whole output.
assert_output() {
	assert_equal "${output-}" "$1"
}

# assert_line TEXT: one whole line of the output.
assert_line() {
	grep -qxF -e "$1" <<<"${output-}" || fail "expected the line: $1" "in:" "${output-}"
}
