import { MemoryHost } from "../../host/memory.ts";
import { systemHost } from "../../host/system.ts";
import { CONTRACT } from "./contract.ts";
import { PROCESS_CONTRACT } from "./process_contract.ts";
import { inTemporaryDirectory } from "./temporary_directory.ts";

for (const [name, check] of Object.entries(CONTRACT)) {
  Deno.test(`memory Host: ${name}`, () => check(new MemoryHost({ maxRead: 3 }), "/tmp"));
}

// Its workers last as long as the program does.
const system = systemHost();
for (const [name, check] of Object.entries({ ...CONTRACT, ...PROCESS_CONTRACT })) {
  Deno.test({
    name: `system Host: ${name}`,
    sanitizeOps: false,
    sanitizeResources: false,
    fn: () => inTemporaryDirectory((dir) => check(system, dir)),
  });
}
