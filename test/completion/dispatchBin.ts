import * as Node from "effect-halyard/Node"
import { app } from "./dispatch.js"

Node.runMain(app)
