/** FindBin: where the script is. A program from `-e` or standard input is in the current folder. */

import { toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { fromHost, toPath } from "../../runtime/io/host_text.ts";
import type { NativeModule } from "../../runtime/native_module.ts";
import { baseName, directoryName } from "./paths.ts";

const VARIABLES = ["$Bin", "$Dir", "$Script", "$RealBin", "$RealDir", "$RealScript"];

export default {
  version: "1.53",
  optionalExports: VARIABLES,
  tags: { ALL: VARIABLES },
  install(target, runtime): void {
    const real = (path: string): string =>
      runtime.io.attempt(() =>
        fromHost(runtime, runtime.host.files.realPath(toPath(runtime, path)))
      ) ?? die(`Cannot find current script '${path}'`);
    const script = toText(runtime.symbols.glob("main::0").scalar.get());
    const folder = real(directoryName(script));
    const resolved = script === "-e" || script === "-" ? `${folder}/${script}` : real(script);
    const values = {
      Bin: folder,
      Dir: folder,
      Script: baseName(script),
      RealBin: directoryName(resolved),
      RealDir: directoryName(resolved),
      RealScript: baseName(resolved),
    };
    for (const [name, value] of Object.entries(values)) target.glob(name).scalar.set(value);
  },
} satisfies NativeModule as NativeModule;
