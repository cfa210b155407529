import { testFailures, testOutputs } from "../run.ts";
import { files } from "./sample_files.ts";

const r = String.raw;

testOutputs("open", [
  [
    "writes, appends and reads",
    `open F, ">", "f"; print F 1; open F, ">>", "f"; print F 2; open F, "<", "f"; print <F>`,
    "12",
  ],
  [
    "two arguments, with spaces",
    r`open F, " > f "; print F "x"; close F; open G, "f\n"; print <G>`,
    "x",
  ],
  [
    "a dash is a standard handle",
    `open I, "-"; open O, ">-"; print O scalar <I>; print scalar <STDIN>`,
    "1\n2\n",
    { stdin: "1\n2\n" },
  ],
  [
    "failure sets the error",
    `open F, "absent" or print "$! ", $! + 0, " $!{ENOENT} $!{EACCES}"`,
    "No such file or directory 2 2 0",
  ],
  [
    "reads and writes one file in turn",
    `open F, "+<", "abc"; <F>; print F "B"; print scalar <F>; seek F, 0, 0; print <F>`,
    "\na\nB\nc\n",
  ],
  [
    "a nameless temporary file",
    `open F, "+>", undef; print F "kept"; seek F, 1, 0; print <F>`,
    "ept",
  ],
  [
    "a variable as input",
    r`open F, "<", \"a\nb"; print "[$_]" while <F>; print fileno F`,
    "[a\n][b]-1",
  ],
  [
    "a variable as output",
    r`$s = "hello"; open F, "+<", \$s; print F "J"; say $s; open F, ">>", \$s; print F "!"; say $s`,
    "Jello\nJello!\n",
  ],
  [
    "a duplicate restores standard output",
    r`open OLD, ">&", \*STDOUT; open STDOUT, ">", "f"; print "in"; $n = fileno STDOUT; open STDOUT, ">&OLD"; open F, "f"; print $n, <F>`,
    "1in",
  ],
  [
    "a duplicate goes on where the original was",
    `open F, "abc"; <F>; open G, "<&F"; print <G>`,
    "b\nc\n",
  ],
  ["standard output is flushed first at exit", `open O, ">&STDOUT"; print O 1; print 2`, "21"],
  [
    "a failed reopening leaves standard output alone",
    `open STDOUT, ">", "no/such" or print "still here"`,
    "still here",
  ],
  [
    "a lexical handle closes with its scope",
    `{ open my $f, ">", "f"; print $f "abc" } print -s "f"`,
    "3",
  ],
  ["lower-case standard handles", "print stdout <stdin>", "in\n", { stdin: "in\n" }],
  [
    "sysopen is exclusive",
    `use Fcntl; say sysopen(F, "f", O_WRONLY | O_CREAT | O_EXCL) ? "made" : $! for 1, 2`,
    "made\nFile exists\n",
  ],
], { files });

testFailures("open", [
  ["an unknown mode", `open F, "<<", "abc"`, /Unknown open\(\) mode '<<'/],
  ["a pipe to a fork", `open F, "-|"`, /fork is not supported/],
  ["a record length of zero", r`$/ = \0`, /reference to zero is forbidden/],
], { files });

testOutputs("readline", [
  [
    "paragraphs",
    `$/ = ""; open F, "paragraphs"; print "[$_]" while <F>`,
    "[one\ntwo\n\n][three\n]",
  ],
  [
    "a separator of several characters",
    r`$/ = "\nb"; open F, "abc"; print map "[$_]", <F>`,
    "[a\nb][\nc\n]",
  ],
  ["fixed records", r`$/ = \4; open F, "abc"; print map "[$_]", <F>`, "[a\nb\n][c\n]"],
  [
    "an empty file slurps once",
    `undef $/; open F, "empty"; print defined <F> ? "d" : "u" for 1, 2`,
    "du",
  ],
  [
    "the line number follows the last handle",
    `open A, "abc"; open B, "xy"; <A>; <A>; <B>; say $.; <A>; say $.; close A; say $.`,
    "1\n3\n0\n",
  ],
  [
    "local keeps the last handle",
    `open A, "abc"; <A>; <A>; { local $.; open B, "xy"; <B> } print $.`,
    "2",
  ],
  [
    "errors name the handle",
    `open my $in, "<", "abc"; <$in>; eval { die "x" }; print $@; $/ = "b"; eval { die "y" }; print $@`,
    "x at -e line 1, <$in> line 1.\ny at -e line 1, <$in> chunk 1.\n",
  ],
  [
    "a file that grows",
    r`open I, "abc"; 1 while <I>; open O, ">>", "abc"; print O "d\n"; close O; seek I, 0, 1; print <I>`,
    "d\n",
  ],
], { files });

testOutputs("<>", [
  [
    "eof is of each file",
    ["-ne", r`print "$ARGV $.\n" if eof`, "abc", "empty", "xy"],
    "abc 3\nxy 5\n",
  ],
  ["eof() is of the last", ["-ne", "print if eof()", "abc", "xy", "empty"], "y"],
  ["closing restarts the count", ["-ne", "print $.; close ARGV if eof", "abc", "xy"], "12312"],
  ["a missing file is passed over", ["-pe1", "absent", "xy"], "x\ny"],
  ["a dash is standard input", ["-pe1", "xy", "-", "abc"], "x\nyin\na\nb\nc\n", { stdin: "in\n" }],
  ["starts again on new arguments", `@ARGV = "abc"; () = <>; @ARGV = "xy"; <>; print $.`, "1"],
  ["readline alone reads the arguments", ["-e", "print scalar readline", "abc"], "a\n"],
  [
    "the slurping idiom",
    `print do { local (@ARGV, $/) = $_; <> } for "xy", "abc"`,
    "x\nya\nb\nc\n",
  ],
], { files });

