/** Socket's conversions of addresses. Sockets themselves are not supported. */

import { toInteger, toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { hostByName, packAddress, showAddress } from "../../runtime/system/databases.ts";
import { constants, moduleOf, plain } from "../function_table.ts";

const AF_INET6 = 10;
const GROUPS = 8;

function showVersion4(packed: string, caller: string): string {
  if (packed.length === 4) return showAddress(packed);
  return die(`Bad arg length for Socket::${caller}, length is ${packed.length}, should be 4`);
}

function packVersion4(text: string): string | undefined {
  return /^(?:(?:0|[1-9]\d*)(?:\.(?!$)|$)){4}$/.test(text) ? packAddress(text) : undefined;
}

function packGroups(text: string): string | undefined {
  const groups = (text === "" ? [] : text.split(":")).map((group) => {
    if (!/^[\da-f]{1,4}$/i.test(group)) return packVersion4(group);
    return String.fromCharCode(parseInt(group, 16) >> 8, parseInt(group, 16) & 0xff);
  });
  return groups.includes(undefined) ? undefined : groups.join("");
}

function packVersion6(text: string): string | undefined {
  const halves = text.split("::").map(packGroups);
  if (halves.length > 2 || halves.includes(undefined)) return undefined;
  const missing = 2 * GROUPS - halves.join("").length;
  const fits = halves.length === 2 ? missing > 0 : missing === 0;
  return fits ? halves.join("\0".repeat(missing)) : undefined;
}

function showVersion6(packed: string): string {
  if (packed.length !== 2 * GROUPS) {
    die(`Bad address length for Socket::inet_ntop on IPv6; got ${packed.length}, should be 16`);
  }
  if (packed.startsWith(`${"\0".repeat(10)}\xff\xff`)) {
    return `::ffff:${showAddress(packed.slice(12))}`;
  }
  const text = Array.from({ length: GROUPS }, (_, group) => {
    return (packed.charCodeAt(2 * group) << 8 | packed.charCodeAt(2 * group + 1)).toString(16);
  }).join(":");
  const runs = [...text.matchAll(/\b0(?::0)+\b/g)].sort((one, other) =>
    other[0].length - one[0].length
  );
  if (runs.length === 0) return text;
  const before = text.slice(0, runs[0].index).replace(/:$/, "");
  return `${before}::${text.slice(runs[0].index + runs[0][0].length + 1)}`;
}

// deno-fmt-ignore
const CONSTANTS = {
  AF_UNSPEC: 0, AF_UNIX: 1, AF_INET: 2, AF_INET6, PF_UNSPEC: 0, PF_UNIX: 1, PF_INET: 2,
  PF_INET6: AF_INET6, SOCK_STREAM: 1, SOCK_DGRAM: 2, INADDR_ANY: "\0\0\0\0",
  INADDR_LOOPBACK: "\x7f\0\0\x01", INADDR_BROADCAST: "\xff\xff\xff\xff",
};

export default moduleOf({
  inet_aton: plain((runtime, [name]) => hostByName(runtime, toText(name))?.[4], {
    effects: ["system"],
  }),
  inet_ntoa: plain((_, [packed]) => showVersion4(toText(packed), "inet_ntoa"), {
    effects: ["fault"],
  }),
  inet_pton: plain((_, [family, text]) => {
    return (toInteger(family) === AF_INET6 ? packVersion6 : packVersion4)(toText(text));
  }),
  inet_ntop: plain((_, [family, packed]) => {
    if (toInteger(family) === AF_INET6) return showVersion6(toText(packed));
    return showVersion4(toText(packed), "inet_ntop");
  }, { effects: ["fault"] }),
  ...constants(CONSTANTS),
}, { version: "2.033", exports: ["inet_aton", "inet_ntoa", ...Object.keys(CONSTANTS)] });
