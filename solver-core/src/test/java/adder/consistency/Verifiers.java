package adder.consistency;

import adder.network.Network;

/** Lets the tests of other packages check a consistency level against its definition. */
public final class Verifiers {
  private Verifiers() {}

  public static void verify(Network network, Level level) {
    new Verifier(network).verify(level);
  }
}
