# The manual pages, against the commands, options and profile keys that exist.

load ../common
load vocabulary

COMMAND_PAGE=$SOURCE/man/camshim.1 PROFILE_PAGE=$SOURCE/man/camshim-profile.5

# tags PAGE HEADING: the words that have an entry under that heading.
tags() {
	awk -v heading="$2" '/^\.S[HS] / { inside = $2 == heading }
		inside && tag { $1 = ""; print } { tag = $0 == ".TP" }' "$1" |
		sed 's/\\-/-/g; s/[",]/ /g' | tr -s ' ' '\n' | sed '/^$/d' | sort
}

@test "camshim(1) has exactly the commands that exist" {
	assert_equal "$(sed -n 's/^\.SS //p' "$COMMAND_PAGE" | sort)" "$(commands)"
}

@test "camshim(1) has exactly the options of each command" {
	assert_contains "$(options_of run)" --unpaced
	for command in $(commands); do
		assert_equal "$(tags "$COMMAND_PAGE" "$command" | option_words)" "$(options_of "$command")"
	done
}

@test "camshim(1) has every variable that the library reads" {
	assert_equal "$(tags "$COMMAND_PAGE" ENVIRONMENT | grep ^CAMSHIM_)" \
		"$(grep -ohE '"CAMSHIM_[A-Z_]+"' "$SOURCE"/src/{preload/*.c,direct/protocol.h} | tr -d '"' | sort -u)"
}

# bats test_tags=slow
@test "camshim-profile(5) has exactly the keys of each kind of mapping" {
	while read -r _ heading text; do
		[[ $heading == - ]] ||
			assert_equal "$(tags "$PROFILE_PAGE" "$heading")" "$(keys_offered "$text")"
	done < <(mappings)
}

@test "the example in camshim-profile(5) is a sound profile" {
	sed -n '/^\.EX/,/^\.EE/ { /^\./d; s/\\-/-/g; p }' "$PROFILE_PAGE" >p.yaml
	camshim check --strict p.yaml
}

@test "the pages format without a warning" {
	need groff
	for page in "$COMMAND_PAGE" "$PROFILE_PAGE"; do
		run -0 groff -man -Tutf8 -ww -z "$page"
		assert_output ""
	done
}
