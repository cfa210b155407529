import { testFailures, testOutputs } from "../run.ts";

testOutputs("escaping modules", [
  [
    "base64 lines",
    String
      .raw`use MIME::Base64; print encode_base64 "x" x 60; say encode_base64 "\xff", ""; say decode_base64 "SG k\n=ignored"`,
    "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4\neHh4\n/w==\nHi\n",
  ],
  [
    "base64 for URLs",
    String
      .raw`use MIME::Base64 qw(encode_base64url decode_base64url); say $e = encode_base64url "\xfb\xff"; printf "%vx", decode_base64url $e`,
    "-_8\nfb.ff",
  ],
  [
    "quoted-printable",
    String
      .raw`use MIME::QuotedPrint; print encode_qp "caf\xe9 = \n" . "x" x 80; say decode_qp "a=3Db=\nc"`,
    "caf=E9 =3D=20\nxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx=\nxxxxx=\na=bc\n",
  ],
  [
    "URI escapes",
    String
      .raw`use URI::Escape; say uri_escape("a b/~\xe9"), uri_escape_utf8("\x{20AC}"), uri_escape("abc", "a-b"); say uri_unescape "%41%2f+%zz"`,
    "a%20b%2F~%E9%E2%82%AC%61%62c\nA/+%zz\n",
  ],
  [
    "HTML entities",
    String
      .raw`use HTML::Entities; say encode_entities("<a b=\"'\">&\xe9\x{20AC}\x{100}\1"), encode_entities("<a>", "<"); printf "%vx", decode_entities "&lt;&#65;&#x263A;&eacute &euro &bogus;"`,
    "&lt;a b=&quot;&#39;&quot;&gt;&amp;&eacute;&euro;&#x100;&#1;&lt;a>\n3c.41.263a.e9.20.26.65.75.72.6f.20.26.62.6f.67.75.73.3b",
  ],
  [
    "unsafe characters may include a bracket or a backslash",
    String.raw`use HTML::Entities; say encode_entities "a]b\\", "]\\"`,
    "a&#93;b&#92;\n",
  ],
  [
    "a normal form is text",
    String
      .raw`no feature "unicode_strings"; use Unicode::Normalize; printf "%vx", uc NFC "e\x{301}"`,
    "c9",
  ],
  [
    "HTML entities in place",
    'use HTML::Entities; $_ = "<"; encode_entities $_; say; decode_entities $_; say',
    "&lt;\n<\n",
  ],
  [
    "normal forms",
    String
      .raw`use Unicode::Normalize qw(NFC NFD NFKC checkNFC normalize); printf "%vx ", $_ for NFD("\xe9"), NFC("e\x{301}"), NFKC("\x{fb01}"), normalize("D", "\xe9"), checkNFC "a"`,
    "65.301 e9 66.69 65.301 31 ",
  ],
  [
    "character names",
    'use charnames ":full"; say join ",", charnames::viacode(0x1F9A9), charnames::viacode("U+41"), charnames::viacode(10), charnames::vianame("FLAMINGO"), charnames::vianame("NO SUCH") // "undef"',
    "FLAMINGO,LATIN CAPITAL LETTER A,LINE FEED,129449,undef\n",
  ],
  [
    "any name in a string or a pattern",
    String
      .raw`printf "%vx %d", "\N{FLAMINGO}\N{TAMIL LETTER A}", "\x{265A}" =~ /\N{BLACK CHESS KING}/`,
    "1f9a9.b85 1",
  ],
]);

testFailures("escaping modules refuses", [
  [
    "base64 of wide characters",
    String.raw`use MIME::Base64; encode_base64 "\x{100}"`,
    /Wide character/,
  ],
  [
    "uri_escape of wide characters",
    String.raw`use URI::Escape; uri_escape "\x{100}"`,
    /try uri_escape_utf8/,
  ],
]);
