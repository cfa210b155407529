import assert from "node:assert/strict";
import fc from "fast-check";
import { perl } from "../run.ts";

const settings = { seed: 3, numRuns: 40 };
const blockSize = fc.integer({ min: 1, max: 7 });

function textOf(...units: string[]) {
  return fc.string({ unit: fc.constantFrom(...units), maxLength: 30 });
}

Deno.test("any bytes pass through unchanged, at any block size", async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array(), blockSize, fc.boolean(), async (stdin, maxRead, decodes) => {
      const { host } = await perl([decodes ? "-CS" : "-C0", "-pe1"], { stdin, maxRead });
      assert.deepEqual(host.outputBytes, stdin);
    }),
    settings,
  );
});

Deno.test("records and positions do not depend on the block size", async () => {
  const separator = fc.constantFrom('"\\n"', '""', '"aab"', "undef", "\\3");
  const layers = fc.constantFrom(":raw", ":utf8", ":crlf", ":utf8:crlf");
  const text = textOf("a", "b", "\n", "\r\n", "\r", "é", "😀");
  await fc.assert(
    fc.asyncProperty(text, separator, layers, blockSize, async (f, separator, layers, maxRead) => {
      const code =
        `$/ = ${separator}; open F, "<${layers}", "f"; printf "%vx@%d ", $_, tell F while <F>`;
      const whole = await perl(["-e", code], { files: { f } });
      const inPieces = await perl(["-e", code], { files: { f }, maxRead });
      assert.equal(whole.status, 0);
      assert.equal(inPieces.stdout, whole.stdout);
    }),
    { ...settings, numRuns: 150 },
  );
});

Deno.test("an encoding reads back what it wrote, at any block size", async () => {
  const encoding = fc.constantFrom("UTF-16", "UTF-16LE", "UTF-32", "gb18030");
  await fc.assert(
    fc.asyncProperty(
      textOf("a", "\n", "東", "😀"),
      encoding,
      blockSize,
      async (stdin, name, maxRead) => {
        const code = `open F, ">:encoding(${name})", "f"; print F <STDIN>; close F;
        open F, "<:encoding(${name})", "f"; print <F>`;
        assert.equal((await perl(["-CS", "-e", code], { stdin, maxRead })).stdout, stdin);
      },
    ),
    settings,
  );
});

Deno.test("output longer than the buffer keeps its pairs whole", async () => {
  const { stdout } = await perl(["-CO", "-e", 'print "a", "\\x{1F600}" x 200_000']);
  assert.equal(stdout, `a${"😀".repeat(200_000)}`);
});

Deno.test("an error is not lost in the flush that it causes", async () => {
  const outcome = await perl(["-e", 'print "x" x 10_000; warn "seen\\n"']);
  assert.deepEqual([outcome.stdout.length, outcome.stderr], [10_000, "seen\n"]);
});

Deno.test("a wide character on a byte handle gives a warning", async () => {
  const outcome = await perl(["-E", 'say "\\x{263a}"']);
  assert.deepEqual([outcome.stdout, outcome.stderr], [
    "☺\n",
    "Wide character in say at -e line 1.\n",
  ]);
});

Deno.test("a failed write fails the run", async () => {
  const full = (path: string) => ({
    faults: [{ operation: "write", code: "ENOSPC", path }] as const,
  });
  const printing = await perl(["-e", "print 1"], full("<stdout>"));
  assert.deepEqual([printing.status, printing.stderr], [
    1,
    "Unable to flush stdout: No space left on device\n",
  ]);
  for (const ending of ["", "close F"]) {
    const ignored = await perl(["-e", `open F, ">f"; print F 1; ${ending}`], full("f"));
    assert.equal(ignored.status, 1);
    assert.match(ignored.stderr, /filehandle F: No space/);
  }
  const handled = await perl(["-e", 'open F, ">f"; print F 1; close F or print $!'], full("f"));
  assert.deepEqual([handled.status, handled.stdout], [1, "No space left on device"]);
});

Deno.test("handles that outlive their scope go on where they were", async () => {
  const code = `for (1 .. 300) { open my $f, ">", $_; print $f "a"; push @kept, $f }
    chdir "tmp"; print $_ "b" for @kept`;
  const { files } = await perl(["-e", code]);
  assert.deepEqual(Object.values(files), new Array(300).fill("ab"));
});

Deno.test("temporary files go when the program ends", async () => {
  const code =
    "$f = File::Temp->new; $d = File::Temp->newdir; open F, '>', qq($d/x); print -e $f; die";
  const outcome = await perl(["-MFile::Temp", "-e", code]);
  assert.deepEqual([outcome.stdout, outcome.files], ["1", {}]);
});

Deno.test("users and hosts come from the system's files", async () => {
  const files = {
    "/etc/passwd": "# note\nweb:x:33:34:Server:/srv:/bin/sh\n",
    "/etc/hosts": "::1 box\n192.0.2.1 box alias # note\n",
    "/proc/sys/kernel/hostname": "box\n",
  };
  const code = `say join "|", getpwuid 33; say scalar getpwnam "web"; say <~web/x>;
    say join ".", unpack "C4", gethostbyname hostname`;
  const { stdout } = await perl(["-MSys::Hostname", "-E", code], { files });
  assert.equal(stdout, "web|x|33|34|||Server|/srv|/bin/sh\n33\n/srv/x\n192.0.2.1\n");
});
