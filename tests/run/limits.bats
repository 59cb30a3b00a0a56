# Each limit of docs/profiles.md: input at it loads and input past it is refused, within a cap on
# memory and processor time that a quadratic path would break.

load ../common

# capped COMMAND...: the sanitizers reserve terabytes of addresses, and are slower.
capped() (
	if [[ ${SANITIZED-} ]]; then
		ulimit -t 50
	else
		ulimit -t 3 -v $((512 << 10))
	fi
	"$@"
)

# assert_refused COMMAND PART: with one line, which names the file and a place.
assert_refused() {
	run -1 capped camshim "$1" input
	assert_matches "$output" "^(camshim: )?input:[0-9]+:[^"$'\n'"]*\$"
	assert_contains "$output" "$2"
}

assert_runs() {
	run -0 capped camshim check input
	run -0 capped camshim run -p ./input -- ask opens
	assert_output ok
}

# limit GENERATOR NUMBER PART: the generator prints a profile with that many of something.
limit() {
	"$1" "$2" >input
	assert_runs
	"$1" $(($2 + 1)) >input
	assert_refused check "$3"
}

# listing_limit GENERATOR NUMBER PART
listing_limit() {
	"$1" "$2" >input
	run -0 capped camshim import input -o p.yaml
	run -0 capped camshim check p.yaml
	"$1" $(($2 + 1)) >input
	assert_refused import "$3"
}

# repeat COUNT TEXT: @ stands for the numbers from 1, and ^ for those from 0.
repeat() {
	awk -v count="$1" -v text="$2" 'BEGIN {
		parts = split(text, part, /[@^]/)
		for (i = 1; i <= count; i++) {
			at = 0
			for (p = 1; p < parts; p++) {
				at += length(part[p]) + 1
				printf "%s%d", part[p], i - (substr(text, at, 1) == "^")
			}
			printf "%s", part[parts]
		}
	}'
}

# padded TEXT BYTES
padded() {
	{ echo "$1" && yes "#$(repeat 40 ' .')"; } | head -c "$2"
}

own='{id: 0x0098f000, name: Own'

bytes() { padded 'version: 1' "$1"; }
controls() { echo controls: && repeat "$1" '- {id: @, name: A knob with a long name @}\n'; }
items() { echo "controls: [$own, menu: [$(repeat "$1" 'a,')]}]"; }
dimensions() { echo "controls: [$own, dims: [$(repeat "$1" '2,')]}]"; }
payload() { echo "controls: [$own, type: u8, dims: [$1]}]"; }
formats() { echo formats: && repeat "$1" '- {pixel_format: "@"}\n'; }
sizes() { echo "formats: [{pixel_format: GREY, sizes: {$(repeat "$1" '@x2: 30,')}}]"; }
rates() { echo "formats: [{pixel_format: GREY, sizes: {2x2: [$(repeat "$1" '@,')]}}]"; }
side() { echo "formats: [{pixel_format: GREY, sizes: $1x2}]"; }
frame_lines() { echo "formats: [{pixel_format: YUYV, sizes: 16384x$1}]"; }
frame_bytes() { echo "formats: [{pixel_format: MJPG, sizes: {2x2: {size_image: $1}}}]"; }
inputs() { echo inputs: && repeat "$1" '- {name: Input @}\n'; }
faults() { echo faults: && repeat "$1" '- {ioctl: G_FMT, after: @}\n'; }
nodes() { echo nodes: && repeat "$1" '- {}\n'; }
entities() { echo "media: {entities: [$(repeat "$1" '{name: e@, pads: [sink]},')]}"; }
pads() { echo "media: {entities: [{name: e, pads: [$(repeat "$1" 'sink,')]}]}"; }
directives() { repeat "$1" '%TAG !t@! tag:t\n' && echo '--- {version: 1}'; }
merges() { echo "device: $(repeat "$1" '{<<: ') {card: Deep} $(repeat "$1" '}')"; }

links() {
	echo 'media: {entities: [{name: e, pads: [source, sink]}], links: ['
	repeat "$1" '{from: [e, 0], to: [e, 1]},'
	echo ']}'
}

levels() {
	echo "formats: [{pixel_format: GREY, sizes: $(repeat $(($1 - 3)) '[') 2x2 $(repeat $(($1 - 3)) ']')}]"
}

levels_by_alias() {
	echo "formats: [{pixel_format: GREY, sizes: [&a0 2x2, $(repeat $(($1 - 1)) '&a@ [*a^],')]}]"
}

# In thousands, less the few that the rest takes.
expanded_values() {
	echo "formats: [{pixel_format: GREY, sizes: [&a [$(repeat 999 '~,')], $(repeat $(($1 - 2)) '*a,')]}]"
}

# In MiB, likewise.
expanded_text() {
	echo "formats: [&a {pixel_format: GREY, description: $(repeat 1048570 x)}, $(repeat $(($1 - 2)) '*a,')]"
}

payloads() {
	echo controls:
	repeat "$1" '- {id: @, name: C, type: u8, dims: [1024, 1024]}\n'
}

payloads_of_nodes() {
	echo 'nodes: [&a {controls: [{id: 1, name: C, type: u8, dims: [4096, 4096]}]},'
	echo "$(repeat $(($1 / 16 + ($1 % 16 > 0) - 1)) '*a,')]"
}

