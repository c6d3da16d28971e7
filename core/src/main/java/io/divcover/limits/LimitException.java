package io.divcover.limits;

/** A stated limit would be passed (exit 3). The message names the limit and what to change. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean passing;

  public LimitException(String message) {
    this(message, false);
  }

  private LimitException(String message, boolean passing) {
    super(message);
    this.passing = passing;
  }

  /** The heap did run out, which another attempt need not meet. Internal. */
  public static LimitException outOfMemory(String message) {
    return new LimitException(message, true);
  }

  /**
   * Whether it came from {@link #outOfMemory}, and so does not follow from the input alone.
   * Internal.
   */
  public boolean mayPass() {
    return passing;
  }

  /** The same in other words. Internal. */
  public LimitException saying(String message) {
    return new LimitException(message, passing);
  }
}
