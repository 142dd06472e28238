/** `JSON.stringify` leaves some controls raw, on which a terminal may act. This escapes them in its result. */
export const withoutControls = (json: string): string =>
  json.replace(
    /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
    (raw) => `\\u${raw.charCodeAt(0).toString(16).padStart(4, "0")}`
  )
