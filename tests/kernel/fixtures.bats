# Replays the recordings of real drivers and expects the answers that the kernel gave.
# `make update-fixtures CASES=NAME` writes both from the rows of kernel/cases.

load ../common

# for_each_case FUNCTION: calls it with NAME NODE SEED, and names every case that fails.
for_each_case() {
	local name node seed count=0 failed=()
	while read -r name node seed _; do
		[[ -n $name && $name != '#'* ]] || continue
		count=$((count + 1))
		"$1" "$name" "$node" "$seed" </dev/null || failed+=("$name")
	done <"$SOURCE/tests/kernel/cases"
	((count)) || fail "no cases"
	((${#failed[@]} == 0)) || fail "failed: ${failed[*]}"
}

replay() {
	camshim run --unpaced -p "$2=$FIXTURES/kernel/$1.yaml" -- \
		"$SOURCE/tests/kernel/probe" "$2" "$3" >"$1.txt" &&
		test -s "$1.txt" && assert_same_file "$1.txt" "$FIXTURES/kernel/$1.txt"
}

# An older recording may spell out what is now left to a default.
record_again() {
	local options=()
	[[ $3 != graph-* ]] || options=(--exercise)
	camshim run -p "$2=$FIXTURES/kernel/$1.yaml" -- camshim record "${options[@]}" "$2" >"$1.yaml" &&
		profile-tool rewrite "$1.yaml" >again.yaml &&
		profile-tool rewrite "$FIXTURES/kernel/$1.yaml" >first.yaml &&
		assert_same_file again.yaml first.yaml
}

@test "every recording answers as its driver did" {
	for_each_case replay
}

# bats test_tags=slow
@test "recording a replayed driver gives the same profile again" {
	for_each_case record_again
}

@test "every fixture belongs to a case" {
	local file name
	for file in "$FIXTURES"/kernel/*; do
		if [[ -d $file ]]; then
			grep -q "^${file##*/} *stored" "$SOURCE/tests/kernel/series" || fail "no series for $file"
		else
			name=$(basename "${file%.*}")
			grep -q "^${name}[[:space:]]" "$SOURCE/tests/kernel/cases" || fail "no case for $file"
		fi
	done
}