# bats test_tags=slow
@test "the size of a profile" { limit bytes $((16 << 20)) 'limit of 16 MiB'; }
@test "nesting" { limit levels 32 'limit of 32 levels'; }
@test "nesting through aliases" { limit levels_by_alias 32 'limit of 32 levels'; }
@test "merges" { limit merges 8 'limit of 8 levels'; }
@test "directives" { limit directives 100 'limit of 100 %TAG'; }
@test "values with aliases expanded" { limit expanded_values 2000 'limit of 2000000 keys'; }
@test "text with aliases expanded" { limit expanded_text 32 'limit of 32 MiB of text'; }
@test "controls" { limit controls 10000 'limit of 10000 controls'; }
# bats test_tags=slow
@test "menu items" { limit items 500000 'limit of 500000 menu items'; }
@test "dimensions" { limit dimensions 4 'at most 4'; }
@test "one payload" { limit payload $((16 << 20)) 'limit of 16 MiB'; }
@test "a node's payloads" { limit payloads 64 'limit of 64 MiB'; }
@test "a camera's payloads" { limit payloads_of_nodes 64 'limit of 64 MiB'; }
@test "formats" { limit formats 512 'limit of 512 formats'; }
@test "sizes" { limit sizes 16384 'limit of 16384 sizes'; }
@test "rates" { limit rates 256 'limit of 256 frame rates'; }
@test "a side" { limit side 65535 'sides up to 65535'; }
@test "a frame by its size" { limit frame_lines 16384 'limit of 512 MiB'; }
@test "a frame by its bytes" { limit frame_bytes $((512 << 20)) 'limit of 512 MiB'; }
@test "inputs" { limit inputs 64 'limit of 64 inputs'; }
@test "faults" { limit faults 1024 'limit of 1024 faults'; }
@test "nodes" { limit nodes 63 'limit of 63 other nodes'; }
@test "entities" { limit entities 512 'limit of 512 entities'; }
@test "pads" { limit pads 256 'limit of 256 pads'; }
@test "links" { limit links 2048 'limit of 2048 links'; }

@test "cameras, and nodes of one kind" {
	nodes 63 >input
	CAMSHIM_PROFILE=$(repeat 64 generic:) run -0 capped camshim run -- test -c /dev/video63
	CAMSHIM_PROFILE=$(repeat 65 generic:) run ! capped camshim run -- true
	assert_contains "$output" 'limit of 64 cameras'
	CAMSHIM_PROFILE=$(repeat 4 ./input:) run -0 capped camshim run -- test -c /dev/video255
	CAMSHIM_PROFILE=$(repeat 4 ./input:)generic run ! capped camshim run -- true
	assert_contains "$output" 'limit of 256 nodes of one kind'
}

@test "endless input, endless nesting and a bomb of aliases are refused" {
	run -1 capped camshim check /dev/zero
	assert_contains "$output" 'limit of 16 MiB'
	yes '[' | tr -d '\n' | head -c 16000000 >input
	assert_refused check 'limit of 32 levels'
	{ echo '- &a0 x' && repeat 100 '- &a@ [*a^, *a^, *a^]\n'; } >input
	assert_refused check 'aliases expanded'
}

# bats test_tags=slow
@test "many nodes with the most faults, each naming the last of the most controls" {
	{
		echo 'nodes: [&a {controls: ['
		repeat 10000 '{id: @, name: A knob with a long name @},'
		echo "], faults: [$(repeat 1024 '{control: a_knob_with_a_long_name_10000},')]},"
		echo "$(repeat 15 '*a,')]"
	} >input
	assert_runs
}

# bats test_tags=slow
@test "many nodes with the most sizes" {
	echo "nodes: [&a {$(sizes 16384)}, $(repeat 59 '*a,')]" >input
	assert_runs
}

@test "the most links, each naming the last entity by a long number" {
	{
		echo "media: {entities: [$(repeat 512 '{id: @0, name: e, pads: [source, sink]},')], links: ["
		echo "{from: &a [0x$(repeat 8000 0)1400, 0], to: &b [5120, 1]},"
		echo "$(repeat 2047 '{from: *a, to: *b},')]}"
	} >input
	assert_runs
}

@test "the most controls, all linked by name to the last" {
	{
		echo controls:
		repeat 9999 '- {id: @, name: Knob @, auto: the_automatic_one}\n'
		echo '- {id: 10000, name: The Automatic One, type: boolean}'
	} >input
	assert_runs
}

knob='knob 0x0098f000 (menu) : min=0 max=999999 default=1 value=1'

listing_bytes() { padded "$knob" "$1"; }
listed_controls() { repeat "$1" 'knob_@ (int) : min=0 max=9 step=1 default=0 value=0\n'; }
listed_items() { echo "$knob" && repeat "$1" '\t\t\t\t@: a\n'; }
listed_formats() { repeat "$1" "\t[^]: '@' (Format)\n"; }
listed_sizes() { echo "[0]: 'GREY' (Grey)" && repeat "$1" '\t\tSize: Discrete @x2\n'; }
listed_nodes() { repeat "$1" "\$ v4l2-ctl -d /dev/video@ -l\n$knob\n"; }
listings() { repeat "$1" "\$ v4l2-ctl -l\n$knob\n"; }

# bats test_tags=slow
@test "the size of a listing" { listing_limit listing_bytes $((16 << 20)) 'limit of 16 MiB'; }
@test "a listing's controls" { listing_limit listed_controls 10000 'limit of 10000 controls'; }
# bats test_tags=slow
@test "a listing's menu items" { listing_limit listed_items 500000 'limit of 500000 menu items'; }
@test "a listing's formats" { listing_limit listed_formats 512 'limit of 512 formats'; }
@test "a listing's sizes" { listing_limit listed_sizes 16384 'limit of 16384 sizes'; }
@test "a listing's nodes" { listing_limit listed_nodes 256 'limit of 256 nodes'; }
@test "listings in one paste" { listing_limit listings 4096 'limit of 4096 listings'; }
