/** What a Host with real child processes must do. */

import assert from "node:assert/strict";
import type { Host } from "../../lib/host.ts";
import { bytesToString, stringToBytes } from "../../lib/text/bytes.ts";
import { failsWith, get, put, readAll } from "./contract.ts";

const WRITE = { write: true, create: true };

export const PROCESS_CONTRACT: Record<string, (host: Host, dir: string) => void> = {
  "run returns the output and the status"({ processes }) {
    const result = processes.run(processes.shellCommand('printf "$X"; exit 3'), {
      stdout: "pipe",
      environment: { X: "hi" },
    });
    assert.deepEqual([bytesToString(result.output), result.code, result.signal], ["hi", 3, 0]);
    assert.equal(processes.run(processes.shellCommand("kill -TERM $$")).signal, 15);
  },

  "an endless child is read, then ended by closing its pipe"({ processes }) {
    const child = processes.spawn(["yes"], { stdout: "pipe" });
    const line = new Uint8Array(2);
    for (let count = 0; count < 100_000; count++) assert.equal(child.stdout!.read(line), 2);
    assert.equal(bytesToString(line), "y\n");
    child.stdout!.close();
    assert.deepEqual(child.wait(), { code: 0, signal: 13 });
  },

  "a child can be waited for long after it ended"({ processes, clock }) {
    for (let round = 0; round < 10; round++) {
      const child = processes.spawn(["yes"], { stdout: "pipe" });
      child.stdout!.read(new Uint8Array(1));
      child.stdout!.close();
      clock.sleep(round / 1000);
      assert.equal(child.wait().signal, 13);
    }
  },

  "a child answers line by line"({ processes }) {
    const child = processes.spawn(["cat"], { stdin: "pipe", stdout: "pipe" });
    const buffer = new Uint8Array(100);
    for (const line of ["one\n", "two\n"]) {
      child.stdin!.write(stringToBytes(line));
      assert.equal(bytesToString(buffer.subarray(0, child.stdout!.read(buffer))), line);
    }
    child.stdin!.close();
    assert.equal(readAll(child.stdout!), "");
    assert.equal(child.wait().code, 0);
  },

  "output outlasts the child"({ processes }) {
    const child = processes.spawn(["echo", "late"], { stdout: "pipe" });
    child.wait();
    assert.equal(readAll(child.stdout!), "late\n");
  },

  "much input goes through a child into our file, at our position"(host, dir) {
    const file = host.files.open(`${dir}/f`, WRITE);
    file.write(stringToBytes("<"));
    const child = host.processes.spawn(["sort", "-u"], { stdin: "pipe", stdout: file });
    child.stdin!.write(stringToBytes("b\na\n".repeat(250_000)));
    child.stdin!.close();
    child.wait();
    file.write(stringToBytes(">"));
    file.close();
    assert.equal(get(host, `${dir}/f`), "<a\nb\n>");
  },

  "a child reads our file and writes to another child"(host, dir) {
    put(host, `${dir}/f`, "abc");
    const file = host.files.open(`${dir}/f`, { read: true });
    const upper = host.processes.spawn(["tr", "a-z", "A-Z"], { stdin: "pipe", stdout: "pipe" });
    host.processes.run(["cat"], { stdin: file, stdout: upper.stdin });
    file.close();
    upper.stdin!.close();
    assert.equal(readAll(upper.stdout!), "ABC");
  },

  "a child can open its pipes by name"({ processes }) {
    const command = processes.shellCommand("sleep 0.05; cat /dev/stdin >/dev/stdout");
    const child = processes.spawn(command, { stdin: "pipe", stdout: "pipe" });
    child.stdin!.write(stringToBytes("x"));
    child.stdin!.close();
    assert.equal(readAll(child.stdout!), "x");
  },

  "writing to a child that has gone is EPIPE"({ processes }) {
    const child = processes.spawn(["true"], { stdin: "pipe" });
    failsWith("EPIPE", () => child.stdin!.write(new Uint8Array(1 << 20)));
    child.stdin!.close();
    assert.equal(child.wait().code, 0);
  },

  "a child can be probed and killed"({ processes }) {
    const child = processes.spawn(["sleep", "60"]);
    processes.kill(child.pid, "ZERO");
    processes.kill(child.pid, "KILL");
    assert.deepEqual(child.wait(), { code: 0, signal: 9 });
    failsWith("ESRCH", () => processes.kill(child.pid, "ZERO"));
  },

  "arguments and variables need not be UTF-8"({ processes }) {
    const argv = [...processes.shellCommand('printf "%s|%s|%s" "$0" "$1" "$X"'), "\udcff\\n\n", ""];
    const { output } = processes.run(argv, { stdout: "pipe", environment: { X: "é\udce9" } });
    assert.equal(bytesToString(output), "\xff\\n\n||\xc3\xa9\xe9");
  },
};
