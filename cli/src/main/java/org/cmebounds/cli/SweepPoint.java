package org.cmebounds.cli;

/**
 * What became of one point of a sweep.
 *
 * @param json the keys of the analysis, or {@code failure}. They stay text, which is far smaller.
 */
record SweepPoint(int index, Status status, String json) {
  /** From worst to best. Only a finished point is never computed again. */
  enum Status {
    FAILED,
    /** The time limit or the heap stopped it, with bounds that hold. */
    LIMITED,
    FINISHED
  }

  static SweepPoint failed(int index, String reason) {
    return new SweepPoint(
        index,
        Status.FAILED,
        Json.text(
            json -> {
              json.put("failure", reason);
              json.put("targetReached", false);
            }));
  }

  JsonTree result() {
    return JsonTree.parse(json);
  }

  /** Returns the better of two attempts at one point, and the later of equals. */
  static SweepPoint better(SweepPoint earlier, SweepPoint later) {
    return later.status.compareTo(earlier.status) >= 0 ? later : earlier;
  }
}
