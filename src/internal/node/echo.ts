/** Keeps the terminal from echoing while something is redrawn there and nobody reads. */
import { fs } from "./builtIns.js"
import { hold } from "./holders.js"
import { muteEcho } from "./terminalMode.js"

export interface Echo {
  /** Asks for no echo, until the returned function is called. */
  readonly withoutEcho: () => () => void
  /** Restores the usual settings for a reader, in raw mode or not, until the returned function is called. */
  readonly forReader: () => () => void
}

/** At the other end of a pipe may be a pager, which sets the terminal too. */
const isInPipeline = (): boolean => {
  const stats = fs.fstatSync(1)
  return stats.isFIFO() || stats.isSocket()
}

export const makeEcho = (): Echo => {
  const claims = { drawers: 0, readers: 0 }
  let restore: (() => void) | undefined
  let letGo: (() => void) | undefined
  const unmute = (): void => {
    restore?.()
    restore = undefined
  }
  const mute = (): void => {
    unmute()
    restore = muteEcho()
  }
  const update = (): void => {
    const isWanted = claims.drawers > 0 && claims.readers === 0 && !isInPipeline()
    if (isWanted === (letGo !== undefined)) return
    letGo?.()
    letGo = isWanted ? hold({ leave: unmute, resume: mute }) : undefined
    if (isWanted) mute()
    else unmute()
  }
  const claim = (kind: keyof typeof claims): (() => void) => {
    claims[kind]++
    update()
    return () => {
      claims[kind]--
      update()
    }
  }
  return { withoutEcho: () => claim("drawers"), forReader: () => claim("readers") }
}
