/** The built-ins that the Host has no means for. They parse, and stop the program by name. */

import { type Builtin, builtin, type BuiltinTable } from "../builtin.ts";
import { unsupported } from "../errors.ts";

const WITHOUT_ARGUMENTS = "fork gethostent endhostent getnetent endnetent";
const WITH_A_HANDLE = `pipe socket socketpair bind connect listen accept shutdown send recv
  getsockopt setsockopt getsockname getpeername fcntl ioctl`;
const WITH_A_LIST = `syscall chroot getpgrp setpgrp getpriority setpriority dbmopen dbmclose
  msgctl msgget msgrcv msgsnd semctl semget semop shmctl shmget shmread shmwrite
  sethostent setnetent getnetbyname getnetbyaddr`;

function rows(names: string, parameters: Builtin["parameters"]): [string, Builtin][] {
  return names.split(/\s+/).map((name) => {
    const run = (): never => unsupported(`The ${name} function`);
    return [name, builtin({ parameters, returns: "scalar", effects: ["system", "abort"], run })];
  });
}

export default Object.fromEntries([
  ...rows(WITHOUT_ARGUMENTS, []),
  ...rows(WITH_A_HANDLE, ["handleOrScalar", "list"]),
  ...rows(WITH_A_LIST, ["list"]),
]) satisfies BuiltinTable;
