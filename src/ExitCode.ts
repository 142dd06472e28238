/** Exit codes: the ones Halyard uses, the rest of sysexits.h, and the shell's. */

/**
 * Success. Help or a version that was asked for, and a group that is called bare, end with it too.
 *
 * @example
 * ```ts
 * const { exitCode } = await Effect.runPromise(Testing.run(Command.make("sync"), ["--help"]))
 * exitCode // => ExitCode.success
 * ```
 * @see docs/errors.md
 * @category general
 */
export const success = 0

/**
 * An error that has no code of its own.
 *
 * @example
 * ```ts
 * const sync = Command.make("sync", {}, () => Effect.fail(new Error("the server said no")))
 * const { exitCode } = await Effect.runPromise(Testing.run(sync, []))
 * exitCode // => ExitCode.failure
 * ```
 * @see docs/errors.md
 * @category general
 */
export const failure = 1

/**
 * A wrong command line, a required value that no source gave, or a prompt that got no answer.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port") }, Output.print)
 * const { exitCode } = await Effect.runPromise(Testing.run(serve, ["--port", "http"]))
 * exitCode // => ExitCode.usage
 * ```
 * @see docs/errors.md
 * @category general
 */
export const usage = 2

/**
 * `EX_USAGE`: a wrong command line, for programs that prefer 64 to 2.
 *
 * @example
 * ```ts
 * const sync = Command.make("sync", {}, Output.print).pipe(
 *   Command.withExitCodes({ UsageError: ExitCode.sysexitsUsage })
 * )
 * // $ sync --fast
 * // error: unknown flag --fast
 * // ...
 * // exit 64
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const sysexitsUsage = 64

/**
 * `EX_DATAERR`: the input data is wrong.
 *
 * @example
 * ```ts
 * class BadRow extends Data.TaggedError("BadRow")<{ message: string }> {
 *   readonly exitCode = ExitCode.dataError
 * }
 * const load = Command.make("load", {}, () => Effect.fail(new BadRow({ message: "row 3 has no id" })))
 * // $ load
 * // error: row 3 has no id
 * // exit 65
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const dataError = 65

/**
 * `EX_NOINPUT`: an input file is missing or unreadable.
 *
 * @example
 * ```ts
 * class NoData extends Data.TaggedError("NoData")<{ message: string }> {
 *   readonly exitCode = ExitCode.noInput
 * }
 * const report = Command.make("report", {}, () => Effect.fail(new NoData({ message: "sales.csv is missing" })))
 * // $ report
 * // error: sales.csv is missing
 * // exit 66
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const noInput = 66

/**
 * `EX_NOUSER`: no such user.
 *
 * @example
 * ```ts
 * class NoUser extends Data.TaggedError("NoUser")<{ message: string }> {
 *   readonly exitCode = ExitCode.noUser
 * }
 * const invite = Command.make("invite", {}, () => Effect.fail(new NoUser({ message: "nobody is called ada" })))
 * // $ invite
 * // error: nobody is called ada
 * // exit 67
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const noUser = 67

/**
 * `EX_NOHOST`: no such host.
 *
 * @example
 * ```ts
 * const ping = Command.make("ping", {}, () => Effect.fail(new Error("cannot resolve db.example.com"))).pipe(
 *   Command.withExitCodes({ _: ExitCode.noHost })
 * )
 * // $ ping
 * // error: cannot resolve db.example.com
 * // exit 68
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const noHost = 68

/**
 * `EX_UNAVAILABLE`: a service is unavailable.
 *
 * @example
 * ```ts
 * class Down extends Data.TaggedError("Down")<{ message: string }> {
 *   readonly exitCode = ExitCode.unavailable
 * }
 * const query = Command.make("query", {}, () => Effect.fail(new Down({ message: "the database is down" })))
 * // $ query
 * // error: the database is down
 * // exit 69
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const unavailable = 69

/**
 * `EX_SOFTWARE`: a bug. Halyard exits with it after a defect, or an exception that nothing caught.
 *
 * @example
 * ```ts
 * const sync = Command.make("sync", {}, () => Effect.die(new Error("unreachable")))
 * const { exitCode } = await Effect.runPromise(Testing.run(sync, []))
 * exitCode // => ExitCode.software
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const software = 70

/**
 * `EX_OSERR`: the operating system failed, as when it cannot fork.
 *
 * @example
 * ```ts
 * const spawn = Command.make("spawn", {}, () => Effect.fail(new Error("cannot start a worker"))).pipe(
 *   Command.withExitCodes({ _: ExitCode.osError })
 * )
 * // $ spawn
 * // error: cannot start a worker
 * // exit 71
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const osError = 71

/**
 * `EX_OSFILE`: a system file is missing or broken.
 *
 * @example
 * ```ts
 * const users = Command.make("users", {}, () => Effect.fail(new Error("/etc/passwd is damaged"))).pipe(
 *   Command.withExitCodes({ _: ExitCode.osFile })
 * )
 * // $ users
 * // error: /etc/passwd is damaged
 * // exit 72
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const osFile = 72

/**
 * `EX_CANTCREAT`: an output file cannot be created.
 *
 * @example
 * ```ts
 * class Exists extends Data.TaggedError("Exists")<{ message: string }> {
 *   readonly exitCode = ExitCode.cannotCreate
 * }
 * const init = Command.make("init", {}, () => Effect.fail(new Exists({ message: "blog already exists" })))
 * // $ init
 * // error: blog already exists
 * // exit 73
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const cannotCreate = 73

/**
 * `EX_IOERR`: reading or writing failed. Halyard exits with it when stdin cannot be read, or stdout written.
 *
 * @example
 * ```ts
 * const backup = Command.make("backup", {}, () => Effect.fail(new Error("the disk is full"))).pipe(
 *   Command.withExitCodes({ _: ExitCode.ioError })
 * )
 * // $ backup
 * // error: the disk is full
 * // exit 74
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const ioError = 74

/**
 * `EX_TEMPFAIL`: trying again later may work.
 *
 * @example
 * ```ts
 * class Busy extends Data.TaggedError("Busy")<{ message: string }> {
 *   readonly exitCode = ExitCode.temporaryFailure
 * }
 * const sync = Command.make("sync", {}, () => Effect.fail(new Busy({ message: "try again later" })))
 * // $ sync
 * // error: try again later
 * // exit 75
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const temporaryFailure = 75

/**
 * `EX_PROTOCOL`: the other side broke the protocol.
 *
 * @example
 * ```ts
 * const pull = Command.make("pull", {}, () => Effect.fail(new Error("the reply is not JSON"))).pipe(
 *   Command.withExitCodes({ _: ExitCode.protocol })
 * )
 * // $ pull
 * // error: the reply is not JSON
 * // exit 76
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const protocol = 76

/**
 * `EX_NOPERM`: permission denied.
 *
 * @example
 * ```ts
 * class Denied extends Data.TaggedError("Denied")<{ message: string }> {
 *   readonly exitCode = ExitCode.noPermission
 * }
 * const purge = Command.make("purge", {}, () => Effect.fail(new Denied({ message: "only an admin may purge" })))
 * // $ purge
 * // error: only an admin may purge
 * // exit 77
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const noPermission = 77

/**
 * `EX_CONFIG`: a bad environment variable or config file. Halyard exits with it when the command line itself is fine.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port").pipe(Flag.withEnv("PORT")) }, Output.print)
 * const { exitCode } = await Effect.runPromise(Testing.run(serve, [], { env: { PORT: "http" } }))
 * exitCode // => ExitCode.config
 * ```
 * @see docs/errors.md
 * @category sysexits
 */
