/** What every Host must do. Each check starts in an empty directory, whose path it is given. */

import assert from "node:assert/strict";
import type { Host, Stream } from "../../lib/host.ts";
import { bytesToString, stringToBytes } from "../../lib/text/bytes.ts";
import { namesIn } from "./names.ts";

export function readAll(stream: Stream): string {
  const block = new Uint8Array(1 << 16);
  let text = "";
  for (let count = stream.read(block); count > 0; count = stream.read(block)) {
    text += bytesToString(block.subarray(0, count));
  }
  return text;
}

export function get({ files }: Host, path: string): string {
  const stream = files.open(path, { read: true });
  try {
    return readAll(stream);
  } finally {
    stream.close();
  }
}

export function put({ files }: Host, path: string, content: string): void {
  const stream = files.open(path, { write: true, create: true, truncate: true });
  stream.write(stringToBytes(content));
  stream.close();
}

export function failsWith(code: string, action: () => unknown): void {
  assert.throws(action, { code });
}

function replace({ files }: Host, path: string, content: string, backup?: string): void {
  const replacement = files.replace(path);
  replacement.write(stringToBytes(content));
  replacement.commit(backup);
}

export const CONTRACT: Record<string, (host: Host, dir: string) => void> = {
  "a file keeps every byte"(host, dir) {
    const bytes = String.fromCharCode(...Array(256).keys());
    put(host, `${dir}/f`, bytes);
    assert.equal(get(host, `${dir}/f`), bytes);
    assert.equal(host.files.stat(`${dir}/f`).size, 256);
  },

  "append writes at the end wherever the position is"(host, dir) {
    put(host, `${dir}/f`, "ab");
    const stream = host.files.open(`${dir}/f`, { read: true, append: true });
    stream.seek(0, "start");
    stream.write(stringToBytes("c"));
    assert.equal(stream.seek(0, "current"), 3);
    stream.close();
    assert.equal(get(host, `${dir}/f`), "abc");
  },

  "seek, overwrite and truncate"(host, dir) {
    put(host, `${dir}/f`, "abcdef");
    const stream = host.files.open(`${dir}/f`, { read: true, write: true });
    assert.equal(stream.seek(-2, "end"), 4);
    assert.equal(readAll(stream), "ef");
    stream.seek(1, "start");
    stream.write(stringToBytes("X"));
    assert.equal(stream.seek(1, "current"), 3);
    failsWith("EINVAL", () => stream.seek(-1, "start"));
    stream.lock("exclusive");
    stream.truncate(3);
    stream.truncate(4);
    stream.close();
    assert.equal(get(host, `${dir}/f`), "aXc\0");
  },

  "errors have their POSIX code and wording"(host, dir) {
    const { files } = host;
    put(host, `${dir}/f`, "");
    assert.throws(() => files.stat(`${dir}/none`), { message: "No such file or directory" });
    failsWith("ENOENT", () => files.open("", { read: true }));
    failsWith("ENOENT", () => files.open(`${dir}/f\0`, { read: true }));
    failsWith("ENOTDIR", () => files.stat(`${dir}/f/g`));
    failsWith("ENOTDIR", () => files.list(`${dir}/f`));
    failsWith("ENOTDIR", () => files.removeDirectory(`${dir}/f`));
    failsWith("EEXIST", () => files.open(`${dir}/f`, { write: true, exclusive: true }));
    failsWith("EEXIST", () => files.makeDirectory(dir));
    failsWith("EISDIR", () => files.open(dir, { write: true }));
    failsWith("EISDIR", () => get(host, dir));
    failsWith("ENOTEMPTY", () => files.removeDirectory(dir));
    failsWith("EINVAL", () => files.readLink(`${dir}/f`));
  },

  "a stream refuses the wrong direction, and everything once closed"(host, dir) {
    put(host, `${dir}/f`, "a");
    const stream = host.files.open(`${dir}/f`, { read: true });
    failsWith("EBADF", () => stream.write(stringToBytes("b")));
    stream.close();
    stream.close();
    failsWith("EBADF", () => readAll(stream));
  },

  "a listing tells regular files from links and directories"(host, dir) {
    put(host, `${dir}/file`, "x");
    host.files.symlink("file", `${dir}/link`);
    host.files.makeDirectory(`${dir}/inner`);
    const regular = host.files.list(dir).filter(({ isFile }) => isFile);
    assert.deepEqual(regular.map(({ name }) => name), ["file"]);
  },

  "directories are made, listed, renamed and removed"(host, dir) {
    const { files } = host;
    files.makeDirectory(`${dir}/a`);
    put(host, `${dir}/a/f`, "x");
    files.rename(`${dir}/a`, `${dir}/b`);
    assert.deepEqual(namesIn(host, dir), ["b"]);
    assert.equal(get(host, `${dir}/b/../b/./f`), "x");
    files.remove(`${dir}/b/f`);
    files.removeDirectory(`${dir}/b`);
    assert.deepEqual(namesIn(host, dir), []);
  },

  "links"(host, dir) {
    const { files } = host;
    put(host, `${dir}/f`, "x");
    files.link(`${dir}/f`, `${dir}/hard`);
    files.symlink("f", `${dir}/soft`);
    files.symlink("loop", `${dir}/loop`);
    assert.equal(files.stat(`${dir}/soft`).links, 2);
    assert.equal(files.stat(`${dir}/hard`).inode, files.stat(`${dir}/f`).inode);
    assert.equal(files.lstat(`${dir}/soft`).kind, "symlink");
    assert.equal(files.readLink(`${dir}/soft`), "f");
    assert.equal(files.realPath(`${dir}/soft`), `${dir}/f`);
    failsWith("ELOOP", () => files.stat(`${dir}/loop`));
  },

  "modes and times"(host, dir) {
    const { files } = host;
    files.open(`${dir}/f`, { write: true, create: true, permissions: 0o600 }).close();
    assert.equal(files.stat(`${dir}/f`).mode, 0o100600);
    files.chmod(`${dir}/f`, 0o751);
    files.setTimes(`${dir}/f`, 1000, 2000.5);
    const { mode, accessed, modified } = files.stat(`${dir}/f`);
    assert.deepEqual([mode, accessed, modified], [0o100751, 1000, 2000.5]);
  },

  "a temporary file can be read back"({ files }) {
    const stream = files.openTemporary();
    stream.write(stringToBytes("abc"));
    stream.seek(0, "start");
    assert.equal(readAll(stream), "abc");
    assert.equal(stream.stat().links, 0);
    stream.close();
  },

  "replace changes nothing until it commits, and keeps the mode"(host, dir) {
    put(host, `${dir}/f`, "old");
    host.files.chmod(`${dir}/f`, 0o751);
    const replacement = host.files.replace(`${dir}/f`);
    const reused = stringToBytes("n");
    replacement.write(reused);
    replacement.write(reused.fill(0x6f));
    assert.equal(get(host, `${dir}/f`), "old");
    replacement.commit();
    assert.equal(get(host, `${dir}/f`), "no");
    assert.equal(host.files.stat(`${dir}/f`).mode, 0o100751);
    assert.deepEqual(namesIn(host, dir), ["f"]);
  },

  "replace keeps the owner"(host, dir) {
    put(host, `${dir}/f`, "old");
    if (host.processes.identity().uid === 0) host.files.chown(`${dir}/f`, 12, 34);
    const before = host.files.stat(`${dir}/f`);
    replace(host, `${dir}/f`, "new");
    const after = host.files.stat(`${dir}/f`);
    assert.deepEqual([after.uid, after.gid], [before.uid, before.gid]);
  },

  "a discarded replacement leaves nothing, however large"(host, dir) {
    put(host, `${dir}/f`, "old");
    const replacement = host.files.replace(`${dir}/f`);
    replacement.write(new Uint8Array(5 << 20));
    replacement.discard();
    assert.equal(get(host, `${dir}/f`), "old");
    assert.deepEqual(namesIn(host, dir), ["f"]);
  },

  "a backup takes the place of an older one"(host, dir) {
    put(host, `${dir}/f`, "one");
    host.files.link(`${dir}/f`, `${dir}/f.bak`);
    replace(host, `${dir}/f`, "two", `${dir}/f.bak`);
    replace(host, `${dir}/f`, "three", `${dir}/f.bak`);
    assert.deepEqual([get(host, `${dir}/f`), get(host, `${dir}/f.bak`)], ["three", "two"]);
    assert.deepEqual(namesIn(host, dir), ["f", "f.bak"]);
  },

  "a backup that cannot be written stops the edit"(host, dir) {
    put(host, `${dir}/f`, "old");
    host.files.makeDirectory(`${dir}/taken`);
    failsWith("ENOENT", () => replace(host, `${dir}/f`, "new", `${dir}/none/f`));
    failsWith("EISDIR", () => replace(host, `${dir}/f`, "new", `${dir}/taken`));
    assert.equal(get(host, `${dir}/f`), "old");
    assert.deepEqual(namesIn(host, dir), ["f", "taken"]);
  },

  "replace refuses what is not a file"({ files }, dir) {
    failsWith("EISDIR", () => files.replace(dir));
    failsWith("EINVAL", () => files.replace("/dev/null"));
    failsWith("ENOENT", () => files.replace(`${dir}/none`));
  },

  "names need not be UTF-8"(host, dir) {
    if (host.processes.system !== "linux") return;
    const { files } = host;
    const folder = `${dir}/é\udce9`;
    files.makeDirectory(folder);
    put(host, `${folder}/\udcff`, "old");
    files.chmod(`${folder}/\udcff`, 0o640);
    replace(host, `${folder}/\udcff`, "new", `${folder}/\udcff~`);
    files.symlink(`${folder}/\udcff`, `${dir}/\udc80`);
    assert.deepEqual(namesIn(host, dir), ["é\udce9", "\udc80"]);
    assert.equal(files.lstat(`${dir}/\udc80`).kind, "symlink");
    assert.equal(files.realPath(`${dir}/\udc80`), `${folder}/\udcff`);
    assert.equal(files.stat(`${dir}/\udc80`).mode, 0o100640);
    assert.deepEqual([get(host, `${dir}/\udc80`), get(host, `${folder}/\udcff~`)], ["new", "old"]);
    failsWith("ENOENT", () => files.stat(`${folder}/\udcfe`));
    for (const name of namesIn(host, folder)) files.remove(`${folder}/${name}`);
    files.removeDirectory(folder);
  },

  "the environment can be changed"({ environment }) {
    environment.set("PTP_CONTRACT", "é");
    assert.equal(environment.get("PTP_CONTRACT"), "é");
    assert.equal(environment.all().PTP_CONTRACT, "é");
    environment.set("PTP_CONTRACT", undefined);
    assert.equal(environment.get("PTP_CONTRACT"), undefined);
    assert.equal(environment.get("toString"), undefined);
  },

  "sleeping moves the clock"({ clock }) {
    const before = clock.now();
    clock.sleep(0.01);
    assert.ok(clock.now() > before + 0.005);
  },

  "a missing program is ENOENT"({ processes }, dir) {
    failsWith("ENOENT", () => processes.run([`${dir}/none`]));
    failsWith("ENOENT", () => processes.spawn([`${dir}/none`]));
  },
};
