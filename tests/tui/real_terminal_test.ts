import assert from "node:assert/strict";
import { join } from "node:path";
import {
  KEYS,
  type Launch,
  PseudoTerminal,
  ptpCommand,
  ROOT,
} from "../../scripts/explorer/pseudo_terminal.ts";

const { control, enter, escape, up } = KEYS;
const FRUIT = "apple\ncherry\nbanana\nstrawberry\n";

interface Scene {
  terminal: PseudoTerminal;
  /** Presses the keys, and waits for the screen to match. */
  after(keys: string, pattern: RegExp): Promise<string>;
  directory: string;
  file(name: string): string;
  names(): string[];
}

function scenario(
  name: string,
  command: string,
  play: (scene: Scene) => Promise<void>,
  launch: Partial<Launch> = {},
) {
  Deno.test(`explorer: ${name}`, { sanitizeOps: false, sanitizeResources: false }, async () => {
    const directory = Deno.makeTempDirSync();
    Deno.writeTextFileSync(join(directory, "fruit.txt"), FRUIT);
    const environment = { TMPDIR: directory, ...launch.environment };
    const terminal = new PseudoTerminal(command, { directory, ...launch, environment });
    try {
      await play({
        terminal,
        directory,
        after: (keys, pattern) => terminal.press(keys).then(() => terminal.waitFor(pattern)),
        file: (name) => Deno.readTextFileSync(join(directory, name)),
        names: () => Array.from(Deno.readDirSync(directory), ({ name }) => name).sort(),
      });
    } finally {
      await terminal.close();
      Deno.removeSync(directory, { recursive: true });
    }
  });
}

/** The shell's screen is back, and the terminal echoes lines again. */
async function assertRestored({ terminal, after }: Scene) {
  assert.equal(terminal.emulator.buffer.active.type, "normal");
  assert.equal(terminal.emulator.modes.bracketedPasteMode, false);
  await after("typed\r", /^typed\ntyped$/m);
}

scenario("typing, stepping and Enter", "ptp --tui fruit.txt", async (scene) => {
  const { after } = scene;
  await after("", /Input · 4 lines/);
  await after("-g rr", /After stage 1 · 2 lines.*\n.1 cherry\n.2 strawberry/);
  await after(" \x1b[200~-n uc\n\x1b[201~", /1 CHERRY/);
  await after(up, /After stage 1.*\n.1 cherry/);
  await after(control("d"), /2 dropped.*\n.*- apple/);
  await after(control("l"), /dropped by stage 1/);
  const screen = await after(enter, /status \d+/);
  assert.equal(screen.trim(), "ptp fruit.txt -g rr -n uc\nstatus 0");
  await assertRestored(scene);
});

for (const [name, key] of [["Esc", escape], ["Ctrl-C", control("c")]]) {
  scenario(`${name} runs nothing`, "ptp --tui fruit.txt --tee copy > out", async (scene) => {
    await scene.after("", /did not write to copy/);
    assert.equal((await scene.after(key, /status \d+/)).trim(), "status 130");
    assert.deepEqual([scene.names(), scene.file("out")], [["fruit.txt", "out"], ""]);
    await assertRestored(scene);
  });
}

scenario("an edit cancels an endless loop", "ptp --tui fruit.txt", async ({ after }) => {
  await after("", /Input · 4 lines/);
  await after("-p '1 while 1'", /Stage 1 is still running/);
  await after(`${control("u")}-n 'scalar reverse'`, /1 elppa/);
  await after(` -n '"a" x 40' -f '/^(?:a(?{1})|a)*(?!a)(?!$)/'`, /Stage 3 is still running/);
  await after(control("x"), /After stage 2 · 4 lines.*\n.1 a{40}/);
  await after(control("c"), /status 130/);
});

scenario("asks before it edits a file", "ptp --tui fruit.txt -i -n uc", async ({ after, file }) => {
  await after("", /1 APPLE/);
  await after(enter, /edit the input files in place/);
  await after(escape, /1 APPLE/);
  await after(enter, /Run it for real/);
  assert.equal(file("fruit.txt"), FRUIT);
  await after("y", /status 0/);
  assert.equal(file("fruit.txt"), FRUIT.toUpperCase());
});

const SUM = "-e '$s = 0' -n '$s += $_' --tail 1";

scenario(
  "the real run gets all of a pipe, also after a run on the whole input",
  `seq 400000 | ptp --tui ${SUM} > out`,
  async ({ after, file, names }) => {
    await after("", /Sample: 5,000 lines so far[^]*1 12502500/);
    await after(control("r"), /whole input[^]*1 80000200000/);
    await after(enter, /status 0/);
    assert.deepEqual([file("out"), names()], ["80000200000\n", ["fruit.txt", "out"]]);
  },
);