testOutputs("print", [
  ["separators", r`$, = "-"; $\ = "!"; print 1, 2; say 3, 4; printf "%s", 5`, "1-2!3-4\n5"],
  [
    "select returns the previous handle",
    `open F, ">", "f"; $old = select F; $| = 5; $flag = $|; select $old; print "$old $flag $|"`,
    "main::STDOUT 1 0",
  ],
  [
    "a closed handle fails",
    `open F, ">", "f"; close F; print F "x" or print $!`,
    "Bad file descriptor",
  ],
  [
    "an assignment to the error reads as it",
    `print $! = 2, "|", $! = 133`,
    "Memory page has hardware error|Memory page has hardware error",
  ],
  [
    "each wide item is encoded alone",
    r`open F, ">", \$s; print F "\xe9", "\xe9\x{20ac}"; print unpack "H*", $s`,
    "e9c3a9e282ac",
  ],
], { files });

testOutputs("positions", [
  [
    "read with offsets",
    `open F, "abc"; $b = "1"; read F, $b, 1, 3; read F, $b, 2, -1; print unpack("H*", $b), " ", tell F`,
    "3100000a62 3",
  ],
  ["getc and a relative seek", `open F, "abc"; getc F; seek F, 1, 1; print getc F`, "b"],
  [
    "sysread and syswrite",
    `open F, "abc"; print sysread(F, $b, 3), sysseek(F, 0, 0); syswrite STDOUT, "hello", 2, 1`,
    "el30 but true",
  ],
  ["tell on a pipe", "<STDIN>; print tell STDIN", "4", { stdin: "one\ntwo\n" }],
  ["truncate", `truncate "abc", 3; open F, "+<", "xy"; truncate F, 1; print -s "abc", -s F`, "31"],
], { files });

testOutputs("layers", [
  [
    "crlf, with true positions",
    `open F, "<:crlf", "dos"; print length, ":", tell F, " " while <F>`,
    "2:3 2:5 2:8 ",
  ],
  [
    "binmode decodes what is buffered",
    `open F, "greek"; print length <F>; binmode F, ":utf8"; print length <F>, tell F`,
    "5312",
  ],
  [
    "read counts characters",
    `open F, "<:utf8", "greek"; print read(F, $b, 4), " ", ord substr $b, -1`,
    "4 128512",
  ],
  [
    "UTF-16 with a mark",
    r`open F, "<:encoding(UTF-16)", \"\xff\xfea\0\n\0"; print <F>; open O, ">:encoding(UTF-16)", \$s; print O "b"; close O; print unpack "H*", $s`,
    "a\nfeff0062",
  ],
  [
    "a legacy encoding",
    r`open O, ">:encoding(iso-8859-7)", \$s; print O "\x{3b1}\x{20ac}\x{263a}"; close O; print unpack "H*", $s`,
    "e1a45c787b323633617d",
  ],
  ["bad UTF-8 is shown", r`open F, "<:encoding(UTF-8)", \"a\xffb\n"; print <F>`, "a\\xFFb\n"],
  [
    "use open is lexical",
    `{ use open ":utf8"; open F, "greek" } open G, "greek"; print length <F>, length <G>`,
    "35",
  ],
  [
    "get_layers",
    `binmode STDOUT, ":encoding(UTF-8)"; print join ",", PerlIO::get_layers(STDOUT)`,
    "unix,perlio,encoding(utf-8-strict),utf8",
  ],
  [
    "an unknown layer fails the open",
    `print open(F, "<:nonsense", "abc") ? "opened" : "failed"`,
    "failed",
  ],
], { files });

testOutputs("tied handle", [
  [
    "gets each operation",
    `package T { sub TIEHANDLE { bless [] } sub PRINT { shift; print STDOUT "<@_>" } sub READLINE { wantarray ? (1, 2) : "l" } sub READ { $_[1] = "rr"; 2 } } tie *F, "T"; print F 1, 2; say F 3; read F, $b, 2; print scalar <F>, <F>, $b`,
    "<1 2><3>\nl12rr",
  ],
], { files });

testOutputs("handle methods", [
  [
    "work without use",
    `STDOUT->autoflush; STDOUT->printf("%d", $|); open my $f, "<", "abc"; print $f->getline, $f->input_line_number, $f->getlines`,
    "1a\n1b\nc\n",
  ],
  [
    "IO::File",
    `use IO::File; $f = IO::File->new("f", "w+"); $f->say("hi"); $f->seek(0, SEEK_SET); $f->ungetc(65); $f->read($b, 3); print $b, IO::File->new("absent") // "undef"`,
    "Ahiundef",
  ],
  [
    "FileHandle and Symbol",
    `use FileHandle; use Symbol; print FileHandle->new("< xy")->getline; $s = gensym; open $s, "abc"; print scalar <$s>, qualify("n", "P")`,
    "x\na\nP::n",
  ],
], { files });
