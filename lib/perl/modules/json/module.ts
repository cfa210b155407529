/** JSON::PP, which also answers to JSON and JSON::XS: the functions, objects and booleans. */

import { Box } from "../../runtime/box.ts";
import { isTrue, toInteger, toText } from "../../runtime/convert.ts";
import { die, unsupported } from "../../runtime/errors.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { callMethod, isInstance } from "../../runtime/methods.ts";
import type { NativeModule, PackageBuilder, SubOptions } from "../../runtime/native_module.ts";
import { toBox, toHash, toSub } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { LIST, type Result, type Value, VOID, type Want } from "../../runtime/value.ts";
import { Decoder } from "./decoder.ts";
import { encodeJson } from "./encoder.ts";
import { ValueScanner } from "./incremental.ts";
import { BOOLEAN_CLASS, JsonOptions, standardBooleans, type Switch, SWITCHES } from "./options.ts";

class Coder extends PerlHash {
  /** What `incr_parse` has been given and not yet decoded. */
  pending = "";
  /** Where the value that it last tried ends. */
  triedLength = 0;
  readonly scanner = new ValueScanner();

  constructor(readonly options: JsonOptions) {
    super();
  }

  discard(length: number): void {
    this.pending = this.pending.slice(length);
    this.triedLength = 0;
    this.scanner.restart();
  }
}

type Method = (coder: Coder, args: Value[], want: Want) => Result;
type Setter = (options: JsonOptions, args: Value[], runtime: Runtime) => void;

const CODING: SubOptions = { effects: ["indirect", "fault"] };

function turn(options: JsonOptions, names: readonly Switch[], args: Value[]): void {
  for (const name of names) {
    if (args[0] === undefined || isTrue(args[0])) options.switches.add(name);
    else options.switches.delete(name);
  }
}

/** A `sort_by` routine finds its operands in `$JSON::PP::a` and `$JSON::PP::b`. */
function keyComparer(runtime: Runtime, routine: Value): JsonOptions["compareKeys"] {
  const compare = toSub(runtime, routine);
  const [a, b] = ["a", "b"].map((name) => runtime.symbols.glob(`JSON::PP::${name}`));
  return (left, right) => {
    [a.scalar, b.scalar] = [new Box(left), new Box(right)];
    return toInteger(compare.callScalar());
  };
}

/** The methods that change an option and return the object, besides the plain switches. */
const SETTERS: Readonly<Record<string, Setter>> = {
  pretty: (options, args) => turn(options, ["indent", "space_before", "space_after"], args),
  max_depth: (options, [depth]) => options.maxDepth = toInteger(depth ?? 2 ** 31),
  max_size: (options, [size]) => options.maxSize = toInteger(size),
  indent_length: (options, [length]) => options.indentLength = Math.max(toInteger(length), 0),
  sort_by: (options, [routine], runtime) => options.compareKeys = keyComparer(runtime, routine),
  boolean_values(options, args, runtime): void {
    options.booleans = args.length === 0 ? standardBooleans(runtime) : [args[0], args[1]];
  },
  filter_json_object(options, [filter], runtime): void {
    options.objectFilter = filter === undefined ? undefined : toSub(runtime, filter);
  },
  filter_json_single_key_object(options, [key, filter], runtime): void {
    if (filter === undefined) options.singleKeyFilters.delete(toText(key));
    else options.singleKeyFilters.set(toText(key), toSub(runtime, filter));
  },
  allow_tags: () => unsupported("JSON's allow_tags"),
  as_nonblessed: () => unsupported("JSON's as_nonblessed"),
};

function parseIncrementally(runtime: Runtime, coder: Coder, more: Value, want: Want): Result {
  coder.pending += toText(more);
  const values: Value[] = [];
  while (want === LIST || (want !== VOID && values.length === 0)) {
    const length = coder.scanner.scan(coder.pending, coder.options.switches.has("relaxed"));
    if (length === undefined) break;
    coder.triedLength = length;
    coder.scanner.restart();
    values.push(new Decoder(runtime, coder.options, coder.pending.slice(0, length)).whole());
    coder.discard(length);
  }
  return values;
}

