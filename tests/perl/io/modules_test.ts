import { testOutputs } from "../run.ts";
import { files } from "./sample_files.ts";

const r = String.raw;

testOutputs("File::Basename", [
  [
    "splits paths",
    r`use File::Basename; say join "|", basename($_), dirname($_), fileparse($_, qr/\..*/) for qw(/ a /a/b// a/b.c.d); say basename "a.c", ".c"`,
    "/|/||/|\na|.|a|./|\nb|/a||/a/b//|\nb.c.d|a|b|a/|.c.d\na\n",
  ],
], { files });

testOutputs("File::Spec", [
  [
    "joins and cleans",
    `use File::Spec; say for File::Spec->catfile("", "a/", "./b"), File::Spec->canonpath("/../a//./b/../"), File::Spec->catdir("./")`,
    "/a/b\n/a/b/..\n.\n",
  ],
  [
    "as functions",
    `use File::Spec::Functions ":ALL"; say join "|", splitdir("/a/b/"), splitpath("a/b"), abs2rel("/a/b", "/a/c/d"), rel2abs("x", "/y")`,
    "|a|b|||a/|b|../../b|/y/x\n",
  ],
], { files });

testOutputs("File::Copy", [
  [
    "copies and moves into a directory",
    `use File::Copy; print copy("abc", "tree"), move("xy", "tree"), -s "tree/abc", -s "tree/xy"; copy "absent", "f" or print $!`,
    "1163No such file or directory",
  ],
  [
    "will not empty a file onto itself",
    `use File::Copy; print copy("abc", "./abc"), -s "abc"`,
    "06",
  ],
], { files });

testOutputs("File::Path", [
  [
    "makes and removes trees",
    `use File::Path qw(make_path remove_tree); print join(",", make_path "tree/a/b"), " ", remove_tree "tree"`,
    "tree/a,tree/a/b 7",
  ],
  [
    "does not follow links",
    `use File::Path; mkpath "d"; symlink "../tree", "d/l"; print rmtree("d"), -e "tree/Top.txt"`,
    "21",
  ],
  [
    "collects errors",
    r`use File::Path "make_path"; make_path "abc/d", { error => \$errors }; print join "|", map %$_, @$errors`,
    "abc|File exists|abc/d|Not a directory",
  ],
], { files });

testOutputs("File::Find", [
  [
    "visits files before subdirectories",
    `use File::Find; find { wanted => sub { say "$File::Find::dir|$_|", -f $_ }, preprocess => sub { sort @_ } }, "tree"`,
    "tree|.|\ntree|.hidden|1\ntree|Top.txt|1\ntree|inner|\ntree/inner|deep.c|1\n",
  ],
  [
    "contents first",
    `use File::Find; finddepth { wanted => sub { say if -d }, no_chdir => 1 }, "tree"`,
    "tree/inner\ntree\n",
  ],
  [
    "prunes, and comes back",
    `use File::Find; find sub { $File::Find::prune = $_ eq "inner"; next if -d; $n++ }, "tree"; print $n, -e "abc"`,
    "21",
  ],
], { files });

testOutputs("other file modules", [
  [
    "File::Temp",
    r`use File::Temp qw(tempfile tempdir); $d = tempdir "dXXXX"; ($f, $name) = tempfile DIR => $d, SUFFIX => ".x"; print $f "abc"; close $f; print -s $name, $name =~ m{^d\w{4}/\w{10}\.x$}`,
    "31",
  ],
  [
    "File::stat",
    `use File::stat; $s = stat "abc"; print $s->size, -f $s, stat("absent") ? "" : "none"`,
    "61none",
  ],
  [
    "File::Glob",
    `use File::Glob ":bsd_glob"; print join "|", bsd_glob("tree/*", GLOB_MARK), bsd_glob("a b*", GLOB_NOCHECK)`,
    "tree/Top.txt|tree/inner/|a b*",
  ],
  [
    "Cwd",
    `use Cwd qw(getcwd abs_path); chdir "tree"; print abs_path("inner/../new") eq getcwd() . "/new", abs_path("no/such") // "undef"`,
    "1undef",
  ],
  [
    "Fcntl and Errno",
    `use Fcntl qw(:mode :flock); use Errno "EEXIST"; print S_ISDIR((stat "tree")[2]), S_IMODE(0100644), LOCK_EX, EEXIST`,
    "1420217",
  ],
], { files });

