/** Bases for containers whose items live elsewhere: tied ones, `%ENV`, `@-`, a stash. */

import { PerlArray } from "./array.ts";
import { type Box, MagicBox } from "./box.ts";
import { PerlHash } from "./hash.ts";
import type { Value } from "./value.ts";

export abstract class VirtualHash extends PerlHash {
  private pending: string[] | undefined = undefined;
  private locatedKey = "";

  abstract override get(key: string): Value;
  abstract override set(key: string, value: Value): Value;
  abstract override has(key: string): boolean;
  abstract override delete(key: string): Value;
  protected abstract listKeys(): string[];

  override get isPlain(): boolean {
    return false;
  }

  override get size(): number {
    return this.listKeys().length;
  }

  override locate(key: string): number {
    this.locatedKey = key;
    return 0;
  }

  override getAt(): Value {
    return this.get(this.locatedKey);
  }

  override setAt(_entry: number, value: Value): Value {
    return this.set(this.locatedKey, value);
  }

  override keys(): string[] {
    this.restart();
    return this.listKeys();
  }

  override values(): Value[] {
    return this.keys().map((key) => this.get(key));
  }

  override box(key: string): Box {
    return new MagicBox(() => this.get(key), (value) => this.set(key, value));
  }

  override bind(key: string, box: Box): void {
    this.set(key, box.get());
  }

  override clear(): void {
    for (const key of this.keys()) this.delete(key);
  }

  override nextKey(): string | undefined {
    const key = (this.pending ??= this.listKeys().reverse()).pop();
    if (key === undefined) this.restart();
    return key;
  }

  override restart(): void {
    this.pending = undefined;
  }
}

export abstract class VirtualArray extends PerlArray {
  abstract override get length(): number;
  abstract override get(index: number): Value;
  abstract override set(index: number, value: Value): Value;
  abstract override resize(length: number): void;

  override box(index: number): Box {
    return new MagicBox(() => this.get(index), (value) => this.set(index, value));
  }

  override bind(index: number, box: Box): void {
    this.set(index, box.get());
  }

  override has(index: number): boolean {
    return this.get(index) !== undefined;
  }

  override delete(index: number): Value {
    const value = this.get(index);
    this.set(index, undefined);
    return value;
  }

  override values(): Value[] {
    return Array.from({ length: this.length }, (_, index) => this.get(index));
  }

  override assign(values: Value[]): void {
    this.resize(0);
    values.forEach((value, index) => this.set(index, value));
  }

  override push(value: Value): number {
    return this.pushAll([value]);
  }

  override pushAll(values: readonly Value[]): number {
    for (const value of values) this.set(this.length, value);
    return this.length;
  }

  override pop(): Value {
    return this.length > 0 ? this.splice(this.length - 1, 1, [])[0] : undefined;
  }

  override shift(): Value {
    return this.length > 0 ? this.splice(0, 1, [])[0] : undefined;
  }

  override unshift(values: readonly Value[]): number {
    this.splice(0, 0, values);
    return this.length;
  }

  override splice(index: number, count: number, values: readonly Value[]): Value[] {
    const all = this.values();
    this.assign(all.slice(0, index).concat(values, all.slice(index + count)));
    return all.slice(index, index + count);
  }
}
