import { testFailures, testOutputs } from "../run.ts";

testOutputs("Text::CSV", [
  ["parse and combine", [
    "-MText::CSV",
    "-E",
    '$c = Text::CSV->new; $c->parse(\'a,"b,""c""",,d e\'); say join "|", $c->fields; $c->combine($c->fields); say $c->string',
  ], 'a|b,"c"||d e\na,"b,""c""",,"d e"\n'],
  [
    "quoted line ends",
    [
      "-MText::CSV",
      "-E",
      '$c = Text::CSV->new({ binary => 1 }); say join "|", @$r while $r = $c->getline(*STDIN)',
    ],
    "a|b\nc\nd|e\n",
    { stdin: 'a,"b\nc"\r\nd,e' },
  ],
  [
    "lines that end in CR",
    ["-MText::CSV", "-E", '$c = Text::CSV->new; say "@$r" while $r = $c->getline(*STDIN)'],
    "a b\nc d\n",
    { stdin: "a,b\rc,d\r" },
  ],
  ["another dialect", [
    "-MText::CSV",
    "-E",
    String
      .raw`$c = Text::CSV->new({ sep_char => ";", escape_char => "\\", allow_whitespace => 1 }); $c->parse(' a ; "b\"c" '); say for $c->fields`,
  ], 'a\nb"c\n'],
  ["error codes", [
    "-MText::CSV",
    "-E",
    String
      .raw`$c = Text::CSV->new; $c->parse($_), say 0 + $c->error_diag for 'a"b', '"a"b', qq("a\nb"), "\xe9"`,
  ], "2034\n2023\n2021\n2037\n"],
  [
    "header and hashes",
    [
      "-MText::CSV",
      "-E",
      "$c = Text::CSV->new; $c->header(*STDIN); say $_->{n} for @{ $c->getline_hr_all(*STDIN, 1) }",
    ],
    "y\n",
    { stdin: "Id;N\n1;x\n2;y\n" },
  ],
  [
    "bound columns",
    [
      "-MText::CSV",
      "-E",
      String.raw`$c = Text::CSV->new; $c->bind_columns(\$x, \$y); say $y while $c->getline(*STDIN)`,
    ],
    "2\n4\n",
    { stdin: "1,2\n3,4\n" },
  ],
  ["records end as print's do", [
    "-MText::CSV",
    "-E",
    String.raw`$\ = "!"; Text::CSV->new({ always_quote => 1 })->print(*STDOUT, [1, undef])`,
  ], '"1",!'],
  [
    "csv reads by key",
    ["-MText::CSV=csv", "-E", 'say csv(in => *STDIN, key => "id")->{2}{n}'],
    "y\n",
    { stdin: "id,n\n1,x\n2,y\n" },
  ],
  [
    "csv filters and writes",
    [
      "-MText::CSV=csv",
      "-E",
      'csv(in => csv(in => *STDIN, filter => { 1 => sub { $_ > 1 } }), sep_char => ";")',
    ],
    "2;y\r\n",
    { stdin: "1,x\n2,y\n" },
  ],
]);

testFailures("Text::CSV", [
  [
    "auto_diag",
    ["-MText::CSV", "-E", "Text::CSV->new({ auto_diag => 2 })->parse('a\"')"],
    /2034 - EIF/,
  ],
  ["an unknown attribute", [
    "-MText::CSV",
    "-E",
    'Text::CSV->new({ colour => 1 }) or die "" . Text::CSV->error_diag',
  ], /Unknown attribute 'colour'/],
  [
    "an unsupported attribute",
    ["-MText::CSV", "-E", "Text::CSV->new({ verbatim => 1 })"],
    /"verbatim" is not supported/,
  ],
]);
