/** Puts the standard streams back as others expect them. Node does so at its exit, but not where a signal ends it. */

interface Handle {
  readonly setBlocking?: (blocking: boolean) => number
}

/** Node makes a pipe non-blocking, and so makes it that for every process that shares it. */
export const makeBlocking = (stream: { readonly isTTY?: boolean }): void => {
  const handle: Handle | undefined = Reflect.get(stream, "_handle")
  if (!stream.isTTY) handle?.setBlocking?.(true)
}

let restoreMode: (() => void) | undefined

/** Notes the terminal's settings before the first child gets it, which may be killed while it has changed them. */
export const rememberMode = (save: () => (() => void) | undefined): void => {
  restoreMode ??= save()
}

export const resetStdio = (): void => {
  const { stdin, stdout, stderr } = process
  // A terminal that has hung up cannot be set, and says so with an event.
  if (stdin.isTTY && stdin.isRaw) stdin.on("error", () => {}).setRawMode(false)
  restoreMode?.()
  for (const stream of [stdin, stdout, stderr]) makeBlocking(stream)
}
