/** Which processes there are, and how they are related: from /proc, or else from `ps`. Not for Windows. */
import { fs } from "./builtIns.js"
import { runTool } from "./tools.js"

export interface Process {
  readonly pid: number
  readonly parent: number
  readonly group: number
  /** The group that the keys of its terminal go to. */
  readonly foregroundGroup: number
}

const hasProc = (): boolean => fs.existsSync("/proc/self/stat")

/** Gives no entry for a zombie, since that process has ended. */
const entryOf = (state = "Z", ...numbers: Array<unknown>): Array<Process> => {
  const [pid, parent, group, foregroundGroup] = numbers.map(Number) as [number, number, number, number]
  return state.startsWith("Z") ? [] : [{ pid, parent, group, foregroundGroup }]
}

/** The fields of a process's or a thread's `stat` file, from its state on; none once it has gone. */
const statFields = (folder: string): Array<string> => {
  try {
    const stat = fs.readFileSync(`${folder}/stat`, "utf8")
    // The program's name stands in brackets, and may hold anything.
    return stat.slice(stat.lastIndexOf(")") + 2).split(" ")
  } catch {
    return []
  }
}

const fromProc = (pid: number): Array<Process> => {
  const [state, parent, group, , , foregroundGroup] = statFields(`/proc/${pid}`)
  return entryOf(state, pid, parent, group, foregroundGroup)
}

const fromPs = (...which: Array<string>): Array<Process> => {
  const columns = ["stat=", "pid=", "ppid=", "pgid=", "tpgid="].flatMap((column) => ["-o", column])
  const { output = "", pid } = runTool("ps", [...which, ...columns])
  const entries = (output.match(/\S.*/g) ?? []).flatMap((line) => entryOf(...line.split(/\s+/)))
  return entries.filter((entry) => entry.pid !== pid)
}

/** The processes with these ids that still run. */
export const lookUp = (pids: ReadonlyArray<number>): Array<Process> =>
  hasProc() || pids.length === 0 ? pids.flatMap(fromProc) : fromPs("-p", pids.join(","))

export const allProcesses = (): Array<Process> =>
  hasProc() ? lookUp(fs.readdirSync("/proc").map(Number).filter(Number.isInteger)) : fromPs("-A")

/** The children of this process. Linux can list them without a look at every other. */
export const ownChildren = (): Array<number> => {
  const list = `/proc/self/task/${process.pid}/children`
  if (fs.existsSync(list)) return (fs.readFileSync(list, "utf8").match(/\d+/g) ?? []).map(Number)
  return allProcesses()
    .filter(({ parent }) => parent === process.pid)
    .map(({ pid }) => pid)
}

/** None without /proc, or without a descriptor to read it by. */
const ownThreads = (): Array<string> => {
  try {
    return fs.readdirSync("/proc/self/task")
  } catch {
    return []
  }
}

/** This process's other threads that run or wait for a core, each as its id and the time that it has used. */
export const runnableThreads = (): Array<string> =>
  ownThreads().flatMap((id) => {
    const fields = statFields(`/proc/self/task/${id}`)
    return fields[0] === "R" && Number(id) !== process.pid ? [`${id} ${fields.slice(11, 13)}`] : []
  })

/** Whether Ctrl-C at a terminal reaches this process, and so all of its group. */
export const isInForeground = (): boolean =>
  lookUp([process.pid]).some(({ group, foregroundGroup }) => group === foregroundGroup)