testOutputs("autodie", [
  [
    "explains a failure",
    `use autodie; eval { open my $f, "<", "absent" }; print $@; eval { mkdir "tree" }; print $@, $@->function`,
    "Can't open 'absent' for reading: 'No such file or directory' at -e line 1\nCan't mkdir('tree'): File exists at -e line 1\nCORE::mkdir",
  ],
  [
    "is lexical",
    `{ use autodie; { no autodie; open F, "absent" } } unlink "absent"; print "alive"`,
    "alive",
  ],
], { files });

testOutputs("Encode", [
  [
    "converts",
    r`use Encode "from_to"; $s = "\x80\xe9"; print from_to($s, "cp1252", "UTF-8"), $s`,
    "5€é",
  ],
  [
    "fallbacks",
    r`use Encode ":all"; say encode("ascii", "a\x{263a}", $_) for FB_DEFAULT, FB_PERLQQ, FB_HTMLCREF, sub { "<@_>" }`,
    "a?\na\\x{263a}\na&#9786;\na<9786>\n",
  ],
  [
    "bad bytes",
    r`use Encode; printf "%vx ", decode "UTF-8", "\xe2\x82a"; $s = "ab\xffc"; print decode("UTF-8", $s, Encode::FB_QUIET), length $s; eval { decode "UTF-8", $s, Encode::FB_CROAK } // print " croaked"`,
    "fffd.61 ab2 croaked",
  ],
  [
    "names",
    "use Encode; say find_encoding($_)->name for qw(latin1 latin9 UTF-8 windows-1251 sjis)",
    "iso-8859-1\niso-8859-15\nutf-8-strict\ncp1251\nshiftjis\n",
  ],
  [
    "mail headers",
    r`use Encode; say encode_utf8 decode "MIME-Header", "=?ISO-8859-1?Q?caf=E9_?= =?UTF-8?B?w6k=?= x"; say encode "MIME-Q", "\x{e9} x"`,
    "café é x\n=?UTF-8?Q?=C3=A9_x?=\n",
  ],
], { files });

testOutputs("Getopt", [
  ["Long, into a hash", [
    "-MGetopt::Long",
    "-E",
    r`GetOptions(\%o, qw(a=s@ h=s% n:i v+ x! long-name=f)); say join "|", @{$o{a}}, %{$o{h}}, @o{qw(n v x long-name)}, @ARGV`,
    "--",
    "-a",
    "1",
    "-a=2",
    "--h",
    "k=v",
    "-n",
    "-v",
    "-v",
    "-nox",
    "--lo",
    "-1.5",
    "rest",
    "--",
    "-v",
  ], "1|2|k|v|0|2|0|-1.5|rest|-v\n"],
  ["Long, bundled", [
    "-MGetopt::Long=:config,bundling",
    "-E",
    r`say 0 + GetOptions("v+" => \$v, "n=i" => \$n, "s=s" => sub { say "@_" }); say "$v $n"`,
    "--",
    "-vvn5",
    "-sabc",
    "-z",
  ], "s abc\n0\n2 5\n"],
  ["Long refuses a bad number", [
    "-MGetopt::Long",
    "-E",
    r`say 0 + GetOptions("n=i" => \$n); say $n // "unset"`,
    "--",
    "--n=x",
  ], "0\nunset\n"],
  ["Std", [
    "-MGetopt::Std",
    "-E",
    `say 0 + getopts("ab:"); say "$opt_a $opt_b @ARGV"`,
    "--",
    "-ab3",
    "-z",
    "rest",
  ], "0\n1 3 rest\n"],
], { files });

testOutputs("system modules", [
  [
    "Socket",
    `use Socket qw(:DEFAULT inet_pton inet_ntop); say inet_ntoa inet_aton "10.1.258"; say inet_ntop AF_INET6, inet_pton AF_INET6, "1:0:0:2:0:0:0:3"`,
    "10.1.1.2\n1:0:0:2::3\n",
  ],
  [
    "Env",
    `use Env qw($ONE @MANY); $ONE = 1; push @MANY, "a", "b"; print "@ENV{qw(ONE MANY)}"`,
    "1 a:b",
  ],
  ["Config", `use Config; print "@Config{qw(osname ivsize path_sep)}"`, "linux 8 :"],
], { files });
