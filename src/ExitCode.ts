/** Exit codes: the ones Halyard uses, the rest of sysexits.h, and the shell's. */

/** Success, or help that was asked for. */
export const success = 0
/** An error that has no code of its own. */
export const failure = 1
/** A wrong command line, or a required value that no source gave. */
export const usage = 2
/** `EX_USAGE`, for programs that prefer it to 2. */
export const sysexitsUsage = 64
/** `EX_DATAERR`: the input data is wrong. */
export const dataError = 65
/** `EX_NOINPUT`: an input file is missing or unreadable. */
export const noInput = 66
/** `EX_NOUSER`: no such user. */
export const noUser = 67
/** `EX_NOHOST`: no such host. */
export const noHost = 68
/** `EX_UNAVAILABLE`: a service is unavailable. */
export const unavailable = 69
/** `EX_SOFTWARE`: a defect. */
export const software = 70
/** `EX_OSERR`: the operating system failed, as when it cannot fork. */
export const osError = 71
/** `EX_OSFILE`: a system file is missing or broken. */
export const osFile = 72
/** `EX_CANTCREAT`: an output file cannot be created. */
export const cannotCreate = 73
/** `EX_IOERR`: reading or writing failed. */
export const ioError = 74
/** `EX_TEMPFAIL`: trying again later may work. */
export const temporaryFailure = 75
/** `EX_PROTOCOL`: the other side broke the protocol. */
export const protocol = 76
/** `EX_NOPERM`: permission denied. */
export const noPermission = 77
/** `EX_CONFIG`: a bad environment variable or config file. */
export const config = 78
/** The shell's code for a command that was found and cannot be run. */
export const cannotExecute = 126
/** The shell's code for a command that was not found. */
export const notFound = 127
/** SIGHUP: the terminal was closed. */
export const hangUp = 129
/** SIGINT, or Ctrl-C at a prompt. */
export const interrupted = 130
/** The reader of stdout went away. */
export const brokenPipe = 141
/** SIGTERM. */
export const terminated = 143
