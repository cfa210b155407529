export async function inTemporaryDirectory(action: (dir: string) => unknown): Promise<void> {
  const dir = Deno.realPathSync(Deno.makeTempDirSync());
  try {
    await action(dir);
  } finally {
    Deno.removeSync(dir, { recursive: true });
  }
}
