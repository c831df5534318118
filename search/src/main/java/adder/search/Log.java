package adder.search;

import org.slf4j.LoggerFactory;

/** Debug logging, only where the property {@code adder.log} is set: SLF4J is slow to start. */
final class Log {
  static final boolean ON = System.getProperty("adder.log") != null;

  private Log() {}

  static void debug(String format, Object... arguments) {
    if (ON) {
      LoggerFactory.getLogger("adder.search").debug(format, arguments);
    }
  }
}
