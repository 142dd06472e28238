// Where a side does not give what a case says, and why. `gives` is what that side gives instead. A row without it is not
// run there, since it would never end. Not compared at all:
// - An error's wording, module and method.
// - A full pipe. A real child stops until its output is read, and a fake's output has no limit.
// - Descendants and process groups, which a fake lacks. test/parity/children.test.ts has those.

export const exceptions = [
  // Where Halyard's executor for Effect 3 does better than the platform's.
  {
    side: "platform",
    only: 3,
    why: "the platform starts to read too late, and Node has dropped the output",
    cases: ["keeps its output after it has exited"],
    gives: [3, undefined, "", ""]
  },
  {
    side: "platform",
    only: 3,
    why: "the platform drops the input's failure and leaves stdin open, so the child waits for ever",
    cases: [
      "fails its exit code when its input fails",
      "fails its output when its input fails",
      "fails when the first input of its pipeline fails"
    ]
  },
  {
    side: "platform",
    only: 3,
    why: "the platform starts the earlier programs in the background, and drops their failure",
    cases: ["does not start in a pipeline whose first program is missing"],
    gives: "succeeded"
  },
  {
    side: "platform",
    only: 3,
    why: "the platform ignores a sink for stderr",
    cases: ["passes stderr through a sink"],
    gives: "err"
  },
  {
    side: "platform",
    only: 3,
    why: "the platform makes a defect of what Node throws",
    cases: [
      "refuses a file as its folder",
      "refuses an argument that is too long",
      "has no output to read where that is inherited"
    ],
    gives: "died"
  },
  {
    side: "platform",
    only: 3,
    why: "the platform makes a defect of what Node throws",
    cases: ["refuses a NUL"],
    gives: ["died", "died"]
  },
  {
    side: "platform",
    only: 3,
    why: "the platform fails, although a child may end by itself at any moment before a kill",
    cases: ["lets a kill pass after its end"],
    gives: [0, "Unknown"]
  },

  {
    side: "platform",
    why: "Halyard resolves a cwd from the world's folder, and the platform looks for it as it is written",
    cases: ["takes an empty cwd for the current folder"],
    gives: "NotFound"
  },
  {
    side: ["platform", "real"],
    only: 4,
    why: "the platform leaves stdin open after a failure, so the output never ends; a fake fails, so that its test does not hang",
    cases: ["fails its output when its input fails"]
  },

  // What a fake cannot know.
  {
    side: "fake",
    why: "a fake has a name and no place, so any path or PATH leads to it",
    cases: ["is not found at a wrong path", "is not found on another PATH"],
    gives: "succeeded"
  },
  {
    side: "fake",
    why: "the limit differs from one system to the next",
    cases: ["refuses an argument that is too long"],
    gives: "succeeded"
  },
  {
    side: "fake",
    why: "nothing tells whether the real program would read, so a fake that nobody writes to gets an empty input",
    cases: ["waits for input that nobody writes"],
    gives: [undefined, undefined, false]
  },
  { side: "fake", why: "a fake has three streams and no more", cases: ["writes to a further descriptor"], gives: "" }
]
