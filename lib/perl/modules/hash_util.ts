/** Hash::Util's locks. A hash keeps its identity, so locking swaps the prototype with its methods. */

import { Box, ReadOnlyBox } from "../runtime/box.ts";
import { toText } from "../runtime/convert.ts";
import { die, unsupported } from "../runtime/errors.ts";
import { PerlHash } from "../runtime/hash.ts";
import { toHash } from "../runtime/references.ts";
import type { Result, Value } from "../runtime/value.ts";
import { type FunctionTable, type ModuleFunction, moduleOf, plain } from "./function_table.ts";

const legalKeys = new WeakMap<PerlHash, ReadonlySet<string>>();

class RestrictedHash extends PerlHash {
  override get isUnrestricted(): boolean {
    return false;
  }

  private allowed(key: string, action = "access disallowed key '%' in"): string {
    if (legalKeys.get(this)?.has(key)) return key;
    return die(`Attempt to ${action.replace("%", () => key)} a restricted hash`);
  }

  override get(key: string): Value {
    return super.get(this.allowed(key));
  }

  override locate(key: string): number {
    return super.locate(this.allowed(key));
  }

  override box(key: string): Box {
    return super.box(this.allowed(key));
  }

  override delete(key: string): Value {
    if (this.has(key) && this.box(key) instanceof ReadOnlyBox) {
      die(`Attempt to delete readonly key '${key}' from a restricted hash`);
    }
    return super.delete(this.allowed(key, "delete disallowed key '%' from"));
  }

  override clear(): void {
    for (const key of this.keys()) this.delete(key);
  }
}

function lockKeys(hash: PerlHash, keys: string[]): PerlHash {
  if (!hash.isPlain) unsupported("Locking a tied or special hash");
  const legal = new Set(keys.length > 0 ? keys : hash.keys());
  const stray = hash.keys().find((key) => !legal.has(key));
  if (stray !== undefined) die(`Hash has key '${stray}' which is not in the new key set`);
  legalKeys.set(hash, legal);
  return Object.setPrototypeOf(hash, RestrictedHash.prototype);
}

function unlockKeys(hash: PerlHash): PerlHash {
  return legalKeys.delete(hash) ? Object.setPrototypeOf(hash, PerlHash.prototype) : hash;
}

function rebox(hash: PerlHash, keys: string[], Kind: typeof Box): PerlHash {
  for (const key of keys) hash.bind(key, new Kind(hash.get(key)));
  return hash;
}

function lockHash(hash: PerlHash): PerlHash {
  return rebox(lockKeys(hash, []), hash.keys(), ReadOnlyBox);
}

function unlockHash(hash: PerlHash): PerlHash {
  return rebox(unlockKeys(hash), hash.keys(), Box);
}

function recursively(change: (hash: PerlHash) => PerlHash): (hash: PerlHash) => PerlHash {
  return (root) => {
    const hashes = new Set([root]);
    for (const hash of hashes) {
      for (const value of change(hash).values()) if (value instanceof PerlHash) hashes.add(value);
    }
    return root;
  };
}

function legal(hash: PerlHash): string[] {
  return [...legalKeys.get(hash) ?? hash.keys()];
}

type Operation = (hash: PerlHash, keys: string[]) => Result;

const OPERATIONS: Readonly<Record<string, Operation>> = {
  lock_keys: lockKeys,
  unlock_keys: unlockKeys,
  lock_keys_plus: (hash, keys) => lockKeys(hash, [...hash.keys(), ...keys]),
  lock_value: (hash, keys) => rebox(hash, keys, ReadOnlyBox),
  unlock_value: (hash, keys) => rebox(hash, keys, Box),
  lock_hash: lockHash,
  unlock_hash: unlockHash,
  lock_hash_recurse: recursively(lockHash),
  unlock_hash_recurse: recursively(unlockHash),
  hash_locked: (hash) => legalKeys.has(hash),
  hash_unlocked: (hash) => !legalKeys.has(hash),
  legal_keys: legal,
  hidden_keys: (hash) => legal(hash).filter((key) => !hash.has(key)),
};

/** Each operation twice: `lock_keys` takes a hash, and `lock_ref_keys` a reference to one. */
function functions(): FunctionTable {
  const table: Record<string, ModuleFunction> = {};
  for (const [name, operate] of Object.entries(OPERATIONS)) {
    const define = (prototype?: string): ModuleFunction =>
      plain((runtime, [hash, ...keys]) => operate(toHash(runtime, hash), keys.map(toText)), {
        prototype,
        effects: ["unknown"],
      });
    table[name] = define("\\%;@");
    table[name.includes("hash") ? name.replace("hash", "hashref") : name.replace("_", "_ref_")] =
      define();
  }
  return table;
}

export default moduleOf(functions(), { version: "0.28" });
