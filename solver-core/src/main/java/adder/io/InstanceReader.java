package adder.io;

import adder.model.Stop;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads an instance in any format, plain or packed. A bad file gets an {@link InputException}, and
 * a requested stop a {@link Stop.Stopped}.
 */
public final class InstanceReader {
  private InstanceReader() {}

  public static Instance read(Path file) {
    return read(file, null, null, new Stop());
  }

  /**
   * Reads a file.
   *
   * @param format null to take it from the file's name, or else from its content
   * @param evidence for uai and LG; null to take {@code FILE.evid} if it is there
   */
  public static Instance read(
      Path file, @Nullable Format format, @Nullable Path evidence, Stop stop) {
    try (Source source = new Source(file, stop)) {
      return read(source, format, evidence, file, stop);
    }
  }

  /**
   * Reads a stream to its end, and leaves it open.
   *
   * @param label what messages call the stream; it may also show the format, as a file's name does
   */
  public static Instance read(
      InputStream in, String label, @Nullable Format format, @Nullable Path evidence, Stop stop) {
    try (Source source = new Source(in, label, stop)) {
      return read(source, format, evidence, null, stop);
    }
  }

  private static Instance read(
      Source source,
      @Nullable Format asked,
      @Nullable Path evidence,
      @Nullable Path file,
      Stop stop) {
    Tokens tokens = source.open();
    if (!tokens.hasNext()) {
      throw tokens.error("the file is empty");
    }
    Format format = asked != null ? asked : Format.ofFileName(source.label());
    if (format == null) {
      format = FormatGuess.of(tokens.opening());
    }
    if (evidence != null && !format.probabilistic()) {
      throw new InputException(source.label(), "evidence is for uai and LG, not for " + format);
    }
    String name = stem(source.label());
    try {
      if (format.probabilistic()) {
        Path observed = evidence == null && file != null ? Evidence.beside(file) : evidence;
        return readModel(new UaiReader(tokens, format), observed, name, stop);
      }
      if (format == Format.CFN) {
        return new CfnReader(tokens).read(name);
      }
      DecimalReader whole = reader(format, tokens, 0, name);
      Instance instance = whole.read();
      if (whole.betterDigits() == 0) {
        return instance;
      }
      tokens = source.open();
      return reader(format, tokens, whole.betterDigits(), name).read();
    } catch (IllegalArgumentException refusedByTheBuilder) {
      throw tokens.error(String.valueOf(refusedByTheBuilder.getMessage()));
    }
  }

  private static DecimalReader reader(Format format, Tokens tokens, int digits, String name) {
    if (format == Format.WCSP) {
      return new WcspReader(tokens, digits);
    }
    return format == Format.QPBO
        ? new QpboReader(tokens, digits, name)
        : new WcnfReader(tokens, digits, name, format);
  }

  private static Instance readModel(
      UaiReader reader, @Nullable Path evidence, String name, Stop stop) {
    reader.readModel();
    if (evidence != null) {
      try (Source source = new Source(evidence, stop)) {
        reader.readEvidence(source.open());
      }
    }
    return reader.finish(name);
  }

  /** A file's name without its folders and extensions. */
  private static String stem(String label) {
    int folder = Math.max(label.lastIndexOf('/'), label.lastIndexOf('\\'));
    String name = Packing.withoutSuffix(label.substring(folder + 1));
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }
}
