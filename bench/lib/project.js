/** The folder, command line and variables with which every version of ship is started. */
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { workFolder } from "./places.js"

/** Gives a job for a file. Each source also holds a value that a higher one must override. */
export const deploying = (settings = { replicas: 9, region: "ap", timeout: 30 }, name = "project") => {
  const cwd = workFolder(name)
  writeFileSync(join(cwd, ".ship.json"), JSON.stringify(settings))
  return (file) => ({
    file,
    cwd,
    args: ["deploy", "--replicas", "3", "api"],
    env: { HOME: cwd, SHIP_REPLICAS: "5", SHIP_REGION: "us" },
    stdout: "api x3 in us within 30s\n"
  })
}
