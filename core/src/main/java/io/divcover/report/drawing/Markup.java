package io.divcover.report.drawing;

/** Builds HTML or SVG in ASCII. Text and attribute values are escaped on their way in. */
public final class Markup {
  private final StringBuilder out = new StringBuilder();

  /**
   * Opens an element.
   *
   * @param attributes names and values in turn. A double is a length, kept to a tenth.
   */
  public Markup open(String tag, Object... attributes) {
    return start(tag, attributes).raw(">");
  }

  /** An SVG element without content. */
  public Markup shape(String tag, Object... attributes) {
    return start(tag, attributes).raw("/>\n");
  }

  /** An element that holds only text. */
  public Markup element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  /** Closes an element. */
  public Markup close(String tag) {
    out.append("</").append(tag).append('>');
    return this;
  }

  /** Text that stays text. Characters that XML forbids become U+FFFD. */
  public Markup text(String text) {
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (c >= ' ' && c <= '~' && "<>&\"'".indexOf(c) < 0) {
        out.append((char) c);
      } else {
        boolean allowed = c >= ' ' ? c < 0xD800 || (c > 0xDFFF && c >> 1 != 0x7FFF) : c == '\n';
        out.append("&#").append(allowed ? c : 0xFFFD).append(';');
      }
    }
    return this;
  }

  /** JSON for the page's script, which must have no {@code <}. */
  public Markup json(String json) {
    return open("script", "type", "application/json").raw(json).close("script");
  }

  /** Markup that is already safe. */
  public Markup raw(String markup) {
    out.append(markup);
    return this;
  }

  /** Coordinates for a path or a polygon. */
  static String lengths(double... values) {
    StringBuilder text = new StringBuilder();
    for (double value : values) {
      long tenths = Math.round(Math.abs(value) * 10);
      text.append(text.isEmpty() ? "" : " ").append(value < 0 ? "-" : "").append(tenths / 10);
      if (tenths % 10 != 0) {
        text.append('.').append(tenths % 10);
      }
    }
    return text.toString();
  }

  private Markup start(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      Object value = attributes[i + 1];
      text(value instanceof Double length ? lengths(length) : value.toString()).raw("\"");
    }
    return this;
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
