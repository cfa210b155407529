import { testFailures, testOutputs } from "../run.ts";
import { files } from "./sample_files.ts";

const r = String.raw;

testOutputs("file tests", [
  [
    "kinds and sizes",
    `print join("", -e $_ ? "e" : "-", -f _ ? "f" : "-", -d _ ? "d" : "-", -z _ ? "z" : "-"), " " for qw(abc empty absent); print -d "tree", -s -f "abc"`,
    "ef-- ef-z ---- 16",
  ],
  ["links", `symlink "absent", "l"; print -l "l", -e "l" // "undef", readlink "l"`, "1undefabsent"],
  [
    "text and binary",
    r`open F, ">", "bin"; print F "a\0"; close F; print map { -T $_ ? "T" : "B" } qw(abc greek bin tree)`,
    "TTBB",
  ],
  [
    "stat after chmod and utime",
    `print chmod 0640, "abc", "absent"; utime 5, 7, "abc"; printf " %o %d %d %d", (stat "abc")[2, 7, 8, 9]`,
    "1 100640 6 5 7",
  ],
], { files });

testOutputs("files", [
  [
    "make and remove",
    `mkdir "d"; mkdir "d" or say $!; rename "abc", "d/f"; rmdir "d" or say $!; say unlink "d/f", "absent"; say rmdir "d"`,
    "File exists\nDirectory not empty\n1\n1\n",
  ],
  ["unlink takes the topic", `$_ = "abc"; print unlink; print -e "abc" // "gone"`, "1gone"],
  [
    "directory handles",
    `opendir D, "tree"; say join " ", sort readdir D; rewinddir D; $n++ while readdir D; say $n`,
    ". .. .hidden Top.txt inner\n5\n",
  ],
  ["chdir", `chdir "tree/inner"; open F, "deep.c"; print <F>`, "deep\n"],
  [
    "the environment holds text",
    `$ENV{N} = 1.50; { local $ENV{N} = "inner"; print $ENV{N} } print $ENV{N}; delete $ENV{N}; print exists $ENV{N} ? "here" : "gone"`,
    "inner1.5gone",
  ],
], { files });

testOutputs("glob", [
  [
    "sorts without case and hides dot files",
    `print join " ", <tree/*>, <tree/.h*>, <tree/*/*.c>`,
    "tree/inner tree/Top.txt tree/.hidden tree/inner/deep.c",
  ],
  ["classes", `print join " ", <[a-c]??>, <[!a-d]y>`, "abc xy"],
  ["braces need no files", `print join " ", glob "{a,b{1,2}}{x,y}"`, "ax ay b1x b1y b2x b2y"],
  ["quotes keep spaces", `print join "|", glob q("a b" c no*match)`, "a b|c"],
  [
    "iterates in scalar context",
    "while (my $name = <{abc,xy}>) { print $name } $one = <ab*>; $other = <ab*>; print $one, $other",
    "abcxyabcabc",
  ],
], { files });

testOutputs("signals", [
  [
    "an alarm ends a sleep",
    r`$SIG{ALRM} = sub { die "rang\n" }; eval { alarm 1; sleep 5 }; print $@`,
    "rang\n",
  ],
  ["a cancelled alarm gives its time", "alarm 9; print alarm 0", "9"],
  [
    "a signal to itself",
    `$SIG{INT} = sub { print "got @_ " }; $SIG{TERM} = "IGNORE"; print kill(INT => $$), kill 15, $$`,
    "got INT 11",
  ],
  ["the names are keys", "print grep /^(?:INT|RTMAX)$/, sort keys %SIG", "INTRTMAX"],
], { files });

testFailures("system", [
  ["an unhandled alarm ends the program", `alarm 1; sleep 2; warn "survived"`, /^$/],
  ["fork is named", "eval { fork }", /fork function is not supported/],
  ["sockets are named", "socket S, 2, 1, 0", /socket function is not supported/],
], { files });

testOutputs("formats", [
  [
    "alignment and numbers",
    r`formline "@<<< @>>> @|||| @#.## @0# @#\n", qw(a b c), 1.256, 7, 1234; print $^A`,
    "a       b   c    1.26 #  7\n",
  ],
  [
    "filled text",
    r`$t = "the quick-brown fox jumps"; formline "^<<<<<<<<<~~\n", $t; print $^A`,
    "the quick-\nbrown fox\njumps\n",
  ],
  [
    "an ellipsis, and a blank line left out",
    r`$t = "a b c d e f"; formline "^<<...\n~ @<\n", $t, ""; print $^A`,
    "a b...\n",
  ],
  [
    "a repeated line evaluates its arguments again",
    "@a = 1 .. 3; write;\nformat =\n@< @< ~~\nshift @a, shift @a\n.\n",
    "1  2\n3\n",
  ],
  [
    "pages",
    "$= = 3; write for 1 .. 3;\nformat STDOUT_TOP =\npage @\n$%\n.\nformat STDOUT =\n@<\n$_\n.\n",
    "page 1\n1\n2\n\fpage 2\n3\n",
  ],
], { files });
