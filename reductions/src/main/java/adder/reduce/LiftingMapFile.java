package adder.reduce;

import adder.io.AtomicFiles;
import adder.io.InputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A {@link LiftingMap} as text, in the format that {@code docs/reductions.md} sets out. */
public final class LiftingMapFile {
  private static final String MAGIC = "adder-lifting-map ";
  private static final String VERSION = "1";

  private final String file;
  private final IntArrayList sizes = new IntArrayList();
  private final List<int[]> values = new ArrayList<>();
  private final IntArrayList records = new IntArrayList();
  private final LongOpenHashSet mergedAway = new LongOpenHashSet();
  private long line = 1;
  private int openRecord = -1;

  private LiftingMapFile(String file) {
    this.file = file;
  }

  /** Writes the file whole or not at all. */
  public static void write(LiftingMap map, Path file) throws IOException {
    StringBuilder text = new StringBuilder(MAGIC + VERSION + "\n");
    for (int variable = 0; variable < map.values.length; variable++) {
      text.append("variable ").append(map.domainSizes[variable]);
      append(text, map.values[variable], 0, map.values[variable].length).append('\n');
    }
    int[] records = map.merges.records();
    IntArrayList ends = new IntArrayList();
    for (int end = records.length; end > 0; end = MergeLog.start(records, end)) {
      ends.add(end);
    }
    while (!ends.isEmpty()) {
      int end = ends.popInt();
      int at = MergeLog.start(records, end);
      append(text.append("merge"), records, at, MergeLog.HEADER).append('\n');
      for (at += MergeLog.HEADER; at < end - 1; ) {
        int width = records[at];
        int length = width + 2 + width * records[at + width + 1];
        append(text.append("when"), records, at, length).append('\n');
        at += length;
      }
    }
    AtomicFiles.write(file, text.append("end\n").toString());
  }

  /** A file that is missing, damaged or from a later release gets an {@link InputException}. */
  public static LiftingMap read(Path file) {
    try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      return new LiftingMapFile(file.toString()).parse(in);
    } catch (IOException failure) {
      throw new InputException(file.toString(), InputException.describe(failure));
    }
  }

  private static StringBuilder append(StringBuilder text, int[] numbers, int from, int count) {
    for (int k = from; k < from + count; k++) {
      text.append(' ').append(numbers[k]);
    }
    return text;
  }

  private LiftingMap parse(BufferedReader in) throws IOException {
    for (char expected : MAGIC.toCharArray()) {
      require(in.read() == expected, "this is not a lifting map");
    }
    String version = in.readLine();
    require(
        version != null && version.strip().equals(VERSION),
        "this release reads only version " + VERSION + " of lifting maps");
    for (String text = in.readLine(); text != null; text = in.readLine()) {
      line++;
      String[] words = text.strip().split("\\s+", -1);
      switch (words[0]) {
        case "variable" -> variable(numbers(words));
        case "merge" -> merge(numbers(words));
        case "when" -> when(numbers(words));
        case "end" -> {
          closeRecord();
          MergeLog merges = new MergeLog(records.toIntArray());
          return new LiftingMap(sizes.toIntArray(), values.toArray(new int[0][]), merges);
        }
        default -> throw fault("expected variable, merge, when or end");
      }
    }
    throw fault("the map is cut short");
  }

  private void variable(int[] numbers) {
    require(numbers.length >= 2, "expected a domain size and the values kept");
    sizes.add(numbers[0]);
    values.add(Arrays.copyOfRange(numbers, 1, numbers.length));
    for (int k = 1; k < numbers.length; k++) {
      requireValue(sizes.size() - 1, numbers[k]);
    }
  }

  private void merge(int[] numbers) {
    require(numbers.length == MergeLog.HEADER, "expected a variable and two values");
    requireValue(numbers[0], numbers[1]);
    requireValue(numbers[0], numbers[2]);
    require(
        mergedAway.add(MergeLog.key(numbers[0], numbers[2]))
            && !mergedAway.contains(MergeLog.key(numbers[0], numbers[1])),
        "a value has been merged away already");
    closeRecord();
    openRecord = records.size();
    records.addElements(records.size(), numbers);
  }

  private void when(int[] numbers) {
    require(openRecord >= 0, "expected a merge before this line");
    int width = numbers.length > 0 ? numbers[0] : 0;
    require(
        width > 0
            && width < numbers.length - 1
            && numbers.length == width + 2 + (long) width * numbers[width + 1],
        "expected a width, so many variables, a count and so many tuples");
    for (int k = width + 2; k < numbers.length; k++) {
      requireValue(numbers[1 + (k - width - 2) % width], numbers[k]);
    }
    records.addElements(records.size(), numbers);
  }

  private void closeRecord() {
    if (openRecord >= 0) {
      records.add(records.size() + 1 - openRecord);
    }
  }

  private int[] numbers(String[] words) {
    int[] numbers = new int[words.length - 1];
    for (int k = 0; k < numbers.length; k++) {
      try {
        numbers[k] = Integer.parseInt(words[k + 1]);
      } catch (NumberFormatException notANumber) {
        numbers[k] = -1;
      }
      require(numbers[k] >= 0, "expected whole numbers from 0");
    }
    return numbers;
  }

  private void requireValue(int variable, int value) {
    if (variable >= sizes.size()) {
      throw fault("there is no variable " + variable);
    } else if (value >= sizes.getInt(variable)) {
      throw fault("variable " + variable + " has no value " + value);
    }
  }

  private void require(boolean condition, String reason) {
    if (!condition) {
      throw fault(reason);
    }
  }

  private InputException fault(String reason) {
    return new InputException(file, line, reason);
  }
}
