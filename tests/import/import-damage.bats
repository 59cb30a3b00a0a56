#!/usr/bin/env bats
# camshim import: what happens to a listing on its way into a report

load ../common
load import

# survives COMMAND...: the sample, put through the filter, gives the same profile and no warning.
survives() {
	sample | import
	mv p.yaml clean.yaml
	sample | "$@" >damaged
	! cmp -s damaged <(sample) || fail "the filter changed nothing"
	import <damaged
	assert_same_file p.yaml clean.yaml
	refute_contains "$(<messages)" warning
	refute_contains "$(<messages)" nodes
}

@test "prose, a prompt and a Markdown fence" {
	# shellcheck disable=SC2016 # Markdown
	survives sed -e '1i It fails. Steps:\n1: plug it in\n```\nme@attic:~$ v4l2-ctl --all' -e '$a ```'
}

@test "quoting and commenting" {
	survives sed 's/^/> > /'
	survives sed 's/^/# /'
}

@test "log prefixes that change from line to line" {
	survives awk '{ printf "Mar  3 09:%d:%02d attic probe[%d]: %s\n", NR, NR, NR * 7, $0 }'
	survives cat -n
}

@test "lost indentation, and empty lines between all others" {
	survives squeeze
	survives sed G
}

@test "lost line ends" {
	survives tr '\n' ' '
}

@test "lines wrapped between words" {
	local width
	for width in 48 56 64 72 80; do
		survives fold -s -w "$width"
	done
}

# bats test_tags=slow
@test "lines wrapped inside words" {
	local width
	for width in $(seq 56 110); do
		survives fold -w "$width"
	done
}

@test "quoted-printable" {
	survives sed -E 's/=/=3D/g; s/\t/=09/g; s/flags=3Dre/&=\n/; s/Attic Cam$/Attic=20Cam/'
}

@test "HTML, no-break spaces and escaped underscores" {
	survives sed 's/^/\&gt; /; s/  /\&nbsp;\xc2\xa0/g; s/_/\\_/g; s/$/<br>/'
}

@test "a terminal's colours" {
	survives sed 's/min/\x1b[01;31m&\x1b[m\x1b[K/'
}

@test "the whole output as one string in a log" {
	survives sed -z 's/\n/\\n/g; s/\t/\\t/g; s/.*/{"output": "&"}/'
}

@test "UTF-16 with Windows line ends" {
	need iconv
	survives bash -c "sed 's/$/\r/' | iconv -t UTF-16"
}

@test "a name that is not UTF-8 keeps its bytes, with a warning" {
	sample | sed 's/Attic Cam$/Caf\xe9/' | import
	assert_contains "$(<messages)" 'stdin:3: warning: this is not UTF-8'
	assert_contains "$(<p.yaml)" "card: !!binary $(printf 'Attic Cam: Caf\xe9' | base64)"
}

@test "a doubled paste" {
	survives sed -z p
}

@test "-l before -L" {
	survives bash -c 'tee whole | grep -v "^[[:space:]]*[0-9]:"; cat whole'
}

@test "a control that cannot be read is reported with its line" {
	import <<'END'
hue (int) : min=0 max=9 step=1 default=0 value=0
gamma (int) : min=0 max=
gain (int) : min=0 max=99999999999 step=1 default=0 value=0
and here (in : min=0 max=4 default=1
END
	assert_contains "$(<messages)" 'stdin:2: warning: left out'
	assert_contains "$(<messages)" 'stdin:3: warning: left out'
	assert_contains "$(<messages)" 'stdin:4: warning: left out'
	assert_equal "$(grep -c '{id:' p.yaml)" 1
}

@test "no damage to a whole listing gives a device that does not fit" {
	need v4l2-ctl
	camshim run -p hdmi-tc358743 -- v4l2-ctl --all --list-formats-ext >listing
	sed -i -E 's/(ID +: 0x0.)0/\1c/' listing
	run import-mutate listing 1 500
	assert_status 0
	refute_contains "$output" 'does not fit'
}

# bats test_tags=slow
@test "random damage always gives a profile that loads" {
	sample >listing
	run import-mutate listing 1 3000
	assert_status 0
	# A NUL at the very start makes it look like UTF-16.
	assert_matches "$(grep -v 'damaged UTF-16' <<<"$output")" '^(29[0-9][0-9]|3000)$'
}
