import { testFailures, testOutputs } from "../perl/run.ts";
import { files } from "../perl/io/sample_files.ts";

const r = String.raw;

testOutputs("switches", [
  ["each -e is a line", ["-e", "print 1; # note", "-e", "print __LINE__"], "12"],
  ["the loop keeps line numbers", [
    "-Mstrict",
    "-ane",
    "print __LINE__; eval { die }; print $@; last",
    "abc",
  ], "1Died at -e line 1, <> line 1.\n"],
  ["-p prints after next", ["-pe", "next if /b/; $_ = uc", "abc"], "A\nb\nC\n"],
  ["the loop can be closed early", ["-lne", "$n++ }{ print $n", "abc"], "3\n"],
  ["code may end in a comment", ["-pe", "s/a/A/ # note", "abc"], "A\nb\nc\n"],
  ["-l takes $/ as it is then", ["-l", "-072", "-pe1"], "a\nb\n", { stdin: "a:b" }],
  ["-l after -0", ["-072", "-l", "-pe", "$_ = uc"], "A:B:", { stdin: "a:b" }],
  ["-l with a character", ["-l054pe1", "abc"], "a,b,c,"],
  ["-0 in hexadecimal", ["-0x2C", "-ne", `print "[$_]"`], "[a,][b]", { stdin: "a,b" }],
  ["-00 with -l", ["-00", "-lne", `print "[$_]"`, "paragraphs"], "[one\ntwo]\n\n[three]\n\n"],
  ["-0777 and -g", ["-0777", "-g", "-ne", `print length, " "`, "abc", "empty", "xy"], "6 0 3 "],
  ["-a implies -n", ["-ae", "print $F[1]"], "b", { stdin: " a  b\n" }],
  ["-F as a bare pattern", ["-f", r`-F\|`, "-le", "print $F[1]"], "b\n", { stdin: "a|b\n" }],
  ["-F with a quote in it", ["-f", "-F'", "-le", "print $F[1]"], "b\n", { stdin: "a'b\n" }],
  ["-F as the arguments of split", ["-f", "-F/,/,$_,-1", "-le", "print scalar @F"], "3\n", {
    stdin: "a,,\n",
  }],
  ["switches with spaces between", ["-f", "-l -n", "-e", "print length", "abc"], "1\n1\n1\n"],
  ["-s", ["-se", `print "$v|$name|@ARGV"`, "--", "-v", "-name=a=b", "--", "-rest"], "1|a=b|-rest"],
  ["-M forms", [
    "-MList::Util=sum,max",
    "-MFile::Basename qw(dirname)",
    "-mCwd",
    "-M-strict",
    "-e",
    `print sum(1, 2), dirname("a/b"), defined &getcwd ? "!" : ""`,
  ], "3a"],
  ["-I comes first", ["-Ione", "-I", "two", "-e", `print "@INC[0, 1]"`], "one two"],
  ["-C decodes input and arguments", [
    "-CSDA",
    "-ne",
    "BEGIN { print length shift } print length",
    "é",
    "greek",
  ], "133"],
  ["-CL needs a UTF-8 locale", ["-C", "-lne", 'print length, " ${^UNICODE}"'], "2 95\n", {
    stdin: "é\n",
  }],
  ["-w", ["-we", "print $^W"], "1"],
  ["-V", ["-V:ivsize"], "ivsize='8';\n"],
  ["a program on standard input", ["-", "one"], "- one data\n", {
    stdin: 'print "$0 @ARGV ", <DATA>;\n__END__\ndata\n',
  }],
  ["the switches of the first line", ["-", "abc"], "a1\nb\nc\n", {
    stdin: '#!/usr/bin/perl -l -p\n$_ .= <DATA> // ""; chomp\n__DATA__\n1\n',
  }],
  ["a loop round documentation", ["-n", "-", "xy"], "x\ny", {
    stdin: "print;\n\n=pod\n\nnot code\n",
  }],
  ["-x", ["-x"], "2\n", { stdin: "Dear reader,\n#!perl -l\nprint __LINE__;\n__END__\nRegards\n" }],
], { files });

testFailures("switches", [
  ["an unknown one", ["-z"], /^Unrecognized switch: -z /],
  ["-e without code", ["-e"], /^No code specified for -e/],
  ["a missing script", ["-w", "absent"], /^Can't open perl script "absent": No such file/],
  ["a bad -C", ["-CX", "-e1"], /Unknown Unicode option letter 'X'/],
  ["the debugger is named", ["-de1"], /^-d \(the debugger\) is not supported/],
  ["taint mode is named", ["-Te1"], /^-T \(taint mode\) is not supported/],
  [
    "the caret is under the user's code",
    ["-lane", "print 1 1"],
    /line 1.*\n {4}print 1 1\n +\^\n$/s,
  ],
], { files });

testOutputs("environment", [
  ["PERL5OPT", "print $^W, sum 1, 2", "13", { environment: { PERL5OPT: "-w -MList::Util=sum" } }],
  ["PERL5LIB", ["-Ia", "-MMine", "-e", "print qq(@INC)"], "a b lib", {
    environment: { PERL5LIB: "b:lib" },
    files: { "lib/Mine.pm": "1;" },
  }],
  ["PERL_UNICODE", "print length <STDIN>", "1", {
    environment: { PERL_UNICODE: "", LANG: "C.UTF-8" },
    stdin: "é",
  }],
]);
