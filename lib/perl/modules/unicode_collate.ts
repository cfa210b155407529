/** Unicode::Collate, on the JavaScript engine's collator. */

import { isTrue, toInteger, toText } from "../runtime/convert.ts";
import { die, unsupported } from "../runtime/errors.ts";
import { PerlHash } from "../runtime/hash.ts";
import type { NativeModule } from "../runtime/native_module.ts";
import { Referent, type Value } from "../runtime/value.ts";

const KNOWN_OPTIONS = ["level", "locale", "normalization", "upper_before_lower", "variable"];
const SENSITIVITIES = ["base", "accent", "variant"] as const;

/** Spaces, punctuation and symbols, which by default only break ties. */
const VARIABLE = /[\t-\r\p{Z}\p{P}\p{Sm}\p{Sk}\p{So}]/gu;

class Collator extends Referent {
  readonly type = "HASH";
  private readonly collator: Intl.Collator;
  private readonly level: number;
  private readonly variable: string;

  constructor(options: PerlHash) {
    super();
    const unknown = options.keys().find((name) => !KNOWN_OPTIONS.includes(name));
    if (unknown !== undefined) unsupported(`Unicode::Collate's ${unknown} option`);
    this.level = toInteger(options.get("level") ?? 4);
    if (this.level < 1 || this.level > 4) die(`Illegal level ${this.level} (it must be 1 to 4)`);
    this.variable = toText(options.get("variable") ?? "shifted").toLowerCase();
    const locale = toText(options.get("locale") ?? "en");
    if (!/^[a-z]{2,3}(?:[_-][A-Z]{2})?$/.test(locale)) unsupported(`The collation ${locale}`);
    this.collator = new Intl.Collator(locale.replace("_", "-"), {
      sensitivity: SENSITIVITIES[Math.min(this.level, 3) - 1],
      caseFirst: isTrue(options.get("upper_before_lower")) ? "upper" : undefined,
    });
  }

  compare(left: Value, right: Value): number {
    const [first, second] = [toText(left), toText(right)];
    const { compare } = this.collator;
    if (this.variable === "non-ignorable") return compare(first, second);
    const order = compare(first.replace(VARIABLE, ""), second.replace(VARIABLE, ""));
    const breaksTies = this.level === 4 && this.variable !== "blanked";
    return order === 0 && breaksTies ? compare(first, second) : order;
  }
}

const COMPARISONS: Readonly<Record<string, (order: number) => Value>> = {
  cmp: (order) => order,
  eq: (order) => order === 0,
  ne: (order) => order !== 0,
  lt: (order) => order < 0,
  le: (order) => order <= 0,
  gt: (order) => order > 0,
  ge: (order) => order >= 0,
};

function collatorOf(self: Value): Collator {
  return self instanceof Collator ? self : die("Not a Unicode::Collate object");
}

export default {
  version: "1.31",
  install(target): void {
    target.sub("new", ([, ...pairs]) => target.bless(new Collator(PerlHash.fromPairs(pairs))));
    target.sub("sort", ([self, ...items]) => {
      const collator = collatorOf(self);
      return items.sort((left, right) => collator.compare(left, right));
    });
    for (const [name, judge] of Object.entries(COMPARISONS)) {
      target.sub(name, ([self, left, right]) => judge(collatorOf(self).compare(left, right)));
    }
  },
} satisfies NativeModule as NativeModule;
