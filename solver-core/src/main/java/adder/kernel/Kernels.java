package adder.kernel;

import org.jspecify.annotations.Nullable;

/** Finds the kernels that this JVM can run. */
public final class Kernels {
  private static final String MODULE = "jdk.incubator.vector";

  private Kernels() {}

  public static Kernel scalar() {
    return new ScalarKernel();
  }

  /** The vector kernel, or the scalar one where it cannot be had. */
  public static Kernel fastest() {
    return Loaded.VECTOR != null ? Loaded.VECTOR : scalar();
  }

  /** Starts scalar, and moves to {@link #fastest} once the work done has shown it worth loading. */
  public static Kernel warming() {
    return new WarmingKernel();
  }

  /** The name of {@link #fastest}. */
  public static String describe() {
    return fastest().toString();
  }

  /** Apart, so that a short solve never pays for the module. */
  private static final class Loaded {
    static final @Nullable Kernel VECTOR = load();

    private static @Nullable Kernel load() {
      try {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
          // Internal API, exported by the jar's manifest: it spares users a flag and a warning.
          Class.forName("jdk.internal.module.Modules")
              .getMethod("loadModule", String.class)
              .invoke(null, MODULE);
        }
        return Class.forName("adder.kernel.VectorKernel")
            .asSubclass(Kernel.class)
            .getDeclaredConstructor()
            .newInstance();
      } catch (ReflectiveOperationException | LinkageError | RuntimeException unavailable) {
        return null;
      }
    }
  }
}
