/** Sub::Util's `subname`. */

import { die } from "../runtime/errors.ts";
import { PerlSub } from "../runtime/sub.ts";
import { moduleOf, plain } from "./function_table.ts";

export default moduleOf({
  subname: plain((_, [sub]) =>
    sub instanceof PerlSub ? sub.name : die("Not a subroutine reference")
  ),
}, { version: "1.62" });
