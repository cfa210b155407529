/** `node_scenario.ts OUTPUT`: builds the Host's test scenarios for Node. */

import { bundle } from "./bundle.ts";

await Deno.writeTextFile(Deno.args[0], await bundle("tests/host/scenario.ts", "node"));
