package io.divcover.limits;

import java.util.Locale;

/** The values that algorithms refuse, and what is said of each. Internal. */
public enum BadValue {
  MAX_DIM("--max-dim must be 0 or more, not %d."),
  FIELD("--field must be a prime, such as 2 or 3, not %d."),
  CYCLES("--cycles must be 0 or more, not %d."),
  THRESHOLD("--threshold must be 0 or more, not %s."),
  EPSILON("--epsilon must be at least 0 and below 1, not %s."),
  CECH_DELTA("--delta must be above 0 and at most 1, not %s."),
  RANGE("--range must be two scales LO,HI with LO < HI, not %s,%s."),
  NEIGHBORS("--neighbors %d needs more points than that, but there are %d. Pass a lower number."),
  MEMBER_VALUE("Member %d has the value %s. Give it a finite one."),
  COCYCLE_WITHOUT_LIFT(
      "A loop's cocycle does not lift to the integers, so it has no angle. Ask for fewer --angles."),
  METRIC_NAME(
      "--metric \"%s\" is unknown. Choose euclidean, manhattan, chebyshev, minkowski:P, angular, cosine, haversine, resistance, diffusion or class:NAME."),
  MINKOWSKI_EXPONENT("--metric minkowski:P needs a number P of at least 1, not \"%s\"."),
  HAVERSINE_COLUMNS(
      "--metric haversine needs two columns, but the input has %d. Pass --columns LATITUDE,LONGITUDE."),
  MISSING_METRIC_CLASS("--metric class:%s is not on the class path. Pass its jar with --jars."),
  UNFIT_METRIC_CLASS(
      "--metric class:%s must be a public class that implements %s, with a working public constructor without arguments."),
  DISTANCE(
      "--metric class:%s gave %s between %s and %s. A distance must be finite and not negative."),

  /** This and the next go on from the name of a point. */
  NO_DIRECTION("has no direction, which --metric angular needs"),
  NOT_ON_EARTH(
      "is no latitude (-90 to 90) and longitude, in that order, which --metric haversine needs");

  private final String template;

  BadValue(String template) {
    this.template = template;
  }

  /** The words for some values. */
  public String text(Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  /** The refusal of some values. */
  public BadInputException refusal(Object... values) {
    return new BadInputException(text(values));
  }

  /** The same, with the exception that showed the fault. */
  public BadInputException causedBy(Throwable cause, Object... values) {
    return new BadInputException(text(values), cause);
  }
}
