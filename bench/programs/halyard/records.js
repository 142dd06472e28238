import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"

export const Service = Schema.Struct({ id: Schema.Number, name: Schema.String, healthy: Schema.Boolean })

export const recordOf = (id) => ({ id, name: `service-${id}`, healthy: id % 7 > 0 })

export const records = (count) => Stream.map(Stream.range(1, count), recordOf)
