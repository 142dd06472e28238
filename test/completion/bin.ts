import * as Node from "effect-halyard/Node"
import { makeApp } from "./app.js"

Node.runMain(makeApp("app"))
