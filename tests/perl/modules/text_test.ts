import { testFailures, testOutputs } from "../run.ts";

testOutputs("text modules", [
  [
    "wrap with indents",
    String
      .raw`use Text::Wrap; $Text::Wrap::columns = 16; say wrap "* ", "  ", "one two three four", "five\nsix"`,
    "* one two three\n  four five\n  six\n",
  ],
  [
    "wrap cuts or keeps long words",
    'use Text::Wrap qw(wrap $columns $huge); $columns = 6; say wrap "", "", "abcdefgh ij"; $huge = "overflow"; say wrap "", "", "abcdefgh ij"',
    "abcde\nfgh\nij\nabcdefgh\nij\n",
  ],
  [
    "wrap with its own break and separator",
    'use Text::Wrap; $Text::Wrap::columns = 6; $Text::Wrap::break = qr/,/; $Text::Wrap::separator = "/"; say wrap "", "", "ab,cd,ef g,h"',
    "ab,cd/ef g/h\n",
  ],
  [
    "fill joins lines into paragraphs",
    String.raw`use Text::Wrap "fill"; say fill "\t", "", "a\nb\n\nc  d"`,
    "\ta b\n\tc d\n",
  ],
  [
    "expand and unexpand",
    String.raw`use Text::Tabs; $tabstop = 4; say expand "a\tb\n\tc"; say unexpand "a   b    c d"`,
    "a   b\n    c\na\tb\t c d\n",
  ],
  [
    "parse_line",
    String
      .raw`use Text::ParseWords; say join "/", map $_ // "undef", parse_line ",", $_, q(a,"b,\"c",d\,e,) for 0, 1, "delimiters"`,
    'a/b,"c/d,e/undef\na/"b,\\"c"/d\\,e/undef\na/,/"b,\\"c"/,/d\\,e/,/undef\n',
  ],
  [
    "shellwords",
    String
      .raw`use Text::ParseWords; say join "/", shellwords q( a "b c"d e\ f "" ); say scalar(() = shellwords q(a "b))`,
    "a/b cd/e f/\n0\n",
  ],
  [
    "abbrev",
    'use Text::Abbrev; %h = abbrev qw(list load lo); say join ",", map "$_=$h{$_}", sort keys %h',
    "li=list,lis=list,list=list,lo=lo,loa=load,load=load\n",
  ],
  [
    "colours",
    String
      .raw`use Term::ANSIColor qw(color colored colorstrip uncolor); say color("bold red"), colored("a", "on_rgb123"), colored(["r1g2b3"], "b"), colorstrip("\e[1mc\e[0m"), uncolor "1;42"`,
    "\u001b[1;31m\u001b[48;5;67ma\u001b[0m\u001b[38;2;1;2;3mb\u001b[0mcboldon_green\n",
  ],
  [
    "colour constants",
    'use Term::ANSIColor ":constants"; say BOLD, RED, "a", RESET; $Term::ANSIColor::AUTORESET = 1; say BOLD BLUE "b"',
    "\u001b[1m\u001b[31ma\u001b[0m\n\u001b[1m\u001b[34mb\u001b[0m\u001b[0m\n",
  ],
  ["NO_COLOR", 'use Term::ANSIColor; $ENV{NO_COLOR} = 1; say colored "a", "red"', "a\n"],
]);

testFailures("text modules refuses", [
  [
    "a word too long to wrap",
    'use Text::Wrap qw(wrap $columns $huge); $columns = 4; $huge = "die"; wrap "", "", "abcdef"',
    /couldn't wrap 'abcdef'/,
  ],
  ["an unknown colour", 'use Term::ANSIColor; color "mauve"', /Invalid attribute name mauve/],
]);
