/** A program on the system Host, for tests that need a process of its own: `scenario NAME ARG…`. */

import { platform } from "../../host/deno/platform.ts";
import { programArguments, systemHost } from "../../host/system.ts";
import { serve } from "../../host/system/child_broker.ts";
import { encodeUtf8, stringToBytes } from "../../lib/text/bytes.ts";
import { CONTRACT, readAll } from "./contract.ts";
import { PROCESS_CONTRACT } from "./process_contract.ts";

const host = systemHost();
const print = (text: string) => host.stdout.write(stringToBytes(text));

const SCENARIOS: Record<string, (...args: string[]) => void> = {
  contract(dir) {
    Object.entries({ ...CONTRACT, ...PROCESS_CONTRACT }).forEach(([name, check], index) => {
      print(`${name}\n`);
      host.files.makeDirectory(`${dir}/${index}`);
      check(host, `${dir}/${index}`);
    });
  },
  rewriteForever(path) {
    for (let round = 0;; round++) {
      const replacement = host.files.replace(path);
      replacement.write(stringToBytes(String(round % 10).repeat(1000)));
      replacement.commit(`${path}.bak`);
      if (round === 0) print("started");
    }
  },
  rewriteLarge(path, ending) {
    const replacement = host.files.replace(path);
    replacement.write(new Uint8Array(5 << 20));
    print("started");
    while (ending === "spin");
    while (ending === "print") print("more");
    if (ending === "commit") replacement.commit();
  },
  rewriteFromElsewhere(dir) {
    host.files.changeDirectory(dir);
    const replacement = host.files.replace("f");
    host.files.changeDirectory("..");
    replacement.write(stringToBytes("new"));
    replacement.commit("f.bak");
  },
  copy() {
    print(readAll(host.stdin));
  },
  rereadInput() {
    readAll(host.stdin);
    host.stdin.seek(1, "start");
    print(`${host.stdin.stat().kind} ${readAll(host.stdin)}`);
  },
  echo: (text) => print(encodeUtf8(text)),
  read: (path) => print(readAll(host.files.open(path, { read: true }))),
  create: (path) => host.files.open(path, { write: true, create: true }),
  variable: (name) => print(String(host.environment.get(name))),
  spawn: (...argv) => host.processes.spawn(argv).wait(),
};

if (platform.threads.current) {
  serve(platform.threads.current.port as Parameters<typeof serve>[0]);
} else {
  const [name, ...args] = programArguments();
  try {
    SCENARIOS[name](...args);
    host.exit(0);
  } catch (error) {
    host.stderr.write(stringToBytes(encodeUtf8((error as Error).message)));
    host.exit(1);
  }
}
