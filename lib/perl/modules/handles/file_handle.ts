/** FileHandle, the older name of IO::File. */

import { constants, moduleOf } from "../function_table.ts";
import { FILE_CONSTANTS } from "./io_file.ts";

export default moduleOf(constants(FILE_CONSTANTS), {
  version: "2.03",
  exports: Object.keys(FILE_CONSTANTS),
  install(target, runtime): void {
    runtime.loader.require("IO/File.pm");
    target.inherit("IO::File");
  },
});
