/** Hosts that withhold part of another Host. */

import {
  changesFile,
  type Child,
  type Environment,
  type FileSystem,
  type Host,
  HostRefusal,
  type Processes,
  type Stream,
} from "./host.ts";
import { bareStatus } from "./file_status.ts";

/** Keeps the standard streams, the clock and randomness. Anything else is a `HostRefusal`. */
export function withoutSystem(host: Host): Host {
  const refuse = (what: string) => (): never => {
    throw new HostRefusal(`Safe mode allows no access to ${what}`);
  };
  const noFiles = refuse("files");
  const noProcesses = refuse("processes");
  const noEnvironment = refuse("the environment");
  return {
    stdin: host.stdin,
    stdout: host.stdout,
    stderr: host.stderr,
    clock: host.clock,
    random: () => host.random(),
    deepenStack: host.deepenStack,
    preferLargePages: host.preferLargePages,
    environment: { get: noEnvironment, set: noEnvironment, all: noEnvironment },
    processes: {
      system: host.processes.system,
      identity: noProcesses,
      shellCommand: noProcesses,
      spawn: noProcesses,
      run: noProcesses,
      kill: noProcesses,
    },
    files: {
      open: noFiles,
      replace: noFiles,
      openTemporary: noFiles,
      stat: noFiles,
      lstat: noFiles,
      list: noFiles,
      realPath: noFiles,
      readLink: noFiles,
      makeDirectory: noFiles,
      removeDirectory: noFiles,
      remove: noFiles,
      rename: noFiles,
      link: noFiles,
      symlink: noFiles,
      chmod: noFiles,
      chown: noFiles,
      setTimes: noFiles,
      umask: noFiles,
      currentDirectory: noFiles,
      changeDirectory: noFiles,
    },
  };
}

/** Told what was not done, as a phrase: "write to out.txt", "run sort -u". */
export type OnBlocked = (action: string) => void;

/**
 * Reads work. Every write, change or command seems to succeed, does nothing and is reported.
 * The standard streams pass through, and changes to the environment stay in the wrapper.
 */
export function readOnly(host: Host, onBlocked: OnBlocked): Host {
  return {
    stdin: host.stdin,
    stdout: host.stdout,
    stderr: host.stderr,
    clock: host.clock,
    random: () => host.random(),
    environment: privateEnvironment(host.environment),
    processes: idleProcesses(host.processes, onBlocked),
    files: readOnlyFiles(host.files, onBlocked),
  };
}

function privateEnvironment(environment: Environment): Environment {
  const changes = new Map<string, string | undefined>();
  return {
    get: (name) => changes.has(name) ? changes.get(name) : environment.get(name),
    set: (name, value) => void changes.set(name, value),
    all() {
      const variables = { ...environment.all() };
      for (const [name, value] of changes) {
        if (value === undefined) delete variables[name];
        else variables[name] = value;
      }
      return variables;
    },
  };
}

function idleProcesses(processes: Processes, onBlocked: OnBlocked): Processes {
  const success = { code: 0, signal: 0 };
  return {
    system: processes.system,
    identity: () => processes.identity(),
    shellCommand: (command) => processes.shellCommand(command),
    spawn(argv, options): Child {
      onBlocked(`run ${argv.join(" ")}`);
      return {
        pid: 0,
        stdin: options?.stdin === "pipe" ? nullStream() : undefined,
        stdout: options?.stdout === "pipe" ? nullStream() : undefined,
        wait: () => success,
      };
    },
    run(argv) {
      onBlocked(`run ${argv.join(" ")}`);
      return { ...success, output: new Uint8Array() };
    },
    kill: (pid, signal) => onBlocked(`send ${signal} to process ${pid}`),
  };
}

function readOnlyFiles(files: FileSystem, onBlocked: OnBlocked): FileSystem {
  return {
    open(path, mode) {
      if (!changesFile(mode)) return withoutChanges(files.open(path, { read: true }));
      onBlocked(`write to ${path}`);
      const showsOldContent = mode.read && !mode.truncate && !mode.create;
      return showsOldContent ? withoutChanges(files.open(path, { read: true })) : nullStream();
    },
    replace(path) {
      onBlocked(`edit ${path}`);
      return { write() {}, commit() {}, discard() {} };
    },
    // Nameless, so nobody else can see it.
    openTemporary: () => files.openTemporary(),
    stat: (path) => files.stat(path),
    lstat: (path) => files.lstat(path),
    list: (path) => files.list(path),
    realPath: (path) => files.realPath(path),
    readLink: (path) => files.readLink(path),
    currentDirectory: () => files.currentDirectory(),
    makeDirectory: (path) => onBlocked(`make the directory ${path}`),
    removeDirectory: (path) => onBlocked(`remove the directory ${path}`),
    remove: (path) => onBlocked(`remove ${path}`),
    rename: (from, to) => onBlocked(`rename ${from} to ${to}`),
    link: (_existing, path) => onBlocked(`make the link ${path}`),
    symlink: (_target, path) => onBlocked(`make the link ${path}`),
    chmod: (path) => onBlocked(`change the mode of ${path}`),
    chown: (path) => onBlocked(`change the owner of ${path}`),
    setTimes: (path) => onBlocked(`change the times of ${path}`),
    changeDirectory: (path) => onBlocked(`change to the directory ${path}`),
    umask(mask) {
      if (mask !== undefined) onBlocked("change the umask");
      return files.umask();
    },
  };
}

/** A lock counts as a change, because it would hold up other programs. */
function withoutChanges(stream: Stream): Stream {
  return {
    read: (buffer) => stream.read(buffer),
    seek: (offset, from) => stream.seek(offset, from),
    stat: () => stream.stat(),
    isTerminal: () => stream.isTerminal(),
    close: () => stream.close(),
    write() {},
    truncate() {},
    lock() {},
  };
}

function nullStream(): Stream {
  return {
    read: () => 0,
    seek: () => 0,
    stat: () => bareStatus("character"),
    isTerminal: () => false,
    close() {},
    write() {},
    truncate() {},
    lock() {},
  };
}
