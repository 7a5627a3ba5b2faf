// Shell programs, put together at random from the idioms of init scripts.
import fc from 'fast-check'

const hex = (value) => `0x${value.toString(16).padStart(2, '0')}`

const PREAMBLE = `#!/bin/bash
BUS=\${1:-1}
DEV=0x50
[ -n "$2" ] && DEV=$2
: "\${ALT:=0x51}"
SET="i2cset -y $BUS"
N=3
i=1
j=2
LIST="0x10 0x11 0x12"
TABLE=(0x20 0x21 0x22 0x23)
wr() { i2cset -y "$BUS" "$DEV" "$1" "$2"; }
function wr_to {
  local DEV=$1
  shift
  wr "$@"
}
wr_default() {
  local value="\${2:-0x5a}"
  wr $1 $value
}
wr_pairs() {
  while [ $# -gt 1 ]; do
    wr $1 $2
    shift 2
  done
}
is_small() { [ $(($1)) -lt 64 ] && return 0; return 1; }
finish() { wr 0x32 $N; }
unused() { i2cset -y 1 0x77 0 0; }
`

const literal = fc.nat(255).chain((value) => fc.constantFrom(hex(value), `${value}`))
const byte = fc.oneof(
  literal,
  fc.constantFrom('$N', '${N}', '"$i"', '$j', '${TABLE[1]}', '${#TABLE[@]}', '${UNSET:-7}'),
  literal.map((value) => `$(( (${value} + N * i) & 0xff ))`),
  literal.map((value) => `$(( (${value} >> 1 | 1 << (j % 4)) % 256 ))`),
  literal.map((value) => `$(printf '0x%02x' ${value})`),
  literal.map((value) => `\`echo ${value}\``),
)
const PREFIXES = ['', 'sudo ', 'sudo -E ', 'sudo -u root ', 'command ', 'env LANG=C ', 'timeout 5 ']

const write = fc
  .tuple(byte, byte, byte, fc.constantFrom(...PREFIXES))
  .chain(([register, value, more, prefix]) =>
    fc.constantFrom(
      `${prefix}i2cset -y $BUS $DEV ${register} ${value}`,
      `${prefix}i2cset -f -y 1 0x52 ${register} \\\n  ${value} b`,
      `${prefix}i2ctransfer -y $BUS w3@$ALT ${register} ${value} ${more}`,
      `$SET $DEV ${register} ${value} # i2cset -y 1 0x77 1 1`,
      `$SUDO i2cset -y 1 $DEV ${register} ${value} >/dev/null 2>&1 || exit 1`,
      `wr ${register} ${value}`,
      `wr_to 0x53 ${register} ${value}`,
      `wr_default ${register}`,
      `wr_default ${register} ${value}`,
      `wr_pairs ${register} ${value} ${more} ${register}`,
      `DEV=0x54 wr ${register} ${value}`,
      `adb shell "i2cset -y 1 $DEV 0x30 $N"`,
      `eval "wr 0x31 $N"`,
      `sh -c 'i2cset -y 1 0x57 $1 $2' sh ${register} ${value}`,
      `bash -e <<END || true\ni2cset -y 1 $DEV 0x35 $N\nfalse\ni2cset -y 1 0x77 5 5\nEND`,
    ),
  )

const plain = fc.oneof(
  byte.map((value) => `N=${value}`),
  fc.constantFrom(
    'DEV=0x55',
    'export ALT=0x56',
    'N=$(( (N + 1) % 200 ))',
    'TABLE[1]=0x2f',
    'LIST="${LIST#* } 0x13"',
    'echo "i2cset -y 1 0x77 2 2"',
    ": <<'END'\ni2cset -y 1 0x77 3 3\nEND",
    'cat <<END\nusage: i2cset -y $BUS 0x77 4 4\nEND',
    'wr_default() { wr "$1" 0x6b; }',
    'trap finish EXIT',
    `trap 'wr 0x33 $N' INT 0`,
    'trap unused INT TERM',
    'trap - EXIT',
  ),
)

const condition = fc.oneof(
  byte.map((value) => `is_small ${value}`),
  byte.map((value) => `(( ${value} > 100 ))`),
  fc.constantFrom('[ "$DEV" = 0x50 ]', '[[ $ALT == 0x5* && $N != 3 ]]', '! test -z "$1"', 'false'),
)

const blockOf = (statement) =>
  fc.letrec((tie) => ({
    block: fc.array(tie('statement'), { minLength: 1, maxLength: 4 }).map((all) => all.join('\n')),
    statement: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      write,
      statement,
      tie('compound'),
      tie('compound'),
    ),
    compound: fc
      .tuple(tie('block'), write, condition)
      .chain(([body, other, test]) =>
        fc.constantFrom(
          `for i in 1 2; do\n${body}\ndone`,
          `for j in $LIST\ndo\n${body}\ndone`,
          `for i in "\${TABLE[@]:2}"; do\n${test} && continue\n${body}\ndone`,
          `for j in {4..6}; do\n${body}\nif ${test}; then break; fi\ndone`,
          `for i in $(seq 0 2 3); do\n${body}\ndone`,
          `for ((k = 0; k < 2; k++)); do\nwr $k 1\n${other}\ndone`,
          `for pair in 1:2 3:4; do\nwr \${pair%%:*} \${pair##*:}\n${body}\ndone`,
          `while read -r at value; do\nwr $at $value\n${other}\ndone <<ROWS\n0x40 1\n0x41 2\nROWS`,
          `if ${test}; then\n${body}\nelse\n${other}\nfi`,
          `case $DEV in\n0x50 | 0x54)\n${body}\n;;\n*)\n${other}\n;;\nesac`,
          `(\n${body}\n)`,
          `${test} || {\n${body}\n}`,
          `later() {\n${body}\n}\n${other}\nlater`,
        ),
      ),
  })).block

export const shellProgram = blockOf(plain).map((body) => `${PREAMBLE}${body}\nwr 0 $N\n`)

const mayFail = condition.chain((test) =>
  fc.constantFrom(
    test,
    `! { ${test}; wr 0x34 1; }`,
    `${test} && wr 0x34 2`,
    `true && ${test}`,
    `${test} | cat`,
    `echo | ${test.replace('! ', '')}`,
    `N=$(${test}; echo 5)`,
    `check() { ${test} && wr 0x34 3; }\ncheck`,
    'count=0\n((count++))',
    'shift $((N - N))',
    'set +e',
  ),
)

/** Under `set -e`, with commands that may fail. */
export const strictProgram = fc
  .tuple(fc.constantFrom('-e', '-ef', '-o errexit'), blockOf(fc.oneof(plain, mayFail)))
  .map(([option, body]) => `${PREAMBLE}set ${option}\nwr 1 1\n${body}\nwr 0 $N\n`)