for (const command of ["seq 400000 | ptp --tui", "seq 400000 > in; ptp --tui < in"]) {
  scenario(`the real run reads on: ${command}`, `${command} ${SUM} > out`, async (scene) => {
    await scene.after("", /1 12502500/);
    await scene.after(enter, /status 0/);
    assert.equal(scene.file("out"), "80000200000\n");
  });
}

const GATED = "gate() { until [ -e $1 ]; do sleep 0.1; done; }; ";

scenario(
  "a slow pipe shows as it comes, and loses nothing after Enter",
  `${GATED}{ echo one; gate a; echo two; gate b; echo three; } | ptp --tui -n uc > out`,
  async ({ after, directory, file }) => {
    await after("", /1 ONE/);
    Deno.writeTextFileSync(join(directory, "a"), "");
    await after("", /2 TWO/);
    await after(enter, /^ptp -n uc$/m);
    Deno.writeTextFileSync(join(directory, "b"), "");
    await after("", /status 0/);
    assert.equal(file("out"), "ONE\nTWO\nTHREE\n");
  },
);

scenario(
  "quits while a pipe is silent",
  `${GATED}{ echo one; gate a; } | { ptp --tui; echo "left with $?"; : > a; }`,
  async ({ after }) => {
    await after("", /1 one/);
    await after(escape, /left with 130/);
  },
);

scenario("an endless pipe", "yes | ptp --tui > out", async ({ after, file }) => {
  await after("", /Sample: 5,000 lines/);
  await after("--head 2", /After stage 1 · 2 lines/);
  await after(enter, /status 0/);
  assert.equal(file("out"), "y\ny\n");
});

scenario("follows a resize", "tty > name; ptp --tui fruit.txt", async (scene) => {
  const { terminal, after, file } = scene;
  await after("", /^─ Input · 4 lines ─{62}$/m);
  terminal.emulator.resize(100, 30);
  const stty = `stty cols 100 rows 30 < ${file("name").trim()}`;
  await new Deno.Command("sh", { args: ["-c", stty] }).output();
  await after("", /^ptp fruit.txt ❯\n(.*\n){3}─ Input · 4 lines ─{82}\n(.*\n){24} Enter done/);
});

scenario(
  "restores the terminal after a signal",
  `sh -c 'echo $$ > pid; exec "$@"' sh ${ptpCommand()} --tui fruit.txt`,
  async (scene) => {
    await scene.after("", /Input · 4 lines/);
    Deno.kill(Number(scene.file("pid")), "SIGTERM");
    await scene.after("", /status 143/);
    await assertRestored(scene);
  },
);

scenario(
  "restores the terminal after a crash, and then tells the cause",
  `'${Deno.execPath()}' run -A '${join(ROOT, "tests/tui/crashing_explorer.ts")}'`,
  async (scene) => {
    await scene.after("", /Input · 4 lines/);
    await scene.after("fr\t", /^the disk is on fire$[^]*status 1/m);
    await assertRestored(scene);
  },
);

scenario("says that it needs a real terminal", "ptp --tui fruit.txt", async ({ after }) => {
  await after("", /ptp: --tui needs a terminal.*dumb[^]*status 2/);
}, { environment: { TERM: "dumb" } });

Deno.test("explorer: says so if there is no terminal at all", async () => {
  const { spawn } = await import("node:child_process");
  const child = spawn("sh", ["-c", `${ptpCommand()} --tui`], {
    detached: true,
    env: { ...Deno.env.toObject(), TERM: "xterm" },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let errors = "";
  child.stderr.on("data", (chunk) => errors += chunk);
  assert.equal(await new Promise((resolve) => child.on("close", resolve)), 2);
  assert.match(errors, /^ptp: --tui needs a terminal, and \/dev\/tty cannot be opened/);
});

Deno.test("explorer: nothing but its view leads to Ink without a dynamic import", async () => {
  const info = new Deno.Command(Deno.execPath(), { args: ["info", "--json", "cli.ts"], cwd: ROOT });
  const { modules } = JSON.parse(new TextDecoder().decode((await info.output()).stdout));
  const eagerlyNeedInk = (entry: string) => {
    const seen = new Set([modules.find((it) => it.specifier.endsWith(entry))]);
    for (const { dependencies = [] } of seen) {
      for (const { specifier, code, isDynamic } of dependencies) {
        if (isDynamic || !code) continue;
        if (/^(ink|react)\b/.test(specifier)) return true;
        seen.add(modules.find((it) => it.specifier === code.specifier) ?? {});
      }
    }
    return false;
  };
  const entries = ["/cli.ts", "/lib/ptp/main.ts", "/tui/preview/worker.ts", "/tui/view/mount.tsx"];
  assert.deepEqual(entries.map(eagerlyNeedInk), [false, false, false, true]);
});
