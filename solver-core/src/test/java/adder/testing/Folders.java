package adder.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find files. */
public final class Folders {
  private Folders() {}

  /** The project's top folder. */
  public static Path root() {
    return Path.of(System.getProperty("adder.root", "..")).toAbsolutePath().normalize();
  }

  /** The public benchmark instances beside the project. Skips the test if they are not there. */
  public static Path sharedInstances() {
    Path folder = root().resolveSibling("shared").resolve("instances");
    assumeTrue(Files.isDirectory(folder), "no ../shared/instances");
    return folder;
  }
}