function coderMethods(runtime: Runtime): Record<string, Method> {
  const methods: Record<string, Method> = {
    encode: ({ options }, [value]) => encodeJson(value, options),
    decode: ({ options }, [text]) => new Decoder(runtime, options, toText(text)).whole(),
    decode_prefix({ options }, [text]): Result {
      const decoder = new Decoder(runtime, options, toText(text));
      return [decoder.prefix(), decoder.offset];
    },
    incr_parse: (coder, [more], want) => parseIncrementally(runtime, coder, more, want),
    incr_text: (coder) => coder.pending,
    incr_skip: (coder) => void coder.discard(coder.triedLength),
    incr_reset: (coder) => void coder.discard(Infinity),
    get_max_depth: ({ options }) => options.maxDepth,
    get_max_size: ({ options }) => options.maxSize,
    get_indent_length: ({ options }) => options.indentLength,
  };
  const setters = { ...SETTERS };
  for (const name of SWITCHES) {
    setters[name] = (options, args) => turn(options, [name], args);
    methods[`get_${name}`] = ({ options }) => options.switches.has(name);
  }
  for (const [name, set] of Object.entries(setters)) {
    methods[name] = (coder, args) => {
      set(coder.options, args, runtime);
      return coder;
    };
  }
  return methods;
}

function installBooleans(target: PackageBuilder, runtime: Runtime): void {
  const [no, yes] = standardBooleans(runtime);
  for (const [name, value] of Object.entries({ false: no, true: yes, null: undefined })) {
    target.constant(name, value);
    target.glob(name).scalar.set(value);
  }
  target.sub("is_bool", ([value]) => isInstance(value, BOOLEAN_CLASS));
  const booleans = target.sibling(BOOLEAN_CLASS);
  booleans.overload("0+", ([self]) => toBox(runtime, self).get());
  booleans.overloadFallback();
}

function install(target: PackageBuilder, runtime: Runtime): void {
  function create(className: Value): Coder {
    const coder = new Coder(new JsonOptions(standardBooleans(runtime)));
    coder.blessedInto = runtime.symbols.stash(toText(className));
    return coder;
  }

  /** `to_json` and `from_json` take method names and their arguments in a hash. */
  function configured(settings: Value): JsonOptions {
    const coder = create(target.name);
    const byName = toHash(runtime, settings ?? new PerlHash());
    for (const name of byName.keys()) callMethod(runtime, coder, name, [byName.get(name)], VOID);
    return coder.options;
  }

  target.sub("new", ([className]) => create(className));
  for (const [name, method] of Object.entries(coderMethods(runtime))) {
    target.sub(name, ([self, ...args], want) => {
      return method(self instanceof Coder ? self : die(`${name} needs a JSON object`), args, want);
    }, CODING);
  }

  const forBytes = create(target.name).options;
  forBytes.switches.add("utf8");
  const oneArgument = { ...CODING, prototype: "$" };
  target.sub("encode_json", ([value]) => encodeJson(value, forBytes), oneArgument);
  target.sub(
    "decode_json",
    ([text]) => new Decoder(runtime, forBytes, toText(text)).whole(),
    oneArgument,
  );
  const withSettings = { ...CODING, prototype: "$@" };
  target.sub(
    "to_json",
    ([value, settings]) => encodeJson(value, configured(settings)),
    withSettings,
  );
  target.sub(
    "from_json",
    ([text, settings]) => new Decoder(runtime, configured(settings), toText(text)).whole(),
    withSettings,
  );
  installBooleans(target, runtime);
}

const JSON_PP: NativeModule = {
  version: "4.07",
  exports: ["encode_json", "decode_json", "to_json", "from_json"],
  install,
};

export default JSON_PP;
