/** The `version` module. Its class is always there, as `$^V` belongs to it. */

import { toText } from "../runtime/convert.ts";
import { isLaxVersion, versionClass } from "../runtime/core/version_objects.ts";
import { moduleOf, plain } from "./function_table.ts";

const STRICT_VERSION = /^(?:(?:0|[1-9]\d*)(?:\.\d+)?|v(?:0|[1-9]\d*)(?:\.\d{1,3}){2,})$/;

export default moduleOf({
  is_lax: plain((_, [text]) => isLaxVersion(toText(text))),
  is_strict: plain((_, [text]) => STRICT_VERSION.test(toText(text))),
}, { version: "0.9929", exports: ["qv"], install: (_, runtime) => void versionClass(runtime) });