export const config = 78

/**
 * The shell's code for a command that was found and cannot be run.
 *
 * @example
 * ```ts
 * const hook = Command.make("hook", {}, () => Effect.fail(new Error("pre-commit is not executable"))).pipe(
 *   Command.withExitCodes({ _: ExitCode.cannotExecute })
 * )
 * // $ hook
 * // error: pre-commit is not executable
 * // exit 126
 * ```
 * @see docs/errors.md
 * @category shell
 */
export const cannotExecute = 126

/**
 * The shell's code for a command that was not found.
 *
 * @example
 * ```ts
 * const build = Command.make("build", {}, () => Stdio.runProgram("make"))
 * const { exitCode } = await Effect.runPromise(Testing.run(build, [], { commands: {} }))
 * exitCode // => ExitCode.notFound
 * ```
 * @see docs/errors.md
 * @category shell
 */
export const notFound = 127

/**
 * The status after SIGHUP: the terminal was closed.
 *
 * @example
 * ```ts
 * const watch = Command.make("watch", {}, () => Effect.never).pipe(
 *   Command.onExit(({ exitCode }) => (exitCode === ExitCode.hangUp ? Effect.log("the terminal closed") : Effect.void))
 * )
 * ```
 * @see docs/errors.md
 * @category signals
 */
export const hangUp = 129

/**
 * The status after SIGINT, or Ctrl-C at a prompt.
 *
 * @example
 * ```ts
 * const init = Command.make("init", {}, () => Prompt.text({ message: "Name?" }))
 * const { exitCode } = await Effect.runPromise(Testing.run(init, [], { terminal: { keys: "\x03" } }))
 * exitCode // => ExitCode.interrupted
 * ```
 * @see docs/errors.md
 * @category signals
 */
export const interrupted = 130

/**
 * The status after the reader of stdout went away, as `head` does.
 *
 * @example
 * ```ts
 * const isFine = (code: number) => code === ExitCode.success || code === ExitCode.brokenPipe
 * const dump = Command.make("dump", {}, () => Stdio.printLine("row")).pipe(
 *   Command.onExit(({ exitCode }) => (isFine(exitCode) ? Effect.void : Effect.logError("the dump failed")))
 * )
 * ```
 * @see docs/errors.md
 * @category signals
 */
export const brokenPipe = 141

/**
 * The status after SIGTERM.
 *
 * @example
 * ```ts
 * const work = Command.make("work", {}, () => Effect.never).pipe(
 *   Command.onExit(({ exitCode }) => (exitCode === ExitCode.terminated ? Effect.log("told to stop") : Effect.void))
 * )
 * ```
 * @see docs/errors.md
 * @category signals
 */
export const terminated = 143
