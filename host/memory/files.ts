import { PERMISSION_BITS } from "../../lib/file_status.ts";
import type {
  DirectoryEntry,
  FileKind,
  FileStatus,
  FileSystem,
  OpenMode,
  Replacement,
  Stream,
} from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { Operation } from "./faults.ts";
import { Inode } from "./inode.ts";
import { MemoryStream, type StreamSettings } from "./stream.ts";

const MAX_LINKS_FOLLOWED = 40;
const OWNER_READ = 0o400;
const OWNER_WRITE = 0o200;

/** Where a path leads, whether or not anything is there. */
interface Place {
  readonly parent: Inode;
  readonly name: string;
  readonly inode: Inode | undefined;
  readonly realPath: string;
}

/** A POSIX file tree in memory, as seen by an ordinary user who owns all of it. */
export class MemoryFiles implements FileSystem {
  readonly #root: Inode;
  #inodeCount = 0;
  #directory = "/";
  #umask = 0o022;

  constructor(private readonly settings: StreamSettings, private readonly now: () => number) {
    this.#root = this.newInode("directory", 0o777);
  }

  newInode(kind: FileKind, permissions: number): Inode {
    return new Inode(++this.#inodeCount, kind, permissions & ~this.#umask, this.now);
  }

  /** Makes a file of any kind, and the directories above it. */
  plant(path: string, kind: FileKind): Inode {
    const parent = path.slice(0, Math.max(path.lastIndexOf("/"), 0));
    if (parent !== "") this.plant(parent, "directory");
    const place = this.#locate(path, true);
    return place.inode ?? attach(place, this.newInode(kind, kind === "directory" ? 0o777 : 0o666));
  }

  /** The content of a file, whatever its mode and the faults. */
  content(path: string): Uint8Array {
    return existing(this.#locate(path, true)).content;
  }

  open(path: string, mode: OpenMode): Stream {
    const place = this.#begin("open", path, !mode.exclusive);
    const writes = mode.write || mode.append;
    if (!place.inode && (mode.create || mode.exclusive)) {
      const created = attach(place, this.newInode("file", mode.permissions ?? 0o666));
      return new MemoryStream(created, path, mode, this.settings);
    }
    const inode = existing(place);
    if (mode.exclusive) throw hostError("EEXIST");
    if (writes && inode.kind === "directory") throw hostError("EISDIR");
    if (writes) requirePermission(inode, OWNER_WRITE);
    if (mode.read || !writes) requirePermission(inode, OWNER_READ);
    if (mode.truncate) inode.resize(0);
    return new MemoryStream(inode, path, mode, this.settings);
  }

  replace(path: string): Replacement {
    const original = existing(this.#begin("replace", path, true));
    if (original.kind !== "file") {
      throw hostError(original.kind === "directory" ? "EISDIR" : "EINVAL");
    }
    const place = this.#locate(path, false);
    requirePermission(place.parent, OWNER_WRITE);
    const { permissions, uid, gid } = original;
    const fresh = Object.assign(this.newInode("file", 0), { permissions, uid, gid });
    const stream = new MemoryStream(fresh, path, { write: true }, this.settings);
    return {
      write: (bytes) => stream.write(bytes),
      discard: () => stream.close(),
      commit: (backup) => {
        stream.close();
        this.settings.faults.check("commit", path);
        if (backup !== undefined) {
          const backupPlace = this.#begin("backup", backup, false);
          if (backupPlace.inode?.kind === "directory") throw hostError("EISDIR");
          attach(backupPlace, existing(place));
        }
        attach(place, fresh);
      },
    };
  }

  openTemporary(): Stream {
    this.settings.faults.check("openTemporary", "");
    const mode = { read: true, write: true };
    return new MemoryStream(this.newInode("file", 0o600), "<temporary>", mode, this.settings);
  }

  stat(path: string): FileStatus {
    return existing(this.#begin("stat", path, true)).status();
  }

  lstat(path: string): FileStatus {
    return existing(this.#begin("lstat", path, false)).status();
  }

  list(path: string): DirectoryEntry[] {
    const directory = existingDirectory(this.#begin("list", path, true));
    requirePermission(directory, OWNER_READ);
    return Array.from(directory.entries, ([name, { kind }]) => ({ name, isFile: kind === "file" }));
  }

  realPath(path: string): string {
    const place = this.#begin("realPath", path, true);
    existing(place);
    return place.realPath;
  }

  readLink(path: string): string {
    const inode = existing(this.#begin("readLink", path, false));
    if (inode.kind !== "symlink") throw hostError("EINVAL");
    return inode.target;
  }

  makeDirectory(path: string, permissions: number = 0o777): void {
    const place = vacant(this.#begin("makeDirectory", path, false));
    attach(place, this.newInode("directory", permissions));
  }

  removeDirectory(path: string): void {
    const place = this.#begin("removeDirectory", path, false);
    if (existingDirectory(place).entries.size > 0) throw hostError("ENOTEMPTY");
    detach(place);
  }

  remove(path: string): void {
    const place = this.#begin("remove", path, false);
    if (existing(place).kind === "directory") throw hostError("EISDIR");
    detach(place);
  }

  rename(from: string, to: string): void {
    const source = this.#begin("rename", from, false);
    const target = this.#locate(to, false);
    const inode = existing(source);
    if (target.inode === inode) return;
    if (target.realPath.startsWith(`${source.realPath}/`)) throw hostError("EINVAL");
    if (target.inode && inode.kind === "directory") {
      if (existingDirectory(target).entries.size > 0) throw hostError("ENOTEMPTY");
    } else if (target.inode?.kind === "directory") {
      throw hostError("EISDIR");
    }
    requirePermission(source.parent, OWNER_WRITE);
    attach(target, inode);
    detach(source);
  }

  link(existingPath: string, path: string): void {
    const inode = existing(this.#locate(existingPath, false));
    if (inode.kind === "directory") throw hostError("EPERM");
    attach(vacant(this.#begin("link", path, false)), inode);
  }

  symlink(target: string, path: string): void {
    const inode = Object.assign(this.newInode("symlink", 0), { target, permissions: 0o777 });
    attach(vacant(this.#begin("symlink", path, false)), inode);
  }

  chmod(path: string, mode: number): void {
    existing(this.#begin("chmod", path, true)).permissions = mode & PERMISSION_BITS;
  }

  chown(path: string, uid: number, gid: number): void {
    const inode = existing(this.#begin("chown", path, true));
    if (uid >= 0) inode.uid = uid;
    if (gid >= 0) inode.gid = gid;
  }

  setTimes(path: string, accessed: number, modified: number): void {
    Object.assign(existing(this.#begin("setTimes", path, true)), { accessed, modified });
  }

  umask(mask?: number): number {
    const previous = this.#umask;
    this.#umask = mask ?? previous;
    return previous;
  }

  currentDirectory(): string {
    return this.#directory;
  }

  changeDirectory(path: string): void {
    const place = this.#begin("changeDirectory", path, true);
    existingDirectory(place);
    this.#directory = place.realPath;
  }

  #begin(operation: Operation, path: string, followLast: boolean): Place {
    this.settings.faults.check(operation, path);
    return this.#locate(path, followLast);
  }

  #locate(path: string, followLast: boolean): Place {
    if (path === "" || path.includes("\0")) throw hostError("ENOENT");
    const pending = components(path.startsWith("/") ? path : `${this.#directory}/${path}`);
    const trail: Place[] = [{ parent: this.#root, name: "", inode: this.#root, realPath: "/" }];
    let linksFollowed = 0;
    for (let name = pending.shift(); name !== undefined; name = pending.shift()) {
      const parent = existingDirectory(trail[trail.length - 1]);
      if (name === ".." && trail.length > 1) trail.pop();
      if (name === "." || name === "..") continue;
      const inode = parent.entries.get(name);
      if (inode?.kind === "symlink" && (followLast || pending.length > 0)) {
        if (++linksFollowed > MAX_LINKS_FOLLOWED) throw hostError("ELOOP");
        if (inode.target.startsWith("/")) trail.length = 1;
        pending.unshift(...components(inode.target));
      } else {
        const realPath = [...trail.map((place) => place.name), name].join("/");
        trail.push({ parent, name, inode, realPath });
      }
    }
    const place = trail[trail.length - 1];
    if (path.endsWith("/") && place.inode?.kind === "file") throw hostError("ENOTDIR");
    return place;
  }
}

function components(path: string): string[] {
  return path.split("/").filter((name) => name !== "");
}

function existing({ inode }: Place): Inode {
  if (!inode) throw hostError("ENOENT");
  return inode;
}

function existingDirectory(place: Place): Inode {
  const inode = existing(place);
  if (inode.kind !== "directory") throw hostError("ENOTDIR");
  return inode;
}

function vacant(place: Place): Place {
  if (place.inode) throw hostError("EEXIST");
  return place;
}

function requirePermission(inode: Inode, bit: number): void {
  if ((inode.permissions & bit) === 0) throw hostError("EACCES");
}

function attach(place: Place, inode: Inode): Inode {
  detach(place);
  place.parent.entries.set(place.name, inode);
  inode.links++;
  return inode;
}

function detach({ parent, name }: Place): void {
  requirePermission(parent, OWNER_WRITE);
  const inode = parent.entries.get(name);
  if (inode) inode.links--;
  parent.entries.delete(name);
}
