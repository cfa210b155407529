import { testFailures, testOutputs } from "../run.ts";

testOutputs("Digest", [
  ["MD5 in three forms", [
    "-MDigest::MD5=md5,md5_hex,md5_base64",
    "-E",
    'say for md5_hex("a", "b"), md5_base64("ab"), length md5 "ab"',
  ], "187ef4436122d1cc2f40dc2b92f0eba0\nGH70Q2Ei0cwvQNwrkvDroA\n16\n"],
  [
    "a digest restarts its object",
    [
      "-MDigest::MD5",
      "-E",
      '$d = Digest::MD5->new->add("a"); say for $d->clone->add("b")->hexdigest, $d->hexdigest, $d->hexdigest',
    ],
    "187ef4436122d1cc2f40dc2b92f0eba0\n0cc175b9c0f1b6a831c399e269772661\nd41d8cd98f00b204e9800998ecf8427e\n",
  ],
  [
    "addfile",
    ["-MDigest::SHA", "-E", 'say Digest::SHA->new("SHA-256")->addfile(*STDIN)->b64digest'],
    "w/nIwoOisfLxiW8noBy+PN3Aydk/dS5GOQNaD1s29ug\n",
    { stdin: "one\ntwo\n" },
  ],
  [
    "SHA and HMAC",
    [
      "-MDigest::SHA=sha1_hex,sha512224_hex,hmac_sha256_hex",
      "-E",
      'say for sha1_hex("x"), sha512224_hex("x"), hmac_sha256_hex("a", "b", "key")',
    ],
    "11f6ad8ec52a2984abaafd7c3b516503785c2072\na0fe24b48d508b2095c1137e4e79251ca23da8edb5dbb5851e9fae88\n5c1c0c948cbef5ad7d191e46e5901fa0395f85f694fa4633f665a1a637017b65\n",
  ],
  [
    "by name",
    ["-MDigest", "-E", 'say Digest->new($_)->add("x")->hexdigest for "MD5", "SHA-1"'],
    "9dd4e461268c8034f5c8564e155c67a6\n11f6ad8ec52a2984abaafd7c3b516503785c2072\n",
  ],
]);

testFailures("Digest", [
  ["wide characters", ["-MDigest::MD5=md5", "-E", "md5 chr 256"], /Wide character/],
  [
    "a missing file",
    ["-MDigest::SHA", "-E", 'Digest::SHA->new->addfile("nowhere")'],
    /Open failed: No such file/,
  ],
]);
