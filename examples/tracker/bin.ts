import * as Node from "effect-halyard/Node"
import { tracker } from "./tracker.js"

Node.runMain(tracker)
